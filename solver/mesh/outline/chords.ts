import { ModelError } from '../../base/errors.ts';
import {
  angleBetween,
  angleRounding,
  distance,
  loopInWords,
  placeInWords,
  pointOnEdge,
} from './outline.ts';
import type { Boundary, Point } from './outline.ts';

/** A straight stand-in for the part of an edge between two shares. */
export interface Chord {
  readonly edge: number;
  readonly start: number;
  readonly end: number;
  readonly from: Point;
  readonly to: Point;
  readonly turn: number;
  /** How far the edge bows away from it. */
  readonly bow: number;
}

/** Edges that come this near, beside the outline's size, touch. */
const touchingShare = 1e-7;
/** A chord is halved until every other is this many times as far away as it bows. */
const clearance = 3;

function chordOf({ edges }: Boundary, edge: number, start: number, end: number): Chord {
  const own = edges[edge];
  const from = pointOnEdge(own, start);
  const to = end === 1 ? own.to : pointOnEdge(own, end);
  const turn = own.turn * (end - start);
  const bow = (distance(from, to) / 2) * Math.tan(Math.abs(turn) / 4);
  return { edge, start, end, from, to, turn, bow };
}

function sideOf({ from, to }: Chord, [x, y]: Point): number {
  return (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
}

function along({ from, to }: Chord, share: number): Point {
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

function gapTo(chord: Chord, point: Point): { gap: number; point: Point } {
  const { from, to } = chord;
  const reach = (point[0] - from[0]) * (to[0] - from[0]) + (point[1] - from[1]) * (to[1] - from[1]);
  const share = Math.min(Math.max(reach / distance(from, to) ** 2, 0), 1);
  return { gap: distance(point, along(chord, share)), point };
}

function nearest(first: Chord, second: Chord): { gap: number; point: Point } {
  const [a, b] = [sideOf(first, second.from), sideOf(first, second.to)];
  const [c, d] = [sideOf(second, first.from), sideOf(second, first.to)];
  // Rounding alone puts the ends of chords that are in line on either side.
  const rounding = 1e-9 * distance(first.from, first.to) * distance(second.from, second.to);
  if (a * b < 0 && c * d < 0 && Math.abs(a - b) > rounding) {
    return { gap: 0, point: along(second, a / (a - b)) };
  }
  const ends = [
    gapTo(first, second.from),
    gapTo(first, second.to),
    gapTo(second, first.from),
    gapTo(second, first.to),
  ];
  return ends.reduce((least, own) => (own.gap < least.gap ? own : least));
}

/** For each chord, the one that follows it. */
export function followersOf({ edges }: Boundary, chords: readonly Chord[]): number[] {
  const firstOfEdge: number[] = [];
  chords.forEach(({ edge }, at) => (firstOfEdge[edge] ??= at));
  return chords.map(({ edge, end }, at) => (end < 1 ? at + 1 : firstOfEdge[edges[edge].next]));
}

function touching(boundary: Boundary, pair: readonly Chord[], point: Point): ModelError {
  const [first, second] = pair.map(({ edge }) => boundary.edges[edge].loop).sort((a, b) => a - b);
  const other = first === second ? 'itself' : loopInWords(first);
  return new ModelError({
    code: 'outline-crosses',
    message: `At ${placeInWords(boundary, point)}, ${loopInWords(second)} crosses or touches ${other}.`,
    remedy: 'List the points in the order of travel, and give every wall and slit some width.',
  });
}

/** Those that bow too much for their room. Refuses edges that cross or touch. */
function crowdedChords(boundary: Boundary, chords: readonly Chord[]): Set<number> {
  const tolerance = touchingShare * boundary.size;
  const followers = followersOf(boundary, chords);
  const boxes = chords.map(({ from, to, bow }, at) => {
    const margin = 2 * clearance * bow + tolerance;
    const [left, bottom] = from.map((own, axis) => Math.min(own, to[axis]) - margin);
    const [right, top] = from.map((own, axis) => Math.max(own, to[axis]) + margin);
    return { at, left, right, bottom, top };
  });
  boxes.sort((a, b) => a.left - b.left);
  const crowded = new Set<number>();
  boxes.forEach((box, index) => {
    for (let later = index + 1; later < boxes.length && boxes[later].left <= box.right; later++) {
      const { at, bottom, top } = boxes[later];
      if (
        bottom > box.top ||
        top < box.bottom ||
        followers[at] === box.at ||
        followers[box.at] === at
      ) {
        continue;
      }
      const pair = [chords[box.at], chords[at]];
      const { gap, point } = nearest(pair[0], pair[1]);
      const bow = Math.max(pair[0].bow, pair[1].bow);
      if (gap <= tolerance && bow <= tolerance) {
        throw touching(boundary, pair, point);
      }
      if (gap < clearance * bow) {
        crowded.add(pair[0].bow === bow ? box.at : at);
      }
    }
  });
  return crowded;
}

/** An arc can cross its neighbour so near their corner that no two chords do. */
function checkCorners(boundary: Boundary, chords: readonly Chord[]): void {
  followersOf(boundary, chords).forEach((next, at) => {
    if (Math.abs(angleBetween(chords[at], chords[next]) - Math.PI) > Math.PI + angleRounding) {
      throw touching(boundary, [chords[at], chords[next]], chords[at].to);
    }
  });
}

function checkNesting(boundary: Boundary, chords: readonly Chord[]): void {
  const loops = Map.groupBy(chords, ({ edge }) => boundary.edges[edge].loop);
  const encloses = (loop: readonly Chord[], point: Point): boolean =>
    loop.filter(
      (own) =>
        own.from[1] <= point[1] !== own.to[1] <= point[1] &&
        sideOf(own, point) > 0 === own.to[1] > own.from[1],
    ).length %
      2 ===
    1;
  for (const [loop, [{ from }]] of [...loops].slice(1)) {
    const around = [...loops].filter(([other, own]) => other !== loop && encloses(own, from));
    if (around.length !== 1 || around[0][0] !== 0) {
      const hole = around.find(([other]) => other > 0)?.[0];
      const where = hole === undefined ? 'outside the outline' : `within ${loopInWords(hole)}`;
      throw new ModelError({
        code: 'hole-outside',
        message: `Hole ${loop}, at ${placeInWords(boundary, from)}, lies ${where}.`,
        remedy: 'Give the outside first, and then its holes. Separate pieces need an outline each.',
      });
    }
  }
}

/** Polygons that lie as the loops do. Refuses loops that cross, touch or bound separate pieces. */
export function chordsOf(boundary: Boundary, largestTurn: number): Chord[] {
  let chords = boundary.edges.flatMap(({ turn }, edge) => {
    const count = turn === 0 ? 1 : Math.max(Math.ceil(Math.abs(turn) / largestTurn - 1e-6), 2);
    return Array.from({ length: count }, (_, k) =>
      chordOf(boundary, edge, k / count, (k + 1) / count),
    );
  });
  for (let crowded; (crowded = crowdedChords(boundary, chords)).size > 0;) {
    const isCrowded = crowded.has.bind(crowded);
    chords = chords.flatMap((own, at) => {
      const { edge, start, end } = own;
      const middle = (start + end) / 2;
      return isCrowded(at)
        ? [chordOf(boundary, edge, start, middle), chordOf(boundary, edge, middle, end)]
        : own;
    });
  }
  checkCorners(boundary, chords);
  checkNesting(boundary, chords);
  return chords;
}
