// The faces that contact pairs name. They are known before any material or method is.
import { collectFaults } from '../base/errors.ts';
import { sidePatches, type Patch } from '../mesh/locator.ts';
import type { JoinedMesh } from '../mesh/mesh.ts';
import { regionSides } from '../mesh/regions.ts';
import type { ResolvedDocument } from './document.ts';

/** The keys of the faces of each side. An obstacle has no second ones. */
export type NamedPair = readonly [ReadonlySet<string>, ReadonlySet<string>];

/** Two sides of a cell run along a common edge in opposite ways, so two nodes tell them apart. */
export function sideKey({ cell, nodes }: Pick<Patch, 'cell' | 'nodes'>): string {
  return `${cell} ${nodes[0]} ${nodes[1]}`;
}

/** A name at fault gives no faces. */
export function sideKeysOf(mesh: JoinedMesh, names: readonly string[]): Set<string> {
  const sides = names.flatMap(
    (name) => collectFaults([], [], () => sidePatches(mesh, regionSides(mesh, [name]))) ?? [],
  );
  return new Set(sides.map(sideKey));
}

/** One for each of the document's contacts. */
export function namedPairs({ contacts }: ResolvedDocument, mesh: JoinedMesh): NamedPair[] {
  return contacts.map((entry) => [
    sideKeysOf(mesh, entry.regions),
    sideKeysOf(mesh, 'partner' in entry ? entry.partner : []),
  ]);
}

/** Whether some pair has one of two faces on each side. */
export function isInContact(pairs: readonly NamedPair[], faces: readonly Patch[]): boolean {
  const [one, other] = faces.map(sideKey);
  return pairs.some(
    ([first, second]) =>
      (first.has(one) && second.has(other)) || (first.has(other) && second.has(one)),
  );
}

/** The faces by which two pairs set the same things against each other, if there are any. */
export function commonFaces(one: NamedPair, other: NamedPair): string[] {
  return [other, other.toReversed()].flatMap((sides) => {
    const common = sides.map((keys, side) => [...keys].filter((key) => one[side].has(key)));
    return common.every((keys) => keys.length > 0) ? common.flat() : [];
  });
}

export function cellOfKey(key: string): number {
  return Number.parseInt(key);
}
