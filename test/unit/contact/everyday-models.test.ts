import { describe, expect, test } from 'vitest';
import { pointsOf, roller, stackedBlocks } from '../../support/contact.ts';
import { shrinkFit } from '../../support/fits.ts';
import { E, nu, refusalOf, solve, steel } from '../../support/solve.ts';

const aboutZ = { point: [0, 0, 0], axis: [0, 0, 1] };

/** Lamé's pressure between rings of the radii 10, 20 and 40, for an interference of 0.02. */
const fitPressure = (E * 0.02) / 20 / (5 / 3 + 5 / 3);

function turned(region, tangential) {
  return { type: 'cylindrical', name: region, regions: [region], ...aboutZ, tangential };
}

/** A hub shrunk on a hollow shaft, and twisted by `twist` at its rim. */
function fit({ twist = 0, shape = {}, shaft = {}, hub = {}, contact = {}, ...rest } = {}) {
  const ring = (innerDiameter, nArc) => ({
    shape: { type: 'ring', innerDiameter, outerDiameter: 2 * innerDiameter, nArc, ...shape },
  });
  const type = 'sweep' in shape ? 'solid' : 'plane-stress';
  const sides = { regions: ['Shaft.outer'], partner: ['Hub.inner'] };
  return {
    parts: [
      { name: 'Shaft', ...ring(20, 3), ...shaft },
      { name: 'Hub', ...ring(40, 2), ...hub },
    ],
    materials: [steel],
    sections: [{ type, name: 'All', regions: ['Shaft', 'Hub'], material: 'Steel' }],
    constraints: [turned('Shaft.inner', 0), turned('Hub.outer', twist)],
    contacts: [
      { type: 'pair', name: 'Joint', ...sides, interference: 0.02, friction: 0.2, ...contact },
    ],
    steps: [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 2 } }],
    ...rest,
  };
}

function sectors(twist, hub = {}) {
  const document = fit({ twist, hub, shape: { angle: 45 } });
  const cuts = ['Shaft', 'Hub'].map((part) => ({
    ...{ type: 'cyclic-symmetry', name: `${part} cuts`, ...aboutZ, angle: 45 },
    ...{ regions: [`${part}.start`], partner: [`${part}.end`] },
  }));
  return { ...document, constraints: [...document.constraints, ...cuts] };
}

function meanPressure({ balance }) {
  return balance.contacts[0].normalForce / balance.contacts[0].area;
}

describe('a fit that is twisted under small deformation', () => {
  test.each([1, 4])(
    "keeps Lamé's pressure and Coulomb's torque, with its rim moved by %d",
    async (twist) => {
      const result = await solve(fit({ twist }));
      const rim = result.balance.supports.find(({ name }) => name === 'Hub.outer');
      expect(meanPressure(result) / fitPressure).toBeCloseTo(1, 3);
      expect(rim.moment[2] / (0.2 * fitPressure * 2 * Math.PI * 20 ** 2)).toBeCloseTo(1, 3);
      expect(result.warnings).toEqual([]);
    },
  );

  test('does so as a sector, whose sides stay over each other', async () => {
    const result = await solve(sectors(1));
    expect(result.balance.contacts[0].area).toBeCloseTo(5 * Math.PI, 2);
    expect(meanPressure(result) / fitPressure).toBeCloseTo(1, 3);
    expect(result.warnings).toEqual([]);
  });

  test('does so in a solid', async () => {
    const document = fit({
      twist: 2,
      shape: { nRadial: 2, sweep: { type: 'extrude', lengthZ: 2, nz: 1 } },
    });
    document.constraints.push(roller('Shaft.back', 'Hub.back'));
    // Two cells through each wall are a little stiff.
    expect(meanPressure(await solve(document)) / fitPressure).toBeCloseTo(1, 2);
  });

  test('does so if a side also lists faces that are not round', async () => {
    const hub = {
      shape: { type: 'lug', holeDiameter: 40, outerDiameter: 80, nArc: 2, nRadial: 2 },
    };
    const constraints = [
      turned('Shaft.inner', 1),
      { type: 'fixed', name: 'Base', regions: ['Hub.base'] },
    ];
    const forces = [];
    for (const partner of [['Hub.bore'], ['Hub.bore', 'Hub.head', 'Hub.top']]) {
      const { balance } = await solve(fit({ hub, constraints, contact: { partner } }));
      forces.push(balance.contacts[0].normalForce);
    }
    expect(forces[1] / forces[0]).toBeCloseTo(1, 2);
    // The lug is a little stiffer than a ring.
    expect(forces[0] / (40 * Math.PI * fitPressure)).toBeCloseTo(1.05, 1);
  });

  test('does so in a rigid bore', async () => {
    const shape = { type: 'circle', centre: [0, 0, 0], radius: 20, hollow: true };
    const { parts, sections, ...document } = fit();
    const bore = { type: 'obstacle', name: 'Bore', regions: ['Shaft.outer'], shape };
    const result = await solve({
      ...document,
      parts: [parts[0]],
      sections: [{ ...sections[0], regions: ['Shaft'] }],
      constraints: [turned('Shaft.inner', 0.5)],
      contacts: [{ ...bore, interference: 0.02, friction: 0.2 }],
    });
    expect(meanPressure(result) / ((E * 0.02) / 20 / (5 / 3 - nu))).toBeCloseTo(1, 2);
  });

  test('is warned of where sliding is finite, and only if it has turned far', async () => {
    const contact = { method: { type: 'custom', sliding: 'finite' } };
    const { warnings } = await solve(fit({ twist: 1, contact }));
    expect(warnings.join()).toContain('seems to have grown');
    expect((await solve(fit({ twist: 0.05, contact }))).warnings).toEqual([]);
  });
});

