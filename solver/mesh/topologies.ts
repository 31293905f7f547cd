import type { Mesh } from './mesh.ts';
import { rationalPyramid } from './pyramid-functions.ts';
import {
  multilinear,
  multiquadratic,
  quadraticPrism,
  serendipity,
  simplexBlending,
} from './shape-functions.ts';
import type { ShapeFunctions } from './shape-functions.ts';
import type { Family, Side, Topology, TopologyName } from './topology.ts';

type Table = readonly (readonly number[])[];

/** The corners of a reference cell. Midside nodes follow them in the order of `edges`. */
interface ReferenceCell {
  readonly corners: Table;
  readonly edges: Table;
  readonly sides: Table;
}

// prettier-ignore
const referenceCells: Record<Family, ReferenceCell> = {
  line: {
    corners: [[-1], [1]],
    edges: [[0, 1]],
    sides: [],
  },
  triangle: {
    corners: [[0, 0], [1, 0], [0, 1]],
    edges: [[0, 1], [1, 2], [2, 0]],
    sides: [[0, 1], [1, 2], [2, 0]],
  },
  quadrilateral: {
    corners: [[-1, -1], [1, -1], [1, 1], [-1, 1]],
    edges: [[0, 1], [1, 2], [2, 3], [3, 0]],
    sides: [[0, 1], [1, 2], [2, 3], [3, 0]],
  },
  tetrahedron: {
    corners: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],
    edges: [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]],
    sides: [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]],
  },
  pyramid: {
    corners: [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0], [0, 0, 1]],
    edges: [[0, 1], [1, 2], [2, 3], [3, 0], [0, 4], [1, 4], [2, 4], [3, 4]],
    sides: [[3, 2, 1, 0], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]],
  },
  wedge: {
    corners: [[0, 0, -1], [1, 0, -1], [0, 1, -1], [0, 0, 1], [1, 0, 1], [0, 1, 1]],
    edges: [[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3], [0, 3], [1, 4], [2, 5]],
    sides: [[0, 2, 1], [3, 4, 5], [0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]],
  },
  hexahedron: {
    corners: [
      [-1, -1, -1], [1, -1, -1], [1, 1, -1], [-1, 1, -1],
      [-1, -1, 1], [1, -1, 1], [1, 1, 1], [-1, 1, 1],
    ],
    edges: [
      [0, 1], [1, 2], [2, 3], [3, 0],
      [4, 5], [5, 6], [6, 7], [7, 4],
      [0, 4], [1, 5], [2, 6], [3, 7],
    ],
    sides: [[3, 2, 1, 0], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]],
  },
};

/** The topology of a side, by the cell's order and the side's number of corners. */
const sideTopologies: Record<1 | 2, Record<number, TopologyName>> = {
  1: { 2: 'line2', 3: 'tri3', 4: 'quad4' },
  2: { 2: 'line3', 3: 'tri6', 4: 'quad8' },
};

function meanOf(points: Table, chosen: readonly number[]): number[] {
  return points[0].map((_, i) => chosen.reduce((sum, a) => sum + points[a][i], 0) / chosen.length);
}

function sideOf(corners: readonly number[], edges: Table, order: 1 | 2, natural: Table): Side {
  const nodes = [...corners];
  const edgeCount = corners.length === 2 ? 1 : corners.length;
  for (let k = 0; k < edgeCount; k++) {
    const ends = [corners[k], corners[(k + 1) % corners.length]];
    const along = edges.filter((edge) => ends.includes(edge[0]) && ends.includes(edge[1]));
    nodes.push(...along[0].slice(2));
  }
  const middle = meanOf(natural, corners);
  const centre = natural.findIndex((node) => node.every((x, i) => x === middle[i]));
  if (corners.length === 4 && centre >= 0) {
    return { topology: 'quad9', nodes: [...nodes, centre] };
  }
  return { topology: sideTopologies[order][corners.length], nodes };
}

