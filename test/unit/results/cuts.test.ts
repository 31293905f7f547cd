import { describe, expect, test } from 'vitest';
import { cellOf, questioned } from '../../support/questions.ts';
import { E, onePart } from '../../support/solve.ts';

const block = { type: 'block', lengthX: 100, lengthY: 10, lengthZ: 20, nx: 4, ny: 1, nz: 2 };
const sheet = { type: 'rectangle', lengthX: 100, lengthY: 10, nx: 4, ny: 2 };
const clamp = { type: 'fixed', name: 'Clamp', regions: ['left'] };

function loaded(shape, section, load, rest = {}) {
  const loads = [{ name: 'Load', ...load }];
  return questioned(onePart(shape, section, { constraints: [clamp], loads, ...rest }));
}

async function cut(run, at, normal, rest = {}) {
  const found = await run.ask({ type: 'cut', at, normal, ...rest });
  return { ...found, of: (row, column = 1) => cellOf(found.tables[0], row, column) };
}

const endForce = (force) => ({ type: 'total-force', regions: ['right'], force });

describe('a cantilever under an end force obeys statics on any mesh', () => {
  test.each([
    ['hex8', 'full'],
    ['hex8', 'incompatible'],
    ['hex8', 'mixed'],
    ['hex20', 'reduced'],
    ['hex20', 'mixed'],
    ['tet4', 'full'],
    ['tet10', 'full'],
    ['wedge15', 'full'],
  ])('%s, %s', async (cells, formulation) => {
    const run = await loaded({ ...block, cells }, { formulation }, endForce([1000, 30, -200]));
    const square = await cut(run, [37, 0, 0], [1, 0, 0]);
    expect(square.of('Area')).toBeCloseTo(200, 9);
    expect(square.of('Mean normal stress')).toBeCloseTo(5, 7);
    expect(square.of('Shear force')).toBeCloseTo(Math.hypot(30, 200), 5);
    expect(square.of('Moment Y')).toBeCloseTo(200 * 63, 4);
    expect(square.of('Twisting moment')).toBe(0);
    expect(square.warnings).toEqual([]);
    const slanted = await cut(run, [50, 5, 10], [-1, 0, -1], { about: [100, 5, 0] });
    expect(slanted.of('Area')).toBeCloseTo(200 * Math.SQRT2, 7);
    expect(slanted.of('Force X')).toBeCloseTo(-1000, 5);
    expect(slanted.of('Moment Y')).toBeCloseTo(-1000 * 10, 4);
    for (const x of [0, 50, 100]) {
      expect((await cut(run, [x, 0, 0], [1, 0, 0])).of('Moment Z')).toBeCloseTo(30 * (100 - x), 4);
    }
  });
});

test.each(['quad8', 'quad9'])(
  'a spread load is parted at the plane, in %s cells',
  async (cells) => {
    const pressure = { type: 'pressure', regions: ['top'], pressure: 2 };
    const run = await loaded({ ...sheet, cells }, { type: 'plane-stress', thickness: 3 }, pressure);
    for (const x of [0, 31, 50, 70]) {
      const { of } = await cut(run, [x, 0, 0], [1, 0, 0]);
      expect(of('Area')).toBeCloseTo(30, 9);
      expect(of('Force Y')).toBeCloseTo(-6 * (100 - x), 5);
      expect(of('Moment Z')).toBeCloseTo(-3 * (100 - x) ** 2, 4);
    }
  },
);

test('a force in the plane itself, and hourglass control, draw warnings', async () => {
  const selections = [{ type: 'box', name: 'Middle', from: [49, 9, -1], to: [51, 11, 1] }];
  const force = { type: 'point-force', regions: ['Middle'], force: [0, -100, 0] };
  const run = await loaded(sheet, { type: 'plane-stress' }, force, { selections });
  expect((await cut(run, [50, 0, 0], [1, 0, 0])).warnings[0]).toContain(
    'behind it carry a force of (0, -100, 0) N',
  );
  const reduced = await loaded(
    { ...block, cells: 'hex8' },
    { formulation: 'reduced' },
    endForce([0, 0, 1]),
  );
  expect((await cut(reduced, [37, 0, 0], [1, 0, 0])).warnings.join()).toContain('hourglass');
});

test('a plane that misses the body, or has no normal, is refused', async () => {
  const run = await loaded(sheet, { type: 'plane-stress' }, endForce([1, 0, 0]));
  await expect(cut(run, [101, 0, 0], [1, 0, 0])).rejects.toMatchObject({ code: 'outside-body' });
  await expect(cut(run, [100, 10, 0], [1, 1, 0])).rejects.toMatchObject({ code: 'outside-body' });
  await expect(cut(run, [1, 0, 0], [0, 0, 0])).rejects.toMatchObject({ code: 'no-direction' });
  await expect(cut(run, [1, 0, 0], [1, 0, 1])).rejects.toMatchObject({ code: 'oblique-cut' });
});

