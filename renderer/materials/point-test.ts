import { collectFaults, type Fault } from '../../solver/base/errors.ts';
import { createEvaluator } from '../../solver/base/expressions.ts';
import { temperatureTablesIn } from '../../solver/base/temperature-table.ts';
import type { Dimension } from '../../solver/base/units.ts';
import type { MaterialLaw } from '../../solver/materials/law.ts';
import { createLaw, materialWarnings, type Material } from '../../solver/materials/material.ts';
import { drivePoint, type Leg, type PointHistory } from '../../solver/materials/point-driver.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import { resolveDocument } from '../../solver/model/resolve.ts';
import { defines } from '../../solver/model/parameter-values.ts';
import { curvesIn } from './curves.ts';

export type TestKind = 'tension' | 'cycle' | 'creep' | 'relaxation';
export type Direction = 'xx' | 'yy' | 'zz' | 'xy';

export const settingFields = {
  strain: { label: 'Strain', dimension: 'none' },
  cycles: { label: 'Cycles', dimension: 'none' },
  stress: { label: 'Stress', dimension: 'stress' },
  duration: { label: 'Duration', dimension: 'time' },
  rate: { label: 'Strain rate', dimension: 'rate' },
  temperature: { label: 'Temperature', dimension: 'temperature' },
} as const satisfies Record<string, { label: string; dimension: Dimension }>;

export type Setting = keyof typeof settingFields;

export interface PointTest {
  /** Its one material is tested. */
  readonly document: ModelDocument;
  readonly kind: TestKind;
  readonly direction: Direction;
  /** As typed. What is left out is chosen to suit the material. */
  readonly settings: Partial<Record<Setting, string>>;
}

export interface PointAnswer {
  readonly type: 'checked';
  /** The settings that the test has, with the values used. */
  readonly used: Partial<Record<Setting, number>>;
  readonly time: readonly number[];
  readonly strain: readonly number[];
  readonly stress: readonly number[];
  /** Why there is no curve, or why it ends early. */
  readonly refusal?: { readonly text: string; readonly setting?: Setting };
  readonly notes: readonly string[];
}

const componentOf: Record<Direction, number> = { xx: 0, yy: 1, zz: 2, xy: 3 };
const mostCycles = 50;
const pointsOfLeg = 100;

function inWords({ message, remedy }: Fault): string {
  return `${message.replace(/^Material ".*?": /, '')} ${remedy}`;
}

function roundedUp(value: number): number {
  const power = Math.floor(Math.log10(value));
  const digit = [1, 2, 5, 10].find((own) => own * 10 ** power >= value * (1 - 1e-9));
  return Number(`${digit}e${power}`);
}

/** Legs that let time pass. They are short at first, where creep is fastest. */
function holding(duration: number): Leg[] {
  const shares = [
    ...Array.from({ length: 40 }, (_, step) => 10 ** (-5 + step / 10)),
    ...Array.from({ length: 46 }, (_, step) => 0.1 + step / 50),
  ];
  return shares.map((share, step) => ({ duration: duration * (share - (shares[step - 1] ?? 0)) }));
}

/** One point of a law, loaded in one direction and free in the others. */
class Specimen {
  readonly #law: MaterialLaw;
  readonly #direction: Direction;
  readonly #temperature: number;

  constructor(law: MaterialLaw, direction: Direction, temperature: number) {
    this.#law = law;
    this.#direction = direction;
    this.#temperature = temperature;
  }

