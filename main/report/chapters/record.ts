import type { Subject } from '../subject.ts';
import { endsOf, remarkOnEnds } from '../tables.ts';
import type { Block, Chapter } from '../tree.ts';
import { instantText, unitsText } from '../wording.ts';

const mostNotes = 40;

/** How the report ties to its project, and what the solver said besides its warnings. */
export function recordChapter({ source, summary, log, checksum }: Subject): Chapter {
  const { id, startedAt, finishedAt } = summary;
  const notes = log.filter(({ level }) => level !== 'warning').map(({ text }) => text);
  const units = source.units === summary.units ? '' : ` --units ${source.units}`;
  const facts = [
    ['Started', instantText(startedAt)],
    ['Ended', finishedAt === null ? 'Not recorded' : instantText(finishedAt)],
    ['Input SHA-256', checksum],
    [
      'To check it',
      `"strainbook info PROJECT --json" gives it as the "inputChecksum" of run ${id}. It covers the ` +
        'model as it was solved, with its imported meshes. The title, the notes and what is asked ' +
        'of the results are no part of it.',
    ],
    ['To regenerate', `strainbook report PROJECT --run ${id}${units} --out REPORT.pdf`],
    [
      'Numbers',
      'They have a decimal point. Commas group thousands. Results are rounded to five significant digits, or to whole numbers.',
    ],
  ] as const;
  const logBlocks: Block[] = [
    { type: 'heading', text: "The solver's notes" },
    { type: 'paragraph', text: endsOf(notes, mostNotes).join('\n') },
    ...(units === ''
      ? []
      : [
          {
            type: 'remark',
            text: `They are in the run's own units: ${unitsText(summary.units)}.`,
          } as const,
        ]),
    ...remarkOnEnds(notes.length, mostNotes, 'note'),
  ];
  return {
    title: 'Record',
    blocks: [{ type: 'facts', facts }, ...(notes.length > 0 ? logBlocks : [])],
  };
}
