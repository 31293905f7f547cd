import type { Host, WorkControl } from '../../base/host.ts';
import { largestMagnitude } from '../../base/vectors.ts';
import { instantPassage } from '../../discrete/contribution.ts';
import type { UnknownLayout } from '../../discrete/unknowns.ts';
import type { ConductionBlock } from '../../elements/conduction/conduction-block.ts';
import { diagonalOf } from '../../linalg/block-pattern.ts';
import type { Linkage } from '../problem.ts';
import { TangentSystem } from '../tangent-system.ts';
import type { HeatConditions } from './heat-conditions.ts';

/** The last correction beside the largest temperature. */
const tolerance = 1e-10;
const iterationLimit = 60;
/** A correction that is not this much smaller than the last asks for a new matrix. */
const slowRatio = 0.2;

/** (H(T) − H(start)) / timeStep + K(T) T = the heat of the conditions + carried. */
export interface HeatTask {
  readonly conditions: HeatConditions;
  readonly linkage: Linkage;
  readonly start: Float64Array;
  readonly timeStep: number;
  readonly carried: Float64Array;
  /** A change of temperature below this is rounding, however small the temperatures are. */
  readonly noise: number;
}

export interface HeatState {
  readonly temperatures: Float64Array;
  /** The heat that each node lacks. At a fixed one it enters from outside. */
  readonly lacking: Float64Array;
  /** The rate at which each node's share of the body takes up heat. */
  readonly rates: Float64Array;
  /** The total of each load, without the heat through fixed temperatures. */
  readonly supplied: readonly number[];
}

/** Solves for temperatures, and keeps its factor for as long as that serves. */
export class HeatEquations {
  readonly effort = { iterations: 0, factorisations: 0, solutions: 0 };
  private readonly layout: UnknownLayout;
  private readonly blocks: readonly ConductionBlock[];
  private system?: TangentSystem;
  /** What the factor was made for, if there is one. */
  private made?: { readonly timeStep: number; readonly filmKey: string };

  constructor(layout: UnknownLayout, blocks: readonly ConductionBlock[]) {
    this.layout = layout;
    this.blocks = blocks;
  }

  /** Undefined if the iteration fails. Aitken's relaxation makes up for the symmetric tangent. */
  async solve(
    task: HeatTask,
    guess: Float64Array,
    host: Host,
    control: WorkControl,
  ): Promise<HeatState | undefined> {
    const { prescribed, filmKey } = task.conditions;
    const { timeStep } = task;
    const system = this.systemFor(task);
    const isLinear = this.blocks.every(({ law, linear }) =>
      timeStep === Infinity ? law.conductsLinearly : linear,
    );
    const temperatures = guess.map((own, node) =>
      Number.isNaN(prescribed[node]) ? own : prescribed[node],
    );
    system.elimination.complete(temperatures, false);
    // Equal increments differ in their last digits, since they are differences of times.
    const ratio = this.made?.timeStep === timeStep ? 1 : (this.made?.timeStep ?? 0) / timeStep;
    let isStale = this.made?.filmKey !== filmKey || !(Math.abs(ratio - 1) < 1e-9);
    let last: Float64Array | undefined;
    let relaxation = 1;
    for (let iteration = 0; iteration < iterationLimit; iteration++) {
      control.signal?.throwIfAborted();
      const { lacking } = await this.evaluate(task, temperatures, isStale ? system : undefined);
      if (isStale) {
        this.made = undefined;
        this.effort.factorisations++;
        if ((await system.factorise(host, control)) !== undefined) {
          return undefined;
        }
        this.made = { timeStep, filmKey };
      }
      const correction = await this.respond(lacking.map((heat) => -heat));
      const size = largestMagnitude(correction);
      this.effort.iterations++;
      relaxation = last === undefined ? 1 : aitken(relaxation, last, correction);
      correction.forEach((change, node) => (temperatures[node] += relaxation * change));
      if (!temperatures.every(Number.isFinite)) {
        break;
      }
      if (isLinear || size <= tolerance * largestMagnitude(temperatures) + task.noise) {
        return this.evaluate(task, temperatures);
      }
      isStale = last !== undefined && size > slowRatio * largestMagnitude(last);
      last = correction;
    }
    this.made = undefined;
    return undefined;
  }

  /** The temperatures with which the last matrix answers some heat, which is overwritten. */
  respond(heat: Float64Array): Promise<Float64Array> {
    this.effort.solutions++;
    return (this.system as TangentSystem).solve(heat);
  }

  /** Moves the heat at nodes that follow others over to those, in place. */
  transfer(heat: Float64Array): void {
    this.system?.elimination.transfer(heat);
  }

  /** The heat that would leave the nodes if each in turn were this much warmer. */
  flowOfDegrees(degrees: number): number {
    const { links } = this.system as TangentSystem;
    const diagonal = links.unreducedDiagonal ?? diagonalOf(links.assembly.matrix);
    return diagonal.reduce((sum, entry) => sum + degrees * entry, 0);
  }

  release(): void {
    this.system?.release();
    this.made = undefined;
  }

  private systemFor({ conditions: { prescribed }, linkage }: HeatTask): TangentSystem {
    if (this.system === undefined || !this.system.fits({ prescribed, linkage })) {
      this.release();
      const problem = { layout: this.layout, contributions: this.blocks };
      this.system = new TangentSystem(problem, { prescribed, linkage });
    }
    return this.system;
  }

  private async evaluate(
    { conditions, start, timeStep, carried }: HeatTask,
    temperatures: Float64Array,
    system?: TangentSystem,
  ): Promise<HeatState> {
    const lacking = carried.map((heat) => -heat);
    const rates = lacking.slice();
    system?.assembly.matrix.values.fill(0);
    const evaluation = {
      passage: { ...instantPassage, timeStep },
      unknowns: temperatures,
      loads: carried,
      temperatures: start,
      initialTemperatures: start,
      forces: lacking,
      storing: rates,
      tangent: system?.assembly,
    };
    for (const block of this.blocks) {
      await block.evaluate(evaluation);
    }
    return { temperatures, lacking, rates, supplied: conditions.supply(evaluation) };
  }
}

/** The next relaxation factor, kept within bounds because the matrix may change on the way. */
function aitken(relaxation: number, last: Float64Array, correction: Float64Array): number {
  let along = 0;
  let squared = 0;
  for (let node = 0; node < last.length; node++) {
    along += last[node] * (last[node] - correction[node]);
    squared += (last[node] - correction[node]) ** 2;
  }
  const factor = (relaxation * along) / squared;
  return factor > 0 ? Math.min(Math.max(factor, 0.02), 2) : 1;
}
