/*
 * A regular grid in the corner of the quadrant x, y ≥ 0, and the rings by which it coarsens. A ring
 * is the far two edges of a box: a row that starts on the Y axis, and a column that starts on X.
 */
import { ModelError } from '../../base/errors.ts';
import { quantity } from '../../base/schema.ts';
import { shortNumber } from '../../base/wording.ts';
import { line } from './curves.ts';
import type { Curve, Point } from './curves.ts';
import { sizeField, splitField } from './dimensions.ts';
import { evenly, radially, strip, wholeDivisions } from './layout.ts';
import type { Patch } from './layout.ts';

export const zoneFields = {
  zoneWidth: sizeField(
    'Zone width',
    'How far the fine zone reaches from X = 0. Make it a fifth more than the contact will.',
    2,
  ),
  zoneDepth: quantity({
    label: 'Zone depth',
    help: 'How far the fine zone reaches into the body. Unset, half its width.',
    dimension: 'length',
    above: 0,
    advanced: true,
  }).optional(),
  elementSize: sizeField('Element size', 'The most that an edge in the fine zone measures.', 0.2),
  nFar: quantity({
    label: 'N far',
    help: 'The fewest divisions of each 45° round the zone, far from it.',
    dimension: 'none',
    integer: true,
    atLeast: 2,
    atMost: 50,
    advanced: true,
  }).default(4),
  nSplit: splitField(),
};

export interface Zone {
  readonly zoneWidth: number;
  readonly zoneDepth?: number;
  readonly elementSize: number;
  readonly nFar: number;
  readonly nSplit: number;
}

/** Where the rings end: the last row and column, which both run to the same corner. */
export interface Rim {
  readonly curves: readonly [Curve, Curve];
  readonly names: readonly [string, string];
}

/** The nodes of a ring: X along its row, and Y along its column. Each list ends at the corner. */
type Ring = readonly [readonly number[], readonly number[]];

/** Each element is a patch, and patches cost far more than their divisions do. */
const mostZoneCells = 20_000;
/** The thickness of a ring that merges elements, in lengths of those that it merges. */
const mergingThickness = 2.4;
/** How much longer than wide the elements are along the rays from the last ring. */
const farStretch = 1.5;
const legs = [0, 1] as const;

export function depthOf(zone: Zone): number {
  return zone.zoneDepth ?? zone.zoneWidth / 2;
}

function evenSteps(length: number, divisions: number): number[] {
  return Array.from({ length: divisions + 1 }, (_, step) => length * (step / divisions));
}

function cornerOf([row, column]: Ring): Point {
  return [row[row.length - 1], column[column.length - 1]];
}

function sizeOf(ring: Ring): number {
  const [x, y] = cornerOf(ring);
  return (x + y) / (ring[0].length + ring[1].length - 2);
}

/** The point so far `along` a row or a column, and so far `out` from the axis beside it. */
function pointOn(leg: 0 | 1, along: number, out: number): Point {
  return leg === 0 ? [along, out] : [out, along];
}

/** One element. An edge on X is in `surface`, and one on Y in `symmetry-x`. */
function element(corners: readonly Point[], { nSplit }: Zone, surface: string): Patch {
  const [a, b, c, d] = corners;
  const nameOf = (from: Point, to: Point): string | undefined =>
    ['symmetry-x', surface].find((_, axis) => from[axis] === 0 && to[axis] === 0);
  const names = { from: nameOf(a, b), to: nameOf(d, c), start: nameOf(a, d), end: nameOf(b, c) };
  return strip(line(a, b), line(d, c), evenly(nSplit), evenly(nSplit), names);
}

/** Adds a ring that has a square at its corner, and merges threes of elements down to `fewest`. */
function addMergingRing(ring: Ring, fewest: number, cells: Point[][]): Ring {
  const thickness = mergingThickness * sizeOf(ring);
  const [x, y] = cornerOf(ring);
  const [row, column] = legs.map((leg) => {
    const nodes = ring[leg];
    const at = (along: number, share: number): Point =>
      pointOn(leg, along, (leg === 0 ? y : x) + share * thickness);
    const fine = nodes.length - 1;
    const threes = Math.max(0, Math.floor(Math.min(fine / 3, (fine + 1 - fewest) / 2)));
    const groups = fine - 2 * threes;
    const kept = [0];
    for (let group = 0, first = 0; group < groups; group++) {
      // The threes are spread among the single elements, so the next ring evens them with little skew.
      const isThree =
        Math.round(((group + 1) * threes) / groups) > Math.round((group * threes) / groups);
      const [a, b, c, d] = nodes.slice(first, first + 4);
      if (isThree) {
        cells.push(
          [at(a, 0), at(b, 0), at(b, 0.5), at(a, 1)],
          [at(b, 0), at(c, 0), at(c, 0.5), at(b, 0.5)],
          [at(c, 0), at(d, 0), at(d, 1), at(c, 0.5)],
          [at(b, 0.5), at(c, 0.5), at(d, 1), at(a, 1)],
        );
      } else {
        cells.push([at(a, 0), at(b, 0), at(b, 1), at(a, 1)]);
      }
      first += isThree ? 3 : 1;
      kept.push(nodes[first]);
    }
    return [...kept, nodes[fine] + thickness];
  });
  cells.push([
    [x, y],
    [x + thickness, y],
    [x + thickness, y + thickness],
    [x, y + thickness],
  ]);
  return [row, column];
}

