import type { CompiledContact } from '../../contact/compile.ts';
import type { Phase } from '../../contact/phases.ts';
import type { DeckWriter } from './deck-writer.ts';
import { notInDecks } from './not-in-decks.ts';

/** Springs this many times as stiff as the cells stand for hard contact. It is about 50 E / h. */
const hardFactor = 100;
/** The stick slope over the stiffness of the pressure, as CalculiX's manual advises. */
const stickShare = 0.1;
/** A coefficient that no shear reaches. */
const endlessFriction = 1e20;

/** CalculiX has these laws only at nodes. Between faces it cuts off the one, and drops the other. */
export function needsNodes({ normalLaw }: Phase): boolean {
  const isRounded = normalLaw.type === 'linear' && normalLaw.rounding !== undefined;
  return isRounded || normalLaw.type === 'exponential' || normalLaw.type === 'table';
}

/** The root of the mean area that a node of a surface carries, by which CalculiX scales its reach. */
export function nodalLength(area: number, nodeCount: number, isRing: boolean): number {
  // CalculiX solves a sector of 2°.
  return Math.sqrt(area / nodeCount / (isRing ? 180 : 1));
}

function refuseLaw({ name }: CompiledContact, law: string): never {
  const remedy = 'Choose the default method or another law, or export the model as JSON.';
  throw notInDecks(`Contact "${name}"`, `CalculiX lacks its law, "${law}"`, remedy);
}

/** The stiffness of the springs that stand for an enforcement. */
function springOf(contact: CompiledContact): number {
  const { cellStiffness } = contact;
  const { enforcement } = contact.choices;
  if (enforcement.type === 'penalty') {
    const { stiffness, factor, zones } = enforcement;
    if (zones?.length) {
      refuseLaw(contact, 'a penalty with zones');
    }
    return stiffness === undefined ? (factor ?? 40) * cellStiffness : (factor ?? 1) * stiffness;
  }
  return Number((hardFactor * cellStiffness).toPrecision(3));
}

export function writeSurfaceBehavior(
  writer: DeckWriter,
  contact: CompiledContact,
  { normalLaw: law }: Phase,
): void {
  const { faces, nodes } = contact.site.own;
  const card = (relation: string, ...rows: number[][]): void => {
    writer.keyword(`SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=${relation}`);
    rows.forEach((row) => writer.row(...row));
  };
  // Left to itself, CalculiX rounds the corner at nodes by a tension that depends on the material.
  const sharp = (stiffness: number): number[] => [stiffness, 1e-12 * stiffness * contact.size];
  switch (law.type) {
    case 'hard':
      if (contact.choices.enforcement.type !== 'penalty') {
        writer.comment(`Hard contact in the model, and stiff springs here: ${contact.name}`);
      }
      return card('LINEAR', sharp(springOf(contact)));
    case 'linear': {
      const { stiffness, rounding } = law;
      const area = faces.reduce((sum, face) => sum + face.area, 0);
      const length = nodalLength(area, nodes.length, contact.site.space === 'axisymmetric');
      const rounded = rounding && [stiffness, rounding.tension, rounding.reach / length || 1e-12];
      return card('LINEAR', rounded ?? sharp(stiffness));
    }
    case 'exponential':
      return card('EXPONENTIAL', [law.gap, law.pressure]);
    case 'tied':
      return card('TIED', [law.stiffness]);
    case 'table': {
      // A deck's pressure stays constant past the last row, and ours goes on rising.
      const [[fromDepth, from], [toDepth, to]] = law.rows.slice(-2);
      const beyond = [
        toDepth + contact.size,
        to + (contact.size * (to - from)) / (toDepth - fromDepth),
      ];
      return card('TABULAR', ...[...law.rows, beyond].map(([depth, value]) => [value, depth]));
    }
    default:
      refuseLaw(contact, (law as { type: string }).type);
  }
}

/** The coefficient and the stick slope, if the sides resist slip. */
function frictionRow(
  contact: CompiledContact,
  { friction, staticFriction = friction, noSlip, normalLaw, frictionLaw: law }: Phase,
): number[] | undefined {
  const isPenalty = contact.choices.enforcement.type === 'penalty';
  const usual = (isPenalty ? 1 : stickShare) * springOf(contact);
  if (law.type === 'bonded' || noSlip) {
    return [endlessFriction, law.type === 'bonded' ? law.stiffness : usual];
  }
  if (staticFriction !== friction) {
    const reason = 'CalculiX has one coefficient of friction';
    throw notInDecks(`Contact "${contact.name}"`, reason, 'Leave out the static friction.');
  }
  if (normalLaw.type === 'tied') {
    const remedy = 'Choose the friction law "Bonded".';
    throw notInDecks(`Contact "${contact.name}"`, "CalculiX's tied faces cannot slide", remedy);
  }
  switch (law.type) {
    case 'coulomb':
      return friction > 0 ? [friction, usual] : undefined;
    case 'elastic-stick':
      return friction > 0 ? [friction, law.stiffness] : undefined;
    default:
      return friction > 0 ? refuseLaw(contact, law.type) : undefined;
  }
}

/** Writes *FRICTION, unless the sides slide freely in every phase. */
export function writeFriction(writer: DeckWriter, contact: CompiledContact, phase: number): void {
  const rows = contact.phases.map((own) => frictionRow(contact, own));
  const any = rows.find((row) => row !== undefined);
  if (any !== undefined) {
    writer.keyword('FRICTION');
    // CalculiX takes no coefficient of 0.
    writer.row(...(rows[phase] ?? [1 / endlessFriction, any[1]]));
  }
}
