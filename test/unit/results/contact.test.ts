import { describe, expect, test } from 'vitest';
import { writeContactCsv } from '../../../solver/formats/contact-csv.ts';
import { writeNodalCsv } from '../../../solver/formats/csv.ts';
import { writeVtu } from '../../../solver/formats/vtu.ts';
import { compareResults } from '../../../solver/results/comparison/compare-results.ts';
import { compareReproduction } from '../../../solver/results/comparison/reproduction.ts';
import { tableOfChart } from '../../../solver/results/findings.ts';
import { incrementIn } from '../../../solver/results/in-units.ts';
import { offeredFields } from '../../../solver/results/offered-fields.ts';
import { viewPicture } from '../../../solver/results/picture/view.ts';
import { viewSchema } from '../../../solver/model/review/views.ts';
import { box, expectRatio } from '../../support/assemblies.ts';
import { bodies, roller, stackedBlocks } from '../../support/contact.ts';
import { punchOnFloor, reducedModulus, rollerOnBlock } from '../../support/hertz.ts';
import { cellOf, questioned } from '../../support/questions.ts';
import { solve, steel } from '../../support/solve.ts';

const quantities = [
  { type: 'expression', name: 'Twice', formula: '2 * contact_pressure' },
  { type: 'envelope', name: 'Worst', field: 'contact-pressure', fromZero: true },
];
const strip = { type: 'plane-strain', thickness: 3 };
const cylinder = await questioned(rollerOnBlock(strip, 6000, { review: { quantities } }));
const halfWidth = Math.sqrt((4 * 2000 * 50) / (Math.PI * reducedModulus));
const peak = (2 * 2000) / (Math.PI * halfWidth);
const valueIn = ({ tables }, row) => cellOf(tables[0], row, 'Value');
const along = (run, rest = {}) => run.ask({ type: 'interface', ...rest });
const pictureOf = async ({ source }, view) =>
  (await viewPicture(source, viewSchema.parse({ name: 'V', ...view }))).picture;

/** A block that is dragged along X with a friction of 0.2, on a longer one. */
function dragged(cells, side) {
  const isSolid = cells === 'hex8';
  const block = (counts, from, to) =>
    isSolid
      ? box(cells, [counts[0], 2, counts[1]], [from[0], 0, from[1]], [to[0], 4, to[1]])
      : box(cells, counts, from, to);
  const meshes = { Lower: block([9, 1], [0, -5], [16, 0]), Upper: block([3, 1], [3, 0], [13, 2]) };
  const faces = { regions: ['Upper.bottom'], partner: ['Lower.top'] };
  const document = bodies(
    meshes,
    { type: isSolid ? 'solid' : 'plane-strain' },
    {
      constraints: [
        { type: 'fixed', name: 'Base', regions: ['Lower.bottom'] },
        { type: 'displacement', name: 'Drag', regions: ['Upper.top'], x: 0.1 },
        ...(isSolid ? [roller('Upper.front', 'Lower.front')] : []),
      ],
      contacts: [
        { type: 'pair', name: 'Joint', ...faces, friction: 0.2, method: { type: 'mortar', side } },
      ],
      loads: [{ type: 'pressure', name: 'Press', regions: ['Upper.top'], pressure: 10 }],
      steps: [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 1 } }],
    },
  );
  return questioned(document, meshes);
}

describe("Hertz's curve", () => {
  test('of half a cylinder takes the whole force, the thickness and both moduli', async () => {
    const answer = await along(cylinder, { hertz: 'cylinder' });
    expectRatio(valueIn(answer, "Hertz's peak pressure"), peak, 1e-3);
    expectRatio(valueIn(answer, "Hertz's half-width"), halfWidth, 1e-3);
    expect(answer.warnings).toEqual([]);
    const { rows } = tableOfChart(answer.charts[0]);
    expect(rows.at(-1)[0]).toBeLessThan(1.5 * halfWidth);
    for (const [x, pressure, hertz] of rows.filter(([x]) => x < 0.85 * halfWidth)) {
      expectRatio(hertz, peak * Math.sqrt(1 - (x / halfWidth) ** 2), 2e-3);
      expectRatio(pressure, hertz, 0.02);
    }
  });

  test('of a ball, and its radius as a gauge', async () => {
    const ball = await questioned(rollerOnBlock({ type: 'axisymmetric' }, 5000));
    const radius = Math.cbrt((3 * 5000 * 50) / (4 * reducedModulus));
    const answer = await along(ball, { hertz: 'sphere' });
    expectRatio(valueIn(answer, "Hertz's peak pressure"), 7500 / (Math.PI * radius ** 2), 1e-3);
    // The edge of the zone is known to half an element.
    expect((await ball.read({ type: 'contact', measure: 'radius' })).value).toBeCloseTo(radius, 1);
  });

  test.each([
    ['spherical', 'sphere', 20000, Math.cbrt((3 * 20000 * 50) / (8 * reducedModulus))],
    ['cylindrical', 'cylinder', 90000, Math.sqrt((2 * 7500 * 50) / (Math.PI * reducedModulus))],
  ])('of a quarter of a %s punch on a rigid floor', async (crown, hertz, force, reach) => {
    const punch = await questioned(punchOnFloor(crown, force));
    const answer = await along(punch, { hertz });
    const row = hertz === 'sphere' ? "Hertz's contact radius" : "Hertz's half-width";
    expectRatio(valueIn(answer, row), reach, 1e-3);
    expect(answer.charts[0].x.title).toBe('X');
    const other = await along(punch, { hertz: hertz === 'sphere' ? 'cylinder' : 'sphere' });
    expect(other.charts[0].series).toHaveLength(1);
    expect(other.warnings.join()).toContain('which are not those of a');
  });

  test('takes what is given, and is left out between flat sides', async () => {
    const given = { hertz: 'cylinder', radius: '20 cm', modulus: 1e5, force: 300 };
    const expected = Math.sqrt((100 * 1e5) / (Math.PI * 200));
    expectRatio(valueIn(await along(cylinder, given), "Hertz's peak pressure"), expected, 1e-9);
    const flat = await along(await questioned(...stackedBlocks('quad4')), { hertz: 'cylinder' });
    expect(flat.warnings).toEqual([expect.stringContaining('do not curve away')]);
  });
});