test('a quarter of a tube gives the forces of the sector and of the whole tube', async () => {
  const tube = {
    type: 'tube',
    outerDiameter: 100,
    innerDiameter: 50,
    lengthZ: 30,
    angle: 90,
    nArc: 4,
    nRadial: 3,
    nz: 1,
  };
  const mirrors = [
    [1, 0, 0],
    [0, 1, 0],
  ].map((normal) => ({ point: [0, 0, 0], normal }));
  const run = await loaded(
    tube,
    {},
    { type: 'pressure-with-thrust', regions: ['inner'], ends: ['top'], pressure: 100 },
    {
      constraints: [{ type: 'roller', name: 'Planes', regions: ['start', 'end', 'bottom'] }],
      review: { symmetry: { mirrors } },
    },
  );
  const along = await cut(run, [0, 0, 11], [0, 0, 1]);
  expect(along.of('Normal force', 'Whole part') / (100 * Math.PI * 25 ** 2)).toBeCloseTo(1, 3);
  expect(along.of('Mean normal stress', 'Modelled sector')).toBeCloseTo(100 / 3, 2);
  expect(along.of('Centroid X', 'Whole part')).toBe(0);
  expect(along.of('Shear force', 'Whole part')).toBe(0);
  // The pressure turns by h along a cut edge and is parted as if it did not, which costs h²/12.
  const slack = (Math.PI / 16) ** 2 / 12;
  const hoop = await cut(run, [0, 0, 0], [0, 1, 0]);
  expect(Math.abs(hoop.of('Normal force', 'Modelled sector') / (100 * 25 * 30) - 1)).toBeLessThan(
    slack,
  );
  expect(Math.abs(hoop.of('Normal force', 'Whole part') / (100 * 50 * 30) - 1)).toBeLessThan(slack);
  expect(hoop.of('Area', 'Whole part')).toBeCloseTo(1500, 6);
  // This plane meets the mirror image elsewhere than the model: the chord of the bore is the same.
  const slanted = await cut(run, [0, 0, 0], [-Math.sin(0.5), Math.cos(0.5), 0]);
  expect(slanted.of('Normal force', 'Whole part') / (100 * 50 * 30)).toBeCloseTo(1, 2);
  expect([along, hoop, slanted].flatMap(({ warnings }) => warnings)).toEqual([]);
});

describe("Lamé's cylinder, as an axisymmetric model", async () => {
  const [a, b, p] = [100, 200, 30];
  const A = (p * a ** 2) / (b ** 2 - a ** 2);
  const run = await questioned({
    ...onePart(
      {},
      { type: 'axisymmetric' },
      {
        constraints: [{ type: 'roller', name: 'End', regions: ['bottom'] }],
        loads: [
          { type: 'pressure', name: 'Bore', regions: ['left'], pressure: p },
          { type: 'pressure', name: 'Cap', regions: ['top'], pressure: -A },
        ],
      },
    ),
    parts: [{ name: 'Part', shape: { ...sheet, nx: 40, ny: 1 }, position: [a, 0, 0] }],
  });
  const line = { type: 'linearisation', from: [a, 4, 0], to: [b, 4, 0] };

  test('passes the thrust through a ring, and the hoop force through its own face', async () => {
    expect(
      (await cut(run, [0, 4, 0], [0, 1, 0])).of('Force Y') / (p * Math.PI * a ** 2),
    ).toBeCloseTo(1, 8);
    expect((await cut(run, [0, 0, 0], [0, 0, 1])).of('Normal force') / (p * a * 10)).toBeCloseTo(
      1,
      4,
    );
    const round = await cut(run, [151, 0, 0], [1, 0, 0]);
    expect(round.of('Mean normal stress')).toBeCloseTo(A * (1 - (b / 151) ** 2), 2);
  });

  test('has the closed-form membrane, bending and peak stress', async () => {
    const { tables, warnings } = await run.ask(line);
    const t = b - a;
    const membrane = (p * a) / t;
    const bending =
      ((6 * A * b ** 2) / t ** 2) * (((a + b) / 2) * (1 / a - 1 / b) - Math.log(b / a));
    expect(cellOf(tables[1], 'Membrane', 'S33')).toBeCloseTo(membrane, 2);
    expect(cellOf(tables[1], 'Bending, start', 'S33')).toBeCloseTo(bending, 2);
    expect(cellOf(tables[1], 'Membrane + bending, end', 'S33')).toBeCloseTo(membrane - bending, 2);
    expect(cellOf(tables[1], 'Peak, start', 'S33')).toBeCloseTo(
      A * (1 + (b / a) ** 2) - membrane - bending,
      1,
    );
    expect(cellOf(tables[1], 'Membrane', 'S22')).toBeCloseTo(A, 2);
    expect(cellOf(tables[0], 'Membrane', 'Tresca')).toBeCloseTo(2 * (membrane - A), 2);
    expect(warnings).toEqual([]);
    const inPlane = (await run.ask({ ...line, bending: 'in-plane' })).tables[1];
    expect(cellOf(inPlane, 'Bending, start', 'S11')).toBe(0);
  });

  test('refuses a line that starts outside, and warns of one that ends inside', async () => {
    await expect(run.ask({ ...line, from: [90, 4, 0] })).rejects.toMatchObject({
      code: 'outside-body',
    });
    expect((await run.ask({ ...line, to: [150, 4, 0] })).warnings[0]).toContain('inside the body');
  });
});

