import type { ParallelTask } from '../../base/host.ts';
import { blockKernels, type BlockKernels } from './block-kernels.ts';
import type { Transfer } from './hierarchy.ts';
import { diagonalAt, type Level } from './level.ts';
import { noiseAt } from './noise.ts';
import { Team, type Phase, type TeamBoard } from './team.ts';

/** All that the threads of conjugate gradients share. The residual is the finest level's `loads`. */
export interface IterationData {
  readonly memory: WebAssembly.Memory;
  readonly levels: readonly Level[];
  readonly transfers: readonly Transfer[];
  readonly answer: Float64Array;
  readonly direction: Float64Array;
  /** The matrix times the direction. */
  readonly response: Float64Array;
  readonly diagonal: Float64Array;
  /** The one number that a phase is given. */
  readonly factor: Float64Array;
  /** Each chunk's part of a sum, and of a second one. Their order does not depend on the threads. */
  readonly sums: Float64Array;
  readonly diagonalSums: Float64Array;
  readonly board: TeamBoard;
}

export interface LevelPhases {
  readonly sweepForward: Phase;
  readonly clearCoarser: Phase;
  readonly restrict: Phase;
  readonly interpolate: Phase;
  readonly sweepBackward: Phase;
}

export interface Phases {
  /** For each level but the coarsest. */
  readonly ofLevels: readonly LevelPhases[];
  readonly loadWithNoise: Phase;
  /** Clears the answer and the direction, and the finest level for a cycle. */
  readonly begin: Phase;
  /** Moves the answer by `factor` times the direction, and clears the finest level for a cycle. */
  readonly advance: Phase;
  /** Sums the residual times the cycle's solution. */
  readonly weigh: Phase;
  /** Makes the direction that solution plus `factor` times itself, and sums its energies. */
  readonly turn: Phase;
  readonly all: readonly Phase[];
}

/** A level with fewer blocks is swept in less time than threads take to agree on it. */
export const blocksToShare = 20_000;

type Work = (first: number, end: number, chunk: number) => void;

function phaseOn(
  { chunkStart, chunkPlaces, lower }: Level,
  work: Work,
  order: Partial<Phase> = {},
): Phase {
  return {
    chunkPlaces,
    waits: order.waits,
    isBackward: order.isBackward,
    isSmall: lower.columns.length < blocksToShare,
    work: (chunk) => work(chunkStart[chunk], chunkStart[chunk + 1], chunk),
  };
}

function phasesOfLevel(
  kernels: BlockKernels,
  level: Level,
  { interpolation, order }: Transfer,
  coarse: Level,
): LevelPhases {
  const { lower, inverses, loads, solution, rest } = level;
  const [inversesAt, loadsAt, solutionAt, restAt] = [inverses, loads, solution, rest].map(
    ({ byteOffset }) => byteOffset,
  );
  const sweep =
    (step: 1 | -1): Work =>
    (first, end) =>
      kernels.sweepRows(lower.address, inversesAt, loadsAt, solutionAt, restAt, first, end, step);
  const restrict: Work = (first, end) =>
    kernels.addColumnProducts(interpolation.address, restAt, coarse.loads.byteOffset, first, end);
  const interpolate: Work = (first, end) => {
    kernels.addRowProducts(
      interpolation.address,
      coarse.solution.byteOffset,
      solutionAt,
      first,
      end,
    );
    rest.fill(0, 3 * first, 3 * end);
  };
  return {
    sweepForward: phaseOn(level, sweep(1), { waits: level.order.earlier }),
    clearCoarser: phaseOn(coarse, (first, end) =>
      clear([coarse.loads, coarse.solution, coarse.rest], first, end),
    ),
    restrict: phaseOn(level, restrict, { waits: order.earlier }),
    interpolate: phaseOn(level, interpolate),
    sweepBackward: phaseOn(level, sweep(-1), { waits: level.order.later, isBackward: true }),
  };
}

function loadWithNoise({ levels, diagonal }: IterationData, first: number, end: number): void {
  const { lower, directions, loads } = levels[0];
  for (let node = first; node < end; node++) {
    for (let axis = 0, at = 3 * node; axis < 3; axis++, at++) {
      const isPresent = (directions[node] >> axis) & 1;
      diagonal[at] = isPresent * lower.blocks[diagonalAt(lower, node) + 4 * axis];
      loads[at] = noiseAt(at) * Math.sqrt(3 * diagonal[at]);
    }
  }
}

function clear(vectors: readonly Float64Array[], first: number, end: number): void {
  vectors.forEach((vector) => vector.fill(0, 3 * first, 3 * end));
}

function advance(data: IterationData, first: number, end: number): void {
  const { answer, direction, response } = data;
  const { loads: residual, solution, rest } = data.levels[0];
  const length = data.factor[0];
  for (let at = 3 * first; at < 3 * end; at++) {
    answer[at] += length * direction[at];
    residual[at] -= length * response[at];
    solution[at] = 0;
    rest[at] = 0;
  }
}

function weigh({ loads: residual, solution }: Level, first: number, end: number): number {
  let sum = 0;
  for (let at = 3 * first; at < 3 * end; at++) {
    sum += residual[at] * solution[at];
  }
  return sum;
}

/** Answers the energy that the diagonal alone gives the new direction. */
function turn(data: IterationData, first: number, end: number): number {
  const { direction, diagonal } = data;
  const { solution } = data.levels[0];
  const share = data.factor[0];
  let sum = 0;
  for (let at = 3 * first; at < 3 * end; at++) {
    direction[at] = solution[at] + share * direction[at];
    sum += diagonal[at] * direction[at] * direction[at];
  }
  return sum;
}

export function createPhases(data: IterationData, module: WebAssembly.Module): Phases {
  const { levels, transfers, direction, response, sums, diagonalSums } = data;
  const kernels = blockKernels(module, data.memory);
  const [finest] = levels;
  const { address } = finest.lower;
  const turnAndMultiply: Work = (first, end, chunk) => {
    diagonalSums[chunk] = turn(data, first, end);
    sums[chunk] = kernels.multiplyRows(
      address,
      direction.byteOffset,
      response.byteOffset,
      first,
      end,
    );
  };
  const ofLevels = transfers.map((transfer, depth) =>
    phasesOfLevel(kernels, levels[depth], transfer, levels[depth + 1]),
  );
  const own = {
    loadWithNoise: phaseOn(finest, (first, end) => loadWithNoise(data, first, end)),
    begin: phaseOn(finest, (first, end) =>
      clear([data.answer, direction, finest.solution, finest.rest], first, end),
    ),
    advance: phaseOn(finest, (first, end) => advance(data, first, end)),
    weigh: phaseOn(finest, (first, end, chunk) => (sums[chunk] = weigh(finest, first, end))),
    turn: phaseOn(finest, turnAndMultiply, { waits: finest.order.earlier }),
  };
  const all = [own, ...ofLevels].flatMap((phases): Phase[] => Object.values({ ...phases }));
  return { ...own, ofLevels, all };
}

/** What the threads do that do not lead. */
export const iterationTask: ParallelTask<IterationData> = {
  name: 'multigrid-iteration',
  run(data, thread): void {
    new Team(data.board, createPhases(data, thread.kernels).all, thread).help();
  },
};
