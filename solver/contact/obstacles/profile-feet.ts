import { cornersOf, footOn, type Corner, type Pair } from './profile.ts';
import type { Profile, ProfileFoot } from './profile.ts';

/** A face opposes a piece if their normals are more than about 107° apart. */
const opposingCosine = 0.3;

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
  private readonly kinks: readonly Required<Corner>[];
  private readonly trial = createFoot();
  private depth = 0;

  constructor(profile: Profile) {
    this.profile = profile;
    this.kinks = cornersOf(profile).flatMap(({ place, before, after }) =>
      before && after && Math.hypot(after[0] - before[0], after[1] - before[1]) > 1e-9
        ? [{ place, before, after }]
        : [],
    );
  }

  /** `outward` is the face's normal. What lies deeper than `depth` behind a piece does not face it. */
  find(place: Float64Array, outward: Float64Array, depth: number): boolean {
    const { foot, trial } = this;
    this.depth = depth;
    foot.gap = Infinity;
    for (const piece of this.profile.pieces) {
      const isOver = Math.abs(footOn(piece, place[0], place[1], trial)) <= piece.half * (1 + 1e-9);
      if (isOver && trial.normalU * outward[0] + trial.normalV * outward[1] > opposingCosine) {
        this.keepIfNearer();
      }
    }
    for (const kink of this.kinks) {
      if (opposes(kink.before, outward) && opposes(kink.after, outward)) {
        this.tryKink(kink, place[0] - kink.place[0], place[1] - kink.place[1]);
      }
    }
    return foot.gap < Infinity;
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
      this.keepIfNearer();
    }
  }

  private keepIfNearer(): void {
    const { foot, trial } = this;
    if (Math.abs(trial.gap) < Math.abs(foot.gap) && trial.gap >= -this.depth) {
      foot.gap = trial.gap;
      foot.normalU = trial.normalU;
      foot.normalV = trial.normalV;
      foot.bend = trial.bend;
    }
  }
}

function opposes(tangent: Pair, outward: Float64Array): boolean {
  return tangent[0] * outward[1] - tangent[1] * outward[0] > opposingCosine;
}
