import type { DocumentPath, Fault } from '../../solver/base/errors.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import type { Study } from '../../solver/model/review/studies.ts';
import type { StudyPlan } from '../../solver/results/studies/contract.ts';
import { planStudy } from '../../solver/results/studies/kinds.ts';
import { faultsOf } from '../bridge.ts';
import { startsWith, withValue } from '../editing/paths.ts';
import type { Project } from '../shell/project.svelte.ts';

/** The study on show as its form edits it, with its plan or its faults. Paths start at the study. */
export class StudyDraft {
  plan = $state.raw<StudyPlan>();
  faults = $state.raw<readonly Fault[]>([]);
  readonly project: Project;
  readonly #index: () => number | undefined;

  /** Call it while a component is being set up. */
  constructor(project: Project, index: () => number | undefined, isShown: () => boolean) {
    this.project = project;
    this.#index = index;
    $effect(() => {
      // Typing into the model must not wait for a plan that nobody sees.
      if (!isShown()) {
        return undefined;
      }
      const { study, document } = this;
      let isStale = false;
      const settle = (plan: StudyPlan | undefined, faults: readonly Fault[]): void => {
        if (!isStale) {
          this.plan = plan;
          this.faults = faults;
        }
      };
      void Promise.resolve(study && planStudy(study, document)).then(
        (plan) => settle(plan, []),
        (error: unknown) => settle(undefined, faultsOf(error)),
      );
      return () => (isStale = true);
    });
  }

  get document(): ModelDocument {
    return this.project.document;
  }

  get study(): Study | undefined {
    return this.document.review?.studies?.[this.#index() ?? -1];
  }

  faultsAt(...paths: DocumentPath[]): Fault[] {
    return this.faults.filter(({ at }) => paths.some((path) => startsWith(at?.path ?? [], path)));
  }

  set(path: DocumentPath, value: unknown): void {
    this.project.edit(withValue(this.document, this.#placed(path), value));
  }

  /** As `set`, but the keys of one field are one step to undo. */
  type(path: DocumentPath, value: unknown): void {
    const place = this.#placed(path);
    this.project.edit(withValue(this.document, place, value), place.join('/'));
  }

  #placed(path: DocumentPath): DocumentPath {
    return ['review', 'studies', this.#index() as number, ...path];
  }
}
