import { collectFaults, ModelError, type Fault } from '../../base/errors.ts';
import { Refusal } from '../../base/expression-tokens.ts';
import type { OperationCheck } from '../../base/expression-tree.ts';
import { createEvaluator } from '../../base/expressions.ts';
import { axesIn, compileOverRows } from '../../base/formula.ts';
import { dimensionInWords, hasExponents, isPlain, type Measure } from '../../base/measures.ts';
import {
  converter,
  dimensions,
  unitSymbol,
  type Dimension,
  type UnitSystem,
} from '../../base/units.ts';
import type { ResultQuantity } from '../../model/review/quantities.ts';
import { valuesIn } from '../in-units.ts';
import type { Axis } from './cylindrical.ts';
import {
  locationsOf,
  inheritedFrom,
  refusal,
  stampOf,
  type Catalogue,
  type LocalDefinition,
} from './definition.ts';
import { quantityHeaders } from './headers.ts';
import { variablesOf, type Variable } from './variables.ts';

type Expression = Extract<ResultQuantity, { type: 'expression' }>;

function namedDimension(measure: Measure): Dimension | undefined {
  // A formula gives its angles in radians.
  return (Object.keys(dimensions) as Dimension[]).find(
    (name) => name !== 'angle' && hasExponents(measure, dimensions[name].exponents),
  );
}

const alikeOperations = ['add', 'subtract', 'min', 'max', 'hypot', 'atan2'];

/**
 * In a number field, a plain number takes the unit of what it is added to. Here that would let
 * `sxx + exx` pass, and change the meaning of `mises - 100` with the model's units.
 */
function bareTermCheck(system: UnitSystem): OperationCheck {
  return (operation, values) => {
    const other = values.find((value) => !isPlain(value));
    const bare = values.find(
      (value) =>
        isPlain(value) && (value.formula !== undefined || (value.size !== 0 && system !== 'none')),
    );
    if (alikeOperations.includes(operation) && other !== undefined && bare !== undefined) {
      const symbol = unitSymbol(namedDimension(other) ?? 'none', system);
      throw new Refusal(
        'wrong-dimension',
        `it mixes ${dimensionInWords(other.exponents)} with a plain number`,
        bare.formula === undefined && symbol !== ''
          ? `Give the number its unit, as in 100 ${symbol}. For a parameter, write (name) ${symbol}.`
          : 'Check the units of each term.',
      );
    }
  };
}

function dimensionOf(measure: Measure, system: UnitSystem): Dimension {
  const dimension = namedDimension(measure) ?? (system === 'none' ? 'none' : undefined);
  if (dimension === undefined) {
    const message = `It gives ${dimensionInWords(measure.exponents)}, for which there is no unit to show.`;
    const remedy = 'Take its root, or divide it by values with units, as in (sxx / (1 MPa))^2.';
    throw refusal('wrong-dimension', ['formula'], message, remedy);
  }
  const { readings = 0 } = measure;
  if (dimension !== 'temperature' || Math.abs(readings - 1) < 1e-9) {
    return dimension;
  }
  if (Math.abs(readings) > 1e-9 && system !== 'none') {
    const message =
      'It is a sum or a multiple of temperatures, which depends on the zero of the scale.';
    throw refusal(
      'ambiguous-temperature',
      ['formula'],
      message,
      'Subtract a temperature first, as in 2 * (temperature - 20 °C).',
    );
  }
  return 'temperatureChange';
}

function measuresOf(variables: readonly Variable[], system: UnitSystem): Map<string, Measure> {
  const named = variables.flatMap(({ names, dimension }, axis) => {
    const isBare = system === 'none' && dimension.startsWith('temperature');
    const readings = isBare
      ? undefined
      : { temperature: 1, temperatureChange: 0 }[dimension as string];
    const { exponents } = dimensions[isBare ? 'none' : dimension];
    return names.map(
      (name) => [name, { size: NaN, exponents, readings, formula: { axis } }] as const,
    );
  });
  return new Map(named.reverse());
}

export async function defineExpression(
  catalogue: Catalogue,
  entry: Expression,
  axis: Axis | undefined,
): Promise<LocalDefinition> {
  const { source } = catalogue;
  const { units, parameters } = source.review().scope;
  const evaluator = await createEvaluator(units, true);
  // A parameter at fault matters only if the formula uses it, and is then refused there.
  parameters.forEach(({ name, value }) =>
    collectFaults([], [], () => evaluator.define(name, value)),
  );
  const variables = variablesOf(catalogue, axis);
  const faults: Fault[] = [];
  const measure = collectFaults(faults, ['formula'], () =>
    evaluator.measureOver(entry.formula, measuresOf(variables, units), bareTermCheck(units)),
  );
  if (measure === undefined) {
    throw new ModelError(faults);
  }
  const dimension = dimensionOf(measure, units);
  if (entry.isUtilisation && dimension !== 'none' && units !== 'none') {
    const message = `It gives ${dimensionInWords(measure.exponents)}, and a utilisation is a plain number.`;
    throw refusal(
      'wrong-dimension',
      ['formula'],
      message,
      'Give the allowable its unit, as in mises / (235 MPa).',
    );
  }
  const formula = measure.formula ?? measure.size;
  const used = axesIn(formula);
  const inputs = used.flatMap((column) => variables[column].field ?? []);
  const changes = ({ field, dimension }: Variable): boolean =>
    field ? !field.forms[0].derived?.spansSnapshots : dimension === 'time';
  const headers = quantityHeaders(entry, {
    locations: locationsOf(inputs),
    dimension,
    help: entry.formula,
    ...inheritedFrom(inputs),
    stamp: stampOf([entry, formula, axis, units], inputs),
    spansSnapshots: inputs.length > 0 && !used.some((column) => changes(variables[column])),
  });
  return {
    headers,
    async at(places) {
      // The formula's own numbers are in the units in which it was typed.
      const columns = new Map<number, Float64Array>();
      for (const column of used) {
        const variable = variables[column];
        const change = { from: source.units, to: units };
        columns.set(column, valuesIn(await variable.at(places), variable.dimension, change));
      }
      // A picture or a report is read without the model beside it.
      places.notes.add(`${entry.name} = ${entry.formula}${axis ? `, about ${axis.name}` : ''}.`);
      const valueAt = compileOverRows(formula, columns);
      const shown = converter(dimension, units, source.units);
      return new Float64Array(places.count).map((_, place) => shown(valueAt(place)));
    },
  };
}
