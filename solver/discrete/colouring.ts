import type { Cliques } from '../linalg/block-matrix.ts';

/** Cliques sorted by colour. Colour c is the run from `starts[c]` up to `starts[c + 1]`. */
export interface Colouring {
  readonly order: Int32Array;
  readonly starts: readonly number[];
}

/**
 * Colours cliques greedily so that no two of one colour share a member. Stored restart states list
 * their cells in this order, so it must never change.
 */
export function colourCliques({ offsets, members }: Cliques, memberCount: number): Colouring {
  const cliqueCount = offsets.length - 1;
  const colours = new Int32Array(cliqueCount).fill(-1);
  const sizes: number[] = [];
  // Each member keeps its colours in the bits of one word, so they are given out 32 at a time.
  for (let left = cliqueCount, firstColour = 0; left > 0; firstColour += 32) {
    const taken = new Int32Array(memberCount);
    for (let clique = 0; clique < cliqueCount; clique++) {
      let used = colours[clique] < 0 ? 0 : -1;
      for (let at = offsets[clique]; at < offsets[clique + 1] && used !== -1; at++) {
        used |= taken[members[at]];
      }
      if (used === -1) {
        continue;
      }
      const lowestFree = ~used & (used + 1);
      for (let at = offsets[clique]; at < offsets[clique + 1]; at++) {
        taken[members[at]] |= lowestFree;
      }
      const colour = firstColour + 31 - Math.clz32(lowestFree);
      colours[clique] = colour;
      sizes[colour] = (sizes[colour] ?? 0) + 1;
      left--;
    }
  }
  const starts = [0];
  sizes.forEach((size, colour) => starts.push(starts[colour] + size));
  const next = [...starts];
  const order = new Int32Array(cliqueCount);
  for (let clique = 0; clique < cliqueCount; clique++) {
    order[next[colours[clique]]++] = clique;
  }
  return { order, starts };
}
