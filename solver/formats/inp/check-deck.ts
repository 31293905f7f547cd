import type { LogLine } from '../../analysis/run-events.ts';
import type { Fault } from '../../base/errors.ts';
import { sectionMaterials } from '../../model/assign-sections.ts';
import type { Model } from '../../model/document.ts';
import { FaultList } from '../../model/entries.ts';
import { inspectModel } from '../../model/inspect.ts';
import { resolveInto } from '../../model/resolve.ts';
import { keyOf } from './data-line.ts';
import type { Deck } from './deck.ts';
import { jointKeys } from './joints.ts';
import { draftModel } from './read-deck.ts';
import type { DeckFile, IncludeFile } from './read-deck.ts';

/** This needs no mesh, so a sound deck does not pay for a second inspection. */
async function hasFaultyValues({ document }: Model): Promise<boolean> {
  const faults = new FaultList(document);
  sectionMaterials(await resolveInto(document, faults), faults);
  return faults.faults.length > 0;
}

/** Whether a fault of the model repeats one of the deck, or may only follow from a refused line. */
function isEcho({ code }: Fault, { faultyKeywords, layout, sections, mesh }: Deck): boolean {
  const isFaulty = (...keys: string[]): boolean => keys.some((key) => faultyKeywords.has(key));
  const sectionCount = layout.cards.filter(({ card }) => card.key === '*SOLIDSECTION').length;
  const lacksSection = sections.length < sectionCount || isFaulty('*ELSET');
  switch (code) {
    // The reader reports each missing material itself, and a deck without steps is a mesh.
    case 'missing-material':
    case 'no-steps':
      return true;
    case 'missing-section':
      return lacksSection;
    case 'unrestrained-part':
      // Only its section tells whether a plane mesh is axisymmetric, and so how it can move.
      return (
        isFaulty('*BOUNDARY', '*NSET', '*ELSET', '*SURFACE', '*CONTACTPAIR', ...jointKeys) ||
        (lacksSection && mesh.dimension === 2)
      );
    case 'load-on-loose-node':
    case 'moves-loose-node':
      return isFaulty(...jointKeys);
    case 'missing-initial-temperature':
      return isFaulty('*INITIALCONDITIONS', '*NSET', '*ELSET');
    case 'floating-temperature':
      return isFaulty('*BOUNDARY', '*FILM', '*NSET', '*ELSET', '*SURFACE', ...jointKeys);
    default:
      return false;
  }
}

/** Gives a fault of a material the line of its value, or else that of the nearest card. */
function placeInDeck(fault: Fault, { document }: Model, { materials }: Deck): Fault {
  const [list, index, ...path] = fault.at?.path ?? [];
  if (list !== 'materials' || typeof index !== 'number') {
    return fault;
  }
  const places = materials.get(keyOf(document.materials[index].name))?.places;
  const place = [2, 1, 0].map((depth) => places?.get(path.slice(0, depth).join('.'))).find(Boolean);
  return { ...fault, at: { ...fault.at, file: place?.file, line: place?.line } };
}

/**
 * Reads a deck as `readDeck` does, and checks its values too. Where a refused deck still makes a
 * model, the model's faults are listed with those of the lines.
 */
export async function readCheckedDeck(
  file: DeckFile,
  include: IncludeFile,
): Promise<{ model: Model; notes: LogLine[] }> {
  const { model, deck } = draftModel(file, include);
  if (deck.log.faultCount > 0 || (await hasFaultyValues(model))) {
    const { faults } = await inspectModel(model);
    const fresh = faults.filter((fault) => !isEcho(fault, deck));
    deck.log.throwIfAny(fresh.map((fault) => placeInDeck(fault, model, deck)));
  }
  return { model, notes: deck.log.notes };
}
