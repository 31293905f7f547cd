import { ModelError } from '../../base/errors.ts';
import { counted } from '../../base/wording.ts';
import { largestLabel } from '../join.ts';
import { labelRange } from '../labels.ts';
import { requireNoLeftOutNodes } from '../left-out-nodes.ts';
import type { Mesh, Region } from '../mesh.ts';
import { outerSides } from '../skin.ts';
import { sidesExcept } from '../surface-sides.ts';
import { topologies, topologyOfCode } from '../topologies.ts';
import { CellTree, leavesOf, type TreeCell } from './cell-tree.ts';
import { reaches, type Zone } from './zones.ts';

/** Lower than a shape's limit: the tree is slower and larger than plain arrays. */
const addedNodeLimit = 500_000;

function requireRefinable(mesh: Mesh): void {
  const { macroCells, cellTypes } = mesh;
  requireNoLeftOutNodes(mesh, 'refined');
  if (macroCells !== undefined) {
    throw new ModelError({
      code: 'cannot-refine',
      message: 'A mesh of pNh elements cannot be refined with hanging nodes.',
      remedy: 'Use the divisions of the shape itself, or refine a plain block or rectangle.',
    });
  }
  const sides = [...new Set(cellTypes)].flatMap((code) => topologyOfCode(code).sides);
  const kinds = [...new Set(sides.map(({ topology }) => topologies[topology]))];
  if (
    kinds.some((a) => kinds.some((b) => a.order !== b.order || (a !== b && a.family === b.family)))
  ) {
    throw new ModelError({
      code: 'cannot-refine',
      message:
        'It mixes elements whose sides have different nodes, so their halves would not meet.',
      remedy: 'Use elements of one order throughout.',
    });
  }
}

/** Halves level by level, so that too large a mesh is refused before its last level is made. */
function refineZone(tree: CellTree, zone: Zone, index: number, nodeLimit: number): void {
  const isInZone = (cell: TreeCell): boolean =>
    cell.topology.dimension > 1 && reaches(tree.boxOf(cell), zone);
  let cells = tree.roots.filter(isInZone);
  for (let level = 0; level < zone.levels; level++) {
    if (cells.length === 0) {
      throw new ModelError({
        code: 'empty-refinement',
        message: `Refinement ${index + 1} reaches no solid or plane element.`,
        remedy: "Move or widen it. It lies in the shape's own axes, before the part is placed.",
        at: { path: [index] },
      });
    }
    const added = cells.reduce(
      (sum, { children, topology: { dimension, nodeCount, cornerCount } }) =>
        sum + (children ? 0 : ((2 ** dimension - 1) * nodeCount) / cornerCount),
      0,
    );
    if (tree.nodes.count + added > nodeLimit) {
      throw new ModelError({
        code: 'mesh-too-large',
        message: `Level ${level + 1} of refinement ${index + 1} would add more than ${counted(addedNodeLimit, 'node')}.`,
        remedy: 'Use fewer levels or a smaller zone, or more divisions in the shape.',
        at: { path: [index, 'levels'] },
      });
    }
    cells.forEach((cell) => tree.split(cell));
    cells = cells.flatMap(({ children = [] }) => children.filter(isInZone));
  }
}

/** Gives, one at a time, the labels after the highest of `labels`. */
function laterLabels(labels: Int32Array): () => number {
  let { highest } = labelRange(labels);
  return () => {
    if (highest === largestLabel) {
      const remedy = 'Renumber the imported mesh with smaller labels.';
      const message = 'Its labels are too large to leave room for new ones.';
      throw new ModelError({ code: 'labels-exhausted', message, remedy });
    }
    return ++highest;
  };
}

/** Makes the function that gives the members of a region in the refined mesh. */
function regionCarrier(
  { nodes, roots }: CellTree,
  leaves: readonly TreeCell[],
): (region: Omit<Region, 'name'>) => Int32Array {
  const byRoot = roots.map((): number[] => []);
  leaves.forEach(({ root }, cell) => byRoot[root].push(cell));
  const firstNew = nodes.count - nodes.sources.length;
  return ({ kind, members }) => {
    if (kind === 'cells') {
      return Int32Array.from([...members].flatMap((root) => byRoot[root]));
    }
    if (kind === 'nodes') {
      const own = new Set(members);
      const added = nodes.sources.flatMap((sources, index) =>
        sources.every((source) => own.has(source)) ? firstNew + index : [],
      );
      return Int32Array.from([...members, ...added]);
    }
    const pairs: number[] = [];
    for (let at = 0; at < members.length; at += 2) {
      for (const cell of byRoot[members[at]]) {
        const side = leaves[cell].rootSides.indexOf(members[at + 1]);
        pairs.push(...(side < 0 ? [] : [cell, side]));
      }
    }
    return Int32Array.from(pairs);
  };
}

/**
 * The mesh with the cells in the zones halved. Nodes and whole cells keep their labels, and new
 * ones get higher labels. Faults have paths that start at the list of zones.
 */
export function refineMesh(mesh: Mesh, zones: readonly Zone[]): Mesh {
  requireRefinable(mesh);
  const tree = new CellTree(mesh);
  const nodeLimit = mesh.nodeLabels.length + addedNodeLimit;
  zones.forEach((zone, index) => refineZone(tree, zone, index, nodeLimit));

  const leaves = tree.roots.flatMap(leavesOf);
  const cellOffsets = new Int32Array(leaves.length + 1);
  leaves.forEach(({ nodes }, cell) => (cellOffsets[cell + 1] = cellOffsets[cell] + nodes.length));
  const [nextNode, nextCell] = [mesh.nodeLabels, mesh.cellLabels].map(laterLabels);
  const carry = regionCarrier(tree, leaves);
  const refined: Mesh = {
    coordinates: Float64Array.from(tree.nodes.coordinates),
    nodeLabels: new Int32Array(tree.nodes.count).map((_, n) => mesh.nodeLabels[n] ?? nextNode()),
    cellTypes: Uint8Array.from(leaves, ({ topology }) => topology.code),
    cellOffsets,
    connectivity: Int32Array.from(leaves.flatMap(({ nodes }) => nodes)),
    cellLabels: Int32Array.from(leaves, ({ level, root }) =>
      level === 0 ? mesh.cellLabels[root] : nextCell(),
    ),
    regions: mesh.regions.map((region) => ({ ...region, members: carry(region) })),
  };
  const surface = carry({ kind: 'sides', members: outerSides(mesh) });
  const stepSides = sidesExcept(outerSides(refined), surface);
  const halvedSides = surface.filter((_, at) => leaves[surface[at - (at % 2)]].level > 0);
  return { ...refined, hangingNodes: tree.hangingNodes(leaves), stepSides, halvedSides };
}
