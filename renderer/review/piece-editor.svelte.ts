import type { Description, GroupDescription } from '../../solver/base/describe-schema.ts';
import type { DocumentPath, Fault } from '../../solver/base/errors.ts';
import type { Dimension } from '../../solver/base/units.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import { evaluatePiece } from '../../solver/model/resolve.ts';
import type { Review } from '../../solver/model/review/index.ts';
import { renameStudiedGauge } from '../../solver/model/review/study-edits.ts';
import { documentDescription } from '../editing/document-fields.ts';
import type { Evaluated } from '../../solver/model/parameter-values.ts';
import { isSamePath, pathKey, valueAt, withValue } from '../editing/paths.ts';
import { Editor } from '../model/editor.svelte.ts';
import type { Problem } from '../model/problems.ts';
import type { Project } from '../shell/project.svelte.ts';
import { renameResult } from './rename-result.ts';

/** A value that is edited without being stored. */
export interface Draft {
  readonly value: unknown;
  onchange(value: unknown): void;
}

/** One piece of the review: a key, or an entry of the list under that key. */
export interface Piece {
  readonly key: keyof Review;
  readonly index?: number;
  readonly draft?: Draft;
  /** What else is wrong with it. Their paths start at the piece. */
  readonly faults?: readonly Fault[];
}

/** Of the key's value, or of one entry if that is a list. */
export function pieceDescription(key: keyof Review): Description {
  const field = (documentDescription.fields.review as GroupDescription).fields[key];
  return field.kind === 'list' ? field.item : field;
}

export function piecePath({ key, index = 0 }: Piece): DocumentPath {
  const { kind } = (documentDescription.fields.review as GroupDescription).fields[key];
  return kind === 'list' ? ['review', key, index] : ['review', key];
}

/** Lets the model's forms edit a piece of the review, which no check of the model looks at. */
export class PieceEditor extends Editor {
  readonly #piece: () => Piece;
  #evaluation = $state.raw<{ value: unknown; resolved: unknown; faults: readonly Fault[] }>();

  /** Call it while a component is being set up. */
  constructor(project: Project, piece: () => Piece) {
    super(project);
    this.selected = undefined;
    this.#piece = piece;
    $effect(() => {
      const value = this.valueAt(this.#path);
      let isStale = false;
      void evaluatePiece(project.document, pieceDescription(piece().key), value).then((found) => {
        this.#evaluation = isStale ? this.#evaluation : { value, ...found };
      });
      return () => (isStale = true);
    });
  }

  get #path(): DocumentPath {
    return piecePath(this.#piece());
  }

  override get document(): ModelDocument {
    const { draft, key } = this.#piece();
    const { document } = this.project;
    const isEntry = this.#path.length > 2;
    return draft
      ? withValue(document, ['review', key], isEntry ? [draft.value] : draft.value)
      : document;
  }

  override get isReadOnly(): boolean {
    return this.#piece().draft === undefined && this.project.readOnly;
  }

  override get canPick(): boolean {
    return false;
  }

  override get problems(): readonly Problem[] {
    const own = this.#evaluation?.faults ?? [];
    // Whoever uses the piece meets the faults of its quantities too.
    const further = own.length > 0 ? [] : (this.#piece().faults ?? []);
    return [...own, ...further].map((fault) => {
      const path = [...this.#path, ...(fault.at?.path ?? [])];
      return { ...fault, at: { path }, tone: this.valueAt(path) === '' ? 'todo' : 'fault' };
    });
  }

  override evaluatedAt(path: DocumentPath, dimension: Dimension): Evaluated | undefined {
    const inner = path.slice(this.#path.length);
    const isCurrent = valueAt(this.#evaluation?.value, inner) === this.valueAt(path);
    const value = valueAt(this.#evaluation?.resolved, inner) as number;
    return isCurrent && Number.isFinite(value) ? { value, dimension } : undefined;
  }

  override type(path: DocumentPath, value: unknown): void {
    const { key, draft } = this.#piece();
    const isName = isSamePath(path, [...this.#path, 'name']);
    if (isName && !draft && (key === 'quantities' || key === 'axes')) {
      // From the state before the typing, so that a name on the way takes no references with it.
      const start = this.project.beforeTyping(pathKey(path));
      this.apply(renameResult(start, this.#path, value as string), pathKey(path));
    } else {
      super.type(path, value);
    }
  }

  override apply(document: ModelDocument, typingIn?: string): void {
    const { draft } = this.#piece();
    if (draft) {
      draft.onchange(valueAt(document, this.#path));
    } else {
      this.project.edit(this.#withStudiesFollowing(document, typingIn), typingIn);
    }
  }

  /** A gauge's name may pass through that of another as it is typed, so each key starts afresh. */
  #withStudiesFollowing(document: ModelDocument, typingIn?: string): ModelDocument {
    if (this.#piece().key !== 'gauges' || typingIn === undefined || !document.review?.studies) {
      return document;
    }
    const before = this.project.beforeTyping(typingIn);
    const [from, to] = [before, document].map((own) => valueAt(own, [...this.#path, 'name']));
    const { review } = renameStudiedGauge(before, from as string, to as string);
    return withValue(document, ['review', 'studies'], review?.studies);
  }
}
