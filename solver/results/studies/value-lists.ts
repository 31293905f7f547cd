// The values of a sweep, as they are typed: "10; 12; 16 mm" or "10 to 40 mm step 5".
import { ModelError } from '../../base/errors.ts';
import type { Evaluator } from '../../base/expressions.ts';

/** A study of more runs is a slip of the finger. */
export const mostRuns = 2000;

export interface Amount {
  readonly number: number;
  /** As typed, or ''. */
  readonly unit: string;
}

const listRemedy =
  'Write a list such as "10; 12; 16 mm", or a range such as "10 to 40 mm step 5", ' +
  '"10 to 40 mm count 7" or "1 to 1000 log 4".';

function refusal(message: string, remedy = listRemedy): ModelError {
  return new ModelError({ code: 'invalid-values', message, remedy });
}

export function amountInWords({ number, unit }: Amount): string {
  return `${number} ${unit}`.trimEnd();
}

/** `evaluator` has no parameters. It judges the spelling of the number, as in every other field. */
export function readAmount(text: string, evaluator: Evaluator): Amount {
  const [, digits, unit] =
    /^([+\-−]?[.,]?\d[\d.,]*(?:e[+-]?\d+)?)\s*((?:[\p{L}°℃℉]|1\s*\/).*)?$/iu.exec(text.trim()) ??
    ([] as (string | undefined)[]);
  if (digits === undefined) {
    throw refusal(
      text.trim() === '' ? 'A value is missing.' : `"${text.trim().slice(0, 60)}" is not a number.`,
      'Give a number, with or without a unit.',
    );
  }
  return { number: evaluator.evaluate(digits, 'none'), unit: unit ?? '' };
}

/** A unit that is given once, as in "10; 20; 30 kN", holds for the numbers that have none. */
export function withSharedUnit(amounts: readonly Amount[]): Amount[] {
  const units = [...new Set(amounts.map(({ unit }) => unit).filter(Boolean))];
  const bare = amounts.find(({ unit }) => unit === '');
  if (bare !== undefined && units.length > 1) {
    throw refusal(
      `It is not clear whether ${bare.number} is in ${units.join(' or ')}.`,
      'Give each value its unit.',
    );
  }
  return amounts.map(({ number, unit }) => ({ number, unit: unit || (units.at(0) ?? '') }));
}

/** A comma with no space behind it is a decimal mark, unless that cannot be. */
function itemsOf(text: string): string[] {
  const items = text.split(/[;\t\r\n]|,\s/).filter((item) => item.trim() !== '');
  if (items.length !== 1 || /\sto\s/i.test(text) || !text.includes(',')) {
    return items;
  }
  const pieces = items[0].split(',');
  const isList = pieces.length > 2 || /\./.test(text) || /\D,|,\D/.test(text);
  if (isList && !pieces.some((piece) => /^0\d/.test(piece))) {
    return pieces;
  }
  if (/^\s*[+-]?0,/.test(text)) {
    return items;
  }
  throw refusal(
    `It is not clear whether "${text.trim()}" is one value or several.`,
    'Put a semicolon between values, and use a point for decimals.',
  );
}

function rangeOf(ends: readonly Amount[], how: string, by: Amount): Amount[] {
  const [from, to, step] = withSharedUnit(how === 'step' ? [...ends, by] : ends);
  if (from.unit !== to.unit || (how === 'step' && step.unit !== from.unit)) {
    throw refusal('The numbers of a range have different units.', 'Give them in one unit.');
  }
  const span = to.number - from.number;
  if (span === 0) {
    throw refusal('The range ends where it starts.', 'Give two different ends, or one value.');
  }
  if (how === 'step' && by.number === 0) {
    throw refusal('A step of 0 never reaches the end of the range.', 'Give another step.');
  }
  if (how !== 'step' && (!Number.isInteger(by.number) || by.number < 2 || by.unit !== '')) {
    throw refusal(`A range cannot have ${amountInWords(by)} values.`, 'Give a count from 2.');
  }
  if (how === 'log' && from.number * to.number <= 0) {
    throw refusal('A logarithmic range cannot reach 0.', 'Give two ends of the same sign.');
  }
  const intervals = how === 'step' ? Math.abs(span / by.number) : by.number - 1;
  const count = Math.floor(intervals + 1e-9) + 1;
  if (count > mostRuns) {
    throw refusal(`The range has more than ${mostRuns} values.`, 'Take fewer, larger steps.');
  }
  return Array.from({ length: count }, (_, at) => {
    const share = at / intervals;
    const exact =
      how === 'log' ? from.number * (to.number / from.number) ** share : from.number + share * span;
    const isZero = how !== 'log' && Math.abs(exact) < 1e-12 * Math.abs(span);
    return { number: isZero ? 0 : Number(exact.toPrecision(12)), unit: from.unit };
  });
}

export function readValueList(text: string, evaluator: Evaluator): Amount[] {
  const read = (word: string): Amount => readAmount(word, evaluator);
  const amounts = itemsOf(text).flatMap((item) => {
    const range = /^(.+?)\sto\s(.+?)\s(step|count|log)\s(.+)$/i.exec(item.trim());
    if (range !== null) {
      return rangeOf([read(range[1]), read(range[2])], range[3].toLowerCase(), read(range[4]));
    }
    if (/\sto\s/i.test(item)) {
      throw refusal(`The range "${item.trim()}" has no step and no count.`);
    }
    // Numbers with only spaces between them could as well be groups of thousands.
    if (/^[\s\d.,+-]*\d\s+[+-]?\d+(?!\s*\/)/.test(item)) {
      throw refusal(`"${item.trim()}" has no semicolons between its values.`);
    }
    return read(item);
  });
  if (amounts.length === 0) {
    throw refusal('There are no values.');
  }
  return withSharedUnit(amounts);
}
