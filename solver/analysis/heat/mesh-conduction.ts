import type { Host, WorkControl } from '../../base/host.ts';
import { largestMagnitude } from '../../base/vectors.ts';
import type { LinearRow } from '../../discrete/elimination.ts';
import { RowSprings } from '../../discrete/row-springs.ts';
import type { SnapshotWriter } from '../../discrete/snapshot-writer.ts';
import type { HeatBalance } from '../../discrete/snapshot.ts';
import { UnknownLayout } from '../../discrete/unknowns.ts';
import type { Body } from '../../elements/body.ts';
import {
  conductionBlocks,
  type ConductionBlock,
} from '../../elements/conduction/conduction-block.ts';
import { Span, type HeatLoading } from '../../loads/heat/heat-loading.ts';
import { markedIndices, nodesInUse } from '../../mesh/marks.ts';
import type { Conducted, Conduction, ConductionRequest } from '../conduction.ts';
import type { Linkage } from '../problem.ts';
import { factorAt, type Course, type Stage } from '../stage.ts';
import { HeatConditions } from './heat-conditions.ts';
import { HeatEquations, type HeatState } from './heat-equations.ts';
import { schemes, type Scheme } from './schemes.ts';

/** In degrees. Without it, a body that has all but cooled down would be followed digit by digit. */
const smallestRange = 0.01;
/** The share of the range by which a temperature may pass its bounds without a warning. */
const allowedOvershoot = 0.01;

/** What the joints that act in a stage do for heat. Stages with the same joints share it. */
export interface HeatJoints {
  readonly rows: readonly LinearRow[];
  readonly warnings: readonly string[];
}

export interface ConductionModel {
  readonly body: Body;
  readonly initialTemperatures: Float64Array;
  /** The conditions of heat conduction that act in a stage, by name. */
  loadingsOf(stage: Stage): ReadonlyMap<string, HeatLoading>;
  jointsOf(stage: Stage): HeatJoints;
}

/** What is kept while one stage runs. No temperature depends on it. */
interface StageRecord {
  readonly stage: Stage;
  readonly loadings: ReadonlyMap<string, HeatLoading>;
  readonly joints: HeatJoints;
  readonly linkage: Linkage;
  /** Of the initial temperatures, and of the fixed and ambient ones before, in and after the stage. */
  readonly range: Span;
  /** What the true temperatures cannot have left so far. */
  readonly bounds: Span;
}

/** Steady and transient conduction, with a temperature at each node of the mesh. */
export class MeshConduction implements Conduction {
  private readonly model: ConductionModel;
  private readonly layout = new UnknownLayout();
  private readonly blocks: readonly ConductionBlock[];
  private readonly equations: HeatEquations;
  private readonly nodes: Int32Array;
  private record?: StageRecord;

  constructor(model: ConductionModel) {
    this.model = model;
    this.layout.add('temperature', model.body.mesh.coordinates, 1);
    this.blocks = conductionBlocks(model.body);
    this.equations = new HeatEquations(this.layout, this.blocks);
    this.nodes = markedIndices(nodesInUse(model.body.mesh));
  }

