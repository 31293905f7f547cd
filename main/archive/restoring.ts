import { asideKeys, type Model, type ModelDocument } from '../../solver/model/document.ts';
import { mapFields } from '../../solver/model/map-fields.ts';
import { parseDocument } from '../../solver/model/parse-document.ts';
import { convertUnits } from '../../solver/model/unit-conversion.ts';
import type { ProjectStore } from '../project/store.ts';

/** What `current` has beside its input, with the plain numbers of its review in `units`. */
async function asideOf(
  current: ModelDocument,
  units: ModelDocument['units'],
): Promise<Partial<ModelDocument>> {
  const mustConvert = units !== current.units && current.units !== 'none';
  const bare = { ...current, parts: [] };
  const converted = mustConvert ? await convertUnits(bare, units) : current;
  return Object.fromEntries(asideKeys.map((key) => [key, converted[key]]));
}

/**
 * The input of a run with today's title, notes and review, ready to be saved as an edit. Its meshes
 * are made known to the current model, under another name where one has been given away since.
 */
export async function prepareRestore(store: ProjectStore, run: number): Promise<Model> {
  const solved = store.readRunModel(run);
  const aside = await asideOf(store.readDocument(), solved.document.units);
  const names = new Map<unknown, string>();
  const meshes = Object.entries(solved.meshes).map(([wanted, mesh]) => {
    const name = store.addMesh(wanted, mesh);
    names.set(wanted, name);
    return [name, mesh] as const;
  });
  const input = mapFields(solved.document, (value, { refersTo }) =>
    refersTo === 'mesh' ? (names.get(value) ?? value) : value,
  );
  const stored = JSON.parse(JSON.stringify({ ...input, ...aside })) as unknown;
  return { document: parseDocument(stored), meshes: Object.fromEntries(meshes) };
}
