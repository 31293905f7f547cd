import { ModelError } from '../../solver/base/errors.ts';
import { diskFull, errorCode, StorageError, systemReason } from '../files/storage-error.ts';

const restore = 'It was left as it is. Restore it from a backup or from where it was copied.';

/** Stored data that makes no sense. Whoever knows the project's name turns it into a refusal. */
export class DamageError extends Error {}

export function cannotOpen(path: string, error: unknown): ModelError {
  return new ModelError({
    code: errorCode(error) === 'ENOENT' ? 'project-missing' : 'project-unreadable',
    message: `The project "${path}" cannot be opened: ${systemReason(error)}.`,
    remedy: 'Check its name, and that you may read it.',
  });
}

/** The SQLite binding trims names, and so would open some other file. */
export function checkName(path: string): void {
  if (path !== path.trimEnd()) {
    throw new ModelError({
      code: 'invalid-file-name',
      message: `The name "${path}" ends in a space.`,
      remedy: 'End the name of a project in .strainbook.',
    });
  }
}

export function notAProject(path: string, what: string): ModelError {
  return new ModelError({
    code: 'not-a-project',
    message: `"${path}" is not a Strainbook project: it is ${what}.`,
    remedy: 'Choose a .strainbook file. A deck or a model file has to be imported or run first.',
  });
}

export function truncated(path: string, size: number): ModelError {
  return new ModelError({
    code: 'project-truncated',
    message: `The project "${path}" is cut short at ${size.toLocaleString('en-US')} bytes, as by a copy that did not finish.`,
    remedy: restore,
  });
}

export function newerFormat(path: string, version: number, latest: number): ModelError {
  return new ModelError({
    code: 'project-newer',
    message: `The project "${path}" has format ${version}, and this Strainbook reads formats up to ${latest}.`,
    remedy: 'It was left as it is. Open it with a newer Strainbook.',
  });
}

export function alteredSchema(path: string, version: number): ModelError {
  return new ModelError({
    code: 'project-altered',
    message: `The tables of "${path}" are not those of project format ${version}: another program has added or changed a table, index, view or trigger.`,
    remedy: 'It was left as it is. Undo that change, or use a copy from before it.',
  });
}

export function readOnlyProject(path: string): StorageError {
  return new StorageError({
    code: 'project-read-only',
    message: `The project "${path}" is read-only.`,
    remedy: 'Save a copy in a folder that you may write to, and go on there.',
  });
}

export function unfinishedWrite(path: string): StorageError {
  return new StorageError({
    code: 'project-unfinished',
    message: `A write to "${path}" was cut off, as by a crash.`,
    remedy: 'Open the project, which undoes that write.',
  });
}

export function runInProgress(path: string, run: number): StorageError {
  return new StorageError({
    code: 'run-in-progress',
    message: `Run ${run} of "${path}" is still going.`,
    remedy: 'Wait for it to end, or cancel it where it was started.',
  });
}

export function changedElsewhere(path: string): StorageError {
  return new StorageError({
    code: 'project-changed',
    message: `Another window or program has changed or replaced "${path}" since it was opened here.`,
    remedy: 'Close the project and open it again to see those changes.',
  });
}

/** Puts a failure of the database into the user's words. Any other error is returned as it is. */
export function explainDatabaseError(error: unknown, path: string): unknown {
  const code = errorCode(error);
  const isDamage = error instanceof DamageError || error instanceof SyntaxError;
  if (isDamage || /^SQLITE_(CORRUPT|NOTADB)/.test(code)) {
    const message = `The project "${path}" is damaged: ${systemReason(error)}.`;
    return new ModelError({ code: 'project-damaged', message, remedy: restore });
  }
  if (code === 'SQLITE_FULL') {
    return diskFull(path);
  }
  if (code === 'SQLITE_READONLY_DBMOVED') {
    return changedElsewhere(path);
  }
  if (code.startsWith('SQLITE_READONLY')) {
    return readOnlyProject(path);
  }
  if (code.startsWith('SQLITE_BUSY')) {
    return new StorageError({
      code: 'project-busy',
      message: `Another program keeps "${path}" locked.`,
      remedy: 'Close the project there, and try again.',
    });
  }
  if (/^SQLITE_(IOERR|CANTOPEN|PERM)/.test(code)) {
    return new StorageError({
      code: 'disk-error',
      message: `The disk failed to read or write "${path}" (${code}).`,
      remedy: 'Check that it is connected and has room. What was saved before is whole.',
    });
  }
  return error;
}