  async solve(
    request: ConductionRequest,
    host: Host,
    control: WorkControl,
  ): Promise<Conducted | undefined> {
    const { equations } = this;
    const record = this.recordOf(request);
    const start = request.temperatures;
    const isSteady = request.timeStep === Infinity;
    const scheme = schemeOf(request);
    const isChecked = !isSteady && !request.isFixed;
    const states: HeatState[] = [];
    const moments: HeatConditions[] = [];
    for (const { share, earlier } of isChecked ? [...scheme.stages, scheme.check] : scheme.stages) {
      const conditions = this.conditionsAt(request, record.loadings, share);
      const task = {
        conditions,
        linkage: record.linkage,
        start,
        timeStep: scheme.diagonal * request.timeStep,
        carried: weightedRates(states, earlier, scheme, start.length),
        noise: 1e-11 * Math.max(record.range.width, smallestRange),
      };
      const guess = share > 0 ? (states.at(-1)?.temperatures ?? start) : start;
      const state = await equations.solve(task, guess, host, control);
      if (state === undefined) {
        return undefined;
      }
      states.push(state);
      moments.push(conditions);
    }
    const last = scheme.stages.length - 1;
    const { temperatures } = states[last];
    const range = this.spanOf(start, temperatures);
    [record.range.lowest, record.range.highest].forEach((value) => range.include(value));
    moments[last].widen(range);
    const width = Math.max(range.width, smallestRange);
    // The matrix damps the estimate of the fast modes, as the scheme damps the modes themselves.
    const miss = weightedRates(states, isChecked ? scheme.errorWeights : [], scheme, start.length);
    const error = isChecked ? largestMagnitude(await equations.respond(miss)) / width : 0;
    const overshoot = isSteady ? [] : this.overshoot(record, moments, temperatures, width);
    const effort = { ...equations.effort };
    Object.assign(equations.effort, { iterations: 0, factorisations: 0, solutions: 0 });
    return {
      ...effort,
      temperatures,
      error,
      balance: this.balanceOf(this.reportedState(request, record, states, scheme), moments[last]),
      warnings: [...record.joints.warnings, ...overshoot],
    };
  }

  writeFields(snapshot: SnapshotWriter, temperatures: Float64Array): void {
    this.blocks.forEach((block) => block.writeFlux(snapshot, temperatures));
  }

  release(): void {
    this.equations.release();
  }

  /** Like a support, a fixed temperature that is new in a stage is ramped from where it finds its nodes. */
  private conditionsAt(
    { stage, temperatures, factorsAt }: ConductionRequest,
    loadings: StageRecord['loadings'],
    share: number,
  ): HeatConditions {
    const [before, now] = [factorsAt(0), factorsAt(share)];
    const conditions = this.conditionsOf(loadings, (name) => now.get(name) ?? 0);
    conditions.acting.forEach(({ name, loading, factor }, index) => {
      const { from, factor: target, amplitude } = stage.loads.get(name) as Course;
      if (from !== 0 || amplitude !== undefined || factor === target) {
        return;
      }
      const left = (target - factor) / (target - (before.get(name) ?? 0));
      for (const [node, value] of loading.fixed) {
        if (conditions.holders.get(node) === index) {
          const end = loading.scaled(value, target, this.model.initialTemperatures[node]);
          conditions.prescribed[node] = end + left * (temperatures[node] - end);
        }
      }
    });
    return conditions;
  }

  private conditionsOf(
    loadings: StageRecord['loadings'],
    factorOf: (name: string) => number,
  ): HeatConditions {
    const acting = [...loadings].map(([name, loading]) => ({
      name,
      loading,
      factor: factorOf(name),
    }));
    return new HeatConditions(acting, this.model.initialTemperatures);
  }

  private spanOf(...fields: readonly Float64Array[]): Span {
    const span = new Span();
    for (const field of fields) {
      this.nodes.forEach((node) => span.include(field[node]));
    }
    return span;
  }

  private recordOf({ stage, temperatures }: ConductionRequest): StageRecord {
    if (this.record?.stage !== stage) {
      const loadings = this.model.loadingsOf(stage);
      const joints = this.model.jointsOf(stage);
      const linkage =
        this.record?.joints === joints
          ? this.record.linkage
          : { rows: joints.rows, springRows: [], springs: new RowSprings([], this.layout) };
      const range = this.spanOf(this.model.initialTemperatures);
      for (const elapsed of [0, 0.25, 0.5, 1]) {
        const factorOf = (name: string): number => {
          const course = stage.loads.get(name) ?? { from: 0, factor: 0 };
          return elapsed === 0 && course.from !== 0
            ? course.from
            : factorAt(course, stage, elapsed);
        };
        this.conditionsOf(loadings, factorOf).widen(range);
      }
      const bounds = this.spanOf(temperatures);
      this.record = { stage, loadings, joints, linkage, range, bounds };
    }
    return this.record;
  }

