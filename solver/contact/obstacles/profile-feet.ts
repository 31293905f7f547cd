import { cornersOf, footOn, type Corner, type Pair } from './profile.ts';
import type { Piece, Profile, ProfileFoot } from './profile.ts';

/** A face opposes a piece if their normals are more than about 107° apart. */
const opposingCosine = 0.3;

/** A face that has turned round a sharp edge opposes the piece beyond only within about 30°. */
const turnedCosine = 0.85;

function cosineOf(tangent: Pair, outward: Float64Array): number {
  return tangent[0] * outward[1] - tangent[1] * outward[0];
}

/**
 * The least cosine at which a face opposes the piece that leaves a corner along `tangent`. `resting`
 * is the face's undeformed normal. The rim of a dent would else be torn between a punch's bottom and side.
 */
export function leastCosine(
  { before, after }: Corner,
  tangent: Pair,
  resting: Float64Array,
): number {
  if (!before || !after || before[0] * after[1] - before[1] * after[0] < 0.5) {
    return opposingCosine;
  }
  const other = tangent === before ? after : before;
  return opposes(other, resting) && !opposes(tangent, resting) ? turnedCosine : opposingCosine;
}

/** How a point has moved against the obstacle in this increment: along u and v, give or take. */
export interface Approach {
  u: number;
  v: number;
  spread: number;
}

function createFoot(): ProfileFoot {
  return { gap: 0, normalU: 0, normalV: 0, bend: 0 };
}

/**
 * Finds the nearest place of a profile that opposes a face. What lies just under the edge of a flat
 * punch is so pushed down and not aside, and what lies beside it is not pushed at all.
 */
export class ProfileFeet {
  readonly foot = createFoot();
  private readonly profile: Profile;
  private readonly corners: readonly Corner[];
  private readonly kinks: readonly Required<Corner>[];
  private readonly trial = createFoot();
  private readonly depth: number;
  private approach!: Approach;

  /** What starts deeper than `depth` behind a piece does not face it. */
  constructor(profile: Profile, depth: number) {
    this.depth = depth;
    this.profile = profile;
    this.corners = cornersOf(profile);
    this.kinks = this.corners.flatMap(({ place, before, after }) =>
      before && after && Math.hypot(after[0] - before[0], after[1] - before[1]) > 1e-9
        ? [{ place, before, after }]
        : [],
    );
  }

  /** `outward` is the face's normal, and `resting` its undeformed one. */
  find(place: Float64Array, outward: Float64Array, approach: Approach, resting = outward): boolean {
    const { foot, trial } = this;
    this.approach = approach;
    foot.gap = Infinity;
    const { pieces } = this.profile;
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index];
      const { curvature, half } = piece;
      const length = Math.abs(footOn(piece, place[0], place[1], trial));
      const cosine = trial.normalU * outward[0] + trial.normalV * outward[1];
      if (length <= half * (1 + 1e-9) && cosine > this.leastCosineOf(index, resting)) {
        this.keepIfNearer(this.depth);
      } else if (cosine <= opposingCosine && curvature > 0) {
        this.tryBehind(piece, place, outward);
      }
    }
    for (const kink of this.kinks) {
      if (
        cosineOf(kink.before, outward) > leastCosine(kink, kink.before, resting) &&
        cosineOf(kink.after, outward) > leastCosine(kink, kink.after, resting)
      ) {
        this.tryKink(kink, place[0] - kink.place[0], place[1] - kink.place[1]);
      }
    }
    return foot.gap < Infinity;
  }

  private leastCosineOf(piece: number, resting: Float64Array): number {
    const { corners } = this;
    if (corners.length === 0) {
      return opposingCosine;
    }
    const start = corners[piece];
    const end = corners[(piece + 1) % corners.length];
    return Math.max(
      leastCosine(start, start.after as Pair, resting),
      leastCosine(end, end.before as Pair, resting),
    );
  }

  /**
   * What has reached the centre of an arc within one increment is nearest to its far side. Lest it be
   * let through, it is measured back along its own normal.
   */
  private tryBehind(piece: Piece, place: Float64Array, outward: Float64Array): void {
    const { trial } = this;
    const { middle, tangent, curvature, half } = piece;
    const size = Math.hypot(outward[0], outward[1]);
    const normalU = outward[0] / size;
    const normalV = outward[1] / size;
    const u = place[0] - middle[0] + tangent[1] / curvature;
    const v = place[1] - middle[1] - tangent[0] / curvature;
    const aside = u * normalV - v * normalU;
    // It is no number where the line misses the circle.
    const depth = u * normalU + v * normalV + Math.sqrt(curvature ** -2 - aside ** 2);
    if (size > opposingCosine && depth * curvature > 0.5) {
      const length = footOn(piece, place[0] - depth * normalU, place[1] - depth * normalV, trial);
      if (Math.abs(length) <= half) {
        Object.assign(trial, { gap: -depth, normalU, normalV, bend: 0 });
        this.keepIfNearer(0);
      }
    }
  }

  /** The wedge between the normals of two pieces lies over neither. */
  private tryKink({ before, after }: Required<Corner>, u: number, v: number): void {
    const { trial } = this;
    if (u * before[0] + v * before[1] > 0 && u * after[0] + v * after[1] < 0) {
      const isConvex = before[0] * after[1] > before[1] * after[0];
      trial.gap = (isConvex ? 1 : -1) * Math.hypot(u, v);
      trial.normalU = -u / trial.gap;
      trial.normalV = -v / trial.gap;
      trial.bend = 1 / trial.gap;
      this.keepIfNearer(this.depth);
    }
  }

  private keepIfNearer(depth: number): void {
    const { foot, trial, approach } = this;
    const closure = approach.u * trial.normalU + approach.v * trial.normalV + approach.spread;
    if (Math.abs(trial.gap) < Math.abs(foot.gap) && trial.gap + Math.max(closure, 0) >= -depth) {
      foot.gap = trial.gap;
      foot.normalU = trial.normalU;
      foot.normalV = trial.normalV;
      foot.bend = trial.bend;
    }
  }
}

function opposes(tangent: Pair, outward: Float64Array): boolean {
  return cosineOf(tangent, outward) > opposingCosine;
}
