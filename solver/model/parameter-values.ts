import { collectFaults } from '../base/errors.ts';
import { createEvaluator, type Evaluator } from '../base/expressions.ts';
import type { Quantity } from '../base/schema.ts';
import { dimensions, type Dimension } from '../base/units.ts';
import type { ModelDocument } from './document.ts';

export interface Evaluated {
  readonly value: number;
  readonly dimension: Dimension;
}

/** The value of a quantity, or undefined if it has a fault. */
export function attempt(
  evaluator: Evaluator,
  value: Quantity,
  dimension: Dimension,
): number | undefined {
  return collectFaults([], [], () => evaluator.evaluate(value, dimension));
}

/** Defines a parameter, and answers whether it is sound. */
export function defines(evaluator: Evaluator, name: string, value: Quantity): boolean {
  return collectFaults([], [], () => evaluator.define(name, value) ?? true) ?? false;
}

/** A parameter has whatever dimension its text gives it. Undefined if no field has that one. */
export function evaluateParameter(evaluator: Evaluator, name: string): Evaluated | undefined {
  for (const dimension of Object.keys(dimensions) as Dimension[]) {
    const value = attempt(evaluator, name, dimension);
    if (value !== undefined) {
      return { value, dimension };
    }
  }
  return undefined;
}

/**
 * Of a parameter or of a value for one, where it is to be given other values. One in K is taken for
 * a span, so that "20 °C + rise" keeps its sense.
 */
export function dimensionOfParameter(evaluator: Evaluator, text: string): Dimension | undefined {
  const likely = ['none', 'temperatureChange', ...Object.keys(dimensions)] as Dimension[];
  return likely.find((dimension) => attempt(evaluator, text, dimension) !== undefined);
}

export async function parameterValues({
  units,
  parameters,
}: ModelDocument): Promise<(Evaluated | undefined)[]> {
  const evaluator = await createEvaluator(units, parameters.length > 0);
  return parameters.map(({ name, value }) =>
    defines(evaluator, name, value) ? evaluateParameter(evaluator, name) : undefined,
  );
}
