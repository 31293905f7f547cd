import { ModelError } from '../base/errors.ts';
import { cross, dot, minus, unitVector, type Vector } from '../base/vectors.ts';
import { boundingBox } from '../mesh/bounds.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { quadrature } from '../mesh/quadrature.ts';
import { topologyOfCell } from '../mesh/topologies.ts';
import type { Topology } from '../mesh/topology.ts';
import { cellLattice, type CellLattice } from './cell-lattice.ts';

export interface Plane {
  readonly point: Vector;
  readonly normal: Vector;
}

/** Material points, at which any nodal field can be interpolated. */
export interface CellPoints {
  readonly cells: Int32Array;
  /** Three natural coordinates each. */
  readonly natural: Float64Array;
}

/** Where a plane meets cells: triangles in solids, segments in plane cells, points in bars. */
export interface Slice extends CellPoints {
  /** Of length 1. */
  readonly normal: Vector;
  /** That of the cells, and so the number of vertices of a facet. */
  readonly dimension: number;
  /** The vertices of each facet, all in one cell. Triangles may turn either way. */
  readonly facets: Uint32Array;
}

export interface SliceOptions {
  /** Of the cells to cut. Left out, it is the highest in the mesh. */
  readonly dimension?: number;
  /** Pieces along each edge of a cell. Left out, they are the more the fewer cells are cut. */
  readonly divisions?: number;
  /** A 1 for each cell to leave out. */
  readonly hidden?: Uint8Array;
}

export function unitNormal({ normal }: Pick<Plane, 'normal'>): Vector {
  const unit = unitVector(normal);
  if (unit === undefined) {
    throw new ModelError({
      code: 'no-direction',
      message: 'The normal of the cut has no length.',
      remedy: 'Give it a component other than 0.',
      at: { path: ['normal'] },
    });
  }
  return unit;
}

/** How far each node lies in front of a plane. One that misses it by rounding lies on it. */
export function nodeHeights(mesh: Pick<Mesh, 'coordinates'>, plane: Plane): Float64Array {
  const { coordinates } = mesh;
  const unit = unitNormal(plane);
  const level = dot(plane.point, unit);
  const rounding = 1e-8 * boundingBox(mesh).diagonal;
  const heights = new Float64Array(coordinates.length / 3);
  for (let node = 0, at = 0; node < heights.length; node++, at += 3) {
    const height =
      unit[0] * coordinates[at] + unit[1] * coordinates[at + 1] + unit[2] * coordinates[at + 2];
    heights[node] = Math.abs(height - level) < rounding ? 0 : height - level;
  }
  return heights;
}

const shapes = new Float64Array(27);
const gradients = new Float64Array(3 * 27);

/** The natural coordinates between two vertices at which the height is 0, by false position. */
function crossing(
  topology: Topology,
  nodal: readonly number[],
  ends: [Vector, Vector],
  heights: [number, number],
): Vector {
  const tolerance = 1e-12 * (heights[1] - heights[0]);
  let point = ends[1];
  for (let round = 0, height = heights[1]; round < 20 && Math.abs(height) > tolerance; round++) {
    const share = heights[0] / (heights[0] - heights[1]);
    const between = (i: number): number => ends[0][i] + share * (ends[1][i] - ends[0][i]);
    point = [between(0), between(1), between(2)];
    topology.shape(point, shapes, gradients);
    height = nodal.reduce((sum, own, a) => sum + own * shapes[a], 0);
    ends[height < 0 ? 0 : 1] = point;
    heights[height < 0 ? 0 : 1] = height;
  }
  return point;
}

function latticeHeights({ weights }: CellLattice, nodal: readonly number[]): Float64Array {
  const heights = new Float64Array(weights.length / nodal.length);
  const rounding = 1e-12 * Math.max(...nodal.map(Math.abs));
  for (let vertex = 0, at = 0; vertex < heights.length; vertex++) {
    let height = 0;
    for (const own of nodal) {
      height += own * weights[at++];
    }
    heights[vertex] = Math.abs(height) < rounding ? 0 : height;
  }
  return heights;
}

