import { shortNumber } from '../../base/wording.ts';
import { tableFlaw } from '../../contact/laws/table.ts';
import type { Interaction, Properties, Property } from './contacts.ts';
import { refuse, refuseUnsupported, type DeckLog } from './deck-log.ts';
import type { Law } from './material-keywords.ts';

/** What the laws of a pair depend on, beside their cards. */
export interface Setting {
  readonly log: DeckLog;
  readonly isAbaqus: boolean;
  readonly type: 'nodes' | 'faces' | 'mortar';
  /** The first elastic constant of the first material, from which CalculiX takes its defaults. */
  readonly modulus: number;
  /** The mean size of a dependent face, and the root of the mean area of a dependent node. */
  readonly faceLength: number;
  readonly nodalLength: number;
}

/** As a contact's `changes` have them. */
export interface Laws {
  readonly friction: number;
  readonly noSlip: boolean;
  readonly normalLaw: Law;
  readonly frictionLaw: Law;
}

/** Whether it is written in a way that CalculiX refuses. */
export function isAbaqusInteraction({ hasData, behavior, friction }: Interaction): boolean {
  const parameters = behavior?.card.parameters;
  const isPlain = parameters?.size === 1 && parameters.has('PRESSURE-OVERCLOSURE');
  return hasData || !isPlain || (friction?.card.parameters.size ?? 0) > 0;
}

/** The numbers of a card's only line, of which there may be as many as `layout` names. */
function onlyRow({ card, rows }: Property, ...layout: string[]): number[] {
  if (rows.length > 1 || (rows[0]?.length ?? 0) > layout.length) {
    const remedy = `Give one line, with ${layout.join(', ')}. Numbers take a decimal point.`;
    refuse(card, 'malformed-line', `${card.title} has more data than belong to it.`, remedy);
  }
  const row = layout.map((_, field) => rows[0]?.[field] ?? 0);
  const negative = row.findIndex((value) => value < 0);
  if (negative >= 0) {
    const message = `Under ${card.title}, ${layout[negative]} is negative.`;
    refuse(card, 'malformed-number', message, 'Give a number above 0.');
  }
  return row;
}

function expectGiven({ card }: Property, values: readonly number[], what: string): void {
  if (values.includes(0)) {
    refuse(card, 'missing-data', `${card.title} lacks ${what}.`, 'Give it on the next line.');
  }
}

/** Abaqus's p₀ x (eˣ − 1) / (e − 1) with x = 1 + d / c₀, which goes on straight from d = 6 c₀. */
function abaqusExponential(gap: number, pressure: number): Law {
  const rows = Array.from({ length: 141 }, (_, row) => {
    const x = row / 20;
    return [(x - 1) * gap, (pressure * x * Math.expm1(x)) / Math.expm1(1)];
  });
  return { type: 'table', rows };
}

function tabular(behavior: Property, { isAbaqus, type, log }: Setting): Law {
  const { card } = behavior;
  const rows = behavior.rows.map(([pressure, depth = 0]) => [depth, pressure]);
  const flaw = behavior.rows.some((row) => row.length > 2)
    ? 'A row of the table has more than two numbers.'
    : tableFlaw(rows);
  if (flaw !== undefined) {
    const remedy = 'Give a pressure and an overclosure on each line, rising from a pressure of 0.';
    refuse(card, 'malformed-line', flaw, remedy);
  }
  if (isAbaqus) {
    return { type: 'table', rows };
  }
  if (type === 'faces') {
    log.warn(
      card,
      'The table acts as it is given. Between faces, CalculiX 2.20 gives it no force.',
    );
  }
  const [depth, pressure] = rows[rows.length - 1];
  return { type: 'table', rows: [...rows, [2 * depth - rows[0][0], pressure]] };
}

/** CalculiX makes springs of HARD too, and rounds their corner where they act at nodes. */
function calculixSprings(behavior: Property, setting: Setting): Law {
  const { log, type, modulus, faceLength, nodalLength } = setting;
  const [slope, tension, reach] = onlyRow(behavior, 'the slope', 'the tension', 'the reach');
  const stiffness = slope || 50 * modulus;
  if (slope === 0) {
    const text = `As in CalculiX, the contact is springs of ${shortNumber(stiffness)}, which is 50 times the first modulus whatever the unit of length.`;
    const isSoft = 50 * faceLength < 2;
    const advice =
      ' They are soft beside cells this small. Give LINEAR, with a slope of 50 times the modulus over the size of a cell.';
    log.note(behavior.card, isSoft ? text + advice : text, isSoft ? 'warning' : 'note');
  }
  const rounding = { tension: tension || modulus / 70000, reach: (reach || 1e-3) * nodalLength };
  return { type: 'linear', stiffness, ...(type === 'nodes' ? { rounding } : {}) };
}

/** Abaqus's springs only stand for hard contact, unless the deck gives their stiffness. */
function abaqusHard(behavior: Property): Law {
  const [stiffness, gap, factor] = onlyRow(behavior, 'the stiffness', 'a clearance', 'a factor');
  if (gap !== 0) {
    const what = 'A clearance at which the pressure begins';
    refuseUnsupported(behavior.card, 'unsupported-data', what, 'Make it 0, or use TABULAR.');
  }
  return behavior.card.has('PENALTY') && stiffness > 0
    ? { type: 'linear', stiffness: stiffness * (factor || 1) }
    : { type: 'hard' };
}

