/**
 * A node on the rim has half of its area covered. It is lost below the first of these, and found
 * again above the second, so that an iteration cannot go back and forth between the two.
 */
const lostCoverage = 0.33;
const foundCoverage = 0.4;
/** A lost node gives only to those that are covered this many times as well. */
const leastLead = 1.2;

/** The multiples of the sums of some keys. */
export type Mixture = Map<number, number>;

/**
 * A node beyond the rim of the other side would press with a large force on a sliver of area, and
 * lift its neighbour off. So it hands its function to the nodes within. The functions still sum to
 * one, which keeps the forces of a uniform pressure.
 */
export class RimSharing {
  /** By key, 1 or 0. */
  readonly isLost: Float64Array;

  constructor(keyCount: number) {
    this.isLost = new Float64Array(keyCount);
  }

  /** What some keys take in place of their own sums. `faces` are the keys of each covered face. */
  share(
    faces: readonly Int32Array[],
    areaOf: (key: number) => number,
    coverageOf: (key: number) => number,
  ): Map<number, Mixture> {
    const { isLost } = this;
    isLost.forEach((was, key) => {
      isLost[key] = Number(coverageOf(key) < (was === 1 ? foundCoverage : lostCoverage));
    });
    const neighbours = new Map<number, Set<number>>();
    for (const keys of faces) {
      for (const key of keys) {
        if (isLost[key] === 1) {
          neighbours.set(key, new Set([...(neighbours.get(key) ?? []), ...keys]));
        }
      }
    }
    const mixtures = new Map<number, Mixture>();
    const mixtureOf = (key: number): Mixture => mixtures.get(key) ?? new Map([[key, 1]]);
    const bestLast = [...neighbours].sort(([a], [b]) => coverageOf(a) - coverageOf(b));
    for (const [giver, others] of bestLast) {
      const least = Math.max(leastLead * coverageOf(giver), 0);
      const takers = [...others].filter((own) => coverageOf(own) > least && areaOf(own) > 0);
      const pulls = takers.map((own) => areaOf(own) * (coverageOf(own) - least));
      const total = pulls.reduce((sum, pull) => sum + pull, 0);
      takers.forEach((taker, at) => {
        const mixture = mixtureOf(taker);
        for (const [key, factor] of mixtureOf(giver)) {
          mixture.set(key, (mixture.get(key) ?? 0) + (factor * pulls[at]) / total);
        }
        mixtures.set(taker, mixture);
      });
      if (takers.length > 0) {
        mixtures.set(giver, new Map());
      }
    }
    return mixtures;
  }
}