test("a pin's zone is in one piece about its peak, and its clearance gives its radius", async () => {
  const pin = await questioned({
    parts: [
      { name: 'Ring', shape: { type: 'ring', innerDiameter: 30, outerDiameter: 60 } },
      { name: 'Pin', shape: { type: 'disc', diameter: 30 } },
    ],
    materials: [steel],
    sections: [{ type: 'plane-stress', name: 'All', regions: ['Ring', 'Pin'], material: 'Steel' }],
    constraints: [
      { type: 'fixed', name: 'Housing', regions: ['Ring.outer'] },
      { type: 'displacement', name: 'Push', regions: ['Pin.centre'], x: -0.15, y: 0 },
    ],
    contacts: [
      {
        type: 'pair',
        name: 'Seat',
        regions: ['Pin.outer'],
        partner: ['Ring.inner'],
        clearance: 0.1,
      },
    ],
    steps: [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 1 } }],
  });
  const answer = await along(pin, { hertz: 'cylinder' });
  expectRatio(valueIn(answer, 'Relative radius'), 1 / (1 / 14.9 - 1 / 15), 1e-3);
  expectRatio(valueIn(answer, 'Contact modulus'), 105000, 1e-12);
  const [[, from, to], ...others] = answer.tables[1].rows;
  expect(others).toEqual([]);
  expect(Math.abs(from + to) / 2).toBeCloseTo(180, 6);
  expect(answer.warnings.join()).toContain('holds only roughly');
});

test('the same points are plotted against the angle, and over the mean pressure', async () => {
  const [plain] = (await along(cylinder)).charts[0].series;
  const [turned] = (await along(cylinder, { along: 'angle', relative: true })).charts[0].series;
  expectRatio(turned.x[5], (Math.asin(plain.x[5] / 50) * 180) / Math.PI - 90, 1e-6);
  // The area is known to half an element in ten.
  expectRatio(turned.y[0], 4 / Math.PI, 0.05);
});

test.each([
  ['quad8', 'first'],
  ['quad8', 'finer'],
  ['hex8', 'first'],
])('friction opposes the first side in %s, with points on the %s side', async (cells, side) => {
  const run = await dragged(cells, side);
  const course = cells === 'hex8' ? { at: [5, 1.3, 0], direction: [1, 0, 0] } : {};
  const { charts, tables } = await along(run, { plot: 'all', ...course });
  const [pressure, shear, , slip] = charts.map(({ series }) => series[0]);
  const pressed = [...pressure.y.keys()].filter((k) => pressure.y[k] > 0);
  expect(pressed.length).toBeGreaterThan(3);
  for (const k of pressed) {
    expectRatio(shear.y[k], -0.2 * pressure.y[k], 1e-3);
    expectRatio(charts[1].series.at(-1).y[k], shear.y[k], 1e-3);
    expectRatio(slip.y[k], 0.1, 0.02);
  }
  expect(tables[1].rows.map(([state]) => state)).toEqual(['Slipping']);
  const { value } = await run.read({ type: 'contact', measure: 'fx' });
  expectRatio(value, cells === 'hex8' ? -80 : -20, 1e-4);
});

test('a question that cannot be answered says why', async () => {
  await expect(along(cylinder, { contact: 'Seal' })).rejects.toThrow('no contact "Seal"');
  await expect(along(cylinder, { normal: [0, 1, 0] })).rejects.toThrow('a line already');
  const solid = await dragged('hex8', 'first');
  await expect(along(solid, { at: [0, 9, 0], normal: [0, 1, 0] })).rejects.toThrow('misses');
  await expect(along(solid, { along: 'angle' })).rejects.toThrow('no arc of one circle');
  const inside = { type: 'probe', field: 'contact-pressure', at: [5, -5, 0] };
  await expect(cylinder.ask(inside)).rejects.toThrow('has no value');
});

