import { isMechanical, type Stage } from '../../analysis/stage.ts';
import { unitSymbol, type UnitSystem } from '../../base/units.ts';
import { listInWords, shortNumber } from '../../base/wording.ts';
import { FacePoint } from '../../contact/face-point.ts';
import type { Phase } from '../../contact/phases.ts';
import type { JoinedMesh, Region } from '../../mesh/mesh.ts';
import { regionNodes, regionSides } from '../../mesh/regions.ts';
import type { ModelContact } from '../../model/contacts.ts';
import type { DeckWriter } from './deck-writer.ts';
import { notInDecks } from './not-in-decks.ts';
import { needsNodes, writeFriction, writeSurfaceBehavior } from './write-interactions.ts';

interface WrittenPair {
  readonly contact: ModelContact;
  readonly interaction: string;
  /** The dependent one, and the independent one. */
  readonly surfaces: readonly string[];
  isActing: boolean;
  phase: number;
}

/** One deck cannot have both types of pair. */
function areAtNodes(contacts: readonly ModelContact[]): boolean {
  const atNodes = contacts.find(({ phases }) => phases.some(needsNodes));
  const tied = contacts.find(({ phases }) => phases.some((own) => own.normalLaw.type === 'tied'));
  if (atNodes !== undefined && tied !== undefined) {
    const reason = `CalculiX has its law only at nodes, that of "${tied.name}" only between faces, and never both`;
    throw notInDecks(`Contact "${atNodes.name}"`, reason, 'Make one of the two laws linear.');
  }
  const isNodal = ({ choices }: ModelContact): boolean =>
    choices.discretisation.type === 'node-to-segment';
  return atNodes !== undefined || (tied === undefined && contacts.every(isNodal));
}

/** How far the surfaces that the model rounds lie off the faces of the mesh, at their middles. */
function largestBulge({ site: { own, partner, coordinates } }: ModelContact): number {
  const [curved, meshed] = [new FacePoint(), new FacePoint()];
  let largest = 0;
  for (const face of [...own.faces, ...(partner?.faces ?? [])]) {
    const middle = face.topology.family === 'triangle' ? 1 / 3 : 0;
    // A quadratic edge passes through its own middle.
    const xi = face.topology.order === 2 ? 0.5 - middle : middle;
    curved.moveTo(face, xi, middle, coordinates);
    meshed.moveTo({ ...face, bulge: undefined }, xi, middle, coordinates);
    const offset = Math.hypot(...curved.position.map((x, i) => x - meshed.position[i]));
    largest = offset > 1e-9 * face.size ? Math.max(largest, offset) : largest;
  }
  return largest;
}

/** Each list of names gets one warning, so that many pairs do not drown the message. */
function warnOfUnlikeMethods(
  writer: DeckWriter,
  contacts: readonly ModelContact[],
  atNodes: boolean,
): void {
  const warn = (
    fits: (contact: ModelContact) => boolean,
    text: (names: string) => string,
  ): void => {
    const names = contacts.filter(fits).map(({ name }) => `"${name}"`);
    if (names.length > 0) {
      writer.warnings.add(text(listInWords(names)));
    }
  };
  warn(
    ({ phases, choices }) =>
      choices.enforcement.type !== 'penalty' &&
      phases.some(({ normalLaw }) => normalLaw.type === 'hard'),
    (names) =>
      `The hard contact of ${names} is written as stiff springs, so the sides enter each other a little.`,
  );
  warn(
    (contact) => !isAlike(contact, atNodes),
    (names) =>
      `The method of ${names} is written as CalculiX's ${atNodes ? 'node' : 'surface'} to surface, ` +
      'which gives other pressures on a coarse mesh.',
  );
}

function isAlike({ choices: { discretisation } }: ModelContact, atNodes: boolean): boolean {
  return atNodes
    ? discretisation.type === 'node-to-segment' && discretisation.passes !== 'two'
    : discretisation.type === 'mortar' || discretisation.type === 'face-to-face';
}

function noteUnlikeFaces(writer: DeckWriter, contact: ModelContact, units: UnitSystem): void {
  const { name } = contact;
  const { geometry } = contact.choices;
  const bulge = largestBulge(contact);
  if (bulge > 0) {
    writer.comment(
      `Gaps are off by up to ${shortNumber(bulge)} here, where the model rounds the faces: ${name}`,
    );
    const length = `${shortNumber(bulge)} ${unitSymbol('length', units)}`.trimEnd();
    writer.warnings.add(
      `The round faces of "${name}" are written as they are meshed, so its gaps are off by up to ${length}. ` +
        'Unless that is small beside the fit or the dent, the pressure will be far off. Use finer or quadratic cells.',
    );
  } else if (geometry.type !== 'faceted' && geometry.type !== 'curved') {
    writer.comment(`The faces are as meshed here, and "${geometry.type}" in the model: ${name}`);
    writer.warnings.add(`The smooth surface of "${name}" is written as the edges of the mesh.`);
  }
}

/** Writes the contact pairs, and what each step changes of them. */
export class ContactWriter {
  private readonly writer: DeckWriter;
  private readonly units: UnitSystem;
  private readonly pairs: WrittenPair[] = [];

