import type { IncrementRecord, RunAdvance, RunRecord, RunStanding } from '../../main/app/bridge.ts';

type Runs = readonly RunRecord[];

/** Takes in the whole record of a run that has begun, resumed or ended. */
export function withRun(runs: Runs, news: RunRecord): Runs {
  const index = runs.findIndex(({ id }) => id === news.id);
  return index < 0 ? [...runs, news] : runs.with(index, news);
}

/** Takes in what a run has added. Hearing the same twice does no harm. */
export function withAdvance(runs: Runs, { run, increments, log, logStart }: RunAdvance): Runs {
  const known = runs.find(({ id }) => id === run);
  if (known === undefined) {
    return runs;
  }
  const { step, increment } = increments.at(0) ?? { step: Infinity, increment: 0 };
  const last = known.increments.findLastIndex(
    (own) => own.step < step || (own.step === step && own.increment < increment),
  );
  return withRun(runs, {
    ...known,
    increments: [...known.increments.slice(0, last + 1), ...increments],
    log: [...known.log.slice(0, logStart), ...log],
  });
}

/** Takes in the whole records of an outline's first increments. Later ones came whole. */
export function withRecords(runs: Runs, run: number, records: readonly IncrementRecord[]): Runs {
  const known = runs.find(({ id }) => id === run);
  if (!known?.isOutline) {
    return runs;
  }
  const increments = [...records, ...known.increments.slice(records.length)];
  return withRun(runs, { ...known, increments, isOutline: false });
}

/** Takes in the answer to an edit. It may cross an event, so it never changes a status. */
export function withStandings(runs: Runs, standings: readonly RunStanding[]): Runs {
  const updated = runs.map((known) => {
    const news = standings.find(({ id }) => id === known.id) ?? known;
    const { canContinue, obstacles } = news.status === known.status ? news : known;
    const isSame = news.isCurrent === known.isCurrent && `${obstacles}` === `${known.obstacles}`;
    return isSame ? known : { ...known, isCurrent: news.isCurrent, canContinue, obstacles };
  });
  return updated.every((run, at) => run === runs[at]) ? runs : updated;
}
