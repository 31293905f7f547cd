import { expect, test } from 'vitest';
import { box } from '../../support/assemblies.ts';
import { isSolidCell } from '../../support/contact.ts';
import { missOfRates, pairOf, pointAt } from '../../support/node-contact.ts';

/** The first node of "Upper" lies at `corner`, over two faces each way that meet at 1. */
function blocks(cells, [x, y]) {
  return isSolidCell(cells)
    ? {
        Lower: box(cells, [2, 2, 1], [0, 0, -1], [2, 2, 0]),
        Upper: box(cells, [1, 1, 1], [x, y, 0], [x + 0.6, y + 0.6, 1]),
      }
    : {
        Lower: box(cells, [4, 1], [-1, -1], [3, 0]),
        Upper: box(cells, [1, 1], [x, 0], [x + 0.6, 1]),
      };
}

test.each([
  ['quad4', 'faceted', [0.3]],
  ['quad8', 'faceted', [0.3]],
  ['quad4', 'hermite', [0.3]],
  ['quad4', 'bezier', [0.3]],
  ['quad4', 'hermite', [-0.8]],
  ['quad4', 'faceted', [1.008]],
  ['hex8', 'faceted', [0.3, 0.2]],
  ['hex8', 'faceted', [1.008, 0.99]],
  ['tet10', 'faceted', [0.3, 0.15]],
  ['hex20', 'faceted', [0.3, 0.15]],
])('the tangent of a node of %s on a %s surface at %j is exact', async (cells, type, corner) => {
  const dimension = isSolidCell(cells) ? 3 : 2;
  const contact = await pairOf(blocks(cells, corner), dimension === 3 ? 'solid' : 'plane-strain', {
    type: 'custom',
    discretisation: { type: 'node-to-segment', areas: 'initial' },
    geometry: { type },
    sliding: 'finite',
    side: 'first',
  });
  const { coordinates, own } = contact.site;
  const start = coordinates.map((x, at) => x + 0.1 * Math.sin(3 * at) * Number(at % 3 < dimension));
  const positions = coordinates.map((value, at) => {
    const [x, y] = coordinates.subarray(at - (at % 3));
    const hill = -0.1 * (x - 1) ** 2 - (dimension === 3 ? 0.08 * (y - 1) * (x + y - 2) : 0);
    const dent = own.nodes.includes(Math.floor(at / 3)) ? 0.03 : 0;
    const noise = at % 3 < dimension ? 0.002 * Math.cos(5 * at) : 0;
    return value + noise + (at % 3 === dimension - 1 ? hill - dent : 0);
  });
  const traction = [7, 2, dimension === 3 ? -3 : 0];
  const at = (moved) => pointAt(contact, 0, moved, traction, start);
  const { curvature, rates } = at(positions);
  const both = (moved) => {
    const { forces, motions } = at(moved);
    return [...forces, ...motions];
  };
  expect(missOfRates([...curvature, ...rates], both, positions, dimension)).toBeLessThan(1e-7);
});
