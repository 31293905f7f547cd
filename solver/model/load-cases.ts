import type { Course, Stage } from '../analysis/stage.ts';
import { entryName, group, listOf, quantity, reference } from '../base/schema.ts';
import type { ResolvedDocument } from './document.ts';

function factor(help: string): ReturnType<ReturnType<typeof quantity>['default']> {
  return quantity({ label: 'Factor', help, dimension: 'none' }).default(1);
}

export const loadCaseSchema = group(
  { label: 'Load case', help: 'Some loads on the unloaded model, solved on their own.' },
  {
    name: entryName(),
    loads: listOf(
      group(
        { label: 'Load', help: 'A load of this case.' },
        {
          load: reference('load', { label: 'Load', help: 'Which one.' }).default(''),
          factor: factor('On its value.'),
        },
      ),
      { label: 'Loads', help: 'No other load acts.' },
    ).optional(),
    supports: listOf(
      group(
        { label: 'Settlement', help: 'A support that moves in this case.' },
        {
          support: reference('constraint', { label: 'Support', help: 'Which one.' }).default(''),
          factor: factor('On its displacement.'),
        },
      ),
      { label: 'Settlements', help: 'All other supports hold still.' },
    ).optional(),
  },
);

export const combinationSchema = group(
  { label: 'Combination', help: 'A sum of load cases, each with a factor.' },
  {
    name: entryName(),
    cases: listOf(
      group(
        { label: 'Case', help: 'A term of the sum.' },
        {
          case: reference('case', { label: 'Load case', help: 'Which one.' }).default(''),
          factor: factor('On all that acts in it.'),
        },
      ),
      { label: 'Cases', help: 'The terms of the sum.' },
    ).optional(),
  },
);

export type LoadCase = ResolvedDocument['loadCases'][number];

/** The cases that a case or a combination sums, each with its factor. */
export function termsOf(
  document: ResolvedDocument,
  [list, index]: Stage['path'],
): { loadCase: LoadCase; factor: number }[] {
  if (list === 'loadCases') {
    return [{ loadCase: document.loadCases[index as number], factor: 1 }];
  }
  return (document.combinations[index as number].cases ?? []).flatMap((term) => {
    const loadCase = document.loadCases.find(({ name }) => name === term.case);
    return loadCase === undefined ? [] : { loadCase, factor: term.factor };
  });
}

/** Whether a stage is a load case or a combination, and no step of the load history. */
export function isCase({ path }: Pick<Stage, 'path'>): boolean {
  return path[0] === 'loadCases' || path[0] === 'combinations';
}

/**
 * What acts in a case or a combination. The model is linear, so the sum of the cases' loads gives
 * the sum of their results. `holding` names the supports and joints.
 */
export function caseCourses(
  document: ResolvedDocument,
  path: Stage['path'],
  holding: readonly string[],
): Pick<Stage, 'loads' | 'constraints'> {
  const loads = new Map<string, number>();
  const moves = new Map<string, number>();
  for (const { loadCase, factor } of termsOf(document, path)) {
    for (const row of loadCase.loads ?? []) {
      loads.set(row.load, (loads.get(row.load) ?? 0) + factor * row.factor);
    }
    for (const row of loadCase.supports ?? []) {
      moves.set(row.support, (moves.get(row.support) ?? 0) + factor * row.factor);
    }
  }
  const courses = (names: readonly string[], factors: Map<string, number>): Map<string, Course> =>
    new Map(names.map((name) => [name, { from: 0, factor: factors.get(name) ?? 0 }]));
  const acting = document.loads.map(({ name }) => name).filter((name) => loads.has(name));
  return { loads: courses(acting, loads), constraints: courses(holding, moves) };
}