function normalLawOf(behavior: Property | undefined, setting: Setting): Law {
  const { isAbaqus, type, log } = setting;
  if (behavior === undefined) {
    return { type: 'hard' };
  }
  switch (behavior.card.choice('PRESSURE-OVERCLOSURE', 'HARD')) {
    case 'TABULAR':
      return tabular(behavior, setting);
    case 'EXPONENTIAL': {
      const [gap, pressure] = onlyRow(behavior, 'the clearance', 'the pressure');
      expectGiven(behavior, [gap, pressure], 'its clearance or its pressure');
      if (!isAbaqus && type === 'faces') {
        log.note(
          behavior.card,
          'The pressure begins in the gap. Between faces, CalculiX cuts that off.',
        );
      }
      return isAbaqus ? abaqusExponential(gap, pressure) : { type: 'exponential', gap, pressure };
    }
    case 'TIED':
      if (type === 'nodes') {
        const remedy = 'Give the pair TYPE=SURFACE TO SURFACE.';
        refuseUnsupported(behavior.card, 'unsupported-parameter', 'TIED at nodes', remedy);
      }
      return { ...calculixSprings(behavior, setting), type: 'tied' };
    case 'LINEAR': {
      if (!isAbaqus) {
        return calculixSprings(behavior, setting);
      }
      const [stiffness] = onlyRow(behavior, 'the slope');
      expectGiven(behavior, [stiffness], 'its slope');
      return { type: 'linear', stiffness };
    }
    default:
      if (isAbaqus) {
        return abaqusHard(behavior);
      }
      return type === 'mortar' ? { type: 'hard' } : calculixSprings(behavior, setting);
  }
}

/** `layout` names what may follow the coefficient. */
function frictionRow(property: Property, ...layout: string[]): number[] {
  const { card, rows } = property;
  const row = onlyRow(property, 'the coefficient', ...layout);
  if (rows.length === 0 && !card.has('ROUGH')) {
    refuse(card, 'missing-data', '*FRICTION lacks its coefficient.', 'Give it on the next line.');
  }
  if (row[0] === 0 && row[1] > 0 && row[1] < 1000 && Number.isInteger(row[1])) {
    const message = `The friction is 0, followed by ${row[1]}, which looks like a decimal comma.`;
    refuse(card, 'malformed-line', message, 'Write a decimal point, or remove *FRICTION.');
  }
  return row;
}

function abaqusFriction(property: Property, { faceLength }: Setting): Omit<Laws, 'normalLaw'> {
  const { card, rows } = property;
  if (card.parameters.size > 1) {
    const message = `The parameters of ${card.title} exclude each other.`;
    refuse(card, 'malformed-line', message, 'Keep one of them.');
  }
  if (rows.length > 1) {
    const what = 'Friction that depends on the rate of slip, the pressure or the temperature';
    refuseUnsupported(card, 'unsupported-data', what, 'Give one coefficient.');
  }
  const [friction] = frictionRow(property, 'a rate', 'a pressure', 'a temperature');
  const stiffness = card.size('SHEARTRACTIONSLOPE');
  const slip = card.size('ELASTICSLIP') ?? (card.size('SLIPTOLERANCE') ?? 0.005) * faceLength;
  const noSlip = card.has('ROUGH');
  const isExact = noSlip || card.has('LAGRANGE') || slip === 0 || friction === 0;
  const elastic = stiffness ? { type: 'elastic-stick', stiffness } : { type: 'elastic-slip', slip };
  return {
    friction: noSlip ? 0 : friction,
    noSlip,
    frictionLaw: isExact ? { type: 'coulomb' } : elastic,
  };
}

/** The laws that the cards of an interaction come to. */
export function lawsOf({ card, behavior, friction: property }: Properties, setting: Setting): Laws {
  const normalLaw = normalLawOf(behavior, setting);
  const free = { friction: 0, noSlip: false, normalLaw, frictionLaw: { type: 'coulomb' } };
  if (property === undefined && normalLaw.type === 'tied') {
    const remedy = 'Add *FRICTION, with any coefficient and that slope.';
    refuse(behavior?.card ?? card, 'missing-data', 'Tied faces need a stick slope.', remedy);
  }
  if (property === undefined) {
    return free;
  }
  if (normalLaw.type !== 'tied' && (setting.isAbaqus || property.card.parameters.size > 0)) {
    return { ...abaqusFriction(property, setting), normalLaw };
  }
  const [friction, slope] = frictionRow(property, 'the stick slope');
  const stiffness = slope || setting.modulus / 2;
  if (slope === 0) {
    const text = `As in CalculiX, the stick slope is ${shortNumber(stiffness)}, which is half the first modulus whatever the unit of length.`;
    setting.log.note(property.card, text, setting.faceLength < 0.04 ? 'warning' : 'note');
  }
  return normalLaw.type === 'tied'
    ? { ...free, frictionLaw: { type: 'bonded', stiffness } }
    : { ...free, friction, frictionLaw: { type: 'elastic-stick', stiffness } };
}
