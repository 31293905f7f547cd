// How the input of one model differs from that of another, in the words of its forms.
import { groupOf, type Description, type GroupDescription } from '../base/describe-schema.ts';
import { collectFaults } from '../base/errors.ts';
import { createEvaluator, isPlainNumber, type Evaluator } from '../base/expressions.ts';
import { compileFormula } from '../base/formula.ts';
import type { Quantity } from '../base/schema.ts';
import { converter, unitSymbol, type Dimension, type UnitSystem } from '../base/units.ts';
import { counted } from '../base/wording.ts';
import { inputOf, type ModelDocument } from './document.ts';
import { documentDescription } from './entries.ts';
import { defines, evaluateParameter } from './parameter-values.ts';

export interface ComparedModel {
  readonly document: ModelDocument;
  /** By name, words that are equal only for equal meshes. */
  readonly meshes: Readonly<Record<string, string>>;
}

export interface Difference {
  /** The labels that lead to it, from the entry down to the field. */
  readonly place: readonly string[];
  readonly first: string;
  readonly second: string;
}

interface Side extends ComparedModel {
  readonly units: UnitSystem;
  readonly evaluator: Evaluator;
}

type Pair<T> = readonly [T, T];
type Row = readonly (number | null)[];
type Fields = Readonly<Record<string, unknown>>;

const absent = 'Not given';
const mostRowsListed = 5;

async function sideOf(model: ComparedModel): Promise<Side> {
  const { units, parameters } = model.document;
  const evaluator = await createEvaluator(units, true);
  parameters.forEach(({ name, value }) => defines(evaluator, name, value));
  return { ...model, units, evaluator };
}

function withUnit(value: number, dimension: Dimension, { units }: Side): string {
  return `${Number(value.toPrecision(12))} ${unitSymbol(dimension, units)}`.trimEnd();
}

function quantityInWords(typed: Quantity, dimension: Dimension, side: Side): string {
  const value = collectFaults([], [], () => side.evaluator.evaluate(typed, dimension));
  if (value === undefined) {
    return String(typed);
  }
  const evaluated = withUnit(value, dimension, side);
  return isPlainNumber(typed) || typed === evaluated ? evaluated : `${typed} = ${evaluated}`;
}

function rowInWords(row: Row | undefined, { columns = [] }: Description, side: Side): string {
  const cells = row?.map((cell, at) =>
    cell === null ? '–' : withUnit(cell, columns[at].dimension, side),
  );
  return cells?.join(', ') ?? absent;
}

function inWords(value: unknown, field: Description, side: Side): string {
  if (value === undefined) {
    return absent;
  }
  const group = groupOf(field, value);
  if (group !== undefined) {
    const given = Object.entries(group.fields).flatMap(([key, inner]) => {
      const own = (value as Fields)[key];
      const isIdle = own === undefined || key === 'name' || (Array.isArray(own) && !own.length);
      const isUsual = inner.advanced && JSON.stringify(own) === JSON.stringify(inner.defaultValue);
      return isIdle || isUsual ? [] : `${inner.label}: ${inWords(own, inner, side)}`;
    });
    return given.length === 0 ? group.label : `${group.label} (${given.join('; ')})`;
  }
  const items = value as readonly unknown[];
  switch (field.kind) {
    case 'quantity':
      return quantityInWords(value as Quantity, field.dimension ?? 'none', side);
    case 'choice':
      return field.options?.[value as string] ?? (value as string);
    case 'boolean':
      return value ? 'Yes' : 'No';
    case 'reference':
      return field.refersTo === 'mesh'
        ? `${value as string} (${side.meshes[value as string]})`
        : (value as string);
    case 'references':
      return items.join(', ') || 'None';
    case 'table':
      return counted(items.length, 'row');
    case 'tuple':
      return items.map((item, at) => inWords(item, field.items[at], side)).join(', ');
    case 'list':
      return items.map((item) => inWords(item, field.item, side)).join('; ') || 'None';
    default:
      return `${value as string | number}`;
  }
}

