import { ModelError } from '../base/errors.ts';
import { cross, dot } from '../base/vectors.ts';
import { chained, concatenate, shiftedMembers } from './concatenate.ts';
import { largestLabel } from './join.ts';
import { labelRange } from './labels.ts';
import type { Mesh, Region } from './mesh.ts';
import type { Placement } from './placements.ts';
import { topologiesIn, topologyOfCode } from './topologies.ts';
import type { Topology } from './topology.ts';

/** Which node and side each becomes when the first two natural axes change places. */
function reversalOf({
  dimension,
  naturalNodes,
  sides,
}: Topology): Record<'nodes' | 'sides', number[]> {
  const nodes = naturalNodes.map(([r, s, t], node) =>
    dimension === 1 ? node : naturalNodes.findIndex(([a, b, c]) => a === s && b === r && c === t),
  );
  const imageOf = (own: readonly number[]): number =>
    sides.findIndex((side) => own.every((node) => side.nodes.includes(nodes[node])));
  return { nodes, sides: sides.map((side) => imageOf(side.nodes)) };
}

/** The mesh with every cell of the other hand, so that its mirror image is positive. */
function reversed(mesh: Mesh): Mesh {
  const { cellTypes, cellOffsets, stepSides, macroCells } = mesh;
  const reversals: ReturnType<typeof reversalOf>[] = [];
  const connectivity = new Int32Array(mesh.connectivity.length);
  cellTypes.forEach((code, cell) => {
    const { nodes } = (reversals[code] ??= reversalOf(topologyOfCode(code)));
    for (let a = 0; a < nodes.length; a++) {
      connectivity[cellOffsets[cell] + a] = mesh.connectivity[cellOffsets[cell] + nodes[a]];
    }
  });
  const follow = (pairs: Int32Array): Int32Array =>
    pairs.map((value, at) =>
      at % 2 === 0 ? value : reversals[cellTypes[pairs[at - 1]]].sides[value],
    );
  return {
    ...mesh,
    connectivity,
    regions: mesh.regions.map((region) =>
      region.kind === 'sides' ? { ...region, members: follow(region.members) } : region,
    ),
    ...(stepSides && { stepSides: follow(stepSides) }),
    ...(mesh.halvedSides && { halvedSides: follow(mesh.halvedSides) }),
    ...(macroCells && {
      macroCells: macroCells.map((macro) => ({ ...macro, isMirrored: !macro.isMirrored })),
    }),
  };
}

function placedCoordinates({ coordinates: x }: Mesh, { origin, axes }: Placement): Float64Array {
  const placed = new Float64Array(x.length);
  for (let at = 0; at < x.length; at += 3) {
    for (let i = 0; i < 3; i++) {
      placed[at + i] =
        origin[i] + (axes[0][i] * x[at] + axes[1][i] * x[at + 1] + axes[2][i] * x[at + 2]);
    }
  }
  return placed;
}

/** Lifts the labels of each copy past those of the one before. */
function separateLabels(labels: Int32Array, own: Int32Array, copyCount: number): void {
  const { lowest, highest } = labelRange(own);
  const span = highest + Math.max(0, 1 - lowest);
  if (highest + (copyCount - 1) * span > largestLabel) {
    throw new ModelError({
      code: 'labels-exhausted',
      message: 'Its labels are too large to give each copy its own.',
      remedy: 'Renumber the imported mesh with smaller labels.',
    });
  }
  for (let at = own.length; at < labels.length; at++) {
    labels[at] += Math.floor(at / own.length) * span;
  }
}

/** Each region over all copies, and then for copy 2, say, its cells as `2` and each as `2.top`. */
function regionsOfCopies(copies: readonly Mesh[]): Region[] {
  const [{ nodeLabels, cellLabels, regions }] = copies;
  const cells = cellLabels.map((_, cell) => cell);
  const own = copies.map((mesh, copy) =>
    [
      { name: `${copy + 1}`, kind: 'cells' as const, members: cells },
      ...mesh.regions.map((region) => ({ ...region, name: `${copy + 1}.${region.name}` })),
    ].map((region) => ({
      ...region,
      members: shiftedMembers(region, copy * nodeLabels.length, copy * cellLabels.length),
    })),
  );
  const names = new Set(own.flat().map(({ name }) => name));
  const clash = regions.find(({ name }) => names.has(name));
  if (clash !== undefined) {
    throw new ModelError({
      code: 'duplicate-name',
      message: `Its mesh has a set "${clash.name}", and one of its copies needs that name.`,
      remedy: 'Rename the set before importing the mesh.',
    });
  }
  const overAll = regions.map((region, index) => ({
    ...region,
    members: chained(own.map((list) => list[index + 1].members)),
  }));
  return [...overAll, ...own.flat()];
}

/** A copy of the mesh at each placement, one after the other, all with positive cells. */
export function placeCopies(mesh: Mesh, placements: readonly Placement[]): Mesh {
  const isPlane = topologiesIn(mesh).some(({ dimension }) => dimension === 2);
  let image: Mesh | undefined;
  const copies = placements.map((placement) => {
    const [x, y, z] = placement.axes;
    const isMirrored = dot(cross(x, y), isPlane ? [0, 0, 1] : z) < 0;
    const source = isMirrored ? (image ??= reversed(mesh)) : mesh;
    return { ...source, coordinates: placedCoordinates(mesh, placement) };
  });
  if (copies.length === 1) {
    return copies[0];
  }
  const all = concatenate(copies);
  separateLabels(all.nodeLabels, mesh.nodeLabels, copies.length);
  separateLabels(all.cellLabels, mesh.cellLabels, copies.length);
  return { ...all, regions: regionsOfCopies(copies) };
}
