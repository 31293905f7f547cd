// Giving a parameter of a model other values, without changing what its uses mean.
import { collectFaults, ModelError } from '../../base/errors.ts';
import { namePattern } from '../../base/expression-tokens.ts';
import { createEvaluator, type Evaluator } from '../../base/expressions.ts';
import { suggestName } from '../../base/near-names.ts';
import { unitSymbol, type Dimension } from '../../base/units.ts';
import type { ModelDocument } from '../../model/document.ts';
import { mapFields } from '../../model/map-fields.ts';
import { dimensionOfParameter } from '../../model/parameter-values.ts';
import type { Setting, Variant } from './contract.ts';
import { amountInWords, type Amount } from './value-lists.ts';

export interface VariedParameter {
  readonly dimension: Dimension;
  /** A number without a unit is in the model's units. */
  setting(amount: Amount): Setting;
}

export class ParameterScope {
  /** For numbers and their units. It knows no parameter. */
  readonly numbers: Evaluator;
  private readonly model: Evaluator;
  readonly document: ModelDocument;
  private readonly uses: { text: string; dimension?: Dimension }[] = [];

  static async of(document: ModelDocument): Promise<ParameterScope> {
    const numbers = await createEvaluator(document.units, true);
    return new ParameterScope(document, numbers, await createEvaluator(document.units, true));
  }

  private constructor(document: ModelDocument, numbers: Evaluator, model: Evaluator) {
    this.document = document;
    this.numbers = numbers;
    this.model = model;
    mapFields(document, (text, { kind, isFormula, dimension }, [list]) => {
      if (typeof text === 'string' && (kind === 'quantity' || isFormula)) {
        this.uses.push({ text, dimension: list === 'parameters' ? undefined : dimension });
      }
      return text;
    });
    for (const { name, value } of document.parameters) {
      collectFaults([], [], () => model.define(name, value));
    }
  }

  /** Whether the name stands in some field, or in another parameter. */
  isUsed(name: string): boolean {
    const names = new RegExp(namePattern, 'gu');
    return this.uses.some(({ text }) => text.match(names)?.includes(name));
  }

  /** `amounts` are the values that it is to take. They may say what a plain parameter is. */
  vary(name: string, amounts: readonly Amount[]): VariedParameter {
    const own = this.ownDimension(name);
    const fields = new Set(
      this.uses.flatMap(({ text, dimension }) => (text.trim() === name && dimension) || []),
    );
    const used = fields.size === 1 ? [...fields][0] : undefined;
    const withUnit = amounts.find(({ unit }) => unit !== '');
    const given = withUnit && dimensionOfParameter(this.numbers, amountInWords(withUnit));
    const dimension = used ?? (own === 'none' ? (given ?? own) : own);
    // A plain parameter that only formulas use may be in any unit, as in "load * 1 kN". It gets
    // its values with their units, which such a formula refuses, and never a converted number.
    const staysPlain = own === 'none' && (used !== undefined || withUnit === undefined);
    const symbol = unitSymbol(dimension, this.document.units);
    return {
      dimension,
      setting: (amount) => {
        const value = this.numbers.evaluate(amountInWords(amount), dimension);
        const typed = staysPlain
          ? value
          : amountInWords({ ...amount, unit: amount.unit || symbol });
        return { name, value, dimension, typed };
      },
    };
  }

  variant(settings: readonly Setting[]): Variant {
    return { settings, document: () => withSettings(this.document, settings) };
  }

  private ownDimension(name: string): Dimension {
    const known = this.document.parameters.map((parameter) => parameter.name);
    if (!known.includes(name)) {
      throw new ModelError({
        code: 'unknown-parameter',
        message: name === '' ? 'No parameter is chosen.' : `The model has no parameter "${name}".`,
        remedy:
          known.length === 0
            ? 'Add a parameter to the model, and type its name into the fields that are to vary.'
            : (suggestName(name, known) ?? `Choose among ${known.join(', ')}.`),
      });
    }
    if (!this.isUsed(name)) {
      throw new ModelError({
        code: 'unused-parameter',
        message: `Nothing in the model uses "${name}", so every run would be the same.`,
        remedy: `Type ${name} into the fields that are to vary.`,
      });
    }
    const dimension = dimensionOfParameter(this.model, name);
    if (dimension === undefined) {
      throw new ModelError({
        code: 'cannot-vary',
        message: `"${name}" has a fault, or a unit that no field of a model has.`,
        remedy: 'Mend it, or make it a plain number and give the unit where it is used.',
      });
    }
    return dimension;
  }
}

/** The model with the values that a variant gave its parameters. */
export function withSettings(document: ModelDocument, settings: readonly Setting[]): ModelDocument {
  const parameters = document.parameters.map(({ name, value }) => ({
    name,
    value: settings.find((setting) => setting.name === name)?.typed ?? value,
  }));
  return { ...document, parameters };
}
