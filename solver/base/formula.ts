import { withoutNoise } from './measures.ts';

/** A function of position as plain data, in the model's units. */
export type Formula =
  | number
  | { readonly axis: number }
  | { readonly operation: string; readonly operands: readonly Formula[] };

export type PointFunction = (x: number, y: number, z: number) => number;

const coordinateNames = ['x', 'y', 'z', 'X', 'Y', 'Z'];

/** The axis whose coordinate a name stands for, unless a parameter has taken the name. */
export function axisOfName(name: string): number | undefined {
  const index = coordinateNames.indexOf(name);
  return index < 0 ? undefined : index % 3;
}

const coordinates: readonly PointFunction[] = [
  (x): number => x,
  (_, y): number => y,
  (_, __, z): number => z,
];

type Builder = (...operands: PointFunction[]) => PointFunction;

function unary(calculate: (a: number) => number): Builder {
  return (a) => (x, y, z) => calculate(a(x, y, z));
}

function folding(calculate: (a: number, b: number) => number): Builder {
  return (...operands) => operands.reduce((a, b) => (x, y, z) => calculate(a(x, y, z), b(x, y, z)));
}

const builders = new Map(
  Object.entries<Builder>({
    add: (a, b) => (x, y, z) => a(x, y, z) + b(x, y, z),
    subtract: (a, b) => (x, y, z) => a(x, y, z) - b(x, y, z),
    multiply: (a, b) => (x, y, z) => a(x, y, z) * b(x, y, z),
    divide: (a, b) => (x, y, z) => a(x, y, z) / b(x, y, z),
    pow: folding((a, b) => (b === 2 ? a * a : a ** b)),
    unaryMinus: unary((a) => -a),
    unaryPlus: (a) => a,
    sqrt: unary(Math.sqrt),
    abs: unary(Math.abs),
    min: folding(Math.min),
    max: folding(Math.max),
    hypot: (...operands) => folding((a, b) => Math.sqrt(a * a + b * b))(() => 0, ...operands),
    sin: unary(Math.sin),
    cos: unary(Math.cos),
    tan: unary(Math.tan),
    asin: unary(Math.asin),
    acos: unary(Math.acos),
    atan: unary(Math.atan),
    atan2: folding(Math.atan2),
    exp: unary(Math.exp),
    ln: unary(Math.log),
    log10: unary(Math.log10),
    round: unary((a) => Math.sign(a) * Math.round(Math.abs(withoutNoise(a)))),
    floor: unary((a) => Math.floor(withoutNoise(a))),
    ceil: unary((a) => Math.ceil(withoutNoise(a))),
  }),
);

function builderOf(operation: string): Builder {
  const build = builders.get(operation);
  if (build === undefined) {
    throw new Error(`A formula has no operation "${operation}".`);
  }
  return build;
}

/** Joins closures, so that no code is made from text and nothing is allocated at a point. */
export function compileFormula(formula: Formula): PointFunction {
  if (typeof formula === 'number') {
    return () => formula;
  }
  if ('axis' in formula) {
    return coordinates[formula.axis];
  }
  return builderOf(formula.operation)(...formula.operands.map(compileFormula));
}

/** A sum below this share of its terms is what rounding has left of them. */
const cancelledShare = 1e-10;

function summing(sign: 1 | -1): Builder {
  return folding((a, b) => {
    const sum = a + sign * b;
    return Math.abs(sum) <= cancelledShare * Math.abs(a) ? 0 : sum;
  });
}

const sums = new Map(Object.entries({ add: summing(1), subtract: summing(-1) }));

/**
 * A formula whose axes are the `columns` of a table, as a function of the row. It is NaN where any
 * part of it is not finite, so that min(1/0, 5) has no value either.
 */
export function compileOverRows(
  formula: Formula,
  columns: ReadonlyMap<number, Float64Array>,
): (row: number) => number {
  if (typeof formula === 'number') {
    return () => formula;
  }
  if ('axis' in formula) {
    const column = columns.get(formula.axis) as Float64Array;
    return (row) => column[row];
  }
  const build = sums.get(formula.operation) ?? builderOf(formula.operation);
  const valueAt = build(...formula.operands.map((operand) => compileOverRows(operand, columns)));
  return (row) => {
    const value = valueAt(row, 0, 0);
    return Number.isFinite(value) ? value : NaN;
  };
}

/** Without repeats. */
export function axesIn(formula: Formula): number[] {
  if (typeof formula === 'number') {
    return [];
  }
  return 'axis' in formula ? [formula.axis] : [...new Set(formula.operands.flatMap(axesIn))];
}