test('the membrane stress of a thick sphere balances its pressure both ways', async () => {
  const shape = {
    type: 'sphere-section',
    outerDiameter: 100,
    innerDiameter: 50,
    portion: 'half',
    nArc: 8,
    nRadial: 12,
  };
  const run = await loaded(
    shape,
    { type: 'axisymmetric' },
    { type: 'pressure', regions: ['inner'], pressure: 90 },
    {
      constraints: [{ type: 'roller', name: 'Equator', regions: ['symmetry-y'] }],
    },
  );
  const [from, to] = [25, 50].map((r) => [r * Math.SQRT1_2, r * Math.SQRT1_2, 0]);
  const { tables } = await run.ask({ type: 'linearisation', from, to, meridianRadius: 37.5 });
  expect(cellOf(tables[1], 'Membrane', 'S22') / 30).toBeCloseTo(1, 2);
  expect(cellOf(tables[1], 'Membrane', 'S33') / 30).toBeCloseTo(1, 2);
  const chord = { type: 'linearisation', from: [30, 0, 0], to: [0, 30, 0] };
  await expect(run.ask(chord)).rejects.toThrow('The line leaves the body');
});

describe('under large deformation the force is that on the deformed section', () => {
  const steps = [{ type: 'static', name: 'Load', deformation: 'total-lagrangian' }];
  const held = (regions) => ({ constraints: [{ type: 'roller', name: 'Held', regions }], steps });
  const stress = 0.1 * E;

  test.each([
    [{ ...block, nx: 2, nz: 1 }, {}, ['left', 'front', 'bottom'], 200],
    [{ ...block, nx: 2, nz: 1 }, { largeStrain: 'green' }, ['left', 'front', 'bottom'], 200],
    [sheet, { type: 'plane-stress', thickness: 2 }, ['left', 'bottom'], 20],
  ])('a stretched body: %#', async (shape, section, regions, area) => {
    const run = await loaded(shape, section, endForce([stress * area, 0, 0]), held(regions));
    const { of } = await cut(run, [37, 0, 0], [1, 0, 0]);
    const { value } = await run.read({ type: 'point', at: [37, 0, 0], component: 'sxx' });
    expect(of('Normal force') / (stress * area)).toBeCloseTo(1, 5);
    expect(of('Area')).toBeLessThan(0.96 * area);
    expect(of('Mean normal stress') / value).toBeCloseTo(1, 5);
  });

  test('a bar', async () => {
    const pull = { type: 'point-force', regions: ['end'], force: [stress * 5, 0, 0] };
    const constraints = [
      { type: 'fixed', name: 'Pin', regions: ['start'] },
      { type: 'displacement', name: 'Guide', regions: ['Part'], y: 0, z: 0 },
    ];
    const run = await loaded({ type: 'bar', lengthX: 100, nx: 3 }, { type: 'bar', area: 5 }, pull, {
      constraints,
      steps,
    });
    const { of } = await cut(run, [40, 0, 0], [1, 0, 0]);
    const { value } = await run.read({ type: 'point', at: [40, 0, 0], component: 'sxx' });
    expect(of('Normal force') / (stress * 5)).toBeCloseTo(1, 5);
    expect(of('Mean normal stress') / value).toBeCloseTo(1, 5);
  });

  test('a bent strip has the moment of its deformed lever', async () => {
    const run = await loaded(
      { ...sheet, lengthY: 2, nx: 10, ny: 1 },
      { type: 'plane-stress' },
      endForce([0, -20, 0]),
      { steps },
    );
    const { of, warnings } = await cut(run, [45, 0, 0], [1, 0, 0]);
    const tip = await run.read({
      type: 'point',
      at: [100, 1, 0],
      field: 'displacement',
      component: 'ux',
    });
    expect(tip.value).toBeLessThan(-5);
    expect(of('Force Y')).toBeCloseTo(-20, 3);
    expect(of('Moment Z')).toBeCloseTo(-20 * (100 + tip.value - of('Centroid X')), 1);
    expect(of('Normal force')).toBeGreaterThan(5);
    expect(warnings).toEqual([]);
  });
});
