// Runs for a window that opens. What grows with a run's length comes later, when it is looked at.
import { listIncrements, outlineIncrements, type IncrementSpan } from './increment-table.ts';
import type { IncrementRecord, RunRecord } from './records.ts';
import { readLog, runIds } from './run-table.ts';
import type { ProjectStore } from './store.ts';

/** So few increments cost less to send whole than to ask for again. */
const mostWhole = 50;

export function outlineRuns(store: ProjectStore): RunRecord[] {
  return store.file.read((database) =>
    runIds(database).map((run) => {
      const outline = outlineIncrements(database, run);
      if (outline.length <= mostWhole) {
        return store.readRun(run);
      }
      const ends = [outline.at(-1), outline.findLast(({ fields }) => fields.length > 0)];
      const increments = outline.map((own) =>
        ends.includes(own) ? listIncrements(database, run, { first: own, last: own })[0] : own,
      );
      const log = readLog(database, run);
      return { ...store.readRunSummary(run), log, increments, isOutline: true };
    }),
  );
}

export function readIncrements(
  store: ProjectStore,
  run: number,
  span: IncrementSpan,
): IncrementRecord[] {
  return store.file.read((database) => listIncrements(database, run, span));
}
