// Constants that no material has, and the slip of units that would explain them.
import { placeFault, type DocumentPath, type Fault } from '../base/errors.ts';
import { plainNumber } from '../base/typed-numbers.ts';
import type { Constant } from '../base/temperature-table.ts';
import { converter, unitSymbol, type UnitSystem } from '../base/units.ts';
import { shortNumber } from '../base/wording.ts';
import type { Material } from '../materials/material.ts';
import type { ModelDocument, ResolvedDocument } from './document.ts';
import { familyOf, isNamedRigid, isNamedSoft, type Range } from './material-ranges.ts';

type Property = 'stress' | 'density';

const psi = converter('stress', 'in-lbf-psi', 'm-N-Pa')(1);
const pound = 0.45359237;

/** The units that a number may have been meant in, with their sizes in SI. The likelier come first. */
const usualUnits: Record<Property, Readonly<Record<string, number>>> = {
  stress: { GPa: 1e9, MPa: 1e6, Pa: 1, ksi: 1e3 * psi, psi, Msi: 1e6 * psi, kPa: 1e3 },
  density: {
    'kg/m³': 1,
    'g/cm³': 1e3,
    'kg/mm³': 1e9,
    't/mm³': 1e12,
    'g/mm³': 1e6,
    'lb/in³': pound / 0.0254 ** 3,
    'lb/ft³': pound / 0.3048 ** 3,
    'lbf·s²/in⁴': converter('density', 'in-lbf-psi', 'm-N-Pa')(1),
  },
};

// In SI units. Diamond has 1.2 TPa and 3.4e8 m²/s², osmium 22,590 kg/m³.
const stiffest = 1.3e12;
const softest = 300;
const densest = 25_000;
const lightest = 0.1;
const stiffestForItsMass = 7e8;
/** Nothing that is denser than this is softer than `softestMetal`. */
const metalDensity = 5000;
const softestMetal = 5e8;

/** Why a value is doubted, and where it should lie, in SI units. */
interface Doubt {
  readonly reason: string;
  readonly expected: Range;
}

/** What is known of a material, in SI units. What is not given is NaN. */
interface Figures {
  readonly name: string;
  readonly modulus: number;
  readonly density: number;
  readonly poissonsRatio: number;
}

const within = (value: number, [low, high]: Range): boolean => value >= low && value <= high;

function modulusDoubt({ name, modulus, density, poissonsRatio }: Figures): Doubt | undefined {
  if (isNamedRigid(name)) {
    return undefined;
  }
  const family = familyOf(name);
  const solids: Range = [1e9, 7e11];
  // Heat takes nine tenths of a metal's stiffness.
  if (family && (modulus < family.modulus[0] / 20 || modulus > 3 * family.modulus[1])) {
    const side = modulus < family.modulus[0] ? 'low' : 'high';
    return { reason: `is far too ${side} for ${family.noun}`, expected: family.modulus };
  }
  if (modulus > stiffest) {
    return { reason: 'is above that of diamond', expected: solids };
  }
  if (family || isNamedSoft(name)) {
    return undefined;
  }
  if (modulus < softestMetal && within(density, [metalDensity, densest])) {
    return { reason: 'is far too low for the density of a metal', expected: [4e10, 7e11] };
  }
  const hasDigitsOfSteel = [1e3, 1e6].some((slip) => within(modulus * slip, [205e9, 210.1e9]));
  if (hasDigitsOfSteel && within(poissonsRatio, [0.27, 0.31]) && !(density < metalDensity)) {
    return { reason: 'has the digits of steel, but is far too low', expected: [2e11, 2.2e11] };
  }
  return modulus < softest ? { reason: 'is below that of a jelly', expected: solids } : undefined;
}

/** `modulus` is NaN if it is itself in doubt. */
function densityDoubt({ name, modulus, density }: Figures): Doubt | undefined {
  const family = familyOf(name);
  const expected = family?.density ?? (modulus > 4e10 ? [1400, densest] : [10, 12_000]);
  if (family && (density < family.density[0] / 5 || density > 3 * family.density[1])) {
    const side = density < family.density[0] ? 'low' : 'high';
    return { reason: `is far too ${side} for ${family.noun}`, expected };
  }
  if (density > densest) {
    return { reason: 'is above that of any metal', expected };
  }
  if (density < lightest) {
    return { reason: 'is below that of air', expected };
  }
  if (modulus / density > stiffestForItsMass) {
    return { reason: 'is far too low for so stiff a material', expected };
  }
  return isNamedSoft(name) && density > metalDensity && modulus < softestMetal / 10
    ? { reason: 'is that of a metal, in a very soft material', expected: [10, 2500] }
    : undefined;
}