test.each([
  [{ type: 'displacement', name: 'Stroke', regions: ['Roller'], x: 0, y: -0.03 }],
  [
    { type: 'rigid-body', name: 'Rigid', regions: ['Roller'], reference: ['Ram.node'] },
    { type: 'displacement', name: 'Stroke', regions: ['Ram.node'], x: 0, y: -0.03, aboutZ: 0 },
  ],
])("a finer roller that is made rigid gives Hertz's pressure: $type", async (...holds) => {
  const result = await solve({
    parts: [
      { name: 'Roller', shape: { type: 'round-body', elementSize: 0.125, zoneWidth: 1 } },
      { name: 'Bed', shape: { type: 'foundation', elementSize: 0.25, zoneWidth: 1 } },
      { name: 'Ram', shape: { type: 'reference-point' }, position: [0, 60, 0] },
    ],
    materials: [steel],
    sections: [
      { type: 'plane-strain', name: 'All', regions: ['Roller', 'Bed'], material: 'Steel' },
    ],
    constraints: [roller('Bed.bottom', 'Bed.symmetry-x'), ...holds],
    contacts: [{ type: 'pair', name: 'Joint', regions: ['Roller.outer'], partner: ['Bed.top'] }],
    steps: [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 1 } }],
  });
  const [{ force, pressure }] = result.balance.contacts;
  const peak = Math.sqrt((2 * force[1] * E) / (1 - nu ** 2) / (Math.PI * 50));
  expect(pressure / peak).toBeCloseTo(1, 1);
  expect(pointsOf(result)[0].pressure).toBe(pressure);
});

