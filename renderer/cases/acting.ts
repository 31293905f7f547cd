import type { ResolvedDocument } from '../../solver/model/document.ts';
import { stagesOf } from '../../solver/model/stages.ts';
import type { EntryAddress } from '../editing/document-fields.ts';
import { isSamePath } from '../editing/paths.ts';
import { actingIn } from '../../solver/results/picture/marks/acting.ts';
import type { Acting } from '../../solver/results/picture/marks/marks.ts';

/** The loads and supports of a load case or a combination. */
export function actingInCase(document: ResolvedDocument, { list, index }: EntryAddress): Acting {
  const stages = stagesOf(document);
  const place = stages.findIndex(({ path }) => isSamePath(path, [list, index]));
  return actingIn({ document, stages }, place < 0 ? [] : [place]);
}
