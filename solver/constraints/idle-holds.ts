// Frictionless contact leaves some motions that change nothing, such as the turn of a pin in its
// bore. They would make the matrix singular, so each gets a support that should carry no load.
import { listInWords } from '../base/wording.ts';
import { directionCount, partOfCell, type Body } from '../elements/body.ts';
import { CompiledConstraint } from './compile.ts';
import type { Term } from './constraint.ts';
import type { FreeLinkage } from './free-motion.ts';
import { motionsInWords } from './motion-names.ts';
import type { RigidPieces } from './rigid-pieces.ts';

/** A row on more nodes than this would fill the matrix. */
const nodeLimit = 48;
/** Beside 1: a smaller component of a motion comes from the coarseness of a mesh. */
const negligible = 1e-2;

export interface IdleHold {
  readonly constraint: CompiledConstraint;
  /** In quotes. */
  readonly parts: string;
  readonly motions: readonly string[];
}

/** Six components for each piece of a linkage, in one array. */
interface Mode {
  readonly components: Float64Array;
  readonly turns: boolean;
}

function largestOf(modes: readonly Float64Array[], turns: boolean): [Float64Array, number] {
  let best: [Float64Array, number] = [modes[0], turns ? 3 : 0];
  for (const mode of modes) {
    mode.forEach((value, at) => {
      if (at % 6 >= 3 === turns && Math.abs(value) > Math.abs(best[0][best[1]])) {
        best = [mode, at];
      }
    });
  }
  return best;
}

/** Gauss-Jordan elimination, on the turns first, parts the motions of bodies that move by themselves. */
function separate({ modes }: FreeLinkage): Mode[] {
  const all = modes.map((mode) => Float64Array.from(mode.flatMap((motion) => [...motion])));
  const done: Mode[] = [];
  while (done.length < all.length) {
    const left = all.filter((own) => done.every(({ components }) => components !== own));
    const turning = largestOf(left, true);
    const turns = Math.abs(turning[0][turning[1]]) > negligible;
    const [components, pivot] = turns ? turning : largestOf(left, false);
    components.set(components.map((value) => value / components[pivot]));
    for (const other of all.filter((own) => own !== components)) {
      other.set(other.map((value, at) => value - other[pivot] * components[at]));
    }
    done.push({ components, turns });
  }
  return done;
}

/** The mean of a motion over some nodes. That of a turn takes no notice of slides. */
function measureOf(
  body: Body,
  pieces: RigidPieces,
  nodes: readonly number[],
  motion: Float64Array,
  turns: boolean,
): Term[] {
  const stride = Math.ceil(nodes.length / nodeLimit);
  const sampled = nodes.filter((_, at) => at % stride === 0);
  return [0, 1, 2].slice(0, directionCount(body.space)).flatMap((axis) => {
    const values = sampled.map((node) => {
      const row = new Float64Array(6);
      pieces.addMotions(row, node, axis, 1 / sampled.length);
      return row.reduce((sum, value, at) => sum + value * motion[at], 0);
    });
    const mean = turns ? values.reduce((sum, value) => sum + value, 0) / values.length : 0;
    return sampled.map((node, at): Term => [node, axis, values[at] - mean]);
  });
}

/** One support for each set of parts that move together. It acts on some of `contactNodes`. */
export function idleHolds(
  body: Body,
  pieces: RigidPieces,
  linkages: readonly FreeLinkage[],
  contactNodes: ReadonlySet<number>,
): IdleHold[] {
  const { mesh } = body;
  const nodesOf = Map.groupBy(contactNodes, (node) => pieces.pieceOfNode[node]);
  const rows = linkages.flatMap((linkage) =>
    separate(linkage).map(({ components, turns }) => {
      const moving = linkage.pieces
        .map((piece, place) => ({ piece, motion: components.subarray(6 * place, 6 * place + 6) }))
        .filter(({ motion }) => Math.hypot(...motion) > negligible);
      const names = moving.map(({ piece }) => partOfCell(mesh, pieces.cells[piece][0]));
      return {
        parts: listInWords([...new Set(names)].map((part) => `"${mesh.parts[part].name}"`)),
        motion: moving[0].motion.map((value) => (Math.abs(value) > negligible ? value : 0)),
        terms: moving.flatMap(({ piece, motion }) =>
          measureOf(body, pieces, nodesOf.get(piece) ?? [], motion, turns),
        ),
      };
    }),
  );
  return [...Map.groupBy(rows, ({ parts }) => parts)].map(([parts, own]) => {
    const constraint = new CompiledConstraint({ name: `Hold of ${parts}` }, 'support', body);
    own.forEach(({ terms }) => constraint.relate(terms, 0));
    return { constraint, parts, motions: motionsInWords(own.map(({ motion }) => motion)) };
  });
}
