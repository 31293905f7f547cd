// Contact pairs for the faces of different parts that touch, or nearly do.
import { contactSchema } from '../contact/index.ts';
import { nodeOfFreedom } from '../discrete/node-freedoms.ts';
import { partOfCell, partOfNode } from '../elements/body.ts';
import { boundingBox } from '../mesh/bounds.ts';
import { cellsJoinedByNodes, DisjointSets } from '../mesh/connectedness.ts';
import { copyOfCells } from '../mesh/facing-sides.ts';
import { sidePatches, type Patch } from '../mesh/locator.ts';
import type { JoinedMesh } from '../mesh/mesh.ts';
import { nearSides, touchAtNode, type NearSides } from '../mesh/near-sides.ts';
import type { ModelConstraints } from './constraints.ts';
import type { ModelDocument, ResolvedDocument } from './document.ts';
import { cellOfKey, commonFaces, namedPairs, sideKey, sideKeysOf } from './named-pairs.ts';
import type { NamedPair } from './named-pairs.ts';
import { isTie, jointNodes } from './part-joints.ts';

export interface ContactProposal {
  /** No contact of the model has it, and no other proposal. */
  readonly name: string;
  /** Ascending. They are the same for the copies of one part. */
  readonly parts: readonly [number, number];
  readonly regions: readonly string[];
  readonly partner: readonly string[];
  /** About the least distance between them. It is negative where they overlap. */
  readonly gap: number;
  /** Whether nothing joins the two parts so far, not even by way of others. */
  readonly isLoose: boolean;
}

/** A face of a part, with the first cell of the part or copy that holds all of it. */
interface NamedFace {
  readonly name: string;
  readonly sideCount: number;
  readonly copy: number | undefined;
}

interface Meeting extends NearSides {
  readonly parts: [number, number];
  readonly names: [string, string];
}

/** For the key of each side, the faces of its part that hold it, the fittest first. */
function namedFaces(document: ResolvedDocument, mesh: JoinedMesh): Map<string, NamedFace[]> {
  const copies = copyOfCells(mesh);
  const selections = new Set(document.selections.map(({ name }) => name));
  const faces = new Map<string, NamedFace[]>();
  const regions = mesh.regions.filter((own) => own.kind === 'sides' && !selections.has(own.name));
  for (const { name, members } of regions.filter((own) => own.members.length > 0)) {
    const sides = sidePatches(mesh, members);
    const copy = copies[members[0]];
    const isOneCopy = sides.every(({ cell }) => copies[cell] === copy);
    const face = { name, sideCount: sides.length, copy: isOneCopy ? copy : undefined };
    sides.forEach((side) => faces.set(sideKey(side), [...(faces.get(sideKey(side)) ?? []), face]));
  }
  // The whole edge of a shape is safer than its fine zone. An imported set may be the whole skin.
  for (const [key, own] of faces) {
    const isImported = document.parts[partOfCell(mesh, cellOfKey(key))].shape.type === 'imported';
    own.sort((a, b) => (isImported ? 1 : -1) * (a.sideCount - b.sideCount));
  }
  return faces;
}

function meetingsOf(document: ResolvedDocument, mesh: JoinedMesh, near: NearSides[]): Meeting[] {
  const faces = namedFaces(document, mesh);
  return near.flatMap((found) => {
    const sides = found.sides.toSorted((a, b) => a.cell - b.cell);
    const [first, second] = sides.map(({ cell }) => partOfCell(mesh, cell));
    const [one, other] = sides.map(
      (side) =>
        faces.get(sideKey(side))?.find(({ copy }) => first !== second || copy !== undefined)?.name,
    );
    return one === undefined || other === undefined
      ? []
      : { ...found, parts: [first, second], names: [one, other] };
  });
}

