import { describe, expect, test } from 'vitest';
import { expectRatio } from '../../support/assemblies.ts';
import { pointsOf, roller } from '../../support/contact.ts';
import { solve, steel } from '../../support/solve.ts';

/** A pressure of 10 on "Upper", which lies on a divided side of 4 pieces. That is 4 long. */
function onDividedSide(isSolid, { shape = {}, counts = 3, cells, method, length = 4 } = {}) {
  const zone = [{ length: 4, pieces: 4 }];
  const divided = { lengthX: length, lengthY: 4, zoneX: zone, rows: 0, depth: 2, ...shape };
  const block = { lengthX: length, lengthY: 4, nx: counts, cells };
  const [lower, upper] = isSolid
    ? [
        { type: 'transition-block', ...divided, lengthZ: 4, zoneY: zone },
        { type: 'block', ...block, lengthZ: 4, ny: counts, nz: 1 },
      ]
    : [
        { type: 'transition-rectangle', ...divided },
        { type: 'rectangle', ...block, ny: 1 },
      ];
  const regions = ['Lower', 'Upper'];
  const fronts = isSolid ? [roller('Lower.front', 'Upper.front')] : [];
  return {
    parts: [
      { name: 'Lower', shape: lower },
      { name: 'Upper', shape: upper, position: isSolid ? [0, 0, 4] : [0, 4, 0] },
    ],
    materials: [steel],
    sections: [
      { type: isSolid ? 'solid' : 'plane-strain', name: 'All', regions, material: 'Steel' },
    ],
    constraints: [roller('Lower.bottom'), roller('Lower.left', 'Upper.left'), ...fronts],
    contacts: [
      { type: 'pair', name: 'Joint', regions: ['Lower.top'], partner: ['Upper.bottom'], method },
    ],
    loads: [{ type: 'pressure', name: 'Press', regions: ['Upper.top'], pressure: 10 }],
    steps: [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 1 } }],
  };
}

describe.each([
  ['in the plane', false, 'quad4'],
  ['in space', true, 'hex8'],
])('the divided side of a pNh element passes a uniform pressure %s', (_, isSolid, linear) => {
  test.each([
    ['as the finer side of the default method', {}],
    ['as its coarser side', { counts: 5, cells: linear }],
    ['with quadratic pieces', { shape: { pieceOrder: 'quadratic', order: 3 } }],
    ['to paired linear cells', { counts: 4, cells: linear, method: { type: 'contact-elements' } }],
  ])('%s', async (_name, options) => {
    const result = await solve(onDividedSide(isSolid, options));
    expect(result.warnings).toEqual([]);
    pointsOf(result).forEach(({ pressure }) => expectRatio(pressure, 10, 1e-6));
    // The nodes that only show the pieces have values too, or the contours would have holes.
    const up = isSolid ? 2 : 1;
    const shown = result
      .rows('contact-pressure')
      .filter((_row, node) => result.mesh.coordinates[3 * node + up] === 4);
    expect(shown.length).toBeGreaterThan(9);
    shown.forEach(([pressure]) => expectRatio(pressure, 10, 1e-6));
  });
});

test('contact on an undivided side that several cells show is warned of', async () => {
  const { warnings } = await solve(onDividedSide(false, { length: 8, shape: { order: 4 } }));
  expect(warnings.join()).toContain('fewer freedoms than its cells show');
});
