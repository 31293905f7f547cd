import type { Vector } from '../../base/vectors.ts';
import type { Finding } from '../findings.ts';
import type { Probe } from '../probe.ts';
import type { IncrementPlace } from '../run-source.ts';

/** A point of the unloaded body, and how far it has moved in the snapshot. */
export interface MarkedPoint {
  readonly position: Vector;
  readonly displacement: Vector;
  /** Set where the answer holds for every snapshot, so that the picture must place it. */
  readonly probe?: Probe;
}

/** Shows on the picture what an answer is about. */
export interface AnswerMarks {
  readonly points?: readonly (MarkedPoint & { readonly label?: string })[];
  /** Each is joined in its order. */
  readonly lines?: readonly (readonly MarkedPoint[])[];
  /** Points from a place in a direction, as the normal of a cut does. */
  readonly arrow?: MarkedPoint & { readonly direction: Vector };
}

export interface Answer extends Finding {
  readonly marks?: AnswerMarks;
  /** Of a graph over the run: the increment of each point. The unloaded state has increment 0. */
  readonly moments?: readonly IncrementPlace[];
}

/** What one kind of question finds. The title and the words on the snapshot are added for all. */
export type Found = Partial<Omit<Answer, 'title'>>;