/** Sets of parts that shared nodes, joints or contacts hold together. */
function assemblies(mesh: JoinedMesh, { all }: ModelConstraints, pairs: NamedPair[]): DisjointSets {
  const sets = new DisjointSets(mesh.parts.length);
  const joinAll = (parts: readonly number[]): void =>
    parts.forEach((own) => sets.join(own, parts[0]));
  const bodies = cellsJoinedByNodes(mesh);
  mesh.parts.forEach(({ firstCell, cellCount }, part) => {
    if (cellCount > 0) {
      sets.join(part, partOfCell(mesh, bodies.find(firstCell)));
    }
  });
  for (const { unknowns } of all.flatMap(({ rows, springs }) => [...rows, ...springs])) {
    joinAll(Array.from(unknowns, (freedom) => partOfNode(mesh, nodeOfFreedom(freedom))));
  }
  for (const [first, second] of pairs.filter(([, keys]) => keys.size > 0)) {
    joinAll([...first, ...second].map((key) => partOfCell(mesh, cellOfKey(key))));
  }
  return sets;
}

/** The meetings of two parts that have a face in common, as two halves of a bore have the pin. */
function linkedMeetings(byFaces: Meeting[][]): Meeting[][] {
  const sets = new DisjointSets(byFaces.length);
  const firstWith = new Map<string, number>();
  byFaces.forEach(([{ parts, names }], index) => {
    for (const key of names.map((name, side) => `${parts.join()} ${side} ${name}`)) {
      sets.join(index, firstWith.get(key) ?? index);
      firstWith.set(key, index);
    }
  });
  return sets.sets().map((indices) => indices.flatMap((index) => byFaces[index]));
}

function sizeOfPart({ parts, coordinates }: JoinedMesh, part: number): number {
  const { firstNode, nodeCount } = parts[part];
  return boundingBox({
    coordinates: coordinates.subarray(3 * firstNode, 3 * (firstNode + nodeCount)),
  }).diagonal;
}

/** Leaves out the faces that are tied, linked, or in a pair already. */
export function proposeContacts(
  document: ResolvedDocument,
  mesh: JoinedMesh,
  constraints: ModelConstraints,
): ContactProposal[] {
  const near = nearSides(mesh);
  if (near.length === 0) {
    return [];
  }
  const pairs = namedPairs(document, mesh);
  const tied = jointNodes(document, constraints, (type) => isTie(type) || type === 'link');
  const isTied = ({ nodes }: Patch): boolean => [...nodes].every((node) => tied.has(node));
  const isOpen = (meetings: Meeting[]): boolean => {
    const [first, second] = meetings[0].names.map((name) => sideKeysOf(mesh, [name]));
    return (
      !meetings.some(({ sides }) => sides.some(isTied)) &&
      pairs.every((pair) => commonFaces([first, second], pair).length === 0)
    );
  };
  const meetings = meetingsOf(document, mesh, near);
  const open = [...Map.groupBy(meetings, ({ names }) => names.join('\n')).values()].filter(isOpen);
  const joined = assemblies(mesh, constraints, pairs);
  const taken = new Set(document.contacts.map(({ name }) => name));
  return linkedMeetings(open).map((linked) => {
    const { parts } = linked[0];
    // The smaller part comes first, as in "Pin on Lug".
    const order = sizeOfPart(mesh, parts[1]) <= sizeOfPart(mesh, parts[0]) ? [1, 0] : [0, 1];
    const [regions, partner] = order.map((side) => [
      ...new Set(linked.map(({ names }) => names[side])),
    ]);
    const [first, second] = order.map((side) => document.parts[parts[side]].name);
    const stem = first === second ? `${first} copies` : `${first} on ${second}`;
    let name = stem;
    for (let number = 2; taken.has(name); number++) {
      name = `${stem} ${number}`;
    }
    taken.add(name);
    const nearest = linked.toSorted((a, b) => a.gap - b.gap).slice(0, 8);
    const [{ gap, sides }] = nearest;
    const rounding = 1e-9 * sides[0].size;
    const touches =
      gap > -rounding && (gap < rounding || nearest.some((own) => touchAtNode(mesh, own)));
    return {
      name,
      parts,
      regions,
      partner,
      gap: touches ? 0 : gap,
      isLoose: joined.find(parts[0]) !== joined.find(parts[1]),
    };
  });
}

/** Adds each as a pair without friction. */
export function withProposals(
  document: ModelDocument,
  proposals: readonly ContactProposal[],
): ModelDocument {
  const added = proposals.map(({ name, regions, partner }) =>
    contactSchema.parse({ type: 'pair', name, regions, partner }),
  );
  return { ...document, contacts: [...document.contacts, ...added] };
}
