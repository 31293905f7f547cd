import type { Fault } from '../base/errors.ts';
import { constraintKindOf } from '../constraints/index.ts';
import { nodeOfFreedom } from '../discrete/node-freedoms.ts';
import { partOfCell, type Body } from '../elements/body.ts';
import { copyOfCells, facingSides } from '../mesh/facing-sides.ts';
import type { Patch } from '../mesh/locator.ts';
import type { JoinedMesh } from '../mesh/mesh.ts';
import { findRegion } from '../mesh/regions.ts';
import { cellNeighbours } from '../mesh/skin.ts';
import { topologyOfCell } from '../mesh/topologies.ts';
import type { ModelConstraints } from './constraints.ts';
import type { ResolvedDocument } from './document.ts';
import { FaultList } from './entries.ts';
import { isInContact, namedPairs } from './named-pairs.ts';

/** Where two parts, or the copies of one, lie face to face with nothing to join them. */
interface OpenFace {
  readonly earlier: number;
  readonly later: number;
  readonly cells: number[];
}

/** The nodes in the rows and springs of the model's own joints, of the types that `counts` allows. */
export function jointNodes(
  document: ResolvedDocument,
  { all }: ModelConstraints,
  counts: (type: string) => boolean,
): Set<number> {
  const names = new Set(document.constraints.filter((c) => counts(c.type)).map((c) => c.name));
  const joints = all.filter(({ name, role }) => role === 'joint' && names.has(name));
  const rows = joints.flatMap((joint) => [...joint.rows, ...joint.springs]);
  return new Set(rows.flatMap(({ unknowns }) => Array.from(unknowns, nodeOfFreedom)));
}

export function isTie(type: string): boolean {
  return ['tie', 'touching-faces', 'hanging-nodes'].includes(type);
}

function openFaces(
  document: ResolvedDocument,
  mesh: JoinedMesh,
  joined: ReadonlySet<number>,
): OpenFace[] {
  const pairs = namedPairs(document, mesh);
  const isJoined = ({ nodes }: Patch): boolean => [...nodes].some((node) => joined.has(node));
  const faces = new Map<string, OpenFace>();
  const open = facingSides(mesh).filter((own) => !own.every(isJoined) && !isInContact(pairs, own));
  for (const pair of open) {
    const [earlier, later] = pair.map(({ cell }) => partOfCell(mesh, cell)).sort((a, b) => a - b);
    const face = faces.get(`${earlier} ${later}`) ?? { earlier, later, cells: [] };
    faces.set(`${earlier} ${later}`, face);
    face.cells.push(pair[0].cell, pair[1].cell);
  }
  return [...faces.values()].map((face) => ({ ...face, cells: [...new Set(face.cells)] }));
}

/** Pairs of a cell and an earlier one, of another part or copy, that has the same corners. */
function doubledCells(mesh: JoinedMesh): [number, number][] {
  const { connectivity, cellOffsets, parts } = mesh;
  const isMerged = new Uint8Array(mesh.nodeLabels.length);
  for (const { mergedNodes = [] } of parts) {
    mergedNodes.filter((_, at) => at % 2 === 1).forEach((node) => (isMerged[node] = 1));
  }
  const copies = copyOfCells(mesh);
  const seen = new Map<string, number>();
  const doubled: [number, number][] = [];
  copies.forEach((copy, cell) => {
    const { cornerCount, dimension } = topologyOfCell(mesh, cell);
    const corners = connectivity.subarray(cellOffsets[cell], cellOffsets[cell] + cornerCount);
    if (corners.every((node) => isMerged[node] === 1)) {
      // Bars of different parts may well run side by side.
      const key = `${dimension === 1 ? partOfCell(mesh, cell) : ''} ${corners.toSorted().join()}`;
      const earlier = seen.get(key) ?? cell;
      seen.set(key, earlier);
      doubled.push(...(copies[earlier] === copy ? [] : [[cell, earlier] as [number, number]]));
    }
  });
  return doubled;
}

/** Refuses merging that leaves a face half joined, or that lays elements on each other. */
export function mergeFaults(
  document: ResolvedDocument,
  { mesh }: Body,
  constraints: ModelConstraints,
): Fault[] {
  const { parts } = document;
  if (!parts.some(({ merge }) => merge)) {
    return [];
  }
  const faults = new FaultList(document);
  const other = (earlier: number, later: number): string =>
    earlier === later ? 'its own copy' : `"${parts[earlier].name}"`;
  for (const [part, pairs] of Map.groupBy(doubledCells(mesh), ([cell]) => partOfCell(mesh, cell))) {
    faults.add('parts', part, {
      code: 'overlapping-parts',
      message: `It has elements in the very place of those of ${other(partOfCell(mesh, pairs[0][1]), part)}.`,
      remedy: 'Change its position, mirror plane or step, so that the two only touch.',
      at: { path: ['merge'], cells: pairs.map(([cell]) => cell) },
    });
  }
  const tied = jointNodes(document, constraints, isTie);
  for (const { earlier, later, cells } of openFaces(document, mesh, tied)) {
    if (parts[later].merge) {
      faults.add('parts', later, {
        code: 'half-joined-face',
        message:
          `It touches ${other(earlier, later)}, but their nodes there do not all match, so ` +
          'merging would leave the face partly open.',
        remedy:
          'Give both the same divisions and elements on that face. Or do not merge, and add the ' +
          'constraint "Tie touching parts" (touching-faces).',
        at: { path: ['merge'], cells },
      });
    }
  }
  return faults.faults;
}

