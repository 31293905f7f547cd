import { dot } from '../../../solver/base/vectors.ts';
import type { ContactResult } from '../../../solver/discrete/contact-fields.ts';
import type { Increment } from '../../../solver/discrete/snapshot.ts';
import { mixedPoint, sharesAround } from '../../../solver/results/contact/between-points.ts';
import { pairPoints, type PairPoint } from '../../../solver/results/contact/pair-points.ts';
import { formulaOf, Unreadable } from './arithmetic.ts';
import type { Quantity } from './format.ts';

type Variables = Record<string, number>;
type Gauge = (increment: Increment) => number | undefined;

function pairOf({ balance }: Increment, name: string | undefined): ContactResult {
  const pairs = (balance?.contacts ?? []).filter((pair) => pair.name === (name ?? pair.name));
  if (pairs.length !== 1) {
    throw new Unreadable(
      pairs.length > 1
        ? 'Several contacts act. Give the "name" of one.'
        : `No contact ${name === undefined ? '' : `"${name}" `}acts there.`,
    );
  }
  return pairs[0];
}

export function contactGauge(quantity: Extract<Quantity, { type: 'contact' }>): Gauge {
  const formula = formulaOf(quantity.component);
  return (increment) => {
    const pair = pairOf(increment, quantity.name);
    const { force, normalForce, shearForce, area, pressure, penetration, points } = pair;
    const [fx, fy, fz] = force;
    return formula({
      ...{ fx, fy, fz, force: Math.hypot(...force), normal: normalForce, shear: shearForce },
      ...{ area, pressure, penetration },
      ...{ open: points.open, sticking: points.stick, slipping: points.slip },
    });
  };
}

function variablesOf(point: PairPoint): Variables {
  const { place, normal, shear, slip, pressure, gap, slide, state, area } = point;
  const spelt = (prefix: string, vector: readonly number[]): Variables =>
    Object.fromEntries(vector.map((value, i) => [prefix + 'xyz'[i], value]));
  return {
    ...spelt('', place),
    ...spelt('n', normal),
    ...spelt('t', shear),
    ...spelt('slip', slip),
    ...{ shear: Math.sqrt(dot(shear, shear)), slip: Math.sqrt(dot(slip, slip)) },
    ...{ pressure, gap, slide, state, area },
  };
}

const comparisons: Record<string, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

/** Comparisons of formulas, joined by `and`. */
function conditionOf(text: string | undefined): (values: Variables) => boolean {
  const tests = (text?.split(/\band\b/) ?? []).map((part) => {
    const [left, sign, right, ...more] = part.split(/([<>=!]=|[<>])/);
    if (right === undefined || more.length > 0) {
      throw new Unreadable(`"${part.trim()}" is not one comparison, such as "x < 2".`);
    }
    const [one, other] = [left, right].map(formulaOf);
    return (values: Variables): boolean => comparisons[sign](one(values), other(values));
  });
  return (values) => tests.every((test) => test(values));
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function summary(over: string, values: readonly number[], areas: readonly number[]): number {
  const integral = sum(values.map((value, k) => value * areas[k]));
  if (over === 'sum' || over === 'integral') {
    return over === 'sum' ? sum(values) : integral;
  }
  if (values.length === 0) {
    throw new Unreadable('No contact point meets the condition.');
  }
  return over === 'mean'
    ? integral / sum(areas)
    : values.reduce((a, b) => (over === 'max' ? Math.max(a, b) : Math.min(a, b)));
}

export function interfaceGauge(quantity: Extract<Quantity, { type: 'interface' }>): Gauge {
  const { at, over, where } = quantity;
  if ((at === undefined) === (over === undefined) || (at && where)) {
    throw new Unreadable('An interface is read with "at", or with "over" and perhaps "where".');
  }
  const formula = formulaOf(quantity.component);
  const holds = conditionOf(where);
  return (increment) => {
    if (increment.fields.length === 0) {
      return undefined;
    }
    const points = pairPoints(increment.fields, pairOf(increment, quantity.name));
    if (at === undefined) {
      const rows = points.map(variablesOf).filter(holds);
      const areas = rows.map(({ area }) => area);
      return summary(over ?? 'max', rows.map(formula), areas);
    }
    const shares = sharesAround(points, at);
    if (shares === undefined) {
      throw new Unreadable(`(${at.join(', ')}) lies between no contact points.`);
    }
    return formula(variablesOf(mixedPoint(points, shares)));
  };
}