function nameOf(entry: unknown): string | undefined {
  return (entry as { name?: string } | undefined)?.name;
}

/** By name. What is left over pairs up by its place, as an entry does that was renamed. */
function pairUp(first: readonly unknown[], second: readonly unknown[]): Pair<number>[] {
  const placesOf = (list: readonly unknown[]): Map<unknown, number> =>
    new Map(
      list.flatMap((entry, at) => (nameOf(entry) === undefined ? [] : [[nameOf(entry), at]])),
    );
  const [inFirst, inSecond] = [first, second].map(placesOf);
  const isNamed = inFirst.size === first.length && inSecond.size === second.length;
  const pairs = first.map((entry, at): Pair<number> => {
    const isFree = at < second.length && !(isNamed && inFirst.has(nameOf(second[at])));
    return [at, (isNamed ? inSecond.get(nameOf(entry)) : undefined) ?? (isFree ? at : -1)];
  });
  const taken = new Set(pairs.map(([, other]) => other));
  const added = [...second.keys()].filter((at) => !taken.has(at));
  return [...pairs, ...added.map((at): Pair<number> => [-1, at])];
}

class Comparison {
  readonly found: Difference[] = [];
  private readonly sides: Pair<Side>;

  constructor(sides: Pair<Side>) {
    this.sides = sides;
  }

  compare(values: Pair<unknown>, field: Description, place: readonly string[]): void {
    const [group, otherGroup] = values.map((value) => groupOf(field, value));
    if (values.includes(undefined) || group !== otherGroup) {
      this.noteUnless(values[0] === values[1], values, field, place);
    } else if (group) {
      this.compareGroups(values as Pair<Fields>, group, place);
    } else if (field.kind === 'list') {
      this.compareLists(values as Pair<unknown[]>, field.item, field.label, place);
    } else if (field.kind === 'tuple') {
      field.items.forEach((item, at) => {
        const [one, other] = values as Pair<unknown[]>;
        this.compare([one[at], other[at]], item, [...place, item.label]);
      });
    } else if (field.kind === 'table') {
      this.compareTables(values as Pair<Row[]>, field, place);
    } else if (field.kind === 'quantity') {
      const isSame = this.haveSameValue(values as Pair<Quantity>, field.dimension ?? 'none');
      this.noteUnless(isSame, values, field, place);
    } else {
      const [one, other] = values.map((value, at) => inWords(value, field, this.sides[at]));
      this.noteUnless(one === other, values, field, place);
    }
  }

  private noteUnless(
    isSame: boolean,
    values: Pair<unknown>,
    field: Description,
    place: readonly string[],
  ): void {
    if (!isSame) {
      const [first, second] = values.map((value, at) => inWords(value, field, this.sides[at]));
      this.found.push({ place, first, second });
    }
  }

  private compareGroups(
    values: Pair<Fields>,
    group: GroupDescription,
    place: readonly string[],
  ): void {
    for (const [key, field] of Object.entries(group.fields)) {
      const own = [values[0][key], values[1][key]] as const;
      if (key === 'value' && field.dimension === 'none' && this.isParameter(values[0])) {
        this.compareParameters(values, [...place, field.label]);
      } else {
        this.compare(own, field, [...place, field.label]);
      }
    }
  }

  private isParameter(entry: unknown): boolean {
    return this.sides[0].document.parameters.some((parameter) => parameter === entry);
  }

  /** A parameter has whatever dimension its text gives it. */
  private compareParameters(entries: Pair<Fields>, place: readonly string[]): void {
    const typed = entries.map(({ value }) => value) as unknown as Pair<Quantity>;
    const own = entries.map(
      ({ name }, at) =>
        evaluateParameter(this.sides[at].evaluator, name as string)?.dimension ?? 'none',
    );
    if (own[0] !== own[1] || !this.haveSameValue(typed, own[0])) {
      const [first, second] = own.map((dimension, at) =>
        quantityInWords(typed[at], dimension, this.sides[at]),
      );
      this.found.push({ place, first, second });
    }
  }

