import { PictureMemory } from '../../../solver/results/picture/memory.ts';
import { pictureOf } from '../../../solver/results/picture/picture.ts';
import type { RunSource } from '../../../solver/results/run-source.ts';
import { plainRequest, resultFigure } from '../drawing/result-picture.ts';
import type { Course, Peak, Peaks } from '../peaks.ts';
import { lastOfSteps, momentText, type Subject } from '../subject.ts';
import { tableBlocks } from '../tables.ts';
import type { Block, Chapter } from '../tree.ts';
import { definitionBlocks } from './inputs.ts';
import { loadFigures } from './loading.ts';

function stepTable(source: RunSource, all: readonly Course[]): Block[] {
  const courses = all.filter(({ chosen }) => !chosen.header.derived?.spansSnapshots);
  const valuesOf = courses.map(
    ({ peaks }) => new Map(peaks.map((own) => [own.snapshot, own.value])),
  );
  const ends = lastOfSteps(source).filter((end) => valuesOf.some((values) => values.has(end)));
  const table = {
    title: 'The greatest values at the end of each step',
    columns: [{ label: 'Step' }, ...courses.map(({ chosen }) => chosen)],
    rows: ends.map((end) => [
      momentText(source, end),
      ...valuesOf.map((values) => values.get(end) ?? null),
    ]),
  };
  return ends.length > 1 ? tableBlocks(table) : [];
}

/** The governing state of each main result, and the stress that a load history leaves. */
function figuredPeaks(
  { chosen, governing, peaks }: Course,
  isHistory: boolean,
): [name: string, peak: Peak][] {
  const last = peaks[peaks.length - 1];
  const { name } = chosen.header;
  if (governing.value === 0 && name.startsWith('equivalent')) {
    return [];
  }
  const differs = Math.abs(last.value - governing.value) > 1e-6 * Math.abs(governing.value);
  const showsLast = isHistory && differs && (name === 'stress' || name === 'temperature');
  return [
    ['At its greatest', governing],
    ...(showsLast ? [['At the last snapshot', last] as [string, Peak]] : []),
  ];
}

async function defaultFigures(
  { source, resolved }: Subject,
  courses: readonly Course[],
): Promise<Block[]> {
  const memory = new PictureMemory();
  const figures: Block[] = [];
  for (const course of courses) {
    for (const [name, { snapshot }] of figuredPeaks(course, resolved.loadCases.length === 0)) {
      const picture = await pictureOf(source, plainRequest(course.chosen, snapshot), { memory });
      figures.push(resultFigure(picture, source, course.peaks.length > 1 ? { name } : {}));
    }
  }
  return figures;
}

/** `views` are the figures of the user's saved views, which take the place of the default ones. */
export async function resultChapter(
  subject: Subject,
  peaks: Peaks,
  views: readonly Block[],
): Promise<Chapter> {
  const courses = peaks.courses.filter(({ isMain }) => isMain);
  return {
    title: 'Results',
    blocks: [
      ...(courses.length > 0 ? await definitionBlocks(subject) : []),
      ...stepTable(subject.source, courses),
      ...(views.length > 0 ? views : await defaultFigures(subject, courses)),
      ...loadFigures(subject),
    ],
  };
}
