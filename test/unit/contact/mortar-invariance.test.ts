import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { turned, unitVector } from '../../../solver/base/vectors.ts';
import { box, expectRatio, material } from '../../support/assemblies.ts';
import { bodies, isSolidCell, pointsOf, roller } from '../../support/contact.ts';
import { mapped, straightened } from '../../support/meshes.ts';
import { E, solve } from '../../support/solve.ts';

const pairOf = (name, upper, lower, friction = 0) => ({
  ...{ type: 'pair', name, friction },
  ...{ regions: [`${upper}.bottom`], partner: [`${lower}.top`] },
});

/** A crowned punch on a softer block, each 10 wide and 5 high. */
function punchMeshes(cells, length = 1, shift = 0) {
  const isSolid = isSolidCell(cells);
  const up = isSolid ? 2 : 1;
  const block = (counts, low) =>
    isSolid
      ? box(cells, [...counts, 2], [0, 0, low], [10, 10, low + 5])
      : box(cells, [3 * counts[0], 3], [0, low], [10, low + 5]);
  const crown = ([x, y]) => (x * x + (isSolid ? y * y : 0)) / 4000;
  const placed = (point) => point.map((x, i) => length * (x + (i === 0 ? shift : 0)));
  const crowned = (point) => point.with(up, point[up] + (1 - point[up] / 5) * crown(point));
  const counts =
    cells === 'hex20'
      ? [
          [3, 2],
          [4, 3],
        ]
      : [
          [4, 5],
          [6, 5],
        ];
  return [
    mapped(block(counts[0], -5), placed),
    mapped(block(counts[1], 0), (point) => placed(crowned(point))),
  ];
}

/** Only the contact holds the punch up. `length` and `stress` are the units, against mm and MPa. */
function punches(cells, meshes, pairs, { friction, stress = 1, units = 'mm-N-MPa' }) {
  const cuts = isSolidCell(cells) ? ['left', 'front'] : ['left'];
  const names = Object.keys(meshes);
  const type = isSolidCell(cells) ? 'solid' : 'plane-strain';
  const section = (name, side) => ({
    type,
    name,
    regions: pairs.map((own) => own[side]),
    material: name,
  });
  return bodies(
    meshes,
    {},
    {
      units,
      materials: [
        { ...material(stress * E, 0.3), name: 'Hard' },
        { ...material((stress * E) / 3, 0.33), name: 'Soft' },
      ],
      sections: [section('Hard', 1), section('Soft', 2)],
      constraints: [
        { type: 'fixed', name: 'Ground', regions: pairs.map((own) => `${own[2]}.bottom`) },
        ...cuts.map((cut) => roller(...names.map((name) => `${name}.${cut}`))),
      ],
      contacts: pairs.map((own) => pairOf(...own, friction)),
      loads: pairs.map(([name, upper], at) => ({
        type: 'pressure',
        name,
        regions: [`${upper}.top`],
        pressure: stress * (at === 0 ? 100 : 60),
      })),
      steps: [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 2 } }],
    },
  );
}

function pressPunch(cells, { length = 1, ...options }) {
  const [Lower, Upper] = punchMeshes(cells, length);
  const meshes = { Lower, Upper };
  return solve(punches(cells, meshes, [['Joint', 'Upper', 'Lower']], options), meshes);
}

const pressuresOf = ({ fields }) =>
  fields.find(({ name, layer }) => name === 'contact-pressure' && layer === 'Joint').values;

function expectSamePressures(result, reference, stress, tolerance) {
  const [own, expected] = [result, reference].map(pressuresOf);
  const peak = Math.max(...expected);
  expect(own.length).toBe(expected.length);
  own.forEach((value, at) =>
    expect(Math.abs(value / stress - expected[at]) / peak).toBeLessThan(tolerance),
  );
}

