import { basename, dirname, extname, join } from 'node:path';
import { requireUnits, type UnitSystem } from '../../solver/base/units.ts';
import type { Field, FieldLocation } from '../../solver/discrete/snapshot.ts';
import type { Csv } from '../../solver/formats/csv.ts';
import { meshesInUse } from '../../solver/model/references.ts';
import { ownResultsGroup } from '../../solver/results/derived/headers.ts';
import { holdsField } from '../../solver/results/offered-fields.ts';
import type { DerivedFields, RunSource } from '../../solver/results/run-source.ts';
import type { IncrementRecord, RunChoice, RunRecord } from '../project/records.ts';
import { sourceOf } from '../project/run-source.ts';
import type { ProjectStore } from '../project/store.ts';
import {
  chooseState,
  isSnapshot,
  noResults,
  notesOnEquilibrium,
  notesOnState,
  residualLeft,
  type StateChoice,
} from './export-state.ts';
import {
  checkOutput,
  refuseSameFile,
  writeFiles,
  type OutputFile,
  type WriteOptions,
} from './output-files.ts';

export interface FieldOrder {
  /** Stored or derived. */
  readonly field: string;
  /** A scalar that is to have a column too, such as `tresca`. */
  readonly component?: string;
  readonly units?: UnitSystem;
}

/** With `units`, the file also says what its units are. */
export type ResultOrder = RunChoice &
  (
    | { readonly format: 'pvd' }
    | ({ readonly format: 'vtu' } & StateChoice)
    /** One field. It is averaged at the nodes, unless `at` names another place. */
    | ({ readonly format: 'csv'; readonly at?: FieldLocation } & FieldOrder & StateChoice)
    /** The load-displacement curves, as CSV. */
    | { readonly format: 'traces' }
    /** A field at the node with this label, over all snapshots, as CSV. */
    | ({ readonly format: 'history'; readonly node: number } & FieldOrder)
  );

/** A model is the current one unless a run is named. */
export type ExportOrder = { readonly format: 'json' | 'inp'; readonly run?: number } | ResultOrder;

export interface Exported {
  /** The file that was asked for is the last. */
  readonly files: readonly string[];
  /** What a reader of the file should know. */
  readonly notes: readonly string[];
}

/** Writes a model or results. If it fails, it leaves no file and replaces none. */
export async function exportFile(
  store: ProjectStore,
  order: ExportOrder,
  path: string,
  options: WriteOptions = {},
): Promise<Exported> {
  checkOutput(path, options);
  refuseSameFile(path, store.path);
  const notes: string[] = [];
  return { files: await writeFiles(contents(store, order, path, notes), options), notes };
}

async function* contents(
  store: ProjectStore,
  order: ExportOrder,
  path: string,
  notes: string[],
): AsyncGenerator<OutputFile> {
  switch (order.format) {
    case 'json':
    case 'inp':
      yield { path, bytes: await modelBytes(store, order.format, order.run, notes) };
      break;
    case 'pvd':
      yield* series(sourceIn(store, order), order, path, notes);
      break;
    case 'vtu': {
      const run = store.readRun(order.run);
      const state = chooseState(run, order);
      const source = sourceIn(store, order);
      notes.push(...notesOnState(run, state), ...(await notesOnOwnResults(source)));
      yield { path, bytes: await gridBytes(source, state, order) };
      break;
    }
    default: {
      const table = await tableOf(sourceIn(store, order), store.readRun(order.run), order);
      notes.push(...table.notes);
      yield { path, bytes: table.bytes };
    }
  }
}

function sourceIn(store: ProjectStore, order: ResultOrder): RunSource {
  const source = sourceOf(store, order);
  requireUnits(`Run ${order.run}`, source.units, order.units);
  return source;
}

async function tableOf(
  source: RunSource,
  run: RunRecord,
  order: Exclude<ResultOrder, { format: 'pvd' | 'vtu' }>,
): Promise<Csv> {
  if (order.format === 'traces') {
    return (await import('./export-curves.ts')).tracesCsv(source, order.units !== undefined);
  }
  // A run that ended before it had a mesh is refused as that, and not for a missing field.
  source.mesh();
  const { nodeHistoryCsv, snapshotCsv } = await import('./export-field.ts');
  if (order.format === 'history') {
    return nodeHistoryCsv(source, order);
  }
  const state = chooseState(run, order);
  const table = await snapshotCsv(source, state, order);
  return { ...table, notes: [...notesOnState(run, state), ...table.notes] };
}

async function modelBytes(
  store: ProjectStore,
  format: 'json' | 'inp',
  run: number | undefined,
  notes: string[],
): Promise<Uint8Array> {
  const { document, meshes } = run === undefined ? store.readModel() : store.readRunModel(run);
  // The project also keeps the meshes that were replaced.
  const used = meshesInUse(document);
  const kept = Object.entries(meshes).filter(([name]) => used.has(name));
  const model = { document, meshes: Object.fromEntries(kept) };
  return format === 'json'
    ? (await import('../../solver/formats/model-file.ts')).writeModelFile(model)
    : (await import('../../solver/formats/inp/write-deck.ts')).writeDeck(model, notes);
}

/** One grid for each snapshot, and then the file that lists them. */
async function* series(
  source: RunSource,
  order: ResultOrder,
  path: string,
  notes: string[],
): AsyncGenerator<OutputFile> {
  const snapshots = source.increments().filter(isSnapshot);
  if (snapshots.length === 0) {
    throw noResults(source.run);
  }
  const { distinctTimes, writePvd } = await import('../../solver/formats/vtu.ts');
  const times = distinctTimes(snapshots.map(({ time }) => time));
  notes.push(...notesOnEquilibrium(snapshots), ...(await notesOnOwnResults(source)));
  const entries = [];
  for (const [index, state] of snapshots.entries()) {
    const file = `${basename(path, extname(path))}-${state.step}-${state.increment}.vtu`;
    entries.push({ time: times[index], file });
    yield { path: join(dirname(path), file), bytes: await gridBytes(source, state, order) };
  }
  yield { path, bytes: writePvd(entries) };
}

/** The stored fields, and the user's own results. */
async function gridBytes(
  source: RunSource,
  state: IncrementRecord,
  order: ResultOrder,
): Promise<Uint8Array> {
  const { writeVtu } = await import('../../solver/formats/vtu.ts');
  const { fieldsAt } = await import('./export-field.ts');
  const own = (await ownResults(source))?.headers.filter(
    (header) => header.derived?.group === ownResultsGroup && holdsField(state, header),
  );
  const fields: Field[] = [];
  for (const header of fieldsAt([...state.fields, ...(own ?? [])], 'node')) {
    fields.push(await source.field(state, header));
  }
  const residual = residualLeft(state);
  return writeVtu(source.mesh(), fields, {
    ...(residual !== undefined && { 'unconverged residual': residual }),
    // Not every reader takes text in the data of a grid, so the name carries it.
    ...(order.units !== undefined && { [`units ${source.units}`]: 1 }),
  });
}

async function ownResults(source: RunSource): Promise<DerivedFields | undefined> {
  return source.review().review?.quantities === undefined ? undefined : source.derived?.();
}

async function notesOnOwnResults(source: RunSource): Promise<string[]> {
  const refusals =
    (await ownResults(source))?.refusals.filter(({ list }) => list === 'quantities') ?? [];
  return refusals.map(
    ({ name, faults }) => `The result "${name}" is left out. ${faults[0].message}`,
  );
}
