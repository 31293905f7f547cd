import { describe, expect, test } from 'vitest';
import { imported, mapped, meshOf, unitMesh } from '../../support/meshes.ts';
import { faultsOf, onePart as steelPart, solve } from '../../support/solve.ts';

/** The constants here are round numbers, and would draw a warning as those of steel in mm. */
const onePart = (shape, section, rest) => steelPart(shape, section, { units: 'none', ...rest });

const materialOf = (elasticity, rest = {}) => [
  {
    name: 'Steel',
    elasticity: { type: 'isotropic', youngsModulus: 1000, poissonsRatio: 0.3, ...elasticity },
    ...rest,
  },
];
const stepOf = (deformation, count = 2) => [
  { type: 'static', name: 'Load', deformation, increments: { type: 'fixed', count } },
];
const roller = (...regions) => ({ type: 'roller', name: 'Rollers', regions });

describe.each(['total-lagrangian', 'updated-lagrangian'])('%s', (deformation) => {
  const bodies = [
    { cells: 'hex8', type: 'solid', held: ['left', 'front', 'bottom'], along: 'z', area: 1 },
    { cells: 'quad8', type: 'plane-stress', held: ['left', 'bottom'], along: 'y', area: 1 },
    {
      cells: 'quad4',
      type: 'generalised-plane-strain',
      held: ['left', 'bottom'],
      along: 'y',
      area: 1,
    },
    { cells: 'tri6', type: 'axisymmetric', held: ['left', 'bottom'], along: 'y', area: Math.PI },
  ];

  async function stretched({ cells, type, held, along, area }, stretch, section, materials) {
    const pull = { type: 'displacement', name: 'Pull', regions: ['top'], [along]: stretch - 1 };
    const rest = { materials, constraints: [roller(...held), pull], steps: stepOf(deformation, 4) };
    const result = await solve(onePart(imported, { type, ...section }, rest), {
      mesh: unitMesh(cells, 1),
    });
    const axis = 'xyz'.indexOf(along);
    return {
      ...result,
      force: result.balance.supports.find(({ name }) => name === 'Pull').force[axis] / area,
      width: 1 + result.displacementAt([1, 0, 0])[0],
      axial: (name) => result.rows(name, 'element-node')[0][axis],
    };
  }

  test.each(bodies)("a law of Green's strain, stretched by a fifth: $type", async (body) => {
    const result = await stretched(body, 1.2, { largeStrain: 'green' }, materialOf());
    // E = (1.2² − 1) / 2, and across it −ν E.
    const width = Math.sqrt(1 - 2 * 0.3 * 0.22);
    expect(result.axial('strain')).toBeCloseTo(0.22, 9);
    expect(result.axial('second-piola-stress')).toBeCloseTo(220, 4);
    expect(result.force).toBeCloseTo(264, 4);
    expect(result.width).toBeCloseTo(width, 7);
    expect(result.axial('stress')).toBeCloseTo(264 / width ** 2, 4);
    expect(result.warnings.join()).toMatch(/5%, which is too large for a law of Green's strain/);
  });

  test.each(bodies)('a metal, stretched to twice its length: $type', async (body) => {
    const hardening = { type: 'bilinear', yieldStress: 5, plasticModulus: 20 };
    const result = await stretched(
      body,
      2,
      {},
      materialOf({}, { plasticity: { type: 'mises', hardening } }),
    );
    // Kirchhoff's stress follows the curve over the logarithmic strain, and only elastic strain has volume.
    const kirchhoff = (5 + 20 * Math.LN2) / (1 + 20 / 1000);
    const volume = Math.exp((0.4 * kirchhoff) / 1000);
    expect(result.axial('strain')).toBeCloseTo(Math.LN2, 7);
    expect(result.axial('plastic-strain')).toBeCloseTo(Math.LN2 - kirchhoff / 1000, 7);
    expect(result.force).toBeCloseTo(kirchhoff / 2, 5);
    expect(result.width).toBeCloseTo(Math.sqrt(volume / 2), 7);
    expect(result.axial('stress')).toBeCloseTo(kirchhoff / volume, 5);
    expect(result.warnings).toEqual([]);
  });

  test('a bar that is stretched and turned past a right angle pulls along itself', async () => {
    const mesh = meshOf(
      'line2',
      [
        [0, 0, 0],
        [1, 0, 0],
      ],
      [[0, 1]],
    );
    const rows = [
      [1, 0, 0, 0],
      [2, -1.9, 1.2, 0],
    ];
    const constraints = [{ type: 'nodal-displacements', name: 'Ends', part: 'Part', rows }];
    const rest = { materials: materialOf(), constraints, steps: stepOf(deformation) };
    const result = await solve(onePart(imported, { type: 'bar', area: 2 }, rest), { mesh });
    const force = (2 * 1000 * Math.log(1.5)) / 1.5;
    const stress = force / (2 * 1.5 ** -0.6);
    expect(result.rows('reaction')[1]).toEqual(
      [-0.6, 0.8, 0].map((share) => expect.closeTo(share * force, 6)),
    );
    expect(result.rows('stress', 'integration-point')[0]).toEqual(
      [0.36, 0.64, 0, -0.48, 0, 0].map((share) => expect.closeTo(share * stress, 6)),
    );
  });

  test.each([
    ['deformed', 83.02],
    ['undeformed', 70.02],
  ])(
    'a cantilever under a pressure on its %s edge bends as the elastica',
    async (actsOn, deflection) => {
      const shape = { type: 'rectangle', cells: 'quad8', lengthX: 100, lengthY: 1, nx: 20, ny: 1 };
      const result = await solve(
        onePart(
          shape,
          { type: 'plane-stress', formulation: 'reduced' },
          {
            materials: materialOf({ youngsModulus: 3e7, poissonsRatio: 0 }),
            constraints: [{ type: 'fixed', name: 'Root', regions: ['left'] }],
            loads: [{ type: 'pressure', name: 'Press', regions: ['top'], pressure: 25, actsOn }],
            steps: [{ type: 'static', name: 'Load', deformation }],
          },
        ),
      );
      // The load is on an edge, which is half a percent of the length off the elastica's line.
      expect(Math.abs(result.displacementAt([100, 0.5])[1] / deflection + 1)).toBeLessThan(0.01);
      expect(result.warnings).toEqual([]);
    },
  );
});

describe('a thin ring of radius 100', () => {
  const ring = mapped(unitMesh('quad8', 1), ([x, y]) => [99.95 + 0.1 * x, y, 0]);
  const run = (load, materials) =>
    solve(
      onePart(
        imported,
        { type: 'axisymmetric' },
        {
          materials,
          constraints: [roller('bottom')],
          loads: [load],
          steps: stepOf('total-lagrangian', 5),
        },
      ),
      { mesh: ring },
    );

  test('spins out to where E ln λ = ρ ω² R² λ²', async () => {
    const speed = Math.sqrt(1000 * Math.log(1.2)) / (100 * 1.2);
    const spin = { type: 'centrifugal', name: 'Spin', speed, axis: [0, 1, 0] };
    const result = await run(spin, materialOf({}, { density: 1 }));
    expect(result.displacementAt([100, 0])[0]).toBeCloseTo(20, 3);
  });

  test('with closed ends has half its hoop stress along it, however much it swells', async () => {
    const load = {
      type: 'pressure-with-thrust',
      name: 'Gas',
      regions: ['left'],
      ends: ['top'],
      pressure: 0.12,
    };
    const result = await run(load, materialOf());
    const [inner, outer] = [99.95, 100.05].map((x) => x + result.displacementAt([x, 0])[0]);
    const [, axial, hoop] = result.stressAt([100, 0]);
    expect(inner).toBeGreaterThan(112);
    expect(hoop / ((0.12 * inner) / (outer - inner))).toBeCloseTo(1, 4);
    expect(axial / ((0.12 * inner ** 2) / (outer ** 2 - inner ** 2))).toBeCloseTo(1, 4);
  });
});

test('what cannot follow a large deformation is refused beforehand', async () => {
  const steps = stepOf('total-lagrangian');
  const slice = onePart(
    { type: 'ring' },
    { type: 'generalised-plane-strain', bending: 'free' },
    { steps },
  );
  const loads = [
    { type: 'pressure-with-thrust', name: 'Gas', regions: ['inner'], ends: ['top'], pressure: 1 },
  ];
  const constraints = [{ type: 'fixed', name: 'Foot', regions: ['bottom'] }];
  for (const document of [slice, onePart({ type: 'tube' }, {}, { steps, loads, constraints })]) {
    expect((await faultsOf(document)).map(({ code }) => code)).toContain('no-large-deformation');
  }
});

async function sheared(shear, rule, section = {}, count = 20) {
  const plasticity = { type: 'mises', hardening: { type: 'perfect', yieldStress: 1 }, rule };
  const rest = {
    materials: materialOf({}, { plasticity }),
    constraints: [
      { type: 'displacement', name: 'Shear', regions: ['Part'], x: `${shear} * y`, y: 0 },
    ],
    steps: stepOf('total-lagrangian', count),
  };
  return solve(onePart(imported, { type: 'plane-strain', ...section }, rest), {
    mesh: unitMesh('quad4', 1),
  });
}

test.each([
  [0.5, false],
  [2, true],
])('an additive simple shear of %d is warned of only if it has softened', async (shear, isSoft) => {
  const result = await sheared(shear, { type: 'kinematic' });
  expect(result.stressAt([0, 0])[3] < 0.99 / Math.sqrt(3)).toBe(isSoft);
  expect(result.warnings.some((text) => text.includes('large shear'))).toBe(isSoft);
});

test.each(['logarithmic', 'logarithmic-cauchy', 'simo'])(
  'a multiplicative simple shear of 4 has the stress Y / √3 and the plastic strain γ / √3: %s',
  async (largeStrain) => {
    const { stressAt, rows, warnings } = await sheared(4, undefined, { largeStrain }, 100);
    const [[plastic]] = rows('equivalent-plastic-strain', 'integration-point');
    expect(stressAt([0, 0])[3] * Math.sqrt(3)).toBeCloseTo(1, 3);
    expect((plastic * Math.sqrt(3)) / (4 - 2.6e-3 / Math.sqrt(3))).toBeCloseTo(1, 2);
    expect(warnings).toEqual([]);
  },
);

test.each(['logarithmic', 'simo'])(
  'a sheet that yielded at small deformation keeps its set when that is turned large: %s',
  async (largeStrain) => {
    const hardening = { type: 'bilinear', yieldStress: 1, plasticModulus: 100 };
    const rest = {
      materials: materialOf({}, { plasticity: { type: 'mises', hardening } }),
      constraints: [roller('left', 'bottom')],
      loads: [{ type: 'pressure', name: 'Pull', regions: ['top'], pressure: -2, steps: ['Pull'] }],
      steps: [
        { type: 'static', name: 'Pull' },
        { type: 'static', name: 'Release', deformation: 'total-lagrangian' },
      ],
    };
    const { displacementAt } = await solve(
      onePart(imported, { type: 'plane-stress', largeStrain }, rest),
      { mesh: unitMesh('quad4', 1) },
    );
    expect(displacementAt([1, 1])[1]).toBeCloseTo(Math.expm1(0.01), 7);
  },
);

test("Simo's law is refused for a material without Mises plasticity", async () => {
  const rest = { constraints: [roller('left', 'bottom')], steps: stepOf('total-lagrangian') };
  const document = onePart(imported, { type: 'plane-strain', largeStrain: 'simo' }, rest);
  await expect(solve(document, { mesh: unitMesh('quad4', 1) })).rejects.toThrow(/needs Mises/);
});
