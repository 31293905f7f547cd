import { rmSync } from 'node:fs';
import { extname } from 'node:path';
import { ModelError } from '../../solver/base/errors.ts';
import { requireUnits, shownSystem, type UnitSystem } from '../../solver/base/units.ts';
import { counted } from '../../solver/base/wording.ts';
import { writeSheet } from '../../solver/formats/csv.ts';
import { encodeText } from '../../solver/formats/text.ts';
import type { Model } from '../../solver/model/document.ts';
import type { Study } from '../../solver/model/review/studies.ts';
import { sheetOf } from '../../solver/results/findings.ts';
import type { VariantOutcome } from '../../solver/results/studies/contract.ts';
import { planStudy } from '../../solver/results/studies/kinds.ts';
import * as outcomes from '../../solver/results/studies/outcomes.ts';
import { startingGauges } from '../../solver/results/studies/starting-gauges.ts';
import { recordOf, studyOf } from '../../solver/results/studies/study-names.ts';
import {
  resultsOf,
  type StudyRecord,
  type StudyResults,
} from '../../solver/results/studies/study-record.ts';
import { checkOutput, draftPath, refuseSameFile, writeFiles } from '../files/output-files.ts';
import { isInputFile, readInputFile } from '../files/read-input.ts';
import { launchJobThread } from '../jobs/job-process.ts';
import { checkProjectOutput, moveProject } from '../project/new-file.ts';
import { ProjectStore } from '../project/store.ts';
import { startStudy } from '../studies/run-study.ts';
import { readStudies } from '../studies/stored-studies.ts';
import { findingText } from './finding-text.ts';
import { onInterrupt } from './interrupts.ts';
import { chooseByName, quickStudy, type StudyFlags } from './study-flags.ts';
import { studyJson } from './study-json.ts';
import { exitStatus, print, printJson, say, sayFaults, showProgress, warn } from './terminal.ts';
import { usageError } from './usage.ts';

interface Finished {
  readonly record: StudyRecord;
  readonly results: StudyResults;
}

const projectEnding = '.strainbook';

function endingOf({ out }: StudyFlags): string | undefined {
  return out === undefined ? undefined : extname(out).toLowerCase();
}

/** Returns the exit status. */
export async function studyCommand(
  input: string,
  names: readonly string[],
  flags: StudyFlags,
): Promise<number> {
  checkOut(input, flags);
  const store = isInputFile(input) ? undefined : ProjectStore.open(input, { readOnly: flags.show });
  try {
    const finished = flags.show
      ? await stored(store, names, flags)
      : await solved(store, input, names, flags);
    await present(finished, flags);
    // The first of these that some study has.
    const { cancelled, breakdown, refused, notConverged, success } = exitStatus;
    const statuses = finished.map(statusOf);
    return (
      [cancelled, breakdown, refused, notConverged].find((own) => statuses.includes(own)) ?? success
    );
  } finally {
    store?.close();
  }
}

/** Before the work, which may take hours. */
function checkOut(input: string, flags: StudyFlags): void {
  const { out, force: overwrite } = flags;
  const ending = endingOf(flags);
  if (out === undefined) {
    if (overwrite) {
      throw usageError('--force needs --out.', 'Add that, or leave it out.');
    }
    return;
  }
  refuseSameFile(out, input);
  if (flags.table !== undefined) {
    refuseSameFile(out, flags.table);
  }
  if (ending === projectEnding && isInputFile(input)) {
    checkProjectOutput(out, { overwrite });
  } else if (ending === '.csv' || ending === '.json') {
    checkOutput(out, { overwrite });
  } else {
    throw usageError(
      `"${out}" cannot take the results of a study.`,
      `Give a .csv or a .json file, or with a model file a new ${projectEnding} project.`,
    );
  }
}

function requireOneForSheet(count: number, flags: StudyFlags): void {
  if (count > 1 && endingOf(flags) === '.csv') {
    throw usageError(`A .csv file takes one study, and there are ${count}.`, 'Name one of them.');
  }
}

