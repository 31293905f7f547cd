import { unitSymbol } from '../../../solver/base/units.ts';
import { PictureMemory } from '../../../solver/results/picture/memory.ts';
import { pictureOf } from '../../../solver/results/picture/picture.ts';
import type { RunSource } from '../../../solver/results/run-source.ts';
import { drawChart } from '../drawing/chart.ts';
import { plainRequest, resultFigure } from '../drawing/result-picture.ts';
import { firstDirection } from '../drawing/scene.ts';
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
  if (governing.value === 0 && /^(equivalent|contact)-/.test(name)) {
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
      const { closeUp, seen, field } = picture;
      const isClose = closeUp && field.name === 'contact-pressure';
      const camera = isClose ? { ...firstDirection(seen), ...closeUp } : undefined;
      const names = [
        course.peaks.length > 1 && name,
        isClose && 'Close-up of the zone that presses',
      ];
      figures.push(
        resultFigure(picture, source, {
          name: names.filter(Boolean).join('. ') || undefined,
          camera,
        }),
      );
    }
  }
  return figures;
}

/** Heat and creep have their story in time, and not in a curve of load. */
function timeFigures({ source }: Subject, courses: readonly Course[]): Block[] {
  return courses.flatMap(({ name, chosen, peaks, governing }): Block | [] => {
    const isOfTime = ['temperature', 'equivalent-creep-strain'].includes(chosen.header.name);
    const varies = peaks.some(
      ({ value }) => Math.abs(value - governing.value) > 1e-6 * Math.abs(governing.value),
    );
    if (!isOfTime || !varies || peaks.every(({ snapshot }) => snapshot.endsStep)) {
      return [];
    }
    const title = `${name} against time`;
    const drawing = drawChart({
      title,
      x: { title: 'Time', unit: unitSymbol('time', source.units) },
      y: { title: chosen.label, unit: chosen.unit },
      series: [
        {
          label: name,
          x: peaks.map(({ snapshot }) => snapshot.time),
          y: peaks.map(({ value }) => value),
        },
      ],
    });
    return { type: 'figure', drawing, caption: `${title}, wherever in the model it lies.` };
  });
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
      ...timeFigures(subject, courses),
    ],
  };
}