/** A quadratic cell can bulge past its nodes, though by less than half their spread. */
function mayCross(topology: Topology, nodal: readonly number[]): boolean {
  const least = Math.min(...nodal);
  const most = Math.max(...nodal);
  const bulge = topology.order === 2 ? (most - least) / 2 : 0;
  return least - bulge < 0 && most + bulge >= 0;
}

/**
 * Cuts the unloaded mesh. Where the plane runs along the sides of cells, the facets belong to the
 * cells behind it, so an outer face is found only if the normal points out of the body there.
 */
export function sliceMesh(mesh: Mesh, plane: Plane, options: SliceOptions = {}): Slice {
  const { cellTypes, cellOffsets, connectivity } = mesh;
  const { hidden } = options;
  const dimension =
    options.dimension ??
    cellTypes.reduce((most, _, cell) => Math.max(most, topologyOfCell(mesh, cell).dimension), 1);
  const atNodes = nodeHeights(mesh, plane);
  const buffer: number[] = [];
  function nodalOf(cell: number): number[] {
    buffer.length = cellOffsets[cell + 1] - cellOffsets[cell];
    for (let a = 0; a < buffer.length; a++) {
      buffer[a] = atNodes[connectivity[cellOffsets[cell] + a]];
    }
    return buffer;
  }
  const crossed = [...cellTypes.keys()].filter((cell) => {
    const topology = topologyOfCell(mesh, cell);
    return topology.dimension === dimension && !hidden?.[cell] && mayCross(topology, nodalOf(cell));
  });
  const divisions =
    options.divisions ?? (crossed.length <= 200 ? 8 : crossed.length <= 2000 ? 4 : 2);
  const cells: number[] = [];
  const natural: number[] = [];
  const facets: number[] = [];

  function sliceCell(cell: number, topology: Topology, nodal: readonly number[]): void {
    const lattice = cellLattice(topology, divisions);
    const heights = latticeHeights(lattice, nodal);
    const found = new Map<number, number>();
    const at = (vertex: number): Vector => [
      lattice.natural[3 * vertex],
      lattice.natural[3 * vertex + 1],
      lattice.natural[3 * vertex + 2],
    ];
    const between = (from: number, to: number): number => {
      const key = (heights[to] === 0 ? to : from) * heights.length + to;
      if (!found.has(key)) {
        found.set(key, cells.push(cell) - 1);
        natural.push(
          ...crossing(topology, nodal, [at(from), at(to)], [heights[from], heights[to]]),
        );
      }
      return found.get(key) as number;
    };
    for (const simplex of lattice.simplices) {
      if (simplex.every((vertex) => heights[vertex] < 0 === heights[simplex[0]] < 0)) {
        continue;
      }
      const behind = simplex.filter((vertex) => heights[vertex] < 0);
      const ahead = simplex.filter((vertex) => heights[vertex] >= 0);
      // Four corners come in the order of a strip, and make two triangles.
      const strip = behind.flatMap((from) => ahead.map((to) => between(from, to)));
      for (let first = 0; first + dimension <= strip.length; first++) {
        const facet = strip.slice(first, first + dimension);
        if (facet.every((vertex, k) => facet.indexOf(vertex) === k)) {
          facets.push(...facet);
        }
      }
    }
  }

  crossed.forEach((cell) => sliceCell(cell, topologyOfCell(mesh, cell), nodalOf(cell)));
  return {
    normal: unitNormal(plane),
    dimension,
    cells: Int32Array.from(cells),
    natural: Float64Array.from(natural),
    facets: Uint32Array.from(facets),
  };
}