/** Adds a ring whose elements are all of one length. */
function addEvenRing(ring: Ring, cells: Point[][]): Ring {
  const inner = cornerOf(ring);
  const outer = inner.map((reach) => reach + sizeOf(ring));
  const [row, column] = legs.map((leg) => {
    const nodes = evenSteps(outer[leg], ring[leg].length - 1);
    for (let k = 1; k < nodes.length; k++) {
      cells.push([
        pointOn(leg, ring[leg][k - 1], inner[1 - leg]),
        pointOn(leg, ring[leg][k], inner[1 - leg]),
        pointOn(leg, nodes[k], outer[1 - leg]),
        pointOn(leg, nodes[k - 1], outer[1 - leg]),
      ]);
    }
    return nodes;
  });
  return [row, column];
}

/** The strips from the last ring to the rim, whose elements grow with their distance. */
function rays(ring: Ring, rim: Rim, { nSplit }: Zone, surface: string): Patch[] {
  const corner = cornerOf(ring);
  const ratio = Math.hypot(...rim.curves[0](1)) / Math.hypot(...corner);
  const perDivision = Math.log(1 + (2 * farStretch) / (ring[0].length + ring[1].length - 2));
  const across = radially(nSplit * wholeDivisions(Math.log(ratio) / perDivision), ratio);
  return legs.flatMap((leg) =>
    ring[leg].slice(1).map((end, k, { length }) => {
      const [from, to] = [ring[leg][k], end].map((along) => pointOn(leg, along, corner[1 - leg]));
      const outer: Curve = (fraction) => rim.curves[leg]((k + fraction) / length);
      const start = k === 0 ? ['symmetry-x', surface][leg] : undefined;
      return strip(line(from, to), outer, evenly(nSplit), across, { to: rim.names[leg], start });
    }),
  );
}

function firstRing(zone: Zone): Ring {
  const lengths = [zone.zoneWidth, depthOf(zone)];
  const [columns, rows] = lengths.map((length) => wholeDivisions(length / zone.elementSize));
  if (columns * rows > mostZoneCells) {
    throw new ModelError({
      code: 'mesh-too-large',
      message: `The fine zone would have ${shortNumber(columns)} by ${shortNumber(rows)} elements, and can have ${mostZoneCells.toLocaleString('en-US')} in all.`,
      remedy:
        'Give a larger element size or a smaller zone. "N split" divides the elements further.',
      at: { path: ['elementSize'] },
    });
  }
  return [evenSteps(lengths[0], columns), evenSteps(lengths[1], rows)];
}

/** The edge on X is the region `surface`, and its fine stretch is also `zone`. */
export function zonePatches(
  zone: Zone,
  rim: Rim,
  surface: string,
): { patches: Patch[]; rimDivisions: number[] } {
  let ring = firstRing(zone);
  const [xs, ys] = ring;
  const fine = xs.slice(1).flatMap((right, i) =>
    ys.slice(1).map((top, j): Patch => {
      const corners: Point[] = [
        [xs[i], ys[j]],
        [right, ys[j]],
        [right, top],
        [xs[i], top],
      ];
      return { ...element(corners, zone, surface), stretches: j === 0 ? ['zone'] : [] };
    }),
  );
  const fewest = zone.nFar;
  const end = rim.curves[0](1);
  const cells: Point[][] = [];
  // Two more rings and one element beyond them take about nine present sizes.
  const hasRoom = (): boolean =>
    cornerOf(ring).every((reach, axis) => end[axis] - reach > 9 * sizeOf(ring));
  const isUnsettled = (): boolean =>
    ring.some(({ length }) => length - 1 < fewest || length - 1 > fewest + 2);
  while (isUnsettled() && hasRoom()) {
    ring = addEvenRing(addMergingRing(ring, fewest, cells), cells);
  }
  const rings = cells.map((corners) => element(corners, zone, surface));
  return {
    patches: [...fine, ...rings, ...rays(ring, rim, zone, surface)],
    rimDivisions: ring.map(({ length }) => length - 1),
  };
}

export const zoneUnfolding = {
  remedy: 'Make the fine zone smaller against the body, or its elements smaller against the zone.',
  field: 'zoneWidth',
};