  constructor(writer: DeckWriter, units: UnitSystem) {
    this.writer = writer;
    this.units = units;
  }

  get hasPairs(): boolean {
    return this.pairs.length > 0;
  }

  writePairs(mesh: JoinedMesh, contacts: readonly ModelContact[]): void {
    const { writer } = this;
    const atNodes = areAtNodes(contacts);
    for (const contact of contacts) {
      const { name } = contact;
      const surfaces = this.writeSurfaces(mesh, contact, atNodes);
      const interaction = writer.name(name);
      if (!isAlike(contact, atNodes)) {
        writer.comment(`CalculiX's own discretisation stands for that of the model: ${name}`);
      }
      noteUnlikeFaces(writer, contact, this.units);
      writer.keyword(`SURFACE INTERACTION, NAME=${interaction}`);
      writeSurfaceBehavior(writer, contact, contact.phases[0]);
      writeFriction(writer, contact, 0);
      const type = atNodes ? 'NODE TO SURFACE' : 'SURFACE TO SURFACE';
      writer.keyword(`CONTACT PAIR, INTERACTION=${interaction}, TYPE=${type}`);
      writer.row(...surfaces);
      this.pairs.push({ contact, interaction, surfaces, isActing: true, phase: 0 });
    }
    warnOfUnlikeMethods(writer, contacts, atNodes);
  }

  writeChanges(stage: Stage): void {
    const { writer } = this;
    for (const pair of isMechanical(stage.step) ? this.pairs : []) {
      if (pair.isActing !== stage.contacts.has(pair.contact.name)) {
        pair.isActing = !pair.isActing;
        writer.keyword(`MODEL CHANGE, TYPE=CONTACT PAIR, ${pair.isActing ? 'ADD' : 'REMOVE'}`);
        writer.row(...pair.surfaces);
      }
      this.writePhase(pair, stage.phases?.get(pair.contact.name) ?? 0);
    }
  }

  private writePhase(pair: WrittenPair, phase: number): void {
    const { writer } = this;
    const { contact, interaction } = pair;
    const [before, now] = [contact.phases[pair.phase], contact.phases[phase]];
    const differs = (...keys: (keyof Phase)[]): boolean =>
      keys.some((key) => JSON.stringify(before[key]) !== JSON.stringify(now[key]));
    if (differs('normalLaw')) {
      writer.keyword(`CHANGE SURFACE BEHAVIOR, INTERACTION=${interaction}`);
      writeSurfaceBehavior(writer, contact, now);
    }
    if (differs('friction', 'noSlip', 'frictionLaw') && contact.frictionLaw !== undefined) {
      writer.keyword(`CHANGE FRICTION, INTERACTION=${interaction}`);
      writeFriction(writer, contact, phase);
    }
    pair.phase = phase;
  }

  /** A step names a pair by its surfaces, so each pair has surfaces of its own. */
  private writeSurfaces(
    mesh: JoinedMesh,
    { name, entry, isSwapped, site, choices }: ModelContact,
    atNodes: boolean,
  ): string[] {
    if (entry.type !== 'pair') {
      const remedy = 'Mesh the obstacle as a part, and use a contact pair.';
      throw notInDecks(`Contact "${name}"`, 'CalculiX has no rigid obstacles', remedy);
    }
    const faces = [...site.own.faces, ...(site.partner?.faces ?? [])];
    if (faces.some(({ section }) => section.type === 'bar')) {
      const remedy = 'Mesh them with plane or solid cells.';
      throw notInDecks(`Contact "${name}"`, "CalculiX's bars have no faces that can touch", remedy);
    }
    if (choices.enforcement.type === 'penalty' && choices.enforcement.zones?.length) {
      const remedy = 'Give each zone a pair of its own.';
      throw notInDecks(`Contact "${name}"`, "a deck's pair has one stiffness", remedy);
    }
    if (entry.startSticking?.length) {
      const remedy = 'Leave that out, and use "Close within".';
      throw notInDecks(`Contact "${name}"`, 'CalculiX has no nodes that start sticking', remedy);
    }
    const sides = isSwapped ? [entry.partner, entry.regions] : [entry.regions, entry.partner];
    const [dependent, independent] = sides.map((regions, k): Region => ({
      name: `${name} ${k === 0 ? 'dependent' : 'independent'}`,
      kind: 'sides',
      members: regionSides(mesh, regions),
    }));
    const { writer } = this;
    if (!entry.nodes?.length) {
      return [writer.region(mesh, dependent), writer.region(mesh, independent)];
    }
    if (!atNodes) {
      const reason = 'CalculiX cannot have single nodes touch while other pairs are between faces';
      throw notInDecks(`Contact "${name}"`, reason, 'Let its whole side touch.');
    }
    const surface = writer.name(dependent.name);
    writer.keyword(`SURFACE, NAME=${surface}, TYPE=NODE`);
    regionNodes(mesh, entry.nodes).forEach((node) => writer.row(mesh.nodeLabels[node]));
    return [surface, writer.region(mesh, independent)];
  }
}
