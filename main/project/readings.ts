// A run's mesh and fields, in the units that the window shows.
import type { Field, ResultMesh } from '../../solver/discrete/snapshot.ts';
import type { DerivedFields } from '../../solver/results/run-source.ts';
import type { FieldAddress, FieldHistory, HistoryRequest, RunChoice } from './records.ts';
import { sourceOf } from './run-source.ts';
import type { ProjectStore } from './store.ts';

export function readMesh(store: ProjectStore, choice: RunChoice): ResultMesh {
  return sourceOf(store, choice).mesh();
}

export function readField(store: ProjectStore, address: FieldAddress & RunChoice): Promise<Field> {
  return sourceOf(store, address).field(address, address);
}

export function readHistory(
  store: ProjectStore,
  request: HistoryRequest & RunChoice,
): Promise<FieldHistory> {
  return sourceOf(store, request).history(request);
}

export async function listDerived(store: ProjectStore, choice: RunChoice): Promise<DerivedFields> {
  return (await sourceOf(store, choice).derived?.()) ?? { headers: [], refusals: [] };
}