/** Values at points, from a table whose row for each entry of the connectivity is given. */
export function interpolateAt(
  mesh: Mesh,
  { cells, natural }: CellPoints,
  table: { readonly entryRows: Int32Array; readonly values: Float64Array; readonly width: number },
): Float64Array {
  const { entryRows, values, width } = table;
  const result = new Float64Array(cells.length * width);
  for (let point = 0; point < cells.length; point++) {
    const topology = topologyOfCell(mesh, cells[point]);
    topology.shape(natural.subarray(3 * point, 3 * point + 3), shapes, gradients);
    for (let a = 0; a < topology.nodeCount; a++) {
      const from = entryRows[mesh.cellOffsets[cells[point]] + a] * width;
      for (let i = 0; i < width; i++) {
        result[point * width + i] += shapes[a] * values[from + i];
      }
    }
  }
  return result;
}

/** x, y, z of points, for the mesh's own coordinates or for deformed ones. */
export function positionsAt(
  mesh: Mesh,
  points: CellPoints,
  coordinates = mesh.coordinates,
): Float64Array {
  return interpolateAt(mesh, points, {
    entryRows: mesh.connectivity,
    values: coordinates,
    width: 3,
  });
}

/** Gauss points of a slice. A sum over their weights is an integral over the unloaded cut. */
export interface SlicePoints extends CellPoints {
  /** Areas in solids, lengths in plane cells, and 1 in bars. */
  readonly weights: Float64Array;
}

/** What a step in natural coordinates is in space, where `gradients` were last taken. */
function stepInSpace(mesh: Mesh, cell: number, step: Vector): Vector {
  const { nodeCount, dimension } = topologyOfCell(mesh, cell);
  const sum: [number, number, number] = [0, 0, 0];
  for (let a = 0; a < nodeCount; a++) {
    const at = 3 * mesh.connectivity[mesh.cellOffsets[cell] + a];
    for (let k = 0; k < dimension; k++) {
      for (let i = 0; i < 3; i++) {
        sum[i] += gradients[a * dimension + k] * step[k] * mesh.coordinates[at + i];
      }
    }
  }
  return sum;
}

/** Facets are flat in natural coordinates, so the integral follows a curved cell's outline. */
export function slicePoints(mesh: Mesh, slice: Slice): SlicePoints {
  const { dimension, facets, normal } = slice;
  const line = quadrature('line', 3);
  const rule = [
    { count: 1, points: [], weights: [1] },
    {
      count: line.count,
      points: line.points.map((x) => (x + 1) / 2),
      weights: line.weights.map((weight) => weight / 2),
    },
    quadrature('triangle', 6),
  ][dimension - 1];
  const count = (facets.length / dimension) * rule.count;
  const cells = new Int32Array(count);
  const natural = new Float64Array(3 * count);
  const weights = new Float64Array(count);
  for (let at = 0, point = 0; at < facets.length; at += dimension) {
    const cell = slice.cells[facets[at]];
    const [first, ...others] = Array.from(facets.subarray(at, at + dimension), (vertex): Vector => {
      const [r, s, t] = slice.natural.subarray(3 * vertex, 3 * vertex + 3);
      return [r, s, t];
    });
    const sides = others.map((other) => minus(other, first));
    for (let q = 0; q < rule.count; q++, point++) {
      const place = first.map((x, i) =>
        sides.reduce((sum, side, k) => sum + side[i] * rule.points[q * sides.length + k], x),
      );
      topologyOfCell(mesh, cell).shape(place, shapes, gradients);
      const [u, v = [0, 0, 1] as Vector] = sides.map((side) => stepInSpace(mesh, cell, side));
      // A plane cell's cut is square to it, however the plane leans.
      const across = dimension === 2 ? (unitVector([normal[0], normal[1], 0]) as Vector) : normal;
      cells[point] = cell;
      natural.set(place, 3 * point);
      weights[point] = rule.weights[q] * (u ? Math.abs(dot(cross(u, v), across)) : 1);
    }
  }
  return { cells, natural, weights };
}
