// The functions between which the pressure of the mortar method is interpolated.
import { extentAt } from '../../elements/section.ts';
import { choleskyInPlace, choleskySolve } from '../../linalg/dense.ts';
import { quadrature } from '../../mesh/quadrature.ts';
import { topologies } from '../../mesh/topologies.ts';
import type { Topology, TopologyName } from '../../mesh/topology.ts';
import type { ContactSurface, Face } from '../surface.ts';

/** A face takes its dual functions in full from the second of these coverages, and not below the first. */
const dualCoverages = [0.2, 0.5] as const;
/** On a whole face, no function keeps less than this share of the area that it has as a hat. */
const leastAreaShare = 0.2;

/** Each table has a row for the function of each node, which is a sum of the face's shape functions. */
export interface PressureBasis {
  /** The share of its function that a midside node gives to each corner, which else had no area. */
  readonly gift: number;
  /** The shape functions, with those gifts. */
  readonly primal: Float64Array;
  /** Sums of the corners' hat functions, with the same areas. They are nowhere negative. */
  readonly hats: Float64Array;
  /** Each function's share of a whole face. */
  readonly shares: Float64Array;
  readonly naturalArea: number;
}

const hatTopologies = [topologies.line2, topologies.tri3, topologies.quad4] as const;

/** The hat function of each corner, at each node. */
function hatsAtNodes({ cornerCount, naturalNodes }: Topology): number[][] {
  const values = new Float64Array(cornerCount);
  const atNodes = naturalNodes.map((natural) => {
    hatTopologies[cornerCount - 2].shape(natural, values, new Float64Array(2 * cornerCount));
    return [...values];
  });
  return Array.from(values, (_, corner) => atNodes.map((own) => own[corner]));
}

function shapeIntegrals({ family, dimension, nodeCount, shape }: Topology): number[] {
  const { count, points, weights } = quadrature(family, family === 'triangle' ? 7 : 3 ** dimension);
  const values = new Float64Array(nodeCount);
  const sums = Array.from(values);
  for (let q = 0; q < count; q++) {
    shape(points.subarray(dimension * q), values, new Float64Array(2 * nodeCount));
    values.forEach((value, a) => (sums[a] += weights[q] * value));
  }
  return sums;
}

function createBasis(topology: Topology, gift: number): PressureBasis {
  const { nodeCount, cornerCount } = topology;
  const cornerHats = hatsAtNodes(topology);
  const cornersAt = (a: number): number[] =>
    cornerHats.flatMap((hat, corner) => (hat[a] > 0 ? corner : []));
  const nodes = Array.from({ length: nodeCount }, (_, a) => a);
  const termOf = (own: number, a: number): number => {
    const isMidside = cornersAt(a).length === 2;
    const given = isMidside && cornersAt(a).includes(own) ? gift : 0;
    return own === a ? (isMidside ? 1 - 2 * gift : 1) : given;
  };
  const primal = nodes.map((own) => nodes.map((a) => termOf(own, a)));
  const integrals = shapeIntegrals(topology);
  const naturalArea = integrals.reduce((sum, own) => sum + own);
  const shares = primal.map(
    (row) => row.reduce((sum, x, a) => sum + x * integrals[a], 0) / naturalArea,
  );
  const hats = shares.map((share, own) =>
    nodes.map((a) =>
      cornerHats.reduce((sum, hat) => sum + share * cornerCount * hat[own] * hat[a], 0),
    ),
  );
  return {
    gift,
    primal: Float64Array.from(primal.flat()),
    hats: Float64Array.from(hats.flat()),
    shares: Float64Array.from(shares),
    naturalArea,
  };
}

/** The corners of these faces have no area in their own functions, and nor has a node on the axis. */
const gifts: Partial<Record<TopologyName, number>> = { line3: 1 / 7, tri6: 1 / 7, quad8: 1 / 5 };
const bases = [new Map<Topology, PressureBasis>(), new Map<Topology, PressureBasis>()];

