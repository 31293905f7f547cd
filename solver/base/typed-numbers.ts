// Numbers as people type them: with a decimal point or a decimal comma.

/** A number in text. It may hold several marks, as a list or groups of thousands do. */
export const numberPattern = /(?:\d+(?:[.,]\d+)*\.?|\.\d+)(?:[eE][+-]?\d+)?/;

const plainPattern = /^\s*[+-]?(\d+(\.\d*|,\d+)?|\.\d+)(e[+-]?\d+)?\s*$/i;
const twoWayPattern = /^([1-9]\d{0,2}),(\d{3})([eE][+-]?\d+)?$/;

/** One way to read a text, and a spelling that can be read only that way. */
export interface Reading {
  readonly text: string;
  readonly meaning: string;
}

/** Both readings of an unsigned number such as 1,000. None if it is not in doubt. */
export function readingsOf(number: string): Reading[] {
  const [, whole, rest, exponent = ''] = twoWayPattern.exec(number) ?? [];
  if (whole === undefined) {
    return [];
  }
  return [
    { text: `${whole}${rest}${exponent}`, meaning: 'The comma groups thousands' },
    { text: `${Number(`${whole}.${rest}`)}${exponent}`, meaning: 'The comma is a decimal mark' },
  ];
}

/** The value of text that is nothing but a decimal number, unless its comma is in doubt. */
export function plainNumber(value: number | string): number | undefined {
  const text = String(value);
  const number = Number(text.replace(',', '.'));
  const isInDoubt = readingsOf(text.trim().replace(/^[+-]/, '')).length > 0;
  return plainPattern.test(text) && !isInDoubt && Number.isFinite(number) ? number : undefined;
}

/** A number that can be read in more ways than one. */
export interface NumberDoubt {
  readonly number: string;
  /** Where it starts in its text. */
  readonly index: number;
  readonly readings: readonly Reading[];
}

/** The first number such as 1,000 in a text. */
export function doubtIn(text: string): NumberDoubt | undefined {
  const numbers = text.matchAll(new RegExp(`(?<![\\p{L}\\d_])${numberPattern.source}`, 'gu'));
  return [...numbers]
    .map(({ 0: number, index }) => ({ number, index, readings: readingsOf(number) }))
    .find(({ readings }) => readings.length > 0);
}

/** "Write 1000 if the comma groups thousands, or 1 if the comma is a decimal mark." */
export function choiceInWords({ readings }: Pick<NumberDoubt, 'readings'>): string {
  const choices = readings.map(({ text, meaning }) => `${text} if ${meaning.toLowerCase()}`);
  return `Write ${choices.join(', or ')}.`;
}
