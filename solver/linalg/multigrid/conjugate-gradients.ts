import type { Host, WorkControl } from '../../base/host.ts';
import { nextTurn, roundMilliseconds } from '../../base/ranges.ts';
import { sharedFloat64 } from '../../base/shared-arrays.ts';
import { roundingEnergyRatio } from '../singular-matrix-error.ts';
import type { Arena } from './arena.ts';
import type { BorderTerms } from './border-terms.ts';
import type { Hierarchy } from './hierarchy.ts';
import type { GradientStep } from './lanczos.ts';
import type { Level } from './level.ts';
import {
  blocksToShare,
  createPhases,
  iterationTask,
  type IterationData,
  type Phases,
} from './phases.ts';
import { clearTeamBoard, createTeamBoard, Team } from './team.ts';

/** When an iteration is to end. */
export interface Goal {
  readonly stage: string;
  /** The largest weight of the residual, rᵀ M⁻¹ r, that will do for an answer of this energy. */
  allowed(energy: number): number;
  /** The iterations that it may take for each digit. */
  readonly patience: number;
}

export interface Course {
  /** With `limp` the last direction has no stiffness, and with `indefinite` a negative one. */
  end?: 'converged' | 'stalled' | 'limp' | 'indefinite';
  readonly steps: GradientStep[];
  /** The first weight of the residual, the least so far, and the last. */
  firstWeight: number;
  leastWeight: number;
  weight: number;
  energy: number;
}

/** A level that is this much cheaper than the one above it is worth two passes: a W-cycle. */
const leastThinning = 4;
/** The residual may stand still for as long as this many digits may take. */
const digitsOfGrace = 1.5;

/** By how many the residual has fallen. */
export function digitsOf({ firstWeight, leastWeight }: Course): number {
  return Math.log10(firstWeight / leastWeight) / 2;
}

function blocksOf({ lower }: Level): number {
  return lower.columns.length;
}

function sumOf(parts: Float64Array): number {
  return parts.reduce((sum, part) => sum + part, 0);
}

/** Conjugate gradients, with one cycle of multigrid as the preconditioner M⁻¹. */
export class ConjugateGradients {
  readonly data: IterationData;
  private readonly hierarchy: Hierarchy;
  private readonly host: Host;
  private readonly phases: Phases;
  private readonly threadCount: number;
  private readonly team: Team;
  /** How often each level is swept and corrected in one visit. */
  private readonly passes: readonly number[];
  private border?: BorderTerms;

  constructor(arena: Arena, host: Host, hierarchy: Hierarchy) {
    const { levels, transfers } = hierarchy;
    const { count, chunkStart, lower } = levels[0];
    const [answer, direction, response, diagonal] = [0, 1, 2, 3].map(() =>
      arena.unclearedNumbers(3 * count),
    );
    this.data = {
      ...{ memory: arena.memory, levels, transfers, answer, direction, response, diagonal },
      factor: sharedFloat64(1),
      sums: sharedFloat64(chunkStart.length - 1),
      diagonalSums: sharedFloat64(chunkStart.length - 1),
      board: createTeamBoard(chunkStart.length),
    };
    this.hierarchy = hierarchy;
    this.host = host;
    this.phases = createPhases(this.data, host.kernels);
    this.threadCount = Math.min(host.pool.size, Math.ceil(lower.columns.length / blocksToShare));
    this.team = new Team(this.data.board, this.phases.all, { index: 0, count: this.threadCount });
    this.passes = levels.map((own, depth) =>
      depth > 0 && blocksOf(own) * leastThinning <= blocksOf(levels[depth - 1]) ? 2 : 1,
    );
  }

  /** For each new matrix. Answers false if it is found not to be positive definite. */
  async takeBorder(border: BorderTerms | undefined, { signal }: WorkControl): Promise<boolean> {
    const { loads, solution } = this.data.levels[0];
    let isSound = true;
    this.border = border;
    for (let row = 0; border !== undefined && row < border.count; row++) {
      await nextTurn();
      signal?.throwIfAborted();
      border.loadNext(loads);
      await this.inRound(() => {
        this.team.run(this.phases.begin);
        this.cycle(0);
      });
      isSound = border.noteResponse(solution);
    }
    return isSound;
  }

  /** Notes the diagonal of a new matrix, and gives each unknown a load of the size of its root. */
  loadWithNoise(): Promise<void> {
    return this.inRound(() => this.team.run(this.phases.loadWithNoise));
  }

  /** Solves for the finest level's `loads`, which it spoils, into `data.answer`. */
  async solve(goal: Goal, { signal, onProgress }: WorkControl): Promise<Course> {
    const course: Course = { steps: [], firstWeight: 0, leastWeight: 0, weight: 0, energy: 0 };
    for (let round = 0; course.end === undefined; round++) {
      if (round > 0) {
        await nextTurn();
      }
      signal?.throwIfAborted();
      const { firstWeight, leastWeight, energy } = course;
      const done =
        Math.log(leastWeight / firstWeight) / Math.log(goal.allowed(energy) / firstWeight);
      onProgress?.(goal.stage, Math.min(Math.max(done || 0, 0), 1));
      await this.inRound(() => {
        const stopAt = Date.now() + roundMilliseconds;
        do {
          course.end = this.iterate(goal, course);
        } while (course.end === undefined && Date.now() < stopAt);
      });
    }
    return course;
  }

  /** Runs some phases with the help of the other threads. */
  private async inRound(lead: () => void): Promise<void> {
    clearTeamBoard(this.data.board);
    await this.host.pool.run(iterationTask, this.data, this.threadCount, () => {
      try {
        lead();
      } finally {
        this.team.dismiss();
      }
    });
  }

  private iterate(goal: Goal, course: Course): Course['end'] {
    const { team, phases } = this;
    const { factor, sums, diagonalSums, direction, response, levels } = this.data;
    const { steps } = course;
    factor[0] = steps.at(-1)?.length ?? 0;
    team.run(steps.length === 0 ? phases.begin : phases.advance);
    this.cycle(0);
    this.border?.correct(levels[0].solution);
    team.run(phases.weigh);
    const weight = sumOf(sums);
    const share = steps.length === 0 ? 0 : weight / course.weight;
    course.firstWeight ||= weight;
    course.leastWeight = Math.min(course.leastWeight || weight, weight);
    course.weight = weight;
    if (!(weight >= 0)) {
      return 'indefinite';
    }
    if (weight <= goal.allowed(course.energy)) {
      return 'converged';
    }
    if (steps.length > goal.patience * (digitsOfGrace + digitsOf(course))) {
      return 'stalled';
    }
    factor[0] = share;
    team.run(phases.turn);
    const curvature = sumOf(sums) + (this.border?.addProduct(direction, response) ?? 0);
    const rounding = roundingEnergyRatio * sumOf(diagonalSums);
    if (!(curvature > rounding)) {
      return curvature >= -rounding ? 'limp' : 'indefinite';
    }
    steps.push({ share, length: weight / curvature });
    course.energy += (weight * weight) / curvature;
    return undefined;
  }

  /** Brings a level's solution, which must be zero as its `rest` must, near to that of its loads. */
  private cycle(depth: number): void {
    const { team } = this;
    const phases = this.phases.ofLevels.at(depth);
    if (phases === undefined) {
      this.hierarchy.solveCoarsest();
      return;
    }
    for (let pass = 0; pass < this.passes[depth]; pass++) {
      team.run(phases.sweepForward);
      team.run(phases.clearCoarser);
      team.run(phases.restrict);
      this.cycle(depth + 1);
      team.run(phases.interpolate);
      team.run(phases.sweepBackward);
    }
  }
}