export function basisOf({ topology, section, area, size }: Face): PressureBasis {
  const isAtAxis = section.type === 'axisymmetric' && area < size * extentAt(section, size);
  const gift = topology.dimension === 2 || isAtAxis ? (gifts[topology.name] ?? 0) : 0;
  const known = bases[Number(gift > 0)];
  if (!known.has(topology)) {
    known.set(topology, createBasis(topology, gift));
  }
  return known.get(topology) as PressureBasis;
}

/** A node that has a pressure. One on a true edge has a pressure for either side of it. */
export interface PressureNode {
  readonly node: number;
  /** The first of its faces. */
  readonly face: Face;
  readonly size: number;
  /** Its share of the undeformed surface. */
  readonly area: number;
}

/** The stations keep their numbers. `keys` has those of each face's functions. */
export function pressureNodesOf({ faces, stations }: ContactSurface): {
  nodes: PressureNode[];
  keys: Int32Array[];
} {
  const nodes: PressureNode[] = [];
  const known = new Map<string, number>();
  const keys = faces.map((face) => {
    const { shares } = basisOf(face);
    return face.nodes.map((node, a) => {
      let key = face.stations[a];
      if (a >= face.stations.length) {
        const ends = face.topology.edges.find((edge) => edge[2] === a)?.slice(0, 2) ?? [];
        const name = [node, ...ends.map((end) => face.stations[end]).sort()].join();
        key = known.get(name) ?? stations.length + known.size;
        known.set(name, key);
      }
      const own = nodes[key] ?? { node, face, size: Infinity, area: 0 };
      const area = own.area + shares[a] * face.area;
      nodes[key] = { ...own, size: Math.min(own.size, face.size), area };
      return key;
    });
  });
  return { nodes, keys };
}

/**
 * The functions of one face that are orthogonal to the primal ones, over the part that is covered.
 * They tie each pressure to one node, so that it does not swing from node to node.
 */
export class DualFunctions {
  /** As the tables of a basis. */
  readonly table = new Float64Array(81);
  private readonly mass = new Float64Array(81);
  private readonly moments = new Float64Array(81);

  /**
   * `products` are ∫ N_a N_b. Answers the share that the face takes of its dual functions, beside
   * the hats. On a sliver they would be far from positive.
   */
  find(basis: PressureBasis, products: Float64Array, coverage: number): number {
    const { primal, hats } = basis;
    const count = basis.shares.length;
    const { table, mass, moments } = this;
    const [from, to] = dualCoverages;
    const ramp = Math.min((coverage - from) / (to - from), 1);
    if (ramp <= 0) {
      return 0;
    }
    multiply(primal, products, moments, count, count);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) {
        let sum = 0;
        for (let a = 0; a < count; a++) {
          sum += moments[count * i + a] * primal[count * j + a];
        }
        mass[count * i + j] = sum;
      }
    }
    if (!choleskyInPlace(mass, count)) {
      return 0;
    }
    table.set(primal);
    for (let a = 0; a < count; a++) {
      choleskySolve(mass, count, table, a, count);
    }
    let share = ramp * ramp * (3 - 2 * ramp);
    for (let i = 0; i < count; i++) {
      let area = 0;
      let hatArea = 0;
      for (let a = 0; a < count; a++) {
        area += moments[count * i + a];
        for (let b = 0; b < count; b++) {
          hatArea += hats[count * i + a] * products[count * a + b];
        }
      }
      for (let a = 0; a < count; a++) {
        table[count * i + a] *= area;
      }
      if (coverage > 0.99 && area < leastAreaShare * hatArea) {
        share = Math.min(share, ((1 - leastAreaShare) * hatArea) / (hatArea - area));
      }
    }
    return share;
  }
}

/** Writes the product of a square matrix and another, which begins at `from`. All are stored by rows. */
export function multiply(
  left: Float64Array,
  right: Float64Array,
  result: Float64Array,
  count: number,
  columnCount: number,
  from = 0,
): void {
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < columnCount; j++) {
      let sum = 0;
      for (let a = 0; a < count; a++) {
        sum += left[count * i + a] * right[from + columnCount * a + j];
      }
      result[columnCount * i + j] = sum;
    }
  }
}
