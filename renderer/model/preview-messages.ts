import type { Fault } from '../../solver/base/errors.ts';
import type { MatrixPattern, Numbering } from '../../solver/mesh/bandwidth.ts';
import type { JoinedMesh } from '../../solver/mesh/mesh.ts';
import type { ShapeFact } from '../../solver/mesh/shapes/shape.ts';
import type { Model, ModelDocument, ResolvedDocument } from '../../solver/model/document.ts';

import type { Evaluated } from '../../solver/model/parameter-values.ts';
import type { Findings } from './findings.ts';

/** The squares along a picture of a matrix. */
export const patternResolution = 88;

export interface PreviewJob {
  readonly document: ModelDocument;
  /** Whether the window lacks this document's mesh. */
  readonly needsMesh: boolean;
}

export interface PreviewRequest extends PreviewJob {
  /** Sent with a worker's first job, and when they have changed. */
  readonly meshes?: Model['meshes'];
}

/** Of a part before any renumbering. */
export interface MatrixFigures {
  /** With all copies and refinements. */
  readonly nodeCount: number;
  readonly cellCount: number;
  readonly numbering: Numbering;
  readonly pattern: MatrixPattern;
}

/**
 * A job answers in this order, quickest first, and ends with `checked` or `failed`. The lists have
 * an item for each part, which is undefined if the part is at fault.
 */
export type PreviewAnswer =
  | { readonly type: 'counts'; readonly counts: readonly (readonly ShapeFact[] | undefined)[] }
  | { readonly type: 'mesh'; readonly mesh: JoinedMesh | undefined }
  | { readonly type: 'matrices'; readonly matrices: readonly (MatrixFigures | undefined)[] }
  | {
      readonly type: 'checked';
      readonly resolved: ResolvedDocument;
      readonly parameters: readonly (Evaluated | undefined)[];
      readonly faults: readonly Fault[];
      readonly findings: Findings;
    }
  | { readonly type: 'failed'; readonly cause: string };
