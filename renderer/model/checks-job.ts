import { reportNumbering, type NumberingReport } from '../../solver/mesh/numbering-report.ts';
import { cellQuality, type CellQuality } from '../../solver/mesh/quality.ts';
import type { NumberingGoal } from '../../solver/mesh/renumber.ts';
import type { Model, ModelDocument } from '../../solver/model/document.ts';
import { estimateInspected } from '../../solver/model/estimate.ts';
import type { MemoryEstimate } from '../../solver/model/memory-shortage.ts';
import { inspectModel } from '../../solver/model/inspect.ts';
import { meshModel } from '../../solver/model/mesh-model.ts';
import { patternResolution } from './preview-messages.ts';

/** The costly figures of a document that the window lacks. */
export interface ChecksJob {
  readonly document: ModelDocument;
  readonly needsQuality: boolean;
  readonly numberingOf?: { readonly part: number; readonly goal: NumberingGoal };
  /** What is at hand, if an estimate is wanted. */
  readonly memoryBytes?: number;
}

/** A job ends with `checked` or `failed`. */
export type ChecksAnswer =
  | { readonly type: 'quality'; readonly quality: CellQuality }
  | { readonly type: 'numbering'; readonly report: NumberingReport }
  | { readonly type: 'estimate'; readonly estimate: MemoryEstimate }
  | { readonly type: 'checked' }
  | { readonly type: 'failed'; readonly cause: string };

export async function* checksAnswers(
  { document, needsQuality, numberingOf, memoryBytes }: ChecksJob,
  meshes: Model['meshes'],
): AsyncGenerator<ChecksAnswer> {
  const inspection =
    memoryBytes === undefined ? undefined : await inspectModel({ document, meshes });
  const { mesh, unnumberedMeshes } = inspection ?? (await meshModel({ document, meshes }));
  if (needsQuality && mesh) {
    yield { type: 'quality', quality: cellQuality(mesh) };
  }
  const partMesh = numberingOf && unnumberedMeshes[numberingOf.part];
  if (numberingOf && partMesh) {
    const report = reportNumbering(partMesh, numberingOf.goal, patternResolution);
    yield { type: 'numbering', report };
  }
  const estimate = inspection && estimateInspected(inspection, { memoryBytes });
  if (estimate) {
    yield { type: 'estimate', estimate };
  }
  yield { type: 'checked' };
}
