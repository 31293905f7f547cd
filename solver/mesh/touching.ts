import { dot } from '../base/vectors.ts';
import { cellsJoinedByNodes } from './connectedness.ts';
import {
  Locator,
  normalsOn,
  positionOf,
  shortestEdgeOf,
  type Location,
  type Patch,
} from './locator.ts';
import type { Mesh } from './mesh.ts';

/** Two sides face each other if their normals are within about 45° of opposite. */
const facing = -0.7;

/** Calls `take` for each node of `sides` and each of `hosts` that it lies on and faces. */
function visitContacts(
  mesh: Mesh,
  sides: readonly Patch[],
  hosts: readonly Patch[],
  reachOf: (patch: Patch) => number,
  isCandidate: (side: Patch, host: Patch) => boolean,
  take: (side: Patch, node: number, location: Location) => void,
): void {
  const locator = new Locator(mesh, hosts, reachOf);
  const normal = normalsOn(mesh);
  for (const side of sides) {
    const accepts = (host: Patch): boolean =>
      isCandidate(side, host) && dot(normal(side), normal(host)) < facing;
    const points = Array.from(side.nodes, (node) => positionOf(mesh, node));
    locator.allOfEach(points, accepts).forEach((locations, at) => {
      for (const found of locations) {
        // A node just past the rim may be joined, but never a whole further row of them.
        if (found.overshoot <= 0.2 * shortestEdgeOf(mesh, side)) {
          take(side, side.nodes[at], found);
        }
      }
    });
  }
}

function keepNearest(contacts: Map<number, Location>, node: number, location: Location): void {
  if (location.distance < (contacts.get(node)?.distance ?? Infinity)) {
    contacts.set(node, location);
  }
}

/** The nodes of `sides` that lie on one of `hosts` which faces them. */
export function facingNodes(
  mesh: Mesh,
  sides: readonly Patch[],
  hosts: readonly Patch[],
  reachOf: (patch: Patch) => number,
): Map<number, Location> {
  const contacts = new Map<number, Location>();
  visitContacts(
    mesh,
    sides,
    hosts,
    reachOf,
    (side, host) => side.cell !== host.cell,
    (_, node, location) => keepNearest(contacts, node, location),
  );
  return contacts;
}

/** Where two bodies that share no node touch. */
export interface Touch {
  /** A cell of each. */
  readonly cells: readonly [number, number];
  /** The nodes of each that lie on the other. */
  readonly contacts: readonly [Map<number, Location>, Map<number, Location>];
}

export function touchingBodies(
  mesh: Mesh,
  skin: readonly Patch[],
  reachOf: (patch: Patch) => number,
): Touch[] {
  const bodies = cellsJoinedByNodes(mesh);
  const touches = new Map<number, Touch>();
  visitContacts(
    mesh,
    skin,
    skin,
    reachOf,
    (side, host) => bodies.find(side.cell) !== bodies.find(host.cell),
    (side, node, location) => {
      const [own, other] = [bodies.find(side.cell), bodies.find(location.patch.cell)];
      const cells = [Math.min(own, other), Math.max(own, other)] as const;
      const key = cells[0] * mesh.cellLabels.length + cells[1];
      const touch: Touch = touches.get(key) ?? { cells, contacts: [new Map(), new Map()] };
      touches.set(key, touch);
      keepNearest(touch.contacts[own < other ? 0 : 1], node, location);
    },
  );
  return [...touches.values()];
}