  private compareLists(
    [first, second]: Pair<unknown[]>,
    item: Description,
    label: string,
    place: readonly string[],
  ): void {
    const pairs = pairUp(first, second);
    const outer = place.slice(0, -1);
    for (const [one, other] of pairs) {
      const name = nameOf(first[one] ?? second[other]);
      const number = (one < 0 ? other : one) + 1;
      const caption = name === undefined ? `${label} ${number}` : `${item.label} "${name}"`;
      this.compare([first[one], second[other]], item, [...outer, caption]);
    }
    const order = pairs.filter((pair) => !pair.includes(-1)).map(([, other]) => other);
    if (order.some((other, at) => at > 0 && other < order[at - 1])) {
      const [one, other] = [first, second].map((list) => list.map(nameOf).join(', '));
      this.found.push({ place: [...place, 'Order'], first: one, second: other });
    }
  }

  private compareTables(tables: Pair<Row[]>, field: Description, place: readonly string[]): void {
    const [first, second] = tables;
    const differs = (at: number): boolean =>
      (field.columns ?? []).some(({ dimension }, column) => {
        const [one, other] = [first[at][column], second[at][column]];
        return one === null || other === null
          ? one !== other
          : !this.isSameNumber(one, other, dimension);
      });
    const changed = [...first.keys()].filter((at) => at >= second.length || differs(at));
    const all = [...changed, ...[...second.keys()].slice(first.length)];
    this.noteUnless(first.length === second.length, tables, field, place);
    for (const at of all.slice(0, mostRowsListed)) {
      const [one, other] = tables.map((rows, side) =>
        rowInWords(rows[at], field, this.sides[side]),
      );
      this.found.push({ place: [...place, `Row ${at + 1}`], first: one, second: other });
    }
    if (all.length > mostRowsListed) {
      const rest = counted(all.length - mostRowsListed, 'more row');
      this.found.push({ place: [...place, rest], first: '…', second: '…' });
    }
  }

  private isSameNumber(first: number, second: number, dimension: Dimension): boolean {
    const [{ units: to }, { units: from }] = this.sides;
    const converted = converter(dimension, from, to)(second);
    // A change of units keeps twelve digits, and an offset leaves rounding of its own size.
    const size = Math.max(Math.abs(first), dimension === 'temperature' && from !== to ? 300 : 0);
    return Math.abs(converted - first) <= (from === to ? 1e-14 : 1e-11) * size;
  }

  /** "12 kN" is 12000 N, and a formula that reads the same differs if its parameters do. */
  private haveSameValue(typed: Pair<Quantity>, dimension: Dimension): boolean {
    const [one, other] = typed.map((value, at) =>
      collectFaults([], [], () => this.sides[at].evaluator.evaluateVarying(value, dimension)),
    );
    if (one === undefined || other === undefined) {
      return typed[0] === typed[1] && one === other;
    }
    if (typeof one === 'number' || typeof other === 'number') {
      return (
        typeof one === typeof other && this.isSameNumber(one as number, other as number, dimension)
      );
    }
    const [{ units }, { units: otherUnits }] = this.sides;
    if (units === otherUnits || typed[0] !== typed[1]) {
      return units === otherUnits && JSON.stringify(one) === JSON.stringify(other);
    }
    const [first, second] = [one, other].map(({ formula }) => compileFormula(formula));
    const length = converter('length', units, otherUnits);
    return [1e-3, 1, 1e3].every((size) => {
      const [x, y, z] = [0.731 * size, 1.379 * size, 0.457 * size];
      return this.isSameNumber(first(x, y, z), second(length(x), length(y), length(z)), dimension);
    });
  }
}

/** Quantities count by their values, whatever units or text they were typed in. */
export async function inputDifferences(
  first: ComparedModel,
  second: ComparedModel,
): Promise<Difference[]> {
  const comparison = new Comparison([await sideOf(first), await sideOf(second)]);
  const [one, other] = [first, second].map(({ document }) => ({
    ...inputOf(document),
    solver: document.solver ?? 'automatic',
  }));
  comparison.compare([one, other], documentDescription, []);
  return comparison.found;
}