function inWords(value: number, unit: string): string {
  const isPlain = within(value, [1e-3, 1e7]);
  return `${isPlain ? shortNumber(value) : Number(shortNumber(value)).toExponential()} ${unit}`;
}

/** One value of a material, in the model's units, and as it was typed. */
interface Given {
  readonly label: string;
  readonly property: Property;
  readonly path: DocumentPath;
  readonly value: number;
  readonly typed: unknown;
}

function remedyFor(
  { property, value, typed }: Given,
  { expected }: Doubt,
  units: UnitSystem,
): string {
  // Of "210 MPa" it is the 210 that was meant in another unit, whatever the model's units are.
  const digits = /^\s*([\d.,]+(?:e[+-]?\d+)?)\s*(?!e[+-]?\d)\p{L}/iu.exec(String(typed))?.[1];
  const number = plainNumber(digits ?? '') ?? value;
  const isAmerican = (unit: string): boolean => /lb|si$/.test(unit);
  const isAtHome = (unit: string): number => Number(isAmerican(unit) === (units === 'in-lbf-psi'));
  const slip = Object.entries(usualUnits[property])
    .toSorted(([one], [other]) => isAtHome(other) - isAtHome(one))
    .find(([, size]) => within(number * size, expected));
  const symbol = unitSymbol(property, units);
  if (slip === undefined) {
    return `Check its unit: a plain number is in ${symbol}.`;
  }
  const [unit, size] = slip;
  const meant = inWords(converter(property, 'm-N-Pa', units)(number * size), symbol);
  const advice = `If the number is in ${unit}, write "${inWords(number, unit)}"`;
  return unit === symbol ? `${advice}.` : `${advice}, which is ${meant}.`;
}

/** A table is judged by its stiffest row, since heat may take all stiffness away. */
function largest(constant: Constant): number {
  return typeof constant === 'number'
    ? constant
    : constant.rows.reduce((most, [, value]) => Math.max(most, value), 0);
}

function slipsOf(
  material: Material,
  typed: ModelDocument['materials'][number],
  units: UnitSystem,
): Fault[] {
  const constants = material.elasticity as object as Partial<Record<string, Constant>>;
  const moduli = ['youngsModulus', 'e1', 'e2', 'e3'].flatMap((key): Given[] => {
    const constant = constants[key];
    const label = key === 'youngsModulus' ? "Young's modulus" : `modulus ${key.toUpperCase()}`;
    const given = { label, property: 'stress', path: ['elasticity', key] } as const;
    return constant === undefined
      ? []
      : [{ ...given, value: largest(constant), typed: Reflect.get(typed.elasticity, key) }];
  });
  const modulus = moduli.toSorted((one, other) => other.value - one.value).at(0);
  const density: Given = {
    label: 'density',
    property: 'density',
    path: ['density'],
    value: material.density ?? NaN,
    typed: typed.density,
  };
  // A density of zero switches weight off, and is no slip.
  const inSi = (given: Given | undefined): number =>
    given?.value ? converter(given.property, units, 'm-N-Pa')(given.value) : NaN;
  const figures: Figures = {
    name: material.name,
    modulus: inSi(modulus),
    density: inSi(density),
    poissonsRatio: largest(constants.poissonsRatio ?? NaN),
  };
  const ofModulus = modulusDoubt(figures);
  const isModulusReal = ofModulus === undefined && !isNamedRigid(material.name);
  const ofDensity = densityDoubt(isModulusReal ? figures : { ...figures, modulus: NaN });
  const faultOf = (given: Given | undefined, doubt: Doubt | undefined): Fault[] => {
    if (given === undefined || doubt === undefined) {
      return [];
    }
    const { label, property, path, value } = given;
    const size = inWords(value, unitSymbol(property, units));
    return [
      {
        code: property === 'stress' ? 'implausible-modulus' : 'implausible-density',
        message: `Material "${material.name}": Its ${label} of ${size} ${doubt.reason}.`,
        remedy: remedyFor(given, doubt, units),
        at: { path },
      },
    ];
  };
  return [...faultOf(modulus, ofModulus), ...faultOf(density, ofDensity)];
}

/** Warnings, which stop no run. A model without units gets none. */
export function unitSlips(typed: ModelDocument, { units, materials }: ResolvedDocument): Fault[] {
  return (units === 'none' ? [] : materials).flatMap((material, index) =>
    slipsOf(material, typed.materials[index], units).map((fault) =>
      placeFault(fault, ['materials', index]),
    ),
  );
}
