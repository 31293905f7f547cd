/*
 * Proves of most solid cells that their Jacobian is well above zero, without evaluating it point by point.
 *
 * A cell is its straight-edged self plus the bulge d of each midside node. Along a natural axis k, the
 * tangent of the first lies between the edges that run along k, and the bulges add Σ d ∂N/∂ξ_k. With the
 * mean edges as the columns of A, that bounds the size of each entry of A⁻¹ J − I by some B. If I − B has
 * positive leading minors, then det J ≥ det A · det(I − B), by Ostrowski's theorem.
 */
import type { Topology } from '../mesh/topology.ts';
import type { IntegrationTable } from './integration-table.ts';

/** The least Jacobian that counts as proved, over the cube of the cell's size. It is far above rounding. */
const leastJacobian = 1e-9;

/** Other cells have nodes off their edges, or are not linear along them. */
export function canBeProved({
  dimension,
  family,
  nodeCount,
  cornerCount,
  edges,
}: Topology): boolean {
  return dimension === 3 && family !== 'pyramid' && nodeCount <= cornerCount + edges.length;
}

/** The start and the end of each edge that runs along a natural axis, and that axis. */
function edgesAlongAxes({ edges, naturalNodes }: Topology): number[][] {
  return edges.flatMap(([a, b]) => {
    const axes = [0, 1, 2].filter((k) => naturalNodes[a][k] !== naturalNodes[b][k]);
    const [axis] = axes;
    const rises = naturalNodes[b][axis] > naturalNodes[a][axis];
    return axes.length > 1 ? [] : [rises ? [a, b, axis] : [b, a, axis]];
  });
}

/** The largest size of each derivative of each shape function. */
function steepestSlopes(
  { nodeCount }: Topology,
  tables: readonly IntegrationTable[],
): Float64Array {
  const slopes = new Float64Array(3 * nodeCount);
  for (const { gradients } of tables) {
    for (let at = 0; at < gradients.length; at++) {
      slopes[at % slopes.length] = Math.max(slopes[at % slopes.length], Math.abs(gradients[at]));
    }
  }
  return slopes;
}

/** For the cells of one topology, at the points of some tables. */
export class JacobianProof {
  private readonly edges: Int32Array;
  /** One over the natural length of each of `edges`. */
  private readonly scales: Float64Array;
  /** The share of each in the mean of its axis. */
  private readonly shares: Float64Array;
  /** The ends and the middle of each edge that has a midside node. */
  private readonly arcs: Int32Array;
  private readonly slopes: Float64Array;
  private readonly positions: Float64Array;
  private readonly tangents: Float64Array;
  /** A and B by columns, and the inverse of A by rows. */
  private readonly mean = new Float64Array(9);
  private readonly bounds = new Float64Array(9);
  private readonly inverse = new Float64Array(9);

  constructor(topology: Topology, tables: readonly IntegrationTable[]) {
    const { naturalNodes, nodeCount, order } = topology;
    const edges = edgesAlongAxes(topology);
    const countAlong = (axis: number): number => edges.filter((edge) => edge[2] === axis).length;
    this.edges = Int32Array.from(edges.flat());
    this.scales = Float64Array.from(
      edges,
      ([a, b, k]) => 1 / (naturalNodes[b][k] - naturalNodes[a][k]),
    );
    this.shares = Float64Array.from(edges, (edge) => 1 / countAlong(edge[2]));
    this.arcs = Int32Array.from(order === 1 ? [] : topology.edges.flat());
    this.slopes = steepestSlopes(topology, tables);
    this.positions = new Float64Array(3 * nodeCount);
    this.tangents = new Float64Array(3 * edges.length);
  }

  /** For the cell whose nodes begin at `first` in `connectivity`. A cell for which it fails may still be sound. */
  holds(coordinates: Float64Array, connectivity: Int32Array, first: number): boolean {
    const size = this.place(coordinates, connectivity, first);
    const determinant = this.invertMean();
    this.boundEdges();
    this.boundBulges();
    const { bounds: b } = this;
    const firstMinor = 1 - b[0];
    const secondMinor = firstMinor * (1 - b[4]) - b[1] * b[3];
    const thirdMinor =
      secondMinor * (1 - b[8]) -
      b[5] * (firstMinor * b[7] + b[1] * b[6]) -
      b[2] * ((1 - b[4]) * b[6] + b[3] * b[7]);
    const isPositive = firstMinor > 0 && secondMinor > 0 && thirdMinor > 0;
    return isPositive && determinant * thirdMinor > leastJacobian * size * size * size;
  }

