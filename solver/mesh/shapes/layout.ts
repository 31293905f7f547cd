import { degree, line } from './curves.ts';
import type { Curve, Point } from './curves.ts';

export interface Spacing {
  readonly divisions: number;
  /** The size of the last division over that of the first. */
  readonly grading: number;
}

/**
 * A four-sided piece of a plane shape, which may run either way round. Patches join where an edge
 * of one is an edge of another, and must divide it alike.
 */
export interface Patch {
  /** Two opposite edges that run the same way, then the one between their starts and their ends. */
  readonly edges: readonly [Curve, Curve, Curve, Curve];
  /** The spacing of the first two edges, and of the last two. */
  readonly along: Spacing;
  readonly across: Spacing;
  /** The region of each edge. An edge between two patches is in none, whatever its name. */
  readonly names: readonly (string | undefined)[];
  /** For each edge, a second region that is a stretch of its first. */
  readonly stretches?: readonly (string | undefined)[];
}

/** A plane shape before it has nodes. */
export interface Layout {
  readonly patches: readonly Patch[];
  /** Corners of patches that are regions. Those that the patches do not reach are left out. */
  readonly points?: Readonly<Record<string, Point>>;
}

export function evenly(divisions: number): Spacing {
  return { divisions, grading: 1 };
}

/** Rounds up, but not for the noise that a change of units leaves. */
export function wholeDivisions(divisions: number): number {
  return Math.max(1, Math.ceil(divisions - 1e-6));
}

/** Divisions whose size is in proportion to the radius, which grows by `ratio` along them. */
export function radially(divisions: number, ratio: number, grading?: number): Spacing {
  return { divisions, grading: grading ?? ratio ** (1 - 1 / divisions) };
}

/** The fields that divide a shape round a hole, a notch or a fillet. */
export interface RayCounts {
  readonly nArc: number;
  readonly nRadial?: number;
  readonly radialGrading?: number;
}

/**
 * The spacing of rays from an arc out to `ratio` times its radius. Left to itself, it keeps the
 * elements nearly square, so a small hole in a large plate is resolved as well as any other.
 */
export function alongRays({ nArc, nRadial, radialGrading }: RayCounts, ratio: number): Spacing {
  const perArcDivision = Math.max(4 / 3, (0.8 * Math.log(ratio)) / (45 * degree));
  return radially(nRadial ?? wholeDivisions(nArc * perArcDivision), ratio, radialGrading);
}

/**
 * Divisions that carry a mesh on into a plain stretch. They start at the size `first`, and grow by
 * at most `rate` each, up to `largest`. All three shrink with a shape's counts, so these refine too.
 */
export function growing(length: number, first: number, rate: number, largest: number): Spacing {
  const ratio = Math.max(Math.min(largest, first + rate * length) / first, 1 + 1e-6);
  const meanSize = (first * (ratio - 1)) / Math.log(ratio);
  return radially(wholeDivisions(length / meanSize), ratio);
}

/** The spacing of a plain stretch that follows a mesh with `divisions` across its `width`. */
export function onward(
  length: number,
  width: number,
  divisions: number,
  ownWidth: number = width,
): Spacing {
  return growing(length, width / divisions, 1.5 / divisions, (4 * ownWidth) / divisions);
}

/** How far the patches round a hole reach: `wanted`, or the whole `room` if little would be left. */
export function reachOf(wanted: number, room: number): number {
  return room < 1.3 * wanted ? room : wanted;
}

/** The patch that straight lines span between two curves. */
export function strip(
  from: Curve,
  to: Curve,
  along: Spacing,
  across: Spacing,
  names: { from?: string; to?: string; start?: string; end?: string },
): Patch {
  return {
    edges: [from, to, line(from(0), to(0)), line(from(1), to(1))],
    along,
    across,
    names: [names.from, names.to, names.start, names.end],
  };
}

export function moved(patches: readonly Patch[], move: (point: Point) => Point): Patch[] {
  const follow = (curve: Curve): Curve => {
    return (fraction) => move(curve(fraction));
  };
  return patches.map(({ edges: [a, b, c, d], ...patch }) => ({
    ...patch,
    edges: [follow(a), follow(b), follow(c), follow(d)],
  }));
}

const mirroredNames = { x: ['right', 'left'], y: ['top', 'bottom'] };

/** Adds the mirror image in the plane where `axis` is zero. */
export function withMirrorImage(patches: readonly Patch[], axis: 'x' | 'y'): Patch[] {
  const [name, image] = mirroredNames[axis];
  const images = moved(patches, ([x, y]) => (axis === 'x' ? [0 - x, y] : [x, 0 - y]));
  const renamed = images.map((patch) => ({
    ...patch,
    names: patch.names.map((given) => (given === name ? image : given)),
  }));
  return [...patches, ...renamed];
}
