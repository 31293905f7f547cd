import { ModelError, throwIfAny } from '../../base/errors.ts';
import { suggestName } from '../../base/near-names.ts';
import { kindOf } from '../../base/schema.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { Gauge } from '../../model/review/gauges.ts';
import type { Study } from '../../model/review/studies.ts';
import type { StudyKind, StudyPlan } from './contract.ts';
import { refinementStudy } from './refinement.ts';
import { gridStudy, tableStudy } from './sweep.ts';
import { targetStudy } from './target.ts';

const studyKinds: readonly StudyKind[] = [gridStudy, tableStudy, targetStudy, refinementStudy];

/** The gauges that a study reads, of those that the document has. */
export function gaugesOf(study: Study, document: ModelDocument): Gauge[] {
  const gauges = document.review?.gauges ?? [];
  const all = gauges.map(({ name }) => name);
  const listed = 'gauges' in study ? study.gauges : undefined;
  const names = [
    ...new Set(kindOf(studyKinds, study.type).gaugesOf?.(study, all) ?? listed ?? all),
  ];
  if (all.length === 0 || names.length === 0) {
    throw new ModelError({
      code: 'no-gauges',
      message: 'The study has nothing to read from its runs.',
      remedy: 'Give it a gauge, such as the largest stress or the deflection of a point.',
      at: { path: ['gauges'] },
    });
  }
  throwIfAny(
    names.flatMap((name) => {
      const count = all.filter((own) => own === name).length;
      const at = { path: ['gauges'] };
      if (count > 1) {
        const message = `${count} gauges are called "${name}".`;
        return { code: 'duplicate-name', message, remedy: 'Rename one of them.', at };
      }
      const message = `The model has no gauge "${name}".`;
      const remedy = suggestName(name, all) ?? `Choose among "${all.join('", "')}".`;
      return count === 1 ? [] : { code: 'unknown-gauge', message, remedy, at };
    }),
  );
  return names.map((name) => gauges[all.indexOf(name)]);
}

export async function planStudy(study: Study, document: ModelDocument): Promise<StudyPlan> {
  return kindOf(studyKinds, study.type).plan(study, document, gaugesOf(study, document));
}