  /** Without a source, heat only flows downhill. Temperatures past the bounds are the mesh's doing. */
  private overshoot(
    { bounds }: StageRecord,
    moments: readonly HeatConditions[],
    temperatures: Float64Array,
    width: number,
  ): string[] {
    for (const conditions of moments) {
      conditions.widen(bounds);
      for (const sign of [1, -1] as const) {
        if (conditions.pushes(sign)) {
          bounds.include(sign * Infinity);
        }
      }
    }
    const { lowest, highest } = this.spanOf(temperatures);
    return Math.max(bounds.lowest - lowest, highest - bounds.highest) > allowedOvershoot * width
      ? [
          'Some temperatures overshoot all initial, fixed and ambient ones ' +
            'for a while. Just after a sudden change, heat has entered less deeply than the cells ' +
            'are thick, and short increments show that. Refine the mesh towards the surface, or ' +
            'ramp the change. Increments much longer than the response of the body can also do it.',
        ]
      : [];
  }

  /**
   * The flows at the end of the increment. After a sudden change of a fixed temperature those swing
   * back, and only their mean over the increment is right.
   */
  private reportedState(
    request: ConductionRequest,
    { loadings, range }: StageRecord,
    states: readonly HeatState[],
    { stages, diagonal }: Scheme,
  ): HeatState {
    const last = states[stages.length - 1];
    const jumps = (value: number, node: number): boolean =>
      Math.abs(value - request.temperatures[node]) > 1e-6 * range.width;
    if (stages.length === 1 || !this.conditionsAt(request, loadings, 0).prescribed.some(jumps)) {
      return last;
    }
    const weights = [...stages[stages.length - 1].earlier, diagonal];
    const mean =
      (key: 'supplied' | 'lacking' | 'rates') =>
      (_: number, at: number): number =>
        weights.reduce((sum, weight, stage) => sum + weight * states[stage][key][at], 0);
    return {
      ...last,
      supplied: last.supplied.map(mean('supplied')),
      lacking: last.lacking.map(mean('lacking')),
      rates: last.rates.map(mean('rates')),
    };
  }

  private balanceOf(state: HeatState, { acting, holders }: HeatConditions): HeatBalance {
    const totals = [...state.supplied];
    this.equations.transfer(state.lacking);
    holders.forEach((holder, node) => (totals[holder] += state.lacking[node]));
    const stored = state.rates.reduce((sum, rate) => sum + rate, 0);
    const imbalance = Math.abs(totals.reduce((sum, flow) => sum + flow, -stored));
    // At an even temperature all flows are rounding, and are measured against a real one.
    let size = totals.reduce((sum, flow) => sum + Math.abs(flow), 0);
    size += state.rates.reduce((sum, rate) => sum + Math.abs(rate), 0);
    return {
      scope: this.model.body.space === 'axisymmetric' ? 'revolution' : 'model',
      flows: acting.map(({ name }, index) => ({ name, flow: totals[index] })),
      stored,
      error: imbalance / Math.max(size, this.equations.flowOfDegrees(1e-4), Number.MIN_VALUE),
    };
  }
}

function schemeOf({ stage: { step }, timeStep }: ConductionRequest): Scheme {
  const chosen = step.type === 'heat' ? step.scheme : undefined;
  return schemes[timeStep === Infinity ? 'backward-euler' : (chosen ?? 'second-order')];
}

function weightedRates(
  states: readonly HeatState[],
  weights: readonly number[],
  { diagonal }: Scheme,
  length: number,
): Float64Array {
  const sum = new Float64Array(length);
  weights.forEach((weight, stage) => {
    states[stage].rates.forEach((rate, node) => (sum[node] += (weight / diagonal) * rate));
  });
  return sum;
}