async function stored(
  store: ProjectStore | undefined,
  names: readonly string[],
  flags: StudyFlags,
): Promise<Finished[]> {
  const records = store ? await readStudies(store) : [];
  if (store === undefined || records.length === 0) {
    throw usageError('There are no stored results of studies.', 'Leave out --show, to run them.');
  }
  const document = store.readDocument();
  const all = records.map((record) => ({ record, study: studyOf(record, records, document) }));
  const nameOf = ({ record, study }: (typeof all)[number]): string => (study ?? record.study).name;
  const chosen = chooseByName(names, all, nameOf, 'are no results of a study');
  requireOneForSheet(chosen.length, flags);
  for (const own of chosen) {
    requireUnits(`Study "${nameOf(own)}"`, own.record.document.units, flags.units);
  }
  return Promise.all(
    chosen.map(async ({ record, study }) => ({
      record,
      results: await resultsOf(record, { document, study, units: flags.units }),
    })),
  );
}

/** Every study is checked before the first is solved. */
async function chooseStudies(
  { document, meshes }: Model,
  names: readonly string[],
  flags: StudyFlags,
): Promise<{ model: Model; studies: readonly Study[]; isQuick: boolean }> {
  const quick = quickStudy(flags, document);
  const kept = document.review?.studies ?? [];
  if (quick !== undefined && names.length > 0) {
    throw usageError(
      `"${names[0]}" is taken for the name of a kept study, which these flags exclude.`,
      'Put values that have spaces in quotes.',
    );
  }
  if (quick === undefined && kept.length === 0) {
    throw usageError(
      'The model has no studies.',
      'Describe one with --vary, --table, --find or --refine.',
    );
  }
  const repeated = kept.find(({ name }, at) => kept.findIndex((own) => own.name === name) < at);
  if (repeated !== undefined) {
    throw usageError(`Two studies are called "${repeated.name}".`, 'Rename one of them.');
  }
  const studies = quick ? [quick] : chooseByName(names, kept, ({ name }) => name, 'is no study');
  requireOneForSheet(studies.length, flags);
  const spare = quick ? startingGauges(document) : [];
  const asked =
    spare.length > 0 ? { ...document, review: { ...document.review, gauges: spare } } : document;
  for (const study of studies) {
    await planStudy(study, asked).catch((error: unknown) => {
      throw error instanceof ModelError
        ? new ModelError(
            error.faults.map((own) => ({
              ...own,
              message: `Study "${study.name}": ${own.message}`,
            })),
          )
        : error;
    });
  }
  return { model: { document: asked, meshes }, studies, isQuick: quick !== undefined };
}

function sayOutcome(
  outcome: VariantOutcome,
  isReused: boolean,
  own: UnitSystem,
  flags: StudyFlags,
): void {
  const change = { from: own, to: shownSystem(own, flags.units) };
  const settings = outcomes.settingsInWords(
    outcomes.settingsIn(outcome.settings, change),
    change.to,
  );
  const status = outcomes.statusInWords(outcome).toLowerCase();
  const when = isReused ? 'earlier' : `in ${outcome.seconds.toFixed(1)} s`;
  say(`  Run ${outcome.index + 1}, ${settings}: ${status} ${when}.`);
}