/** Loads and supports on faces, such as `Part.right` of copies in a row, that joints have buried. */
function buriedEntries(
  document: ResolvedDocument,
  mesh: JoinedMesh,
  constraints: ModelConstraints,
): string[] {
  const tied = jointNodes(document, constraints, isTie);
  if (tied.size === 0 && !document.parts.some(({ merge }) => merge)) {
    return [];
  }
  const copies = copyOfCells(mesh);
  const { sideOffsets, neighbours } = cellNeighbours(mesh);
  const facing = tied.size === 0 ? [] : facingSides(mesh).flat();
  const keyOf = (cell: number, nodes: Iterable<number>): string => [cell, ...nodes].join();
  const tiedSides = new Set(
    facing
      .filter(({ nodes }) => [...nodes].some((node) => tied.has(node)))
      .map(({ cell, nodes }) => keyOf(cell, nodes)),
  );
  const isBuriedSide = (cell: number, side: number): boolean => {
    const across = neighbours[sideOffsets[cell] + side];
    const { nodes } = topologyOfCell(mesh, cell).sides[side];
    const own = nodes.map((local) => mesh.connectivity[mesh.cellOffsets[cell] + local]);
    return across >= 0 ? copies[across] !== copies[cell] : tiedSides.has(keyOf(cell, own));
  };
  const isBuried = (name: string): boolean => {
    const region = findRegion(mesh, name);
    return (
      region?.kind === 'sides' &&
      region.members.some((cell, at, pairs) => at % 2 === 0 && isBuriedSide(cell, pairs[at + 1]))
    );
  };
  const supports = document.constraints.filter(
    (entry) => constraintKindOf(entry).role === 'support',
  );
  return [...supports, ...document.loads].flatMap((entry) => {
    const region = ('regions' in entry ? entry.regions : [])?.find(isBuried);
    return region === undefined
      ? []
      : `"${entry.name}" acts on all of "${region}", also where a joint has put that face inside ` +
          'the body. For the surface only, name the face of one copy, or select outer sides.';
  });
}

/** What is allowed in the way that parts meet, but seldom meant. */
export function meshWarnings(
  document: ResolvedDocument,
  { mesh }: Body,
  constraints: ModelConstraints,
): string[] {
  const { parts } = document;
  const joined = jointNodes(document, constraints, () => true);
  const open = openFaces(document, mesh, joined).map(({ earlier, later }) => {
    const [first, second] = [earlier, later].map((part) => `"${parts[part].name}"`);
    return (
      `${earlier === later ? `The copies of ${first}` : `${first} and ${second}`} touch face to ` +
      'face, but are neither merged nor tied, so they pass through each other there. To join ' +
      `them, merge the nodes of ${second} or add the constraint "Tie touching parts". ` +
      'To let them press, slide and part, add a contact pair.'
    );
  });
  const sharesNodes = (index: number): boolean => {
    const { firstNode, nodeCount, copies = [] } = mesh.parts[index];
    const isOwn = (node: number, at: number): boolean =>
      at % 2 === 1 && node >= firstNode && node < firstNode + nodeCount;
    // Renumbering forgets the labels that merging took away, so copies are asked directly.
    return (
      mesh.parts[index].mergedNodes !== undefined ||
      mesh.parts.some(({ mergedNodes }) => mergedNodes?.some(isOwn)) ||
      (copies.length > 1 && copiesShareNodes(mesh, index))
    );
  };
  const idle = parts.flatMap(({ name, merge }, index) =>
    merge && !sharesNodes(index)
      ? `Merging "${name}" joins nothing: none of its nodes lies on a node of an earlier part or ` +
        'of its own copies. Check its position, and the order of the parts.'
      : [],
  );
  return [...open, ...idle, ...buriedEntries(document, mesh, constraints)];
}

function copiesShareNodes({ parts, connectivity, cellOffsets }: JoinedMesh, part: number): boolean {
  const { copies = [], nodeCount } = parts[part];
  const [{ firstCell, cellCount }] = copies;
  const first = connectivity.subarray(cellOffsets[firstCell], cellOffsets[firstCell + cellCount]);
  return nodeCount < copies.length * new Set(first).size;
}
