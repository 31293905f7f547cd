import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ProjectStore } from '../../../main/project/store.ts';
import { composeReport } from '../../../main/report/compose.ts';
import { ModelError } from '../../../solver/base/errors.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { runModel } from '../../../solver/model/run-model.ts';
import { host } from '../../support/host.ts';
import { barModel } from '../cli/commands.ts';
import { scratchFolder } from '../project/scratch.ts';

/** A bar of 100 × 10 × 10 mm under 10 kN. */
export function pulledBar(changes = {}) {
  return barModel(
    {},
    {
      parameters: [{ name: 'pull', value: '10 kN' }],
      loads: [{ type: 'total-force', name: 'Pull', regions: ['right'], force: ['pull', 0, 0] }],
      steps: [{ type: 'static', name: 'Load' }],
      ...changes,
    },
  );
}

/** Solves the store's present model on this thread. */
export async function addSolvedRun(store) {
  const { id } = store.beginRun();
  const events = [];
  let faults = [];
  try {
    for await (const event of runModel(store.readModel(), host)) {
      events.push(structuredClone(event));
    }
  } catch (error) {
    if (!(error instanceof ModelError)) {
      throw error;
    }
    faults = error.faults;
  }
  store.appendToRun(id, events);
  store.finishRun(id, faults.length > 0 ? 'failed' : 'completed', faults);
}

export async function solvedStore(document, meshes = {}) {
  const folder = scratchFolder();
  const model = { document: parseDocument(document), meshes };
  const store = ProjectStore.create(join(folder, 'bar.strainbook'), model);
  onTestFinished(() => store.close());
  await addSolvedRun(store);
  return { folder, store };
}

/** A report's tree, and the means to look things up in it. */
export async function reportOf(store, order = {}) {
  const { report } = await composeReport(store, order);
  const blocks = [...report.front, ...report.chapters.flatMap((chapter) => chapter.blocks)];
  const ofType = (type) => blocks.filter((block) => block.type === type);
  const rows = ofType('table').flatMap((table) => table.rows.map(({ cells }) => cells));
  return {
    ...report,
    ofType,
    row: (label) => rows.find(([first]) => first === label),
    /** The words that a figure shows. */
    words: ({ drawing }) => [...drawing.svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text),
  };
}

export function pdfPages(path) {
  return execFileSync('pdftotext', ['-layout', path, '-'], { encoding: 'utf8' })
    .split('\f')
    .slice(0, -1);
}
