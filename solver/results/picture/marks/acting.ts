import { isMechanical, targetOf, type Stage } from '../../../analysis/stage.ts';
import type { ResolvedDocument } from '../../../model/document.ts';
import { isHeatLoad } from '../../../model/stages.ts';
import type { Acting } from './marks.ts';

/** Whether a stage solves for what a load or support does: conduction, or equilibrium. */
export function isSolved({ step }: Stage, entry: { readonly type: string }): boolean {
  return isHeatLoad(entry) ? step.type === 'heat' : isMechanical(step);
}

/** The loads and supports that act in any of some stages. */
export function actingIn(
  { document, stages }: { document: ResolvedDocument; stages: readonly Stage[] },
  places: readonly number[],
): Acting {
  const actingOf = (list: 'loads' | 'constraints'): Acting['loads'] =>
    document[list].flatMap(({ name, type }) => {
      const factors = places.flatMap((place) => {
        const stage = stages[place];
        const course = isSolved(stage, { type }) ? stage[list].get(name) : undefined;
        return course ? targetOf(course, stage, stage.duration) || course.factor : [];
      });
      // A support holds at any factor, and so does a film or a fixed temperature.
      const holdsAlways = list === 'constraints' || /^(film|fixed)/.test(type);
      const factor = factors.find((own) => own !== 0 || holdsAlways);
      return factor === undefined ? [] : { name, isReversed: factor < 0 };
    });
  const solving = places.map((place) => stages[place]).filter(({ step }) => isMechanical(step));
  const contacts = document.contacts.flatMap(({ name }) =>
    solving.some((stage) => stage.contacts.has(name)) ? { name, isReversed: false } : [],
  );
  return { loads: actingOf('loads'), constraints: actingOf('constraints'), contacts };
}