describe.each([
  ['quad8', 0],
  ['quad4', 0.1],
  ['quad8', 0.1],
  ['hex8', 0],
  ['hex20', 0.1],
])('a crowned punch of %s with the friction %d', (cells, friction) => {
  test('has the same pressures and iterations in other units, and at another size', async () => {
    const usual = await pressPunch(cells, { friction });
    const { open, stick, slip } = usual.balance.contacts[0].points;
    expect(Math.min(open, slip, friction > 0 ? stick : 1)).toBeGreaterThan(0);
    for (const options of [{ length: 1e-3, stress: 1e6, units: 'm-N-Pa' }, { length: 1e-3 }]) {
      const other = await pressPunch(cells, { friction, ...options });
      expectSamePressures(other, usual, options.stress ?? 1, 1e-7);
      expect(other.progress.effort.iterations).toBe(usual.progress.effort.iterations);
    }
  });
});

test.each([
  ['quad8', 0],
  ['quad8', 0.1],
  ['hex8', 0],
])(
  'a distant pair of %s with the friction %d changes nothing in another',
  async (cells, friction) => {
    const [[Lower, Upper], [Bed, Ram]] = [0, 1000].map((shift) => punchMeshes(cells, 1, shift));
    const meshes = { Lower, Upper, Bed, Ram };
    const pairs = [
      ['Joint', 'Upper', 'Lower'],
      ['Far', 'Ram', 'Bed'],
    ];
    const both = await solve(punches(cells, meshes, pairs, { friction }), meshes);
    expect(both.balance.contacts[1].pressure).toBeGreaterThan(60);
    expectSamePressures(both, await pressPunch(cells, { friction }), 1, 1e-5);
  },
);

const share = (min, max) => fc.double({ min, max, noNaN: true });
const counts = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 3 }));
const blockOf = (...kinds) =>
  fc.record({
    cells: fc.constantFrom(...kinds),
    counts,
    grading: share(-0.5, 0.5),
    lean: share(-0.2, 0.2),
  });

/** Its faces are graded and skew, and its outline is a box. */
function unevenBlock({ cells, counts: [nx, ny], grading, lean }, low) {
  const isSolid = isSolidCell(cells);
  const mesh = isSolid
    ? box(cells, [nx, ny, 1], [0, 0, low], [1, 1, low + 1])
    : box(cells, [nx + ny, 1], [0, low], [1, low + 1]);
  const moved = ([x, y, z]) => [x + (grading + (isSolid ? lean * y : 0)) * x * (1 - x), y, z];
  return straightened(mapped(mesh, moved));
}

test.each([
  ['plane', blockOf('quad4', 'quad8', 'quad9', 'tri3', 'tri6'), 25],
  ['solid', blockOf('hex8', 'hex20', 'hex27', 'tet4', 'tet10', 'wedge6', 'wedge15'), 15],
])(
  'any two %s meshes pass the patch test, however the model is turned',
  async (space, block, numRuns) => {
    const axis = fc.tuple(share(-1, 1), share(-1, 1), share(0.1, 1));
    const property = fc.asyncProperty(
      block,
      block,
      axis,
      share(-3, 3),
      async (lower, upper, tilted, angle) => {
        const about = space === 'solid' ? unitVector(tilted) : [0, 0, 1];
        const placed = (own, low) =>
          mapped(unevenBlock(own, low), (point) => turned(point, about, angle));
        const meshes = { Lower: placed(lower, -1), Upper: placed(upper, 0) };
        const cuts = space === 'solid' ? ['left', 'front'] : ['left'];
        const document = bodies(
          meshes,
          { type: space === 'solid' ? 'solid' : 'plane-strain' },
          {
            constraints: [
              roller('Lower.bottom'),
              ...cuts.map((cut) => roller(`Lower.${cut}`, `Upper.${cut}`)),
            ],
            contacts: [pairOf('Joint', 'Upper', 'Lower')],
            loads: [{ type: 'pressure', name: 'Press', regions: ['Upper.top'], pressure: 10 }],
            steps: [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 1 } }],
          },
        );
        const points = pointsOf(await solve(document, meshes));
        expectRatio(
          points.reduce((sum, { area }) => sum + area, 0),
          1,
          1e-6,
        );
        points.forEach(({ pressure }) => expectRatio(pressure, 10, 1e-5));
      },
    );
    await fc.assert(property, { seed: 18, numRuns, endOnFailure: true });
  },
);
