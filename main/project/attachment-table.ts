// The attachments that belong to the project as a whole: one JSON value for each name.
import type { Database } from './database.ts';
import { DamageError } from './project-errors.ts';

export interface Attachment {
  readonly name: string;
  readonly value: unknown;
}

/** Null as a value takes the attachment away. */
export type AttachmentChanges = Readonly<Record<string, unknown>>;

const ofProject = 'run_id IS NULL AND array_id IS NULL';

/** Those whose name starts with `prefix`, in the order in which they were last written. */
export function readAttachments(database: Database, prefix: string): Attachment[] {
  return database
    .prepare<{ prefix: string }, { name: string; value: string }>(
      `SELECT name, value FROM attachments
       WHERE ${ofProject} AND substr(name, 1, length(@prefix)) = @prefix ORDER BY id`,
    )
    .all({ prefix })
    .map(({ name, value }) => ({ name, value: parsed(name, value) }));
}

export function writeAttachments(database: Database, changes: AttachmentChanges): void {
  const remove = database.prepare(`DELETE FROM attachments WHERE ${ofProject} AND name = ?`);
  const insert = database.prepare('INSERT INTO attachments (name, value) VALUES (?, ?)');
  for (const [name, value] of Object.entries(changes)) {
    remove.run(name);
    if (value !== null) {
      insert.run(name, JSON.stringify(value));
    }
  }
}

function parsed(name: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new DamageError(`the attachment "${name}" is not JSON`);
  }
}