function shapeFunctions(family: Family, nodes: Table, edges: Table): ShapeFunctions {
  const dimension = nodes[0].length;
  if (family === 'pyramid') {
    const { length } = nodes.filter((node) => node[2] === 0);
    const base = length === 4 ? flat.quad4 : length === 8 ? flat.quad8 : flat.quad9;
    return rationalPyramid(nodes, base.naturalNodes, base.shape);
  }
  if (family === 'wedge' && nodes.length === 18) {
    return quadraticPrism(nodes, flat.tri6.naturalNodes, flat.tri6.shape);
  }
  const isTensorProduct = ['line', 'quadrilateral', 'hexahedron'].includes(family);
  if (isTensorProduct && nodes.length === 3 ** dimension) {
    return multiquadratic(nodes);
  }
  const blended = isTensorProduct
    ? multilinear(nodes)
    : simplexBlending(nodes, family === 'tetrahedron' ? 3 : 2);
  return edges[0].length === 2 ? blended : serendipity(blended, edges, dimension);
}

function define(name: TopologyName, code: number, family: Family, nodeCount: number): Topology {
  const { corners, edges: cornerEdges, sides } = referenceCells[family];
  const order = nodeCount > corners.length ? 2 : 1;
  const edges = cornerEdges.map((edge, k) => (order === 1 ? edge : [...edge, corners.length + k]));
  const midsides = cornerEdges.map((edge) => meanOf(corners, edge));
  const hasCentre = family === 'quadrilateral' || family === 'hexahedron';
  const centres = [
    ...(hasCentre ? [[...corners.keys()]] : []),
    ...sides.filter((side) => side.length === 4),
  ].map((around) => meanOf(corners, around));
  const naturalNodes = [...corners, ...midsides, ...centres].slice(0, nodeCount);
  return {
    name,
    code,
    label: `${nodeCount}-node ${family}`,
    family,
    dimension: corners[0].length as 1 | 2 | 3,
    order,
    nodeCount,
    cornerCount: corners.length,
    naturalNodes,
    edges,
    sides: sides.map((side) => sideOf(side, edges, order, naturalNodes)),
    shape: shapeFunctions(family, naturalNodes, edges),
  };
}

/** Lines and plane cells, on whose functions those of pyramids and 18-node wedges are built. */
const flat = {
  line2: define('line2', 3, 'line', 2),
  line3: define('line3', 21, 'line', 3),
  tri3: define('tri3', 5, 'triangle', 3),
  tri6: define('tri6', 22, 'triangle', 6),
  quad4: define('quad4', 9, 'quadrilateral', 4),
  quad8: define('quad8', 23, 'quadrilateral', 8),
  quad9: define('quad9', 28, 'quadrilateral', 9),
};

/** Corners come first in all of them, so the middle node of `line3` is its last. */
export const topologies: Readonly<Record<TopologyName, Topology>> = {
  ...flat,
  tet4: define('tet4', 10, 'tetrahedron', 4),
  tet10: define('tet10', 24, 'tetrahedron', 10),
  pyramid5: define('pyramid5', 14, 'pyramid', 5),
  pyramid13: define('pyramid13', 27, 'pyramid', 13),
  pyramid14: define('pyramid14', 227, 'pyramid', 14),
  wedge6: define('wedge6', 13, 'wedge', 6),
  wedge15: define('wedge15', 26, 'wedge', 15),
  wedge18: define('wedge18', 32, 'wedge', 18),
  hex8: define('hex8', 12, 'hexahedron', 8),
  hex20: define('hex20', 25, 'hexahedron', 20),
  hex27: define('hex27', 29, 'hexahedron', 27),
};

const byCode = Array.from({ length: 256 }, (_, code) =>
  Object.values(topologies).find((topology) => topology.code === code),
);

export function topologyOfCode(code: number): Topology {
  const topology = byCode[code];
  if (topology === undefined) {
    throw new Error(`No topology has the code ${code}.`);
  }
  return topology;
}

export function topologyOfCell(mesh: Pick<Mesh, 'cellTypes'>, cell: number): Topology {
  return topologyOfCode(mesh.cellTypes[cell]);
}

/** Those that some cell has. */
export function topologiesIn({ cellTypes }: Pick<Mesh, 'cellTypes'>): Topology[] {
  return Object.values(topologies).filter(({ code }) => cellTypes.includes(code));
}
