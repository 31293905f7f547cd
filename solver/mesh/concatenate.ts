import type { HangingNode, MacroCell, Mesh, Region } from './mesh.ts';

/** The members of a region whose mesh now begins at these indices. */
export function shiftedMembers(
  { kind, members }: Omit<Region, 'name'>,
  firstNode: number,
  firstCell: number,
): Int32Array {
  const shifted = members.slice();
  const shift = kind === 'nodes' ? firstNode : firstCell;
  for (let at = 0; shift !== 0 && at < shifted.length; at += kind === 'sides' ? 2 : 1) {
    shifted[at] += shift;
  }
  return shifted;
}

export function chained(lists: readonly Int32Array[]): Int32Array {
  const all = new Int32Array(lists.reduce((sum, list) => sum + list.length, 0));
  let at = 0;
  for (const list of lists) {
    all.set(list, at);
    at += list.length;
  }
  return all;
}

function copyShifted(source: Int32Array, shift: number, target: Int32Array, first: number): void {
  target.set(source, first);
  for (let at = first; shift !== 0 && at < first + source.length; at++) {
    target[at] += shift;
  }
}

/** The meshes one after the other, in new arrays. Labels stay as they are, and regions are left out. */
export function concatenate(meshes: readonly Mesh[]): Mesh {
  const nodeLabels = chained(meshes.map((mesh) => mesh.nodeLabels));
  const cellLabels = chained(meshes.map((mesh) => mesh.cellLabels));
  const coordinates = new Float64Array(3 * nodeLabels.length);
  const cellTypes = new Uint8Array(cellLabels.length);
  const cellOffsets = new Int32Array(cellLabels.length + 1);
  const entryCount = meshes.reduce((sum, mesh) => sum + mesh.connectivity.length, 0);
  const connectivity = new Int32Array(entryCount);
  const macroCells: MacroCell[] = [];
  const hangingNodes: HangingNode[] = [];
  const stepSides: Int32Array[] = [];
  const halvedSides: Int32Array[] = [];

  let firstNode = 0;
  let firstCell = 0;
  const moved = (nodes: Int32Array): Int32Array => nodes.map((node) => firstNode + node);
  for (const mesh of meshes) {
    const firstEntry = cellOffsets[firstCell];
    coordinates.set(mesh.coordinates, 3 * firstNode);
    cellTypes.set(mesh.cellTypes, firstCell);
    copyShifted(mesh.cellOffsets, firstEntry, cellOffsets, firstCell);
    copyShifted(mesh.connectivity, firstNode, connectivity, firstEntry);
    for (const macro of mesh.macroCells ?? []) {
      const cells = macro.cells.map((cell) => firstCell + cell);
      macroCells.push({ ...macro, cells, nodes: moved(macro.nodes) });
    }
    for (const { node, cell, masters, ...rest } of mesh.hangingNodes ?? []) {
      hangingNodes.push({
        node: firstNode + node,
        cell: firstCell + cell,
        masters: moved(masters),
        ...rest,
      });
    }
    if (mesh.halvedSides !== undefined) {
      halvedSides.push(shiftedMembers({ kind: 'sides', members: mesh.halvedSides }, 0, firstCell));
    }
    if (mesh.stepSides !== undefined) {
      stepSides.push(shiftedMembers({ kind: 'sides', members: mesh.stepSides }, 0, firstCell));
    }
    firstNode += mesh.nodeLabels.length;
    firstCell += mesh.cellLabels.length;
  }
  return {
    coordinates,
    nodeLabels,
    cellTypes,
    cellOffsets,
    connectivity,
    cellLabels,
    regions: [],
    ...(macroCells.length > 0 && { macroCells }),
    ...(hangingNodes.length > 0 && { hangingNodes }),
    ...(stepSides.length > 0 && { stepSides: chained(stepSides) }),
    ...(halvedSides.length > 0 && { halvedSides: chained(halvedSides) }),
  };
}
