import { expect } from 'vitest';
import { quadrature } from '../../../solver/mesh/quadrature.ts';
import { topologyOfCell } from '../../../solver/mesh/topologies.ts';
import { coincidentSides, nodesOf, nodesOfSide, pairsOf, positionOf, upTo } from './support.ts';

const pointCounts = {
  triangle: 6,
  quadrilateral: 9,
  tetrahedron: 4,
  pyramid: 27,
  wedge: 18,
  hexahedron: 27,
};
const rules = new Map();

function ruleOf(topology) {
  if (!rules.has(topology)) {
    const { family, dimension, nodeCount, shape } = topology;
    const { points, weights } = quadrature(family, pointCounts[family]);
    const rule = [...weights].map((weight, q) => {
      const values = new Float64Array(nodeCount);
      const gradients = new Float64Array(nodeCount * dimension);
      shape(points.subarray(q * dimension), values, gradients);
      return { weight, values, gradients };
    });
    rules.set(topology, rule);
  }
  return rules.get(topology);
}

/** The area or volume, its first moment about x = 0, and the smallest share of any point in it. */
export function measure(mesh) {
  const total = { volume: 0, moment: 0, smallest: Infinity };
  for (let cell = 0; cell < mesh.cellTypes.length; cell++) {
    const topology = topologyOfCell(mesh, cell);
    const { dimension } = topology;
    const nodes = nodesOf(mesh, cell);
    for (const { weight, values, gradients } of ruleOf(topology)) {
      const j = [0, 0, 0, 0, 0, 0, 0, 0, dimension === 2 ? 1 : 0];
      let x = 0;
      for (let n = 0; n < nodes.length; n++) {
        x += values[n] * mesh.coordinates[3 * nodes[n]];
        for (let k = 0; k < 3 * dimension; k++) {
          j[k] +=
            mesh.coordinates[3 * nodes[n] + (k % 3)] * gradients[n * dimension + ((k / 3) | 0)];
        }
      }
      const minors = [
        j[4] * j[8] - j[5] * j[7],
        j[5] * j[6] - j[3] * j[8],
        j[3] * j[7] - j[4] * j[6],
      ];
      const share = weight * (j[0] * minors[0] + j[1] * minors[1] + j[2] * minors[2]);
      total.volume += share;
      total.moment += share * x;
      total.smallest = Math.min(total.smallest, share);
    }
  }
  return total;
}

export function regionPoints(mesh, { kind, members }) {
  const nodes =
    kind === 'sides' ? pairsOf(members).flatMap((pair) => nodesOfSide(mesh, pair)) : members;
  return [...new Set(nodes)].map((node) => positionOf(mesh, node));
}

/** Checks that a mesh conforms, has no spare or coincident node, and is upright. Measures it. */
export function expectSound(mesh, size) {
  const nodes = upTo(mesh.nodeLabels.length);
  expect(new Set(mesh.connectivity).size).toBe(nodes.length);
  expect(nodes.findLast((node) => mesh.nodeLabels[node] !== node + 1)).toBeUndefined();
  const places = nodes.map((node) =>
    positionOf(mesh, node).map((x) => Math.round((1e8 * x) / size) + 0),
  );
  expect(new Set(places.map(String)).size).toBe(nodes.length);
  expect(new Set(mesh.regions.map(({ name }) => name)).size).toBe(mesh.regions.length);

  // A side without a partner that is in no named face would be a crack.
  const groups = coincidentSides(mesh);
  expect(groups.every((group) => group.length <= 2)).toBe(true);
  const outer = groups.filter((group) => group.length === 1).map(String);
  // A fine zone or a span is a stretch of an edge that has its own name.
  const named = mesh.regions.flatMap(({ name, kind, members }) =>
    kind === 'sides' && !/^(zone|span-\d+)$/.test(name) ? pairsOf(members).map(String) : [],
  );
  expect(named.sort().join(' ')).toBe(outer.sort().join(' '));

  const measured = measure(mesh);
  expect(measured.smallest).toBeGreaterThan(0);
  return measured;
}

/**
 * `surfaces` gives, by name, a point's distance from each surface. A region with a joined name, such
 * as `top-left`, must lie on all the surfaces that it names.
 */
export function expectOnSurfaces(mesh, surfaces, size) {
  const names = Object.keys(surfaces).sort((a, b) => b.length - a.length);
  for (const region of mesh.regions) {
    const named = region.name.match(new RegExp(names.join('|'), 'g')) ?? [];
    expect(named.join('-')).toBe(region.name);
    const distances = regionPoints(mesh, region).flatMap((point) =>
      named.map((name) => Math.abs(surfaces[name](...point))),
    );
    expect(distances.length, region.name).toBeGreaterThan(0);
    expect(distances.reduce((a, b) => Math.max(a, b)) / size, region.name).toBeLessThan(1e-9);
  }
}
