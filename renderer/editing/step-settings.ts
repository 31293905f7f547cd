import type { EntryList, ModelDocument } from '../../solver/model/document.ts';
import { valueAt, withValue } from './paths.ts';

/** What a step or a load case says of one load or support, or a combination of one case. */
type Setting = Readonly<Record<string, unknown>>;

const keyOfList: Partial<Record<EntryList, string>> = {
  loads: 'load',
  constraints: 'support',
  loadCases: 'case',
};

/** Replaces each setting of every step, stored ones too, by none or more. What stays is shared. */
function mapSettings(
  document: ModelDocument,
  change: (setting: Setting) => Setting[],
): ModelDocument {
  const paths = [
    ...document.steps.map((_, index) => ['steps', index]),
    ...document.histories.flatMap(({ steps }, history) =>
      steps.map((_, index) => ['histories', history, 'steps', index]),
    ),
    ...document.loadCases.map((_, index) => ['loadCases', index]),
    ...document.combinations.map((_, index) => ['combinations', index]),
  ].flatMap((step) => ['loads', 'supports', 'cases'].map((key) => [...step, key]));
  return paths.reduce((changed, path) => {
    const old = (valueAt(changed, path) ?? []) as Setting[];
    const settings = old.flatMap(change);
    const isSame = settings.length === old.length && settings.every((own, at) => own === old[at]);
    return isSame ? changed : withValue(changed, path, settings.length > 0 ? settings : undefined);
  }, document);
}

/** Gives the copy of a load or support all that the steps say of the original. */
export function copyInSteps(
  document: ModelDocument,
  list: EntryList,
  name: string,
  copy: string,
): ModelDocument {
  const key = keyOfList[list];
  return mapSettings(document, (setting) =>
    key !== undefined && setting[key] === name ? [setting, { ...setting, [key]: copy }] : [setting],
  );
}

/** Takes a load or support out of the steps. An amplitude leaves the factor that it went with. */
export function dropFromSteps(
  document: ModelDocument,
  list: EntryList,
  name: string,
): ModelDocument {
  const key = keyOfList[list];
  return mapSettings(document, (setting) => {
    if (list === 'amplitudes' && setting.amplitude === name) {
      return [withValue(setting, ['amplitude'], undefined)];
    }
    return key !== undefined && setting[key] === name ? [] : [setting];
  });
}
