import type { Space } from '../elements/section.ts';
import { symmetricEigen } from '../linalg/dense.ts';
import { DisjointSets } from '../mesh/connectedness.ts';
import { motionsInWords } from './motion-names.ts';
import type { Gram } from './piece-conditions.ts';

/** In a larger linkage, motions of several pieces are left to the factorisation, which cannot name them. */
const pieceLimit = 24;

/** A rigid motion has six components: slides along X, Y, Z, then turns about them. */
const possibleComponents: Readonly<Record<Space, readonly number[]>> = {
  solid: [0, 1, 2, 3, 4, 5],
  plane: [0, 1, 5],
  axisymmetric: [1],
};

export interface FreeMotion {
  readonly piece: number;
  /** Phrases such as "slide along Z" or "turn about X". */
  readonly motions: readonly string[];
  /** Whether it is joined to others, but not so as to move as one body with them. */
  readonly hinged: boolean;
}

/** The body that a piece moves with, or −1 if it rests. */
type BodyOf = (piece: number) => number;

/** Pieces that conditions join, and the ways in which they can move. */
export interface FreeLinkage {
  readonly pieces: readonly number[];
  /** Each has the six components of every piece. */
  readonly modes: readonly (readonly Float64Array[])[];
  readonly hinged: boolean;
}

/**
 * The least sum of squared lever arms that stops a motion. A real lever spans a cell, so one far
 * shorter comes from rounded coordinates along a hinge. `shortestEdge` is that of the cells where the
 * conditions act. Both are over the size of the model.
 */
export function leastLeverage(shortestEdge: number): number {
  return Math.max(0.003 * shortestEdge ** 2, 1e-14);
}

/**
 * How the pieces can move without strain under some conditions. The test is geometric, so it holds
 * whatever the loads and the stiffness are.
 */
export function freeLinkages(space: Space, gram: Gram, least: number): FreeLinkage[] {
  const linked = new DisjointSets(gram.length);
  gram.forEach((blocks, piece) => blocks.forEach((_, other) => linked.join(piece, other)));
  const components = possibleComponents[space];
  const linkages = Map.groupBy(gram.keys(), (piece) => linked.find(piece));
  return [...linkages.values()].flatMap((pieces): FreeLinkage[] => {
    const modesOf = (own: readonly number[], bodyOf: BodyOf, count: number): Float64Array[][] =>
      freeModes(gram, own, components, least, bodyOf, count);
    const asOne = modesOf(pieces, () => 0, 1).map(([motion]) => pieces.map(() => motion));
    if (pieces.length > pieceLimit && asOne.length === 0) {
      return pieces.map((piece) => {
        const modes = modesOf([piece], (other) => (other === piece ? 0 : -1), 1);
        return { pieces: [piece], modes, hinged: true };
      });
    }
    const places = new Map(pieces.map((piece, place) => [piece, place]));
    const placeOf = (piece: number): number => places.get(piece) as number;
    const apart = pieces.length > pieceLimit ? asOne : modesOf(pieces, placeOf, pieces.length);
    const hinged = apart.length > asOne.length;
    return [{ pieces, modes: hinged ? apart : asOne, hinged }];
  });
}

/** The pieces of some linkages that can move, with their motions in words. */
export function freeMotions(linkages: readonly FreeLinkage[]): FreeMotion[] {
  return linkages.flatMap(({ pieces, modes, hinged }) =>
    pieces.flatMap((piece, place) => {
      const motions = motionsInWords(modes.map((mode) => mode[place]));
      return motions.length === 0 ? [] : [{ piece, motions, hinged }];
    }),
  );
}

/** The modes that no condition stops, if the pieces move as `bodyCount` bodies. Each has a motion of each. */
function freeModes(
  gram: Gram,
  pieces: readonly number[],
  components: readonly number[],
  least: number,
  bodyOf: BodyOf,
  bodyCount: number,
): Float64Array[][] {
  const width = components.length;
  const size = width * bodyCount;
  const matrix = new Float64Array(size * size);
  let largest = 0;
  for (const a of pieces) {
    for (const [b, block] of gram[a].entries().filter(([own]) => bodyOf(own) >= 0)) {
      largest = Math.max(largest, ...block);
      components.forEach((first, i) => {
        components.forEach((second, j) => {
          const at = (bodyOf(a) * width + i) * size + bodyOf(b) * width + j;
          matrix[at] += block[6 * first + second];
        });
      });
    }
  }
  const { values, vectors } = symmetricEigen(matrix, size);
  const freeCount = values.filter((value) => value < least + 1e-14 * largest).length;
  return Array.from({ length: freeCount }, (_, mode) =>
    Array.from({ length: bodyCount }, (_, body) => {
      const motion = new Float64Array(6);
      components.forEach((component, k) => {
        motion[component] = vectors[mode * size + body * width + k];
      });
      return motion;
    }),
  );
}
