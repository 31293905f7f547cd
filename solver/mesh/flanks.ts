// A bar has no sides, but in a plane model it can touch with either flank.
import type { JoinedMesh, Mesh, Region } from './mesh.ts';
import { findRegion, regionCells, regionSides } from './regions.ts';
import { topologyOfCell } from './topologies.ts';

export function isBar(mesh: Mesh, cell: number): boolean {
  return topologyOfCell(mesh, cell).dimension === 1;
}

export function holdsBars(mesh: Mesh, region: Region | undefined): boolean {
  return (
    region?.kind === 'cells' &&
    region.members.length > 0 &&
    region.members.every((cell) => isBar(mesh, cell))
  );
}

/** As `regionSides`. A region of bars gives the right flank of each as side 0, and the left as 1. */
export function sidesAndFlanks(mesh: JoinedMesh, names: readonly string[]): Int32Array {
  const ofBars = names.filter((name) => holdsBars(mesh, findRegion(mesh, name)));
  if (ofBars.length === 0) {
    return regionSides(mesh, names);
  }
  const others = names.filter((name) => !ofBars.includes(name));
  const flanks = [...regionCells(mesh, ofBars)].flatMap((cell) => [cell, 0, cell, 1]);
  return Int32Array.from([...(others.length > 0 ? regionSides(mesh, others) : []), ...flanks]);
}
