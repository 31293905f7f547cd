import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { ProjectStore } from '../../../main/project/store.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { runModel } from '../../../solver/model/run-model.ts';
import { host } from '../../support/host.ts';
import { open, scratchFolder } from '../project/scratch.ts';

export const archiveFolder = join(import.meta.dirname, '../../archive/format-1');

/** A copy of one of the archived projects, alone in its folder. */
export function archived(name) {
  const folder = scratchFolder();
  const path = join(folder, `${name}.strainbook`);
  copyFileSync(join(archiveFolder, `${name}.strainbook`), path);
  return { folder, path };
}

/** Solves the current model in this thread. */
export async function solve(store) {
  const { id } = store.beginRun();
  for await (const event of runModel(store.readRunModel(id), host)) {
    store.appendToRun(id, [event]);
  }
  store.finishRun(id, 'completed');
  return id;
}

/** An open project with a run of each document. */
export async function projectOf(...documents) {
  const path = join(scratchFolder(), 'runs.strainbook');
  ProjectStore.create(path, { document: parseDocument({}), meshes: {} }).close();
  const store = open(path);
  for (const document of documents) {
    store.saveDocument(parseDocument(document));
    await solve(store);
  }
  return store;
}

/** Changes a project as another program would. */
export function tamper(path, script) {
  const database = new Sqlite(path);
  database.function('crc', (bytes) => crc32(bytes));
  database.function('scaled', (bytes, index, factor) => {
    bytes.writeDoubleLE(bytes.readDoubleLE(8 * index) * factor, 8 * index);
    return bytes;
  });
  database.exec(`PRAGMA foreign_keys = OFF; ${script}`).close();
}

/** The rows of a finding's table, by their first cell. */
export function rowsOf({ tables }, title) {
  const { rows } = tables.find((table) => table.title === title);
  return Object.fromEntries(rows.map(([label, ...cells]) => [label, cells]));
}
