import { ModelError } from '../base/errors.ts';
import { concatenate, shiftedMembers } from './concatenate.ts';
import { labelIndex, labelRange } from './labels.ts';
import type { JoinedMesh, Mesh, MeshPart, Region } from './mesh.ts';

export interface PlacedPart {
  readonly name: string;
  readonly mesh: Mesh;
  /** Added to every node of the mesh. */
  readonly position: readonly [number, number, number];
  /** How many copies of equal size the cells of the mesh are. */
  readonly copyCount?: number;
  /** As in `MeshPart`, with nodes of this mesh. */
  readonly mergedNodes?: readonly number[];
}

export const largestLabel = 2 ** 31 - 1;

/** Nothing if a part's labels are all free, and otherwise what lifts them past all earlier ones. */
function labelOffset(own: Int32Array, earlier: Int32Array, partName: string): number {
  if (earlier.length === 0) {
    return 0;
  }
  const indexOf = labelIndex(own);
  if (earlier.every((label) => indexOf(label) < 0)) {
    return 0;
  }
  const { lowest, highest } = labelRange(own);
  const offset = labelRange(earlier).highest + Math.max(0, 1 - lowest);
  if (highest + offset > largestLabel) {
    throw new ModelError({
      code: 'labels-exhausted',
      message: `The labels of "${partName}" clash with an earlier part's and are too large to shift.`,
      remedy: 'Renumber the imported meshes with smaller labels.',
    });
  }
  return offset;
}

function regionsOfPart(mesh: Mesh, part: MeshPart): Region[] {
  const cells = new Int32Array(part.cellCount).map((_, cell) => part.firstCell + cell);
  const own = mesh.regions.map((region) => ({
    name: `${part.name}.${region.name}`,
    kind: region.kind,
    members: shiftedMembers(region, part.firstNode, part.firstCell),
  }));
  return [{ name: part.name, kind: 'cells', members: cells }, ...own];
}

function requireDistinctNames(regions: readonly Region[]): void {
  const names = new Set<string>();
  for (const { name } of regions) {
    if (names.has(name)) {
      throw new ModelError({
        code: 'duplicate-name',
        message: `The name "${name}" belongs to more than one part or region.`,
        remedy: 'Rename one of the parts.',
      });
    }
    names.add(name);
  }
}

function shift(values: Int32Array, first: number, count: number, offset: number): void {
  for (let at = first; offset !== 0 && at < first + count; at++) {
    values[at] += offset;
  }
}

/** Puts the parts in one mesh, one after the other. Nodes that coincide stay apart. */
export function joinParts(placed: readonly PlacedPart[]): JoinedMesh {
  const joined = concatenate(placed.map(({ mesh }) => mesh));
  const { coordinates, nodeLabels, cellLabels } = joined;
  const parts: MeshPart[] = [];
  let firstNode = 0;
  let firstCell = 0;
  for (const { name, mesh, position, copyCount = 1, mergedNodes = [] } of placed) {
    const cellCount = mesh.cellLabels.length;
    const copies = Array.from({ length: copyCount }, (_, copy) => ({
      firstCell: firstCell + (copy * cellCount) / copyCount,
      cellCount: cellCount / copyCount,
    }));
    const merged = mergedNodes.map((value, at) => (at % 2 === 0 ? value : firstNode + value));
    const part: MeshPart = {
      name,
      firstNode,
      nodeCount: mesh.nodeLabels.length,
      firstCell,
      cellCount,
      nodeLabelOffset: labelOffset(mesh.nodeLabels, nodeLabels.subarray(0, firstNode), name),
      cellLabelOffset: labelOffset(mesh.cellLabels, cellLabels.subarray(0, firstCell), name),
      ...(copyCount > 1 && { copies }),
      ...(merged.length > 0 && { mergedNodes: merged }),
    };
    const isMoved = position.some((x) => x !== 0);
    for (let at = 0; isMoved && at < mesh.coordinates.length; at++) {
      coordinates[3 * firstNode + at] += position[at % 3];
    }
    shift(nodeLabels, firstNode, part.nodeCount, part.nodeLabelOffset);
    shift(cellLabels, firstCell, cellCount, part.cellLabelOffset);
    parts.push(part);
    firstNode += part.nodeCount;
    firstCell += cellCount;
  }

  const regions = parts.flatMap((part, index) => regionsOfPart(placed[index].mesh, part));
  requireDistinctNames(regions);
  // With several parts the external nodes are no longer the last ones.
  const externalNodeCount = placed.length === 1 ? placed[0].mesh.externalNodeCount : undefined;
  return {
    ...joined,
    regions,
    parts,
    ...(externalNodeCount === undefined ? {} : { externalNodeCount }),
  };
}