async function solved(
  store: ProjectStore | undefined,
  input: string,
  names: readonly string[],
  flags: StudyFlags,
): Promise<Finished[]> {
  const given = store ? store.readModel() : (await readInputFile(input)).model;
  requireUnits('The model', given.document.units, flags.units);
  const { model, studies, isQuick } = await chooseStudies(given, names, flags);
  const newPath = endingOf(flags) === projectEnding ? flags.out : undefined;
  if (flags.keep !== undefined && (store ?? newPath) === undefined) {
    throw usageError(
      '--keep needs a project to keep the results in.',
      `Add --out NAME${projectEnding}.`,
    );
  }
  const isKept = !isQuick || flags.keep !== undefined;
  if (flags.continue && (store === undefined || !isKept)) {
    throw usageError(
      '--continue needs results that a project has stored.',
      'Give a project, and one of its studies or the name that --keep had.',
    );
  }
  const earlier = flags.continue && store ? await readStudies(store) : [];
  if (isKept && store?.readOnly && flags.keep === undefined) {
    warn('The project is read-only, so the results are not stored in it.');
  }
  const isTaken = newPath !== undefined && checkProjectOutput(newPath, { overwrite: flags.force });
  // The old project must survive until there are answers to put in its place.
  const place = isTaken ? draftPath(newPath) : newPath;
  const created = place === undefined ? undefined : ProjectStore.create(place, model);
  const isStored = flags.keep !== undefined || (isKept && !store?.readOnly);
  const keepIn = created ?? (isStored ? store : undefined);
  const abort = new AbortController();
  onInterrupt(() => abort.abort());
  const finished: Finished[] = [];
  try {
    for (const study of studies) {
      const running = await startStudy(model, study, {
        launch: launchJobThread,
        signal: abort.signal,
        jobs: flags.jobs,
        keepIn,
        reuse: recordOf(study, earlier, model.document.review?.studies ?? []),
        onProgress: ({ index, stage, fraction }) =>
          showProgress(`Run ${index + 1}: ${stage}`, fraction),
        onOutcome: (outcome, isReused) =>
          sayOutcome(outcome, isReused, model.document.units, flags),
      });
      say(
        `Study "${study.name}": ${running.isSearch ? 'at most ' : ''}${counted(running.runCount, 'run')}.`,
      );
      const record = await running.finished;
      sayFaults(record.faults);
      const results = await resultsOf(record, {
        document: model.document,
        study,
        units: flags.units,
      });
      finished.push({ record, results });
      if (abort.signal.aborted) {
        break;
      }
    }
  } finally {
    created?.close();
    if (isTaken && created !== undefined) {
      replaceIfAnswered(newPath, created.path, finished, studies.length);
    }
  }
  if (keepIn !== undefined && !isTaken) {
    say(`The results are in "${keepIn.path}".`);
  }
  return finished;
}

function replaceIfAnswered(
  out: string,
  draft: string,
  finished: readonly Finished[],
  count: number,
): void {
  const ended = finished.filter(({ record }) => record.status === 'completed');
  if (
    ended.length < count ||
    !ended.some(({ record }) => record.outcomes.some(outcomes.isAnswered))
  ) {
    rmSync(draft, { force: true });
    say(`"${out}" was left as it was.`);
    return;
  }
  try {
    moveProject(draft, out, { overwrite: true });
  } catch (error) {
    // The results may have taken hours, so they stay where they are.
    say(`The results are in "${draft}".`);
    throw error;
  }
  say(`The results are in "${out}".`);
}

async function present(finished: readonly Finished[], flags: StudyFlags): Promise<void> {
  const json = {
    studies: finished.map(({ record, results }) => studyJson(record, results, flags.units)),
  };
  const findings = finished.map(({ results }) => results.finding);
  if (flags.json) {
    printJson(json);
  } else {
    // The table has all that the charts of a sweep show, but for the curves.
    print(findings.map((finding) => findingText({ ...finding, charts: [] })).join('\n\n'));
  }
  const { tables } = findings[0];
  const table = tables.find(({ title }) => title === outcomes.runTableTitle) ?? tables.at(0);
  const ending = endingOf(flags);
  const bytes =
    ending === '.json'
      ? encodeText(`${JSON.stringify(json, null, 2)}\n`)
      : ending === '.csv' && table && writeSheet(sheetOf(table));
  if (flags.out !== undefined && bytes) {
    await writeFiles([{ path: flags.out, bytes }], { overwrite: flags.force });
    say(`Wrote "${flags.out}".`);
  }
}

function statusOf({ record, results }: Finished): number {
  const { status, faults, study } = record;
  if (status === 'cancelled') {
    return exitStatus.cancelled;
  }
  if (status !== 'completed') {
    return faults.at(0)?.at === undefined ? exitStatus.breakdown : exitStatus.refused;
  }
  const isAnswered =
    study.type === 'target'
      ? results.answer !== undefined
      : record.outcomes.every(outcomes.isAnswered);
  return isAnswered ? exitStatus.success : exitStatus.notConverged;
}