  to(control: 'strain' | 'stress', value: number, steps = 10, duration = 0): Leg {
    return { [control]: { [this.#direction]: value }, steps, duration };
  }

  drive(legs: readonly Leg[], errorTolerance = 1e-5): PointHistory {
    return drivePoint(this.#law, legs, { temperature: this.#temperature, errorTolerance });
  }

  values({ states }: PointHistory, of: 'strain' | 'stress'): number[] {
    return states.map((state) => state[of][componentOf[this.#direction]]);
  }

  /** A stress well below yield. */
  modestStress(): number {
    const stress = this.values(this.drive([this.to('strain', 0.002)]), 'stress').at(-1) ?? 0;
    return Number((stress / 2).toPrecision(1)) || 1;
  }

  /** The first power of ten in hours, or else in the model's unit, by which creep shows or ends. */
  timeToCreep(stress: number, hour: number): number {
    const times = Array.from({ length: 10 }, (_, power) => hour * 10 ** (power - 4));
    const legs = times.map((time, at) => ({ duration: time - (times[at - 1] ?? 0) }));
    const history = this.drive([this.to('stress', stress, 1), ...legs], 1e-2);
    const [, elastic, ...later] = this.values(history, 'strain').map(Math.abs);
    const enough = Math.min(elastic, 0.9 * ((later.at(-1) ?? 0) - elastic));
    return enough > 1e-9 * elastic
      ? times[later.findIndex((own) => own - elastic >= enough)]
      : 1000 * hour;
  }
}

/** Enough strain to show all that the material has. */
function suitableStrain(material: Material, law: MaterialLaw): number {
  const ends = curvesIn(material).flatMap(({ curves }) =>
    curves.map(({ rows }) => rows[rows.length - 1][0]),
  );
  const isStraight =
    law.linear ||
    (material.plasticity === undefined && material.elasticity.type !== 'ramberg-osgood');
  if (law.hyperelastic) {
    return 1;
  }
  return Math.max(0, ...ends) > 0 ? roundedUp(Math.max(...ends, 0.005)) : isStraight ? 0.005 : 0.02;
}

/** Room temperature, or the nearest one for which the material has data. Undefined if none matters. */
function suitableTemperature(material: Material, room: number): number | undefined {
  const { conductivity: _k, specificHeat: _c, expansion: _a, ...mechanical } = material;
  const firsts = [
    ...temperatureTablesIn(mechanical).map(({ rows }) => rows[0][0]),
    ...curvesIn(material).flatMap(({ curves }) =>
      curves.length > 1 ? (curves[0].temperature ?? []) : [],
    ),
  ];
  const { timeShift, creep } = material;
  if (timeShift !== undefined && 'referenceTemperature' in timeShift) {
    return timeShift.referenceTemperature;
  }
  return firsts.length > 0 || creep?.arrhenius !== undefined
    ? Math.max(room, ...firsts)
    : undefined;
}

function legsOf(
  kind: TestKind,
  specimen: Specimen,
  { material, law, hour }: { material: Material; law: MaterialLaw; hour: number },
  setting: (key: Setting, suitable: () => number) => number,
): Leg[] {
  if (kind === 'creep' || kind === 'relaxation') {
    const control = kind === 'creep' ? 'stress' : 'strain';
    const value = setting(control, () => (kind === 'creep' ? specimen.modestStress() : 0.001));
    const start = specimen.to(control, value);
    const stress = specimen.values(specimen.drive([start]), 'stress').at(-1) ?? 0;
    return [start, ...holding(setting('duration', () => specimen.timeToCreep(stress, hour)))];
  }
  const suitable = suitableStrain(material, law);
  const strain = setting('strain', () =>
    kind === 'cycle' && !law.hyperelastic ? Math.min(suitable, 0.01) : suitable,
  );
  const cycles = kind === 'cycle' ? setting('cycles', () => 3) : 0;
  const duration = law.dependsOnTime ? Math.abs(strain) / setting('rate', () => 0.001) : 0;
  // Small steps at first, where a long test has its yield point.
  const first = [
    specimen.to('strain', strain / 20, pointsOfLeg, duration / 20),
    specimen.to('strain', strain, 0.95 * 2 * pointsOfLeg, 0.95 * duration),
  ];
  const reversals = Array.from({ length: 2 * cycles }, (_, half) =>
    specimen.to('strain', half % 2 === 0 ? -strain : strain, pointsOfLeg, 2 * duration),
  );
  return [...first, ...reversals];
}

function settingRefusal(key: Setting, value: number): string | undefined {
  if (key === 'cycles') {
    return Number.isInteger(value) && value >= 1 && value <= mostCycles
      ? undefined
      : `Give a whole number from 1 to ${mostCycles}.`;
  }
  if (key === 'strain' && Math.abs(value) > 5) {
    return 'Give a fraction of at most 5, or write %.';
  }
  return (key === 'duration' || key === 'rate') && value <= 0 ? 'Give a value above 0.' : undefined;
}

/** Tests a material at one point, with the very law that a run has. */
export async function runPointTest({
  document,
  kind,
  direction,
  settings,
}: PointTest): Promise<PointAnswer> {
  const used: PointAnswer['used'] = {};
  const nothing = { type: 'checked', used, time: [], strain: [], stress: [], notes: [] } as const;
  const { resolved, faults: all } = await resolveDocument(document);
  const [material] = resolved.materials;
  const faults = all.filter(({ at }) => at?.path?.[0] === 'materials');
  if (material.elasticity.type === 'none') {
    return { ...nothing, refusal: { text: 'A material without elasticity only conducts heat.' } };
  }
  const law = faults.length > 0 ? undefined : collectFaults(faults, [], () => createLaw(material));
  if (law === undefined) {
    return { ...nothing, refusal: { text: inWords(faults[0]) } };
  }

  const { units, parameters } = document;
  const evaluator = await createEvaluator(units, true);
  parameters.forEach(({ name, value }) => defines(evaluator, name, value));
  let refusal: PointAnswer['refusal'];
  function setting(key: Setting, suitable: () => number): number {
    const typed = (settings[key] ?? '').trim().replace(/^(.*\d)\s*%$/, '($1) / 100');
    const found: Fault[] = [];
    const value =
      typed === ''
        ? undefined
        : collectFaults(found, [], () => evaluator.evaluate(typed, settingFields[key].dimension));
    const text = value === undefined ? found.map(inWords).at(0) : settingRefusal(key, value);
    refusal ??=
      text === undefined
        ? undefined
        : { text: `${settingFields[key].label}: ${text}`, setting: key };
    return (used[key] = value === undefined || text !== undefined ? suitable() : value);
  }

  const usual = suitableTemperature(material, units === 'in-lbf-psi' ? 68 : 20);
  const temperature = usual === undefined ? 0 : setting('temperature', () => usual);
  const specimen = new Specimen(law, direction, temperature);
  const legs = legsOf(
    kind,
    specimen,
    { material, law, hour: units === 'none' ? 1 : 3600 },
    setting,
  );
  if (refusal !== undefined) {
    return { ...nothing, refusal };
  }
  const history = specimen.drive(legs);
  const isTimeless = !law.dependsOnTime && (kind === 'creep' || kind === 'relaxation');
  const warnings =
    usual === undefined
      ? materialWarnings(material, NaN, NaN)
      : materialWarnings(material, temperature, temperature);
  return {
    ...nothing,
    time: history.states.map(({ time }) => time),
    strain: specimen.values(history, 'strain'),
    stress: specimen.values(history, 'stress'),
    refusal: history.fault && {
      text: inWords(history.fault).replace(/ of leg \d+|^In leg \d+ t/, (own) =>
        own.startsWith('In') ? 'T' : '',
      ),
    },
    notes: [
      ...(isTimeless ? ['This material has no creep, so nothing changes with time.'] : []),
      ...warnings,
    ],
  };
}
