// A study solves variants of a model and reads gauges from each. Its kind says which variants, and
// what their outcomes come to. Solving, storing and showing are the same for all kinds.
import type { Fault } from '../../base/errors.ts';
import type { Described, Quantity } from '../../base/schema.ts';
import type { Dimension } from '../../base/units.ts';
import type { Resultant } from '../../discrete/snapshot.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { Gauge } from '../../model/review/gauges.ts';
import type { Study } from '../../model/review/studies.ts';
import type { Finding } from '../findings.ts';
import type { UnitChange } from '../in-units.ts';

/** One thing that tells a variant from the others, such as the value of a parameter. */
export interface Setting {
  readonly name: string;
  readonly value: number;
  readonly dimension: Dimension;
  /** Set on a parameter: what the variant's document has for it. */
  readonly typed?: Quantity;
}

export interface Variant {
  readonly settings: readonly Setting[];
  /** It uses the imported meshes of the model that is studied. */
  document(): ModelDocument;
}

export interface GaugeValue {
  /** What is read, such as "Stress, von Mises, maximum". */
  readonly label: string;
  readonly value: number;
  readonly dimension: Dimension;
  /** Where in the body it was read, if it has a place. */
  readonly position?: readonly number[];
  /** Where and when it was read, in words and in the model's units. */
  readonly where: string;
}

/** A gauge over the increments of a run. */
export interface GaugeTrack {
  readonly dimension: Dimension;
  readonly points: readonly (readonly [
    step: number,
    increment: number,
    time: number,
    value: number,
  ])[];
}

export interface GaugeOutcome {
  /** Only of a run that was completed. */
  readonly reading?: GaugeValue;
  /** Why a completed run has no reading. */
  readonly refusal?: string;
  /** As far as the run got. */
  readonly track?: GaugeTrack;
}

export interface MeshFigures {
  readonly nodeCount: number;
  readonly cellCount: number;
  /** The mean length of the elements' edges. */
  readonly elementSize: number;
  /** Of the box along the axes that holds the mesh. */
  readonly extent: readonly number[];
}

/** All that is kept of the run of a variant. It survives being written as JSON. */
export interface VariantOutcome {
  /** From 0, in the order in which the variants were proposed. */
  readonly index: number;
  readonly settings: readonly Setting[];
  readonly status: 'completed' | 'failed' | 'interrupted';
  readonly cause?: 'model' | 'convergence' | 'machine';
  readonly faults: readonly Fault[];
  /** Of the run's log, and of its gauges. */
  readonly warnings: readonly string[];
  readonly seconds: number;
  /** Missing if the run ended before it had a mesh. */
  readonly mesh?: MeshFigures;
  /** The loads at the end of each step of a completed run. Null for a step that only conducts. */
  readonly applied: readonly (Resultant | null)[];
  /** In the order of the study's gauges. */
  readonly gauges: readonly GaugeOutcome[];
}

/** What a study has come to so far. A study that is going, or was cancelled, has gaps. */
export interface StudyView {
  /** In the units on show, and in the order of their index. */
  readonly outcomes: readonly VariantOutcome[];
  /** The same, in the model's units. */
  readonly stored: readonly VariantOutcome[];
  /** From the model's units to those on show. */
  readonly change: UnitChange;
}

export interface StudyPlan {
  /** How many runs it takes, or the most that it may take if it is `isSearch`. */
  readonly runCount: number;
  readonly isSearch?: boolean;
  /**
   * The variants to solve next, side by side, or none to end the study. It is called once all that
   * it proposed before have ended, and must depend on nothing but their outcomes.
   */
  next(outcomes: readonly VariantOutcome[]): readonly Variant[];
  /** Its title, and the remarks on its age, its model and runs that failed, are added for it. */
  finding(view: StudyView): Omit<Finding, 'title'>;
  /** For a search: the outcome that answers it, if there is one. */
  answer?(outcomes: readonly VariantOutcome[]): VariantOutcome | undefined;
}

export interface StudyKind<Own extends Study = Study> extends Described {
  /** The names of the gauges that it reads, if they are not just those of its `gauges`. */
  gaugesOf?(study: Own, all: readonly string[]): readonly string[];
  /** Refuses a study that cannot be made, with faults whose paths start at the study. */
  plan(study: Own, document: ModelDocument, gauges: readonly Gauge[]): Promise<StudyPlan>;
}
