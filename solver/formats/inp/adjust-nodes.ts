import { dot, minus, plus, unitVector, type Vector } from '../../base/vectors.ts';
import { counted, shortNumber } from '../../base/wording.ts';
import { inverseMapOf } from '../../mesh/inverse-map.ts';
import { Locator, normalOf, positionOf, type Patch } from '../../mesh/locator.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { DeckPair } from './contacts.ts';
import type { Deck } from './deck.ts';

/** A node may lie beyond the rim of the other side by this share of a face. */
const overhang = 0.05;

/** How far a point lies above a face, and along which normal. */
function heightOver(mesh: Mesh, { topology, nodes }: Patch, point: Vector): [number, Vector] {
  const map = inverseMapOf(topology);
  map.solve(mesh.coordinates, nodes, point);
  const foot = [...nodes].reduce<Vector>(
    (sum, node, a) => plus(sum, positionOf(mesh, node), map.values[a]),
    [0, 0, 0],
  );
  const normal = unitVector(map.normal()) ?? [0, 0, 0];
  return [dot(minus(point, foot), normal), normal];
}

/** Moves the nodes that ADJUST names onto the independent faces, in `mesh` and in the deck's own. */
export function adjustNodes(
  { card, slave, master, adjust }: DeckPair,
  [own, other]: readonly (readonly Patch[])[],
  mesh: Mesh,
  deck: Deck,
): void {
  if (adjust === undefined) {
    return;
  }
  const outwards = new Map<number, Vector>();
  for (const patch of own) {
    const normal = normalOf(mesh, patch);
    for (const node of patch.nodes) {
      outwards.set(node, plus(outwards.get(node) ?? [0, 0, 0], normal));
    }
  }
  const normals = new Map(other.map((patch) => [patch, normalOf(mesh, patch)]));
  const limit = typeof adjust === 'number' ? adjust : Infinity;
  const isChosen = (node: number): boolean =>
    typeof adjust === 'number' || adjust.members.has(node);
  const nodes = deck.mesh.nodesOfSet(slave).filter(isChosen);
  const size = own.reduce((most, patch) => Math.max(most, patch.size), 0);
  const locator = new Locator(mesh, other, (patch) =>
    typeof adjust === 'number' ? Math.max(adjust, patch.size) : size + patch.size,
  );
  const heights: number[] = [];
  let missed = typeof adjust === 'number' ? 0 : adjust.members.size;
  for (const node of nodes) {
    const from = positionOf(mesh, node);
    const outward = outwards.get(node) ?? [0, 0, 0];
    const found = locator.nearest(from, (patch) => dot(normals.get(patch) as Vector, outward) < 0);
    if (found !== undefined && found.overshoot <= overhang * found.patch.size) {
      const [height, normal] = heightOver(mesh, found.patch, from);
      missed--;
      if (height <= limit && Math.abs(height) > 1e-14 * Math.hypot(...from)) {
        heights.push(Math.abs(height));
        plus(from, normal, -height).forEach((x, i) => {
          mesh.coordinates[3 * node + i] = x;
          deck.mesh.coordinates[3 * node + i] = x;
        });
      }
    }
  }
  if (heights.length > 0) {
    const farthest = shortNumber(heights.reduce((most, height) => Math.max(most, height)));
    const text = `ADJUST moves ${counted(heights.length, 'node')} by up to ${farthest} onto "${master.name}".`;
    deck.log.note(card, text);
  }
  if (missed > 0) {
    const text = `ADJUST leaves ${counted(missed, 'node')} of its set in place, as not on "${slave.name}" or not near "${master.name}".`;
    deck.log.warn(card, text);
  }
}
