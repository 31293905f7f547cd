import { plus, type Vector } from '../base/vectors.ts';
import type { FieldHeader, ResultMesh } from '../discrete/snapshot.ts';
import { inverseMapOf } from '../mesh/inverse-map.ts';
import { cellPatch, Locator, positionOf, type Location } from '../mesh/locator.ts';
import { topologyOfCell } from '../mesh/topologies.ts';
import { kindOf } from './field-kinds.ts';
import { groupedRows } from './nodal-values.ts';
import { naturalPoints, nearestPoint } from './point-tiles.ts';

/** A material point, at which any field can be read. */
export interface Probe {
  /** In the unloaded shape. */
  readonly position: Vector;
  /** Where it is a node. */
  readonly node?: number;
  /** A reference point lies in no cell. */
  readonly within?: {
    readonly cell: number;
    /** The cell's shape functions there. */
    readonly weights: Float64Array;
    /** The cell's nearest integration point, if it has any. */
    readonly point: number | undefined;
  };
}

/** The rows of a field that make up its value at a probe, and the share of each. */
export type Shares = ReadonlyMap<number, number>;

/** The cell whose range of `offsets` holds an index. */
export function cellHolding(offsets: Int32Array, index: number): number {
  return offsets.findLastIndex((offset) => offset <= index);
}

function probeIn(mesh: ResultMesh, cell: number, natural: ArrayLike<number>): Probe {
  const { topology, nodes } = cellPatch(mesh, cell);
  const weights = new Float64Array(topology.nodeCount);
  topology.shape(natural, weights, new Float64Array(topology.nodeCount * topology.dimension));
  const points = naturalPoints(mesh, cell);
  const point = mesh.pointOffsets[cell] + nearestPoint(points, natural);
  const local = weights.findIndex((weight) => Math.abs(weight - 1) < 1e-9);
  const along = (i: number): number =>
    weights.reduce((sum, weight, a) => sum + weight * mesh.coordinates[3 * nodes[a] + i], 0);
  const isNode = local >= 0 && weights.every((weight, a) => a === local || Math.abs(weight) < 1e-9);
  return {
    position: isNode ? positionOf(mesh, nodes[local]) : [along(0), along(1), along(2)],
    node: isNode ? nodes[local] : undefined,
    within: { cell, weights, point: points.length > 0 ? point : undefined },
  };
}

/** At a node, on the side of the cell to which that entry of the connectivity belongs. */
export function probeAtEntry(mesh: ResultMesh, entry: number): Probe {
  const cell = cellHolding(mesh.cellOffsets, entry);
  const { naturalNodes } = topologyOfCell(mesh, cell);
  return probeIn(mesh, cell, naturalNodes[entry - mesh.cellOffsets[cell]]);
}

export function probeAtNode(mesh: ResultMesh, node: number): Probe {
  const entry = mesh.connectivity.indexOf(node);
  return entry < 0 ? { position: positionOf(mesh, node), node } : probeAtEntry(mesh, entry);
}

export function probeAtPoint(mesh: ResultMesh, point: number): Probe {
  const cell = cellHolding(mesh.pointOffsets, point);
  const at = 3 * (point - mesh.pointOffsets[cell]);
  return probeIn(mesh, cell, naturalPoints(mesh, cell).subarray(at, at + 3));
}

/** A position that misses a cell by this share of its size, as a rounded one may, counts as in it. */
const cellReach = 1e-3;
/** Within this share of a cell's size, a position misses it by rounding alone. */
export const cellRounding = 1e-9;

const locators = new WeakMap<ResultMesh, Locator>();

/** The cells that hold a position, or else those that just miss it. Bars come last. */
export function cellsAt(
  mesh: ResultMesh,
  position: Vector,
  accepts: (cell: number) => boolean = () => true,
): Location[] {
  let locator = locators.get(mesh);
  if (locator === undefined) {
    const patches = Array.from(mesh.cellTypes, (_, cell) => cellPatch(mesh, cell));
    locator = new Locator(mesh, patches, ({ size }) => cellReach * size);
    locators.set(mesh, locator);
  }
  const near = locator.all(position, ({ cell }) => accepts(cell));
  const least = Math.min(...near.map(({ distance }) => distance));
  return near
    .filter(({ distance, patch }) => distance <= least + cellRounding * patch.size)
    .sort(
      ({ patch: one }, { patch: other }) =>
        other.topology.dimension - one.topology.dimension || one.cell - other.cell,
    );
}

/** At the place of a cell that is nearest to a position. */
export function probeInCell(mesh: ResultMesh, cell: number, position: Vector): Probe {
  const { topology, nodes } = cellPatch(mesh, cell);
  const map = inverseMapOf(topology);
  map.solve(mesh.coordinates, nodes, position);
  map.clamp(mesh.coordinates, nodes, position);
  return probeIn(mesh, cell, map.natural.slice());
}

/** One for each cell that holds a position of the unloaded body. There are none outside it. */
export function probesAt(
  mesh: ResultMesh,
  position: Vector,
  accepts?: (cell: number) => boolean,
): Probe[] {
  return cellsAt(mesh, position, accepts).map(({ patch }) =>
    probeInCell(mesh, patch.cell, position),
  );
}

/** Where a probe lies while the nodes are at `coordinates`. */
export function positionIn(mesh: ResultMesh, probe: Probe, coordinates: Float64Array): Vector {
  let position: Vector = [0, 0, 0];
  for (const [node, share] of sharesAt(mesh, probe, 'node', true)) {
    position = plus(position, positionOf({ coordinates }, node), share);
  }
  return position;
}

/** None where the field has no value, as a stress has none at a reference point. */
export function sharesAt(
  mesh: ResultMesh,
  { node, within }: Probe,
  location: FieldHeader['location'],
  averaged: boolean,
): Shares {
  if (location === 'node' && node !== undefined) {
    return new Map([[node, 1]]);
  }
  const shares = new Map<number, number>();
  if (within === undefined) {
    return shares;
  }
  if (location === 'integration-point') {
    return within.point === undefined ? shares : shares.set(within.point, 1);
  }
  const rowsFor = (entry: number): number[] => {
    if (location === 'node' || !averaged) {
      return [location === 'node' ? mesh.connectivity[entry] : entry];
    }
    const { entryRows } = groupedRows(mesh);
    const rows: number[] = [];
    entryRows.forEach((row, other) => row === entryRows[entry] && rows.push(other));
    return rows;
  };
  within.weights.forEach((weight, a) => {
    const rows = Math.abs(weight) > 1e-9 ? rowsFor(mesh.cellOffsets[within.cell] + a) : [];
    rows.forEach((row) => shares.set(row, (shares.get(row) ?? 0) + weight / rows.length));
  });
  return shares;
}

/** The components at a probe, from the `values` of its rows in the order of the shares. */
export function combined(field: FieldHeader, shares: Shares, values: Float64Array): Float64Array {
  const width = field.components.length;
  const sum = new Float64Array(width);
  if (kindOf(field).classes !== undefined) {
    // The mean of two classes would be a third.
    const weights = [...shares.values()];
    return sum.fill(values.includes(NaN) ? NaN : values[weights.indexOf(Math.max(...weights))]);
  }
  let at = 0;
  for (const share of shares.values()) {
    for (let i = 0; i < width; i++) {
      sum[i] += share * values[at++];
    }
  }
  return kindOf(field).isAccumulated ? sum.map((value) => Math.max(value, 0)) : sum;
}
