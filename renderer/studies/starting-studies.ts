// New studies, filled in far enough to run.
import { describeSchema, type GroupDescription } from '../../solver/base/describe-schema.ts';
import { plainNumber } from '../../solver/base/typed-numbers.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import { studySchema, type Study } from '../../solver/model/review/studies.ts';
import { startingGauges } from '../../solver/results/studies/starting-gauges.ts';

export const studyKinds = (describeSchema(studySchema) as { variants: readonly GroupDescription[] })
  .variants;

/** The value of a parameter times a factor, in the unit in which it was typed. Else ''. */
export function scaledValue(document: ModelDocument, name: string, factor = 1): string {
  const typed = String(document.parameters.find((own) => own.name === name)?.value ?? '');
  const [, digits = '', unit = ''] =
    /^\s*([+-]?[\d.,]+(?:e[+-]?\d+)?)\s*([\p{L}°]\S*)?\s*$/iu.exec(typed) ?? [];
  const number = plainNumber(digits);
  return number === undefined
    ? ''
    : `${Number((number * factor).toPrecision(6))} ${unit}`.trimEnd();
}

export function startingValues(document: ModelDocument, name: string): string {
  const [from, to] = [0.5, 1.5].map((factor) => scaledValue(document, name, factor));
  return from === to ? '' : `${from.split(' ')[0]} to ${to} count 5`;
}

export function startingStudy(kind: GroupDescription, document: ModelDocument): Study {
  const parameter = document.parameters.at(0)?.name ?? '';
  const scaled = (factor: number): string => scaledValue(document, parameter, factor);
  const [gauge] = [...(document.review?.gauges ?? []), ...startingGauges(document)];
  switch (kind.type) {
    case 'grid':
      return {
        type: 'grid',
        name: 'Sweep',
        vary: [{ parameter, values: startingValues(document, parameter) }],
      };
    case 'table':
      return { type: 'table', name: 'Table', parameters: [parameter], rows: [[scaled(1)]] };
    case 'target':
      return {
        type: 'target',
        name: 'Target',
        parameter,
        from: scaled(0.5),
        to: scaled(2),
        gauge: gauge.name,
        value: '',
        tolerance: '0.1',
      };
    default:
      return { type: 'refinement', name: 'Refinement' };
  }
}