describe('warnings', () => {
  test.each([
    [0.001, false],
    [0.03, true],
  ])('tell whether a roller that is turned by %d on a flat seems to grow', async (angle, grows) => {
    const zone = { zoneWidth: 4, elementSize: 1, nFar: 2 };
    const { warnings } = await solve({
      parts: [
        { name: 'Roller', shape: { type: 'round-body', portion: 'half', ...zone } },
        { name: 'Bed', shape: { type: 'foundation', portion: 'whole', ...zone } },
      ],
      materials: [steel],
      sections: [
        { type: 'plane-strain', name: 'All', regions: ['Roller', 'Bed'], material: 'Steel' },
      ],
      constraints: [
        { type: 'fixed', name: 'Base', regions: ['Bed.bottom'] },
        {
          type: 'displacement',
          name: 'Axle',
          regions: ['Roller.top'],
          x: 0,
          y: `${angle} * x - 0.1`,
        },
      ],
      contacts: [{ type: 'pair', name: 'Joint', regions: ['Roller.outer'], partner: ['Bed.top'] }],
      steps: [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 1 } }],
    });
    expect(warnings.join().includes('seems to have grown')).toBe(grows);
  });

  const warningsOf = async (document, meshes = {}) =>
    (await solve(document, meshes)).warnings.join();

  test('tell of local refinement on a round side, and not of that elsewhere', async () => {
    const at = (x) => ({
      refinements: [{ type: 'sphere', point: [x, 0, 0], radius: 0, levels: 1 }],
    });
    expect(await warningsOf(fit({ hub: at(20) }))).toContain('not on the true curve');
    expect(await warningsOf(fit({ hub: at(40) }))).not.toContain('not on the true curve');
    const [document, meshes] = stackedBlocks('quad8');
    Object.assign(document.parts[0], at(0));
    expect(await warningsOf(document, meshes)).toBe('');
  });

  test('tell of quadratic cells whose midside nodes are off a round side', async () => {
    const constraints = [
      roller('Lower.left', 'Upper.left'),
      { type: 'fixed', name: 'Base', regions: ['Lower.bottom'] },
    ];
    const [document, meshes] = stackedBlocks('quad8', { constraints });
    const { coordinates } = meshes.Lower;
    const half = 5 / 7;
    const parabola = (x) => -(x ** 2) / 400;
    const straight = coordinates.slice();
    for (let at = 0; at < coordinates.length; at += 3) {
      const x = coordinates[at];
      const isMidside = Math.round(x / half) % 2 === 1;
      straight[at + 1] += isMidside ? (parabola(x - half) + parabola(x + half)) / 2 : parabola(x);
      coordinates[at + 1] += parabola(x);
    }
    expect(await warningsOf(document, meshes)).not.toContain('polygon');
    coordinates.set(straight);
    expect(await warningsOf(document, meshes)).toContain('polygon');
  });

  test('tell of a round side of 3-node faces', async () => {
    const counts = [
      [2, 6, 2],
      [2, 5, 2],
    ];
    expect(await warningsOf(...shrinkFit('tet4', counts, false))).toContain('3-node faces');
    expect(await warningsOf(...shrinkFit('hex8', counts, false))).not.toContain('3-node faces');
  });

  test('tell of sectors that are cut at different angles', async () => {
    const hub = { turn: { axis: [0, 0, 1], angle: 10 } };
    expect(await warningsOf(sectors(0, hub))).toContain('end at different angles');
  });

  test('tell of a friction that is given in per cent', async () => {
    const model = stackedBlocks('quad8', { contact: { friction: 15 } });
    expect(await warningsOf(...model)).toContain('more than real surfaces have');
  });
});

test('round an axis, the log has only the axial force of a contact', async () => {
  const ring = (name, x) => ({
    ...{ name, position: [x, 0, 0] },
    shape: { type: 'rectangle', lengthX: x, lengthY: 5, nx: 3, ny: 1 },
  });
  const sides = { regions: ['Shaft.right'], partner: ['Hub.left'] };
  const { log } = await solve({
    ...fit(),
    parts: [ring('Shaft', 10), ring('Hub', 20)],
    sections: [{ type: 'axisymmetric', name: 'All', regions: ['Shaft', 'Hub'], material: 'Steel' }],
    constraints: [roller('Hub.bottom')],
    contacts: [{ type: 'pair', name: 'Joint', ...sides, interference: 0.02, friction: 0.2 }],
    loads: [{ type: 'total-force', name: 'Push', regions: ['Shaft.top'], force: [0, -500, 0] }],
  });
  expect(log.map(({ text }) => text).join()).toContain('ends with a force of 500 N');
});

test('load cases are refused for the contact, and not for a body that it holds', async () => {
  const loadCases = [{ name: 'Case', loads: [{ load: 'Press' }] }];
  const faults = await refusalOf(...stackedBlocks('quad8', { loadCases }));
  expect(faults.map(({ code }) => code)).toEqual(['cases-not-linear']);
});
