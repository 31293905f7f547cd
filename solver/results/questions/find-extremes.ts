import { ModelError } from '../../base/errors.ts';
import { dot } from '../../base/vectors.ts';
import type { ResultMesh } from '../../discrete/snapshot.ts';
import { positionOf } from '../../mesh/locator.ts';
import { findRegion, regionCells, regionNodes } from '../../mesh/regions.ts';
import { extremesOf } from '../extremes.ts';
import { isOfInterface } from '../field-kinds.ts';
import { nodesThatCount } from '../loose-nodes.ts';
import { towardsEye } from '../picture/reading.ts';
import { probeAtEntry, probeAtNode, probeAtPoint, type Probe } from '../probe.ts';
import type { ScalarReading } from '../read-scalar.ts';
import { bodyInWords } from './places.ts';

export interface FoundExtreme {
  readonly value: number;
  /** It costs time to find, so a curve over many snapshots does not ask. */
  probe(): Probe;
}

export interface FoundExtremes {
  readonly max: FoundExtreme;
  readonly min: FoundExtreme;
  readonly isUniform: boolean;
  /** How many places have no value, as after a division by zero, and were left out. */
  readonly missing: number;
}

function rangesOf(cells: Int32Array, offsets: Int32Array): number[] {
  return [...cells].flatMap((cell) =>
    Array.from({ length: offsets[cell + 1] - offsets[cell] }, (_, k) => offsets[cell] + k),
  );
}

/** The integration points of a region of cells. */
export function pointsIn(mesh: ResultMesh, region: string): number[] {
  return rangesOf(regionCells(mesh, [region]), mesh.pointOffsets);
}

/** The entries of the connectivity that belong to a region of cells, or to the nodes of another. */
export function entriesIn(mesh: ResultMesh, region: string): number[] {
  if (findRegion(mesh, region)?.kind === 'cells') {
    return rangesOf(regionCells(mesh, [region]), mesh.cellOffsets);
  }
  const nodes = new Set(regionNodes(mesh, [region]));
  return [...mesh.connectivity.keys()].filter((entry) => nodes.has(mesh.connectivity[entry]));
}

function rowsIn(
  mesh: ResultMesh,
  { field, table, isAtPoints }: ScalarReading,
  regions: readonly string[] | undefined,
): Int32Array {
  if (regions === undefined) {
    return nodesThatCount(mesh, field) ?? table.entryRows;
  }
  if (field.location === 'node' || regions.length === 0) {
    return regionNodes(mesh, regions);
  }
  const rowsOf = (region: string): number[] =>
    isAtPoints
      ? pointsIn(mesh, region)
      : entriesIn(mesh, region).map((entry) => table.entryRows[entry]);
  return Int32Array.from(regions.flatMap(rowsOf));
}

/** Over the whole model they are the picture's. */
export function findExtremes(
  mesh: ResultMesh,
  reading: ScalarReading,
  regions: readonly string[] | undefined,
): FoundExtremes {
  const { table, field, noise, isAtPoints } = reading;
  const all = rowsIn(mesh, reading, regions);
  const entryRows = all.filter((row) => !Number.isNaN(table.values[row]));
  if (entryRows.length === 0) {
    throw new ModelError({
      code: 'no-value',
      message: `"${reading.label}" has no value in ${bodyInWords(regions)}.`,
      remedy: 'Choose another field, or another region.',
    });
  }
  const places = { coordinates: isAtPoints ? mesh.pointCoordinates : mesh.coordinates };
  const { maximum, minimum, isUniform } = extremesOf({ ...table, entryRows }, noise, (node) =>
    dot(positionOf(places, node), towardsEye),
  );
  const probeOf = (row: number): Probe => {
    if (isAtPoints) {
      return probeAtPoint(mesh, row);
    }
    return field.location === 'node'
      ? probeAtNode(mesh, row)
      : probeAtEntry(mesh, table.entryRows.indexOf(row));
  };
  return {
    max: { value: maximum.value, probe: () => probeOf(maximum.row) },
    min: { value: minimum.value, probe: () => probeOf(minimum.row) },
    isUniform,
    missing: isOfInterface(field)
      ? 0
      : new Set(all.filter((row) => Number.isNaN(table.values[row]))).size,
  };
}