  /** Takes the positions from the first node, and returns the largest. */
  private place(coordinates: Float64Array, connectivity: Int32Array, first: number): number {
    const { positions } = this;
    const origin = 3 * connectivity[first];
    let size = 0;
    for (let to = 0, from = first; to < positions.length; to += 3, from++) {
      const node = 3 * connectivity[from];
      const x = coordinates[node] - coordinates[origin];
      const y = coordinates[node + 1] - coordinates[origin + 1];
      const z = coordinates[node + 2] - coordinates[origin + 2];
      positions[to] = x;
      positions[to + 1] = y;
      positions[to + 2] = z;
      const distance = Math.abs(x) + Math.abs(y) + Math.abs(z);
      size = distance > size ? distance : size;
    }
    return size;
  }

  /** Finds the tangents of the edges, A and its inverse. Returns det A. */
  private invertMean(): number {
    const { edges, scales, shares, positions, tangents, mean: a, inverse } = this;
    for (let at = 0; at < 9; at++) {
      a[at] = 0;
    }
    for (let edge = 0, at = 0; at < edges.length; edge++, at += 3) {
      const start = 3 * edges[at];
      const end = 3 * edges[at + 1];
      const column = 3 * edges[at + 2];
      for (let i = 0; i < 3; i++) {
        const tangent = scales[edge] * (positions[end + i] - positions[start + i]);
        tangents[at + i] = tangent;
        a[column + i] += shares[edge] * tangent;
      }
    }
    for (let row = 0; row < 9; row += 3) {
      const next = (row + 3) % 9;
      const last = (row + 6) % 9;
      inverse[row] = a[next + 1] * a[last + 2] - a[next + 2] * a[last + 1];
      inverse[row + 1] = a[next + 2] * a[last] - a[next] * a[last + 2];
      inverse[row + 2] = a[next] * a[last + 1] - a[next + 1] * a[last];
    }
    const determinant = a[0] * inverse[0] + a[1] * inverse[1] + a[2] * inverse[2];
    const scale = 1 / determinant;
    for (let at = 0; at < 9; at++) {
      inverse[at] *= scale;
    }
    return determinant;
  }

  private boundEdges(): void {
    const { edges, tangents, inverse, bounds } = this;
    for (let at = 0; at < 9; at++) {
      bounds[at] = 0;
    }
    for (let at = 0; at < edges.length; at += 3) {
      const axis = edges[at + 2];
      const x = tangents[at];
      const y = tangents[at + 1];
      const z = tangents[at + 2];
      for (let i = 0; i < 3; i++) {
        const entry = inverse[3 * i] * x + inverse[3 * i + 1] * y + inverse[3 * i + 2] * z;
        const miss = Math.abs(i === axis ? entry - 1 : entry);
        const bound = bounds[3 * axis + i];
        // The larger of the two, with no branch that could be guessed wrong.
        bounds[3 * axis + i] = (bound + miss + Math.abs(bound - miss)) / 2;
      }
    }
  }

  private boundBulges(): void {
    const { arcs, slopes, positions, inverse, bounds } = this;
    for (let at = 0; at < arcs.length; at += 3) {
      const start = 3 * arcs[at];
      const end = 3 * arcs[at + 1];
      const middle = 3 * arcs[at + 2];
      const x = positions[middle] - (positions[start] + positions[end]) / 2;
      const y = positions[middle + 1] - (positions[start + 1] + positions[end + 1]) / 2;
      const z = positions[middle + 2] - (positions[start + 2] + positions[end + 2]) / 2;
      for (let i = 0; i < 3; i++) {
        const bulge = Math.abs(
          inverse[3 * i] * x + inverse[3 * i + 1] * y + inverse[3 * i + 2] * z,
        );
        bounds[i] += bulge * slopes[middle];
        bounds[3 + i] += bulge * slopes[middle + 1];
        bounds[6 + i] += bulge * slopes[middle + 2];
      }
    }
  }
}
