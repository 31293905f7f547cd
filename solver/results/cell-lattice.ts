import type { Family, Topology } from '../mesh/topology.ts';

/** A reference cell cut into small tetrahedra, triangles or lines, in which a plane is flat. */
export interface CellLattice {
  /** Three natural coordinates for each vertex. */
  readonly natural: Float64Array;
  /** The shape functions at each vertex, vertex by vertex. */
  readonly weights: Float64Array;
  /** Each has one vertex more than the cell has dimensions. */
  readonly simplices: readonly (readonly number[])[];
}

// prettier-ignore
const cornerSimplices: Record<Family, readonly (readonly number[])[]> = {
  line: [[0, 1]],
  triangle: [[0, 1, 2]],
  quadrilateral: [[0, 1, 2], [0, 3, 2]],
  tetrahedron: [[0, 1, 2, 3]],
  pyramid: [[0, 1, 2, 4], [0, 3, 2, 4]],
  wedge: [[0, 1, 2, 5], [0, 1, 4, 5], [0, 3, 4, 5]],
  hexahedron: [[0, 1, 2, 6], [0, 1, 5, 6], [0, 3, 2, 6], [0, 3, 7, 6], [0, 4, 5, 6], [0, 4, 7, 6]],
};

/** Kuhn's division of the simplex n ≥ i ≥ j ≥ k ≥ 0 into n^dimension, as lists of whole points. */
function kuhnSimplices(dimension: number, divisions: number): number[][][] {
  const axes = [0, 1, 2].slice(0, dimension);
  let paths = Array.from({ length: divisions ** dimension }, (_, cube) => [
    axes.map((axis) => Math.floor(cube / divisions ** axis) % divisions),
  ]);
  for (let step = 0; step < dimension; step++) {
    paths = paths.flatMap((path) =>
      axes
        .filter((axis) => path[step][axis] === path[0][axis])
        .map((axis) => [...path, path[step].with(axis, path[0][axis] + 1)]),
    );
  }
  const isInside = (point: number[]): boolean => point.every((x, i) => x <= (point[i - 1] ?? x));
  return paths.filter((path) => path.every(isInside));
}

function makeLattice(topology: Topology, divisions: number): CellLattice {
  const { family, dimension, naturalNodes, nodeCount } = topology;
  const natural: number[] = [];
  const weights: number[] = [];
  const vertices = new Map<string, number>();
  const values = new Float64Array(nodeCount);
  const gradients = new Float64Array(3 * nodeCount);

  function vertexAt(corners: readonly number[], steps: number[]): number {
    const along = (a: number, i: number): number => naturalNodes[corners[a]][i] ?? 0;
    const whole = [0, 1, 2].map((i) =>
      steps.reduce(
        (sum, step, k) => sum + step * (along(k + 1, i) - along(k, i)),
        divisions * along(0, i),
      ),
    );
    const key = whole.join();
    if (!vertices.has(key)) {
      const point = whole.map((x) => x / divisions);
      topology.shape(point, values, gradients);
      vertices.set(key, vertices.size);
      natural.push(...point);
      weights.push(...values);
    }
    return vertices.get(key) as number;
  }

  const pieces = kuhnSimplices(dimension, divisions);
  const simplices = cornerSimplices[family].flatMap((corners) =>
    pieces.map((piece) => piece.map((steps) => vertexAt(corners, steps))),
  );
  return { natural: Float64Array.from(natural), weights: Float64Array.from(weights), simplices };
}

const lattices = new Map<number, CellLattice>();

/** With `divisions` pieces along each edge. */
export function cellLattice(topology: Topology, divisions: number): CellLattice {
  const key = 256 * divisions + topology.code;
  const lattice = lattices.get(key) ?? makeLattice(topology, divisions);
  lattices.set(key, lattice);
  return lattice;
}
