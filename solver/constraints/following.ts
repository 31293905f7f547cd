import { collectFaults, ModelError } from '../base/errors.ts';
import type { Vector } from '../base/vectors.ts';
import { counted, shortNumber } from '../base/wording.ts';
import type { Body } from '../elements/body.ts';
import { boundingBox } from '../mesh/bounds.ts';
import { BoxTree } from '../mesh/box-tree.ts';
import {
  cellPatch,
  interpolationAt,
  Locator,
  positionOf,
  shortestEdgeOf,
  sidePatches,
  type Location,
  type Interpolation,
  type Patch,
} from '../mesh/locator.ts';
import type { JoinedMesh, Mesh } from '../mesh/mesh.ts';
import { regionNodes, regionSides } from '../mesh/regions.ts';
import { along, inField, type ConstraintSink, type Term } from './constraint.ts';
import { warnIfRough } from './joint-quality.ts';

/** Weights found from rounded coordinates are no more exact than this. */
export const geometricSlack = 1e-3;

/** `factor` times the displacement along a direction of an interpolated point. */
export function alongAt(point: Interpolation, direction: Vector, factor = 1): Term[] {
  return point.flatMap(([node, weight]) => along(node, direction, factor * weight));
}

/** Makes a node move with an interpolated point. */
export function follow(sink: ConstraintSink, node: number, point: Interpolation): void {
  for (let axis = 0; axis < 3; axis++) {
    const leaders = point.map(([leader, weight]): Term => [leader, axis, -weight]);
    sink.relate([[node, axis, 1], ...leaders], 0, geometricSlack);
  }
  sink.bond(node, point, geometricSlack);
}

/** By default well short of a cell's thickness, so that the far face of a thin layer is not met. */
export function reachWithin(mesh: Mesh, tolerance: number | undefined): (patch: Patch) => number {
  return ({ size, cell }) =>
    tolerance ?? Math.min(0.05 * size, 0.4 * shortestEdgeOf(mesh, cellPatch(mesh, cell)));
}

/** The distance of a point from its side, if that is more than rounding or a fine facet explains. */
export function gapOf({ distance, patch }: Location): number {
  return distance > 1e-3 * patch.size ? distance : 0;
}

export function warnOfGap(gap: number, sink: ConstraintSink, between = ''): void {
  if (gap > 0) {
    sink.say('warning', `It bridges gaps or overlaps of up to ${shortNumber(gap)}${between}.`);
  }
}

/** Finds the point of some face, edge or node that lies at a position. */
export type Search = (
  position: Vector,
  onFound?: (location: Location) => void,
) => Interpolation | undefined;

export function searchOn(
  mesh: Mesh,
  sides: readonly Patch[],
  reachOf: (patch: Patch) => number,
): Search {
  const locator = new Locator(mesh, sides, reachOf);
  return (position, onFound) => {
    const location = locator.nearest(position);
    if (location === undefined) {
      return undefined;
    }
    onFound?.(location);
    return interpolationAt(mesh, location, position);
  };
}

function searchIn(mesh: JoinedMesh, regions: readonly string[], tolerance?: number): Search {
  const sides = collectFaults([], [], () => regionSides(mesh, regions));
  if (sides !== undefined) {
    return searchOn(mesh, sidePatches(mesh, sides), reachWithin(mesh, tolerance));
  }
  // Edges and corners have no sides, so only a node can match.
  const nodes = regionNodes(mesh, regions);
  const reach = tolerance ?? 1e-6 * boundingBox(mesh).diagonal;
  const boxes = new Float64Array(6 * nodes.length).map(
    (_, at) =>
      mesh.coordinates[3 * nodes[Math.floor(at / 6)] + (at % 3)] + (at % 6 < 3 ? -reach : reach),
  );
  const tree = new BoxTree(boxes);
  return (position) => {
    let first = Infinity;
    tree.forEachAround(position, (index) => (first = Math.min(first, index)));
    return first === Infinity ? undefined : [[nodes[first], 1]];
  };
}

/** Takes a position on the first regions to its place on the partner, or `back`. */
export type Placement = (position: Vector, back: boolean) => Vector;

/** The nodes of one side of a joint, each with the point of the other side that it follows. */
export interface Match {
  readonly followed: ReadonlyMap<number, Interpolation>;
  /** Whether it is the partner's nodes that follow. */
  readonly isReversed: boolean;
  /** The index of the placement that fits. */
  readonly placement: number;
}

/** Lays two sides on each other. Of those that lie wholly on the other, the finer one follows. */
export function matchSides(
  { mesh }: Body,
  entry: { regions: readonly string[]; partner: readonly string[]; tolerance?: number },
  placements: readonly Placement[],
  sink: ConstraintSink,
  remedy: string,
): Match {
  const { regions, partner, tolerance } = entry;
  const nodes = [regionNodes(mesh, regions), inField('partner', () => regionNodes(mesh, partner))];
  const searches = [partner, regions].map((other) => searchIn(mesh, other, tolerance));
  const trials = [false, true].flatMap((isReversed) =>
    placements.map((place, placement) => {
      const search: Search = (position, onFound) =>
        searches[Number(isReversed)](place(position, isReversed), onFound);
      let gap = 0;
      const followed = new Map<number, Interpolation>();
      const own = nodes[Number(isReversed)];
      for (const node of own) {
        const point = search(
          positionOf(mesh, node),
          (found) => (gap = Math.max(gap, gapOf(found))),
        );
        if (point !== undefined) {
          followed.set(node, point);
        }
      }
      const missing = own.filter((node) => !followed.has(node));
      return { followed, isReversed, placement, search, missing, gap };
    }),
  );
  const [best] = trials.sort(
    (a, b) => a.missing.length - b.missing.length || b.followed.size - a.followed.size,
  );
  if (best.missing.length > 0) {
    throw new ModelError({
      code: 'faces-do-not-meet',
      message:
        `Its two sides miss each other at ${counted(best.missing.length, 'node')}, such as node ` +
        `${mesh.nodeLabels[best.missing[0]]}.`,
      remedy,
      at: { path: ['partner'], nodes: [...best.missing] },
    });
  }
  warnOfGap(best.gap, sink);
  warnIfRough(mesh, best.followed, best.search, sink);
  return best;
}
