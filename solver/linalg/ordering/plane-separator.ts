import { totalWeight, type Graph } from './graph.ts';
import { SEPARATOR, separationCost, type Separation } from './separator.ts';

/** How many planes are tried along each axis. A slab's number leaves the top bit of a byte free. */
const MOST_PLANES = 127;
const FEWEST_PLANES = 31;
const TOP_BITS = 0x808080;

export interface PlaneCut extends Separation {
  /** Whether the whole separator lies in the plane, which then follows the faces of cells. */
  readonly isFlat: boolean;
}

/**
 * The best cut by a plane normal to a global axis. The separator is the vertices up to the plane
 * that have a neighbour beyond it, which in a regular mesh is exactly one layer of cell faces.
 * `groups` gives each vertex's place in `coordinates`.
 */
export function planeSeparator(
  graph: Graph,
  groups: Int32Array,
  coordinates: Float64Array,
): PlaneCut {
  const planeCount = groups.length < 400 ? FEWEST_PLANES : MOST_PLANES;
  const planes = [0, 1, 2].map((axis) => samplePlanes(groups, coordinates, axis, planeCount));
  // A byte for each axis, so that one pass over the edges serves all three.
  const slabs = new Int32Array(groups.length);
  planes.forEach((along, axis) => addSlabs(groups, coordinates, axis, along, slabs));
  const reaches = new Int32Array(groups.length);
  for (let v = 0; v < groups.length; v++) {
    reaches[v] = farthestSlabs(graph, slabs, v);
  }
  const { axis, plane, cost } = [0, 1, 2]
    .map((along) => bestPlane(graph, slabs, reaches, along, planeCount))
    .reduce((best, next) => (next.cost < best.cost ? next : best));
  const sides = sidesOf(slabs, reaches, axis, plane);
  const nearest = planes[axis][plane] - roundingOf(planes[axis]);
  return { sides, cost, isFlat: liesFrom(sides, groups, coordinates, axis, nearest) };
}

/** Places of planes that pass through a sample of the vertices, ascending. */
function samplePlanes(
  groups: Int32Array,
  coordinates: Float64Array,
  axis: number,
  count: number,
): Float64Array {
  const planes = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    // Steps of the golden ratio do not fall in with the rows of a regular mesh.
    const turns = i * 0.6180339887498949;
    const sample = Math.floor((turns - Math.floor(turns)) * groups.length);
    planes[i] = coordinates[3 * groups[sample] + axis];
  }
  return planes.sort();
}

function roundingOf(planes: Float64Array): number {
  return 1e-6 * (planes[planes.length - 1] - planes[0]);
}

/** Writes into the axis's byte how many planes lie before each vertex. */
function addSlabs(
  groups: Int32Array,
  coordinates: Float64Array,
  axis: number,
  planes: Float64Array,
  slabs: Int32Array,
): void {
  const rounding = roundingOf(planes);
  for (let v = 0; v < groups.length; v++) {
    const place = coordinates[3 * groups[v] + axis] - rounding;
    let slab = 0;
    for (let step = (planes.length + 1) >> 1; step > 0; step >>= 1) {
      slab += step * Number(planes[slab + step - 1] < place); // a branch would be mispredicted
    }
    slabs[v] |= slab << (8 * axis);
  }
}

/** Along each axis, the last slab that a vertex or a neighbour of it lies in. */
function farthestSlabs({ start, neighbours }: Graph, slabs: Int32Array, v: number): number {
  let reach = slabs[v];
  const end = start[v + 1];
  for (let edge = start[v]; edge < end; edge++) {
    const other = slabs[neighbours[edge]];
    // A byte keeps its top bit if the other's is no less, and then grows by the difference.
    const excess = (other | TOP_BITS) - reach;
    const kept = excess & TOP_BITS;
    reach += excess & (kept - (kept >> 7));
  }
  return reach;
}

function byteOf(slabs: number, axis: number): number {
  return (slabs >> (8 * axis)) & 255;
}

function bestPlane(
  graph: Graph,
  slabs: Int32Array,
  reaches: Int32Array,
  axis: number,
  planeCount: number,
): { axis: number; plane: number; cost: number } {
  const { vertexCount, weights } = graph;
  const total = totalWeight(graph);
  const entering = new Int32Array(planeCount + 1);
  const leaving = new Int32Array(planeCount + 1);
  for (let v = 0; v < vertexCount; v++) {
    entering[byteOf(slabs[v], axis)] += weights[v];
    leaving[byteOf(reaches[v], axis)] += weights[v];
  }
  let best = 0;
  let cost = Infinity;
  let entered = 0;
  let left = 0;
  for (let plane = 0; plane < planeCount; plane++) {
    entered += entering[plane];
    left += leaving[plane];
    const candidate = separationCost(left, total - entered, entered - left);
    if (candidate < cost) {
      cost = candidate;
      best = plane;
    }
  }
  return { axis, plane: best, cost };
}

function sidesOf(slabs: Int32Array, reaches: Int32Array, axis: number, plane: number): Uint8Array {
  const sides = new Uint8Array(slabs.length);
  for (let v = 0; v < sides.length; v++) {
    const isBeyond = byteOf(slabs[v], axis) > plane;
    sides[v] = isBeyond ? 1 : byteOf(reaches[v], axis) > plane ? SEPARATOR : 0;
  }
  return sides;
}

/** Whether no vertex of the separator lies before `nearest`. */
function liesFrom(
  sides: Uint8Array,
  groups: Int32Array,
  coordinates: Float64Array,
  axis: number,
  nearest: number,
): boolean {
  for (let v = 0; v < sides.length; v++) {
    if (sides[v] === SEPARATOR && !(coordinates[3 * groups[v] + axis] >= nearest)) {
      return false;
    }
  }
  return true;
}
