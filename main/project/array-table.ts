import { crc32 } from 'node:zlib';
import { prepared, type Database } from './database.ts';
import { noteWritten } from './early-flush.ts';
import { DamageError } from './project-errors.ts';

const constructors = { float64: Float64Array, int32: Int32Array, uint8: Uint8Array };

export type ArrayType = keyof typeof constructors;
export type StoredArray = Float64Array | Int32Array | Uint8Array;

interface Chunk {
  readonly first: number;
  readonly crc: number;
  readonly bytes: Buffer;
}

const chunkColumns = 'first_value AS first, crc32 AS crc, bytes';

/** Far below SQLite's limit for a blob, so that no copy of a whole array is ever needed. */
const chunkBytes = 2 ** 20;

/** The bytes of an array, a chunk at a time. Every machine that we run on is little-endian. */
export function* chunksOf(values: StoredArray): Generator<[firstValue: number, bytes: Buffer]> {
  for (let at = 0; at < values.byteLength; at += chunkBytes) {
    const length = Math.min(chunkBytes, values.byteLength - at);
    const bytes = Buffer.from(values.buffer, values.byteOffset + at, length);
    yield [at / values.BYTES_PER_ELEMENT, bytes];
  }
}

/** Returns the id of the stored array. */
export function writeArray(database: Database, type: ArrayType, values: StoredArray): number {
  if (!(values instanceof constructors[type])) {
    throw new TypeError(`An array of ${type} was expected.`);
  }
  const insert = prepared(database, 'INSERT INTO arrays (type, length) VALUES (?, ?)');
  const id = Number(insert.run(type, values.length).lastInsertRowid);
  writeChunks(database, id, values);
  return id;
}

/** Gives a stored array of the same type other values, in any number. */
export function overwriteArray(database: Database, id: number, values: StoredArray): void {
  prepared(database, 'DELETE FROM array_chunks WHERE array_id = ?').run(id);
  prepared(database, 'UPDATE arrays SET length = ? WHERE id = ?').run(values.length, id);
  writeChunks(database, id, values);
}

export function deleteArray(database: Database, id: number): void {
  prepared(database, 'DELETE FROM arrays WHERE id = ?').run(id);
}

function writeChunks(database: Database, id: number, values: StoredArray): void {
  const insert = prepared(
    database,
    'INSERT INTO array_chunks (array_id, first_value, crc32, bytes) VALUES (?, ?, ?, ?)',
  );
  for (const [firstValue, bytes] of chunksOf(values)) {
    insert.run(id, firstValue, crc32(bytes), bytes);
    noteWritten(bytes.length);
  }
}

/** SQLite itself would not notice a flipped bit, which could pass for a result. */
function isIntact({ crc, bytes }: Chunk): boolean {
  return Buffer.isBuffer(bytes) && crc32(bytes) === crc;
}

function altered(id: number): DamageError {
  return new DamageError(`the values of array ${id} are not those that were stored`);
}

/** Puts some rows of a float64 array into `out`, and reads only the chunks that hold them. */
export function readRows(
  database: Database,
  id: number,
  rows: readonly number[],
  width: number,
  out: Float64Array,
): void {
  const find = prepared<Chunk>(
    database,
    `SELECT ${chunkColumns} FROM array_chunks
     WHERE array_id = ? AND first_value <= ? ORDER BY first_value DESC LIMIT 1`,
  );
  const endOf = ({ first, bytes }: Chunk): number => first + Math.floor(bytes.length / 8);
  let chunk: Chunk | undefined;
  for (const at of [...rows.keys()].sort((a, b) => rows[a] - rows[b])) {
    for (let i = 0; i < width; i++) {
      const index = rows[at] * width + i;
      if (chunk === undefined || index < chunk.first || index >= endOf(chunk)) {
        chunk = find.get(id, index);
        if (chunk === undefined || !isIntact(chunk) || index >= endOf(chunk)) {
          throw altered(id);
        }
      }
      out[at * width + i] = chunk.bytes.readDoubleLE(8 * (index - chunk.first));
    }
  }
}

/** Refuses an array that `readArray` would refuse, without holding more than a chunk of it. */
export function checkArray(database: Database, id: number): void {
  const header = prepared<{ type: string; length: number }>(
    database,
    'SELECT type, length FROM arrays WHERE id = ?',
  ).get(id);
  if (header === undefined || !Object.hasOwn(constructors, header.type)) {
    throw new DamageError(`array ${id} is missing or of no known type`);
  }
  const size = constructors[header.type as ArrayType].BYTES_PER_ELEMENT;
  if (forEachChunk(database, id, size, () => {}) !== header.length * size) {
    throw new DamageError(`array ${id} is missing or incomplete`);
  }
}

/** Checks each chunk before it is taken. Returns the number of bytes. */
function forEachChunk(
  database: Database,
  id: number,
  size: number,
  take: (bytes: Buffer, at: number) => void,
): number {
  const chunks = prepared<Chunk>(
    database,
    `SELECT ${chunkColumns} FROM array_chunks WHERE array_id = ? ORDER BY first_value`,
  );
  let at = 0;
  for (const chunk of chunks.iterate(id)) {
    if (chunk.first * size !== at || !isIntact(chunk)) {
      throw altered(id);
    }
    take(chunk.bytes, at);
    at += chunk.bytes.length;
  }
  return at;
}

export function readArray<Type extends ArrayType>(
  database: Database,
  type: Type,
  id: number,
): InstanceType<(typeof constructors)[Type]> {
  const size = constructors[type].BYTES_PER_ELEMENT;
  const header = prepared<{ length: number; stored: number }>(
    database,
    `SELECT length, (SELECT total(length(bytes)) FROM array_chunks WHERE array_id = id) AS stored
     FROM arrays WHERE id = ? AND type = ?`,
  ).get(id, type);
  if (header === undefined || header.stored !== header.length * size) {
    throw new DamageError(`array ${id} is missing or incomplete`);
  }
  const values = new constructors[type](header.length);
  forEachChunk(database, id, size, (bytes, at) => {
    new Uint8Array(values.buffer, at, bytes.length).set(bytes);
  });
  return values as InstanceType<(typeof constructors)[Type]>;
}
