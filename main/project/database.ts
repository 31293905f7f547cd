import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { errorCode } from '../files/storage-error.ts';
import { applicationId, pageSize } from './format.ts';
import { alteredSchema, newerFormat, notAProject, truncated } from './project-errors.ts';

export type Database = Sqlite.Database;

/** Long enough for another process to commit a very large increment. */
const busyMilliseconds = 60_000;

/** A run only appends, so a larger cache would just fill with pages that nobody reads again. */
const cacheKibibytes = 2048;

const statements = new WeakMap<Database, Map<string, Sqlite.Statement>>();

/** A statement that is compiled once. Its memory is SQLite's, which the collector cannot see. */
export function prepared<Row = unknown>(
  database: Database,
  sql: string,
): Sqlite.Statement<unknown[], Row> {
  const known = statements.get(database) ?? new Map<string, Sqlite.Statement>();
  const statement = known.get(sql) ?? database.prepare(sql);
  statements.set(database, known.set(sql, statement));
  return statement as Sqlite.Statement<unknown[], Row>;
}

/** Setting it reads the file, so it comes after the checks. */
export function limitCache(database: Database): void {
  database.pragma(`cache_size = -${cacheKibibytes}`);
}

/** By its whole path, since SQLite gives a meaning to names such as `:memory:`. */
export function openSqlite(path: string, options: Sqlite.Options): Database {
  return new Sqlite(resolve(path), options);
}

/** Opens a connection without touching the file. */
export function connect(
  path: string,
  mode: 'read' | 'write' | 'create',
  timeout = busyMilliseconds,
): Database {
  const database = openSqlite(path, {
    readonly: mode === 'read',
    fileMustExist: mode !== 'create',
    timeout,
  });
  database.pragma('trusted_schema = OFF');
  database.pragma('cell_size_check = ON');
  database.pragma('foreign_keys = ON');
  return database;
}

export function pragmaNumber(database: Database, name: string): number {
  return prepared(database, `PRAGMA ${name}`).pluck().get() as number;
}

interface Header {
  readonly application: number;
  readonly version: number;
}

function headerFromSqlite(path: string, timeout?: number): Header | undefined {
  const database = connect(path, 'read', timeout);
  try {
    const application = pragmaNumber(database, 'application_id');
    return { application, version: pragmaNumber(database, 'user_version') };
  } catch (error) {
    if (errorCode(error).startsWith('SQLITE_BUSY')) {
      throw error;
    }
    return undefined;
  } finally {
    database.close();
  }
}

function headerFromBytes(path: string): Header | undefined {
  const bytes = Buffer.alloc(100);
  const descriptor = openSync(path, 'r');
  try {
    readSync(descriptor, bytes);
  } finally {
    closeSync(descriptor);
  }
  return bytes.toString('latin1', 0, 16) === 'SQLite format 3\0'
    ? { application: bytes.readInt32BE(68), version: bytes.readInt32BE(60) }
    : undefined;
}

/**
 * Refuses a file that is not ours to touch, before a connection that may write could roll back its
 * journal. Reading with `fs` drops the locks of every connection that this process has to the file,
 * so it is kept for files that cannot be a project in use.
 */
export function checkHeader(path: string, name: string, latest: number, timeout?: number): void {
  const mayBeInUse = statSync(path).size % pageSize === 0;
  const header =
    (mayBeInUse ? headerFromSqlite(path, timeout) : undefined) ?? headerFromBytes(path);
  if (header === undefined) {
    throw notAProject(name, 'another kind of file');
  }
  if (header.application !== applicationId) {
    throw notAProject(name, "another program's database");
  }
  if (header.version > latest) {
    throw newerFormat(name, header.version, latest);
  }
}

/** Refuses a file that lacks some of its pages. The caller holds a transaction. */
export function checkLength(database: Database, path: string, name: string): void {
  try {
    // The first read takes the lock, and rolls back a commit that a crash left unfinished.
    pragmaNumber(database, 'schema_version');
  } catch (error) {
    // At this point SQLite has compared nothing but the header and the file's length.
    throw errorCode(error) === 'SQLITE_CORRUPT' ? truncated(name, statSync(path).size) : error;
  }
  const { size } = statSync(path);
  if (size % pragmaNumber(database, 'page_size') !== 0) {
    throw truncated(name, size);
  }
}

function schemaText(database: Database): string {
  const query = 'SELECT type, name, tbl_name, sql FROM sqlite_schema ORDER BY name, type';
  return JSON.stringify(database.prepare(query).raw().all());
}

/**
 * Returns the file's format, or refuses it. It must come before any query, since a stranger's
 * trigger or view would run, and might never end.
 */
export function checkSchema(database: Database, name: string, scripts: readonly string[]): number {
  const version = pragmaNumber(database, 'user_version');
  if (version > scripts.length) {
    throw newerFormat(name, version, scripts.length);
  }
  const model = new Sqlite(':memory:');
  try {
    scripts.slice(0, version).forEach((script) => model.exec(script));
    if (version < 1 || schemaText(database) !== schemaText(model)) {
      throw alteredSchema(name, version);
    }
    return version;
  } finally {
    model.close();
  }
}

/** Brings a database to the latest format. The caller holds a transaction. */
export function migrate(database: Database, scripts: readonly string[]): void {
  scripts.slice(pragmaNumber(database, 'user_version')).forEach((script) => database.exec(script));
  database.pragma(`user_version = ${scripts.length}`);
}
