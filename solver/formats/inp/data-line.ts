import { DecimalScanner } from '../decimal-scanner.ts';
import { excerpt } from '../text.ts';
import { refuse } from './deck-log.ts';
import type { Place } from './deck-log.ts';
import { isLineEnd, skipBlanks, textOf } from './source-lines.ts';

export const largestLabel = 2 ** 31 - 1;

const comma = 44;
const quote = 34;
const plainNumber = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Fortran writes 1.5D3 for double precision, and 1.5-100 where the letter would not fit. */
const fortranNumber = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:d([+-]?\d+)|([+-]\d+))$/i;

/** What is compared of a keyword or a name: case, blanks and quotes do not count. */
export function keyOf(name: string): string {
  return name.replace(/[\s"]/g, '').toUpperCase();
}

/** The value of a deck's number, or NaN. */
export function parseNumber(text: string): number {
  if (plainNumber.test(text)) {
    return Number(text);
  }
  const parts = fortranNumber.exec(text);
  return parts === null ? NaN : Number(`${parts[1]}e${parts[2] ?? parts[3]}`);
}

const scanner = new DecimalScanner();
const noSource = new Uint8Array(0);

/** The fields of one line. It is reused from line to line, so keep `place()` and not the line. */
export class DataLine implements Place {
  file = '';
  line = 0;
  /** Blank fields at the end of the line do not count. */
  count = 0;
  private source: Uint8Array = noSource;
  private start = 0;
  private end = 0;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** What the scanner made of each field. */
  private readonly values: number[] = [NaN];
  private readonly wholes: number[] = [];

  /** Takes the line that begins at `start`, and returns its end. */
  split(source: Uint8Array, start: number): number {
    const { starts, ends, values, wholes } = this;
    let count = 0;
    let at = start - 1;
    for (let field = 0; field === 0 || source[at] === comma; field++) {
      const first = skipBlanks(source, at + 1);
      at = scanner.scan(source, first);
      starts[field] = first;
      ends[field] = at;
      values[field] = scanner.value;
      wholes[field] = scanner.digits;
      if (source[at] !== comma && !isLineEnd(source[at])) {
        at = this.finishField(source, at, field);
      }
      count = ends[field] > first ? field + 1 : count;
    }
    this.source = source;
    this.start = start;
    this.end = at;
    this.count = count;
    return at;
  }

  place(): Place {
    return { file: this.file, line: this.line };
  }

  whole(): string {
    return textOf(this.source, this.start, this.end).trim();
  }

  has(field: number): boolean {
    return field < this.count && this.ends[field] > this.starts[field];
  }

  text(field: number): string {
    return this.has(field) ? textOf(this.source, this.starts[field], this.ends[field]) : '';
  }

  /** The field's value if it is all digits, and otherwise −1. */
  digits(field: number): number {
    return field < this.count ? this.wholes[field] : -1;
  }

  /** A whole number from 1. `what` names it in a refusal, as in "a node number". */
  label(field: number, what: string): number {
    const value = this.digits(field);
    if (value < 1 || value > largestLabel) {
      this.refuseField(field, what, `Give a whole number from 1 to ${largestLabel}.`);
    }
    return value;
  }

  /** A blank field is refused unless it has a `fallback`. */
  number(field: number, what: string, fallback?: number): number {
    if (fallback !== undefined && !this.has(field)) {
      return fallback;
    }
    const scanned = field < this.count ? this.values[field] : NaN;
    const value = Number.isNaN(scanned) ? parseNumber(this.text(field)) : scanned;
    if (!Number.isFinite(value)) {
      this.refuseField(field, what, 'Write numbers like 2.1e5, with commas between them.');
    }
    return value;
  }

  /** Three numbers from `field` on, of which blank ones are zero. */
  triple(field: number, what: string): [number, number, number] {
    return [
      this.number(field, what, 0),
      this.number(field + 1, what, 0),
      this.number(field + 2, what, 0),
    ];
  }

  /** Refuses fields that nothing would read. `layout` lists those that belong on the line. */
  atMost(count: number, layout: string): void {
    if (this.count > count) {
      refuse(
        this,
        'malformed-line',
        `The line has ${this.count} fields, but at most ${count} belong on it.`,
        `Give ${layout}. Numbers take a decimal point, not a comma.`,
      );
    }
  }

  /** Takes what follows the digits of a field, if it has any, and returns where it ends. */
  private finishField(source: Uint8Array, from: number, field: number): number {
    let isQuoted = false;
    let at = skipBlanks(source, from);
    while (!isLineEnd(source[at]) && (isQuoted || source[at] !== comma)) {
      isQuoted = source[at] === quote ? !isQuoted : isQuoted;
      this.ends[field] = at + 1;
      this.values[field] = NaN;
      this.wholes[field] = -1;
      at = skipBlanks(source, at + 1);
    }
    return at;
  }

  private refuseField(field: number, what: string, remedy: string): never {
    const found = this.has(field) ? `is ${excerpt(this.text(field))}` : 'is missing';
    refuse(this, 'malformed-number', `Field ${field + 1} should be ${what}, but ${found}.`, remedy);
  }
}
