import { isMechanical, type Stage } from '../../analysis/stage.ts';
import type { JoinedMesh } from '../../mesh/mesh.ts';
import { regionSides } from '../../mesh/regions.ts';
import type { ModelContact } from '../../model/contacts.ts';
import type { DeckWriter } from './deck-writer.ts';
import { notInDecks } from './not-in-decks.ts';
import { frictionRow, needsNodes, writeSurfaceBehavior } from './write-interactions.ts';
import type { Behaviour } from './write-interactions.ts';

interface WrittenPair {
  readonly contact: ModelContact;
  readonly interaction: string;
  /** The dependent one, and the independent one. */
  readonly surfaces: readonly string[];
  isActing: boolean;
}

function behaviourOf({ entry, choices }: ModelContact): Behaviour {
  return {
    friction: entry.friction,
    normalLaw: choices.normalLaw,
    frictionLaw: choices.frictionLaw,
  };
}

/** One deck cannot have both types of pair. */
function areAtNodes(contacts: readonly ModelContact[]): boolean {
  const atNodes = contacts.find((contact) => needsNodes(behaviourOf(contact)));
  const tied = contacts.find((contact) => behaviourOf(contact).normalLaw.type === 'tied');
  if (atNodes !== undefined && tied !== undefined) {
    const reason = `CalculiX has its law only at nodes, that of "${tied.name}" only between faces, and never both`;
    throw notInDecks(`Contact "${atNodes.name}"`, reason, 'Make one of the two laws linear.');
  }
  const isNodal = ({ choices }: ModelContact): boolean =>
    choices.discretisation.type === 'node-to-segment';
  return atNodes !== undefined || (tied === undefined && contacts.every(isNodal));
}

/** Writes the contact pairs, and what each step changes of them. */
export class ContactWriter {
  private readonly writer: DeckWriter;
  private readonly pairs: WrittenPair[] = [];

  constructor(writer: DeckWriter) {
    this.writer = writer;
  }

  get hasPairs(): boolean {
    return this.pairs.length > 0;
  }

  writePairs(mesh: JoinedMesh, contacts: readonly ModelContact[]): void {
    const { writer } = this;
    const atNodes = areAtNodes(contacts);
    for (const contact of contacts) {
      const { name, choices } = contact;
      const surfaces = this.writeSurfaces(mesh, contact);
      const interaction = writer.name(name);
      const { discretisation, geometry } = choices;
      const isAlike = atNodes
        ? discretisation.type === 'node-to-segment' && discretisation.passes !== 'two'
        : discretisation.type === 'mortar';
      if (!isAlike) {
        writer.comment(`CalculiX's own discretisation stands for that of the model: ${name}`);
      }
      if (geometry.type !== 'faceted') {
        writer.comment(
          `The faces are as meshed here, and "${geometry.type}" in the model: ${name}`,
        );
      }
      writer.keyword(`SURFACE INTERACTION, NAME=${interaction}`);
      writeSurfaceBehavior(writer, contact, behaviourOf(contact));
      const friction = frictionRow(contact, behaviourOf(contact));
      if (friction !== undefined) {
        writer.keyword('FRICTION');
        writer.row(...friction);
      }
      const type = atNodes ? 'NODE TO SURFACE' : 'SURFACE TO SURFACE';
      writer.keyword(`CONTACT PAIR, INTERACTION=${interaction}, TYPE=${type}`);
      writer.row(...surfaces);
      this.pairs.push({ contact, interaction, surfaces, isActing: true });
    }
  }

  writeChanges(stage: Stage): void {
    const { writer } = this;
    for (const pair of isMechanical(stage.step) ? this.pairs : []) {
      if (pair.isActing !== stage.contacts.has(pair.contact.name)) {
        pair.isActing = !pair.isActing;
        writer.keyword(`MODEL CHANGE, TYPE=CONTACT PAIR, ${pair.isActing ? 'ADD' : 'REMOVE'}`);
        writer.row(...pair.surfaces);
      }
    }
  }

  /** A step names a pair by its surfaces, so each pair has surfaces of its own. */
  private writeSurfaces(mesh: JoinedMesh, { name, entry, isSwapped }: ModelContact): string[] {
    if (entry.type !== 'pair') {
      const remedy = 'Mesh the obstacle as a part, and use a contact pair.';
      throw notInDecks(`Contact "${name}"`, 'CalculiX has no rigid obstacles', remedy);
    }
    if (entry.startSticking !== undefined) {
      const remedy = 'Leave that out, and use "Close within".';
      throw notInDecks(`Contact "${name}"`, 'CalculiX has no nodes that start sticking', remedy);
    }
    const sides = isSwapped ? [entry.partner, entry.regions] : [entry.regions, entry.partner];
    return sides.map((regions, k) =>
      this.writer.region(mesh, {
        name: `${name} ${k === 0 ? 'dependent' : 'independent'}`,
        kind: 'sides',
        members: regionSides(mesh, regions),
      }),
    );
  }
}
