// The small picture of a run's results, by which its project is shown on the start page.
import { deleteArray, readArray, writeArray } from '../project/array-table.ts';
import type { Database } from '../project/database.ts';
import { ProjectFile } from '../project/project-file.ts';
import type { ProjectStore } from '../project/store.ts';

const ofRun = `run_id = ? AND step IS NULL AND increment IS NULL AND name = 'thumbnail'`;

function arrayOf(database: Database, run: number): number | undefined {
  return database
    .prepare<[number], number>(`SELECT array_id FROM attachments WHERE ${ofRun}`)
    .pluck()
    .get(run);
}

/** The newest that has results, or else the newest that has a mesh. */
function shownRun(database: Database): number | undefined {
  return database
    .prepare<[], number>(
      `SELECT id FROM runs WHERE mesh_id IS NOT NULL
       ORDER BY EXISTS (SELECT 1 FROM fields WHERE run_id = runs.id) DESC, id DESC`,
    )
    .pluck()
    .get();
}

async function draw(store: ProjectStore, run: number): Promise<Uint8Array | null> {
  return (await import('../report/thumbnail.ts')).drawThumbnail(store, run);
}

/** For a run that has just ended. It tells whether one was stored, and never spoils the run. */
export async function storeThumbnail(store: ProjectStore, run: number): Promise<boolean> {
  try {
    const png = await draw(store, run);
    if (png === null) {
      return false;
    }
    store.file.write((database) => {
      const earlier = arrayOf(database, run);
      if (earlier !== undefined) {
        database.prepare(`DELETE FROM attachments WHERE ${ofRun}`).run(run);
        deleteArray(database, earlier);
      }
      database
        .prepare(`INSERT INTO attachments (run_id, name, array_id) VALUES (?, 'thumbnail', ?)`)
        .run(run, writeArray(database, 'uint8', png));
    });
    return true;
  } catch {
    // Whoever wants the picture draws it then.
    return false;
  }
}

/** A PNG, or null if no run has a mesh. One that is not stored is drawn, and nothing is written. */
export async function readThumbnail(path: string): Promise<Uint8Array | null> {
  const file = new ProjectFile(path, { isGlance: true });
  try {
    const run = file.read(shownRun);
    if (run === undefined) {
      return null;
    }
    const stored = file.read((database) => {
      const array = arrayOf(database, run);
      return array === undefined ? undefined : readArray(database, 'uint8', array);
    });
    return (
      stored ?? (await draw(new (await import('../project/store.ts')).ProjectStore(file), run))
    );
  } finally {
    file.close();
  }
}
