import type { Fault } from './errors.ts';
import { choiceInWords, numberPattern, readingsOf } from './typed-numbers.ts';

/** Why a piece of text has no value. The evaluator adds the text and makes a `ModelError` of it. */
export class Refusal extends Error {
  readonly fault: Fault;

  constructor(code: string, message: string, remedy: string) {
    super(message);
    this.fault = { code, message, remedy };
  }
}

/** For text that is not well formed. */
export function malformed(message: string): Refusal {
  const remedy =
    'Write a number, a number with a unit such as 12 kN, or a formula such as 2*radius.';
  return new Refusal('invalid-expression', message, remedy);
}

export interface Token {
  readonly kind: 'number' | 'name' | 'sign';
  readonly text: string;
  readonly followsSpace: boolean;
}

const longestText = 500;
const deepestNesting = 20;

export const namePattern = /[\p{L}_][\p{L}\d_]*/u;
const tokenPattern = new RegExp(
  `(\\s*)(?:(${numberPattern.source})|(${namePattern.source})|(\\S))`,
  'gu',
);

const superscripts = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Spells out what is typeset, so that a unit can be copied from the app or from a data sheet. */
function inPlainCharacters(text: string): string {
  return text
    .replace(/⁻?[⁰¹²³⁴-⁹]+/g, (power) => {
      const digits = [...power].map((raised) =>
        raised === '⁻' ? '-' : superscripts.indexOf(raised),
      );
      return `^${digits.join('')}`;
    })
    .replace(/[·⋅×]/g, '*')
    .replace(/−/g, '-')
    .replace(/℃/g, '°C')
    .replace(/℉/g, '°F')
    .replace(/° ?([CFR]\b)?/g, ' deg$1')
    .replace(/(?<=[\d.]\s+1\s*\/\s*)[sh]\b/g, (letter) => (letter === 's' ? 'second' : 'hour'))
    .replace(/([\d.])\s+1\s*\/(?=\s*[\p{L}(])/gu, '$1 /');
}

/** Takes a comma for the decimal mark, unless it could as well group thousands. */
function withDecimalPoint(number: string): string {
  const readings = readingsOf(number);
  if ((number.match(/[.,]/g) ?? []).length > 1 || readings.length > 0) {
    throw new Refusal(
      'ambiguous-number',
      `it is not clear whether ${number} has decimals or groups of thousands`,
      readings.length > 0
        ? choiceInWords({ readings })
        : 'Use a point for decimals, and nothing between thousands.',
    );
  }
  return number.replace(',', '.');
}

function requireShallow(tokens: readonly Token[]): void {
  let depth = 0;
  for (const { text } of tokens) {
    depth += Number(text === '(') - Number(text === ')');
    if (depth > deepestNesting) {
      const message = `it has more than ${deepestNesting} levels of brackets`;
      throw new Refusal('expression-too-long', message, 'Move parts of it into parameters.');
    }
  }
}

/** For each call of a function of several arguments, the tokens straight inside its brackets. */
function argumentLists(tokens: readonly Token[]): Token[][] {
  const lists: Token[][] = [];
  const open: Token[][] = [];
  tokens.forEach((token, index) => {
    if (token.text === '(') {
      const inside: Token[] = [];
      open.push(inside);
      if (['min', 'max', 'hypot', 'atan2'].includes(tokens[index - 1]?.text)) {
        lists.push(inside);
      }
    } else if (token.text === ')') {
      open.pop();
    } else {
      open.at(-1)?.push(token);
    }
  });
  return lists;
}

/** The only comma of `max(1,5)` must part its arguments. Among others, it could be a decimal mark. */
function asArguments(number: Token, list: readonly Token[]): Token[] {
  const commas = list.flatMap(({ text }) => text.match(/,/g) ?? []);
  const [before, after] = number.text.split(',');
  if (commas.length > 1 || readingsOf(number.text).length > 0) {
    throw new Refusal(
      'ambiguous-number',
      `${number.text} could be one number or a list`,
      'Use a point for decimals, and put a space after a comma between arguments.',
    );
  }
  return [
    { ...number, text: withDecimalPoint(before) },
    { kind: 'sign', text: ',', followsSpace: false },
    { kind: 'number', text: withDecimalPoint(after), followsSpace: false },
  ];
}

export function tokenize(text: string): Token[] {
  if (text.length > longestText) {
    const message = `it is longer than ${longestText} characters`;
    throw new Refusal('expression-too-long', message, 'Move parts of it into parameters.');
  }
  const tokens = [...inPlainCharacters(text).matchAll(tokenPattern)].map((match): Token => {
    const [, space, number, name, sign] = match as (string | undefined)[];
    const followsSpace = space !== '';
    if (name !== undefined) {
      return { kind: 'name', text: name, followsSpace };
    }
    if (number === undefined) {
      if (sign === undefined || !'+-*/^(),'.includes(sign)) {
        throw malformed(`"${sign}" has no meaning in it`);
      }
      return { kind: 'sign', text: sign, followsSpace };
    }
    return { kind: 'number', text: number, followsSpace };
  });
  if (tokens.length === 0) {
    throw malformed('it is empty');
  }
  requireShallow(tokens);
  const listed = argumentLists(tokens);
  return tokens.flatMap((token) => {
    if (token.kind !== 'number') {
      return token;
    }
    const list = listed.find((own) => own.includes(token));
    return list && token.text.includes(',')
      ? asArguments(token, list)
      : { ...token, text: withDecimalPoint(token.text) };
  });
}

/** The value of tokens that are one number, with or without a sign. */
export function soleNumber(tokens: readonly Token[]): number | undefined {
  const isSigned = tokens.length === 2 && ['+', '-'].includes(tokens[0].text);
  if ((tokens.length === 1 || isSigned) && tokens[tokens.length - 1].kind === 'number') {
    return Number(tokens.map((token) => token.text).join(''));
  }
  return undefined;
}