test('the peak pressure grows with the root of the force, and so does the width', async () => {
  const history = async (measure) => {
    const [plot, against] = [measure, 'fy'].map((own) => ({ type: 'contact', measure: own }));
    return (await cylinder.ask({ type: 'history', plot, against })).charts[0].series[0];
  };
  const { x, y } = await history('pressure');
  expect(x).toEqual([0, expect.closeTo(1500, 2), expect.closeTo(3000, 2)]);
  expectRatio(y[1], peak / Math.SQRT2, 0.01);
  expect((await history('width')).y.at(-1)).toBeCloseTo(halfWidth, 1);
});

describe('places off the interface', () => {
  test.each(['contact-pressure', 'Twice', 'Worst'])(
    'stay out of the extremes of %s',
    async (field) => {
      const factor = field === 'Twice' ? 2 : 1;
      const reading = await cylinder.read({ type: 'extreme', field });
      expectRatio(reading.value, factor * peak, 0.01);
      expect(reading.warnings).toEqual([]);
      const { bands, colourScale, scale } = await pictureOf(cylinder, { field, showsWhole: true });
      expect(bands.values.every(Number.isFinite)).toBe(true);
      expect(Math.max(...bands.values)).toBeCloseTo(reading.value, 6);
      expect(Math.min(...bands.points.filter((_, at) => at % 3 === 0))).toBeLessThan(-halfWidth);
      expect([colourScale.levels[0], scale]).toEqual([0, 1]);
    },
  );

  test('stay out of lists, files and comparisons', async () => {
    const { source } = cylinder;
    const last = source.increments().at(-1);
    expect((await offeredFields(source)).filter(({ layer }) => layer !== '')).toEqual([]);
    const field = await source.field(last, { name: 'contact-gap', location: 'node', layer: '' });
    const texts = [
      writeNodalCsv(source.mesh(), field),
      await writeContactCsv(source, last, true),
    ].map(({ bytes }) => new TextDecoder().decode(bytes));
    expect(texts.join()).not.toMatch(/NaN|,\n/);
    const grid = new TextDecoder().decode(writeVtu(source.mesh(), [field]));
    const [, encoded] = /Name="contact-gap"[^>]*>([^<]*)/.exec(grid);
    const gaps = new Float64Array(Uint8Array.from(Buffer.from(encoded, 'base64')).buffer, 8);
    expect([...gaps]).toEqual([...field.values].map((gap) => (Number.isNaN(gap) ? 0 : gap)));
    const { open, slip } = last.balance.contacts[0].points;
    expect(texts[1].match(/^Seat,.*(Open|Slipping),MPa,mm$/gm)).toHaveLength(open + slip);
    const { tables } = await compareResults([source, source]);
    expect(tables.flatMap(({ rows }) => rows.flat()).filter(Number.isNaN)).toEqual([]);
    expect(tables.map(({ title }) => title)).toContain('Contacts');
    expect(await compareReproduction(source, source, true)).toMatchObject({
      deviations: [],
      mismatches: [],
    });
  });
});

test('states never blend, and a solid shows one side of its interface', async () => {
  const { bands } = await pictureOf(cylinder, { field: 'contact-state' });
  expect(new Set(bands.values)).toEqual(new Set([0, 2]));
  const solid = await dragged('hex8', 'first');
  const partsOn = async (hiddenParts) => {
    const { faces, mesh } = await pictureOf(solid, { field: 'contact-pressure', hiddenParts });
    return new Set(
      [...faces.cells].map((cell) => mesh.parts[Number(cell >= mesh.parts[1].firstCell)].name),
    );
  };
  expect(await partsOn([])).toEqual(new Set(['Upper']));
  expect(await partsOn(['Upper'])).toEqual(new Set(['Lower']));
});

test("a pair's totals follow the units on show", () => {
  const last = cylinder.source.increments().at(-1);
  const [own] = last.balance.contacts;
  const [other] = incrementIn(last, { from: 'mm-N-MPa', to: 'm-N-Pa' }).balance.contacts;
  expectRatio(other.pressure, 1e6 * own.pressure, 1e-12);
  expectRatio(other.area, 1e-6 * own.area, 1e-12);
  expectRatio(other.penetration, 1e-3 * own.penetration, 1e-12);
});

test('a run warns of a zone that few points carry, and of a pair that never presses', async () => {
  const coarse = await solve(rollerOnBlock(strip, 6000, { elementSize: 0.8 }));
  expect(coarse.warnings.join()).toMatch(/"Seat" presses at only \d of its points/);
  const [document, meshes] = stackedBlocks('quad8', { gap: 0.5, loads: [] });
  document.constraints.push(roller('Upper.top'));
  expect((await solve(document, meshes)).warnings.join()).toContain('never carried any pressure');
});
