import { ModelError } from '../../base/errors.ts';
import { DecimalScanner } from '../decimal-scanner.ts';
import { decodeText, excerpt } from '../text.ts';

const [lineFeed, carriageReturn, space, dollar, minus, zero] = [10, 13, 32, 36, 45, 48];
const largestInteger = 2 ** 31 - 1;
const longestWord = 100;
const decimal = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;
const scanner = new DecimalScanner();

export const writeAgain = 'Write the file again from Gmsh.';

/** How the numbers of a binary file are stored. */
export interface BinaryLayout {
  readonly isLittleEndian: boolean;
  /** The bytes of a count or a label. */
  readonly sizeBytes: 4 | 8;
}

/** Reads the words and numbers of a Gmsh file in order. Each `what` names one for a refusal. */
export class Cursor {
  binary: BinaryLayout | undefined;
  section = '$MeshFormat';
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly file: string;
  private at = 0;

  constructor(bytes: Uint8Array, file: string) {
    // The scanner is quickest if it meets no subclass, such as Node's Buffer.
    this.bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.file = file;
  }

  refuse(code: string, message: string, remedy = writeAgain): never {
    let line = 1;
    for (let at = 0; at < this.at; at++) {
      line += this.bytes[at] === lineFeed ? 1 : 0;
    }
    const at = this.binary === undefined ? { file: this.file, line } : { file: this.file };
    throw new ModelError({ code, message, remedy, at });
  }

  /** Moves to the next word, and tells whether there is one. */
  hasMore(): boolean {
    while (this.bytes[this.at] <= space) {
      this.at++;
    }
    return this.at < this.bytes.length;
  }

  word(): string {
    if (!this.hasMore()) {
      this.refuseEnd();
    }
    let word = '';
    for (; this.bytes[this.at] > space; this.at++) {
      word += word.length < longestWord ? String.fromCharCode(this.bytes[this.at]) : '';
    }
    return word;
  }

  /** The rest of the line, without its end. */
  restOfLine(): string {
    const { bytes, at } = this;
    while (this.at < bytes.length && !this.isAtLineEnd()) {
      this.at++;
    }
    return decodeText(bytes.subarray(at, this.at)).trim();
  }

  /** Steps over the end of a line of text, which binary data follow at once. */
  startData(): void {
    if (this.binary !== undefined) {
      this.restOfLine();
      this.at += this.bytes[this.at] === carriageReturn ? 2 : 1;
    }
  }

  /** A row with a number too many or too few would otherwise shift all that follow it. */
  endRow(what: string): void {
    while (this.binary === undefined && this.at < this.bytes.length && !this.isAtLineEnd()) {
      if (this.bytes[this.at++] > space) {
        this.refuse('malformed-mesh', `The row of ${what} has too many or too few numbers.`);
      }
    }
  }

  /** A whole number that is written as text, in a binary file too. */
  textInteger(what: string): number {
    const { bytes } = this;
    this.hasMore();
    const start = this.at;
    const first = bytes[start] === minus ? start + 1 : start;
    let at = first;
    let value = 0;
    for (; bytes[at] >= zero && bytes[at] <= zero + 9; at++) {
      value = 10 * value + bytes[at] - zero;
    }
    if (at === first || bytes[at] > space) {
      this.refuseWord(this.word(), `a whole number for ${what}`);
    }
    this.at = at;
    return this.inRange(first > start ? -value : value, -largestInteger, what);
  }

  integer(what: string): number {
    return this.binary === undefined
      ? this.textInteger(what)
      : this.view.getInt32(this.take(4), this.binary.isLittleEndian);
  }

  /** A count or a label. */
  size(what: string): number {
    if (this.binary?.sizeBytes !== 8) {
      return this.inRange(this.integer(what), 0, what);
    }
    const { isLittleEndian } = this.binary;
    const at = this.take(8);
    const low = this.view.getUint32(at + (isLittleEndian ? 0 : 4), isLittleEndian);
    const high = this.view.getUint32(at + (isLittleEndian ? 4 : 0), isLittleEndian);
    return this.inRange(low + high * 2 ** 32, 0, what);
  }

  real(what: string): number {
    if (this.binary !== undefined) {
      return this.view.getFloat64(this.take(8), this.binary.isLittleEndian);
    }
    this.hasMore();
    const end = scanner.scan(this.bytes, this.at);
    if (this.bytes[end] <= space && end - this.at < longestWord && !Number.isNaN(scanner.value)) {
      this.at = end;
      return scanner.value;
    }
    const word = this.word();
    if (word.length >= longestWord || !decimal.test(word)) {
      this.refuseWord(word, `a number for ${what}`);
    }
    const value = Number(word);
    return Number.isNaN(value) ? Number(word.replace(/d/i, 'e')) : value;
  }

  /** Passes over a number that is not used, whatever its value. */
  skipReals(count: number): void {
    for (let k = 0; k < count; k++) {
      if (this.binary === undefined) {
        this.word();
      } else {
        this.take(8);
      }
    }
  }

  endSection(): void {
    const end = this.endWord();
    const word = this.word();
    if (word !== end && end.startsWith(word) && !this.hasMore()) {
      this.refuseEnd();
    }
    if (word !== end) {
      const message = `${this.section} holds more than it announces, or lacks its ${end}.`;
      this.refuse('malformed-mesh', message);
    }
  }

  skipSection(): void {
    const end = new TextEncoder().encode(this.endWord());
    const isEndAt = (at: number): boolean =>
      end.every((byte, k) => this.bytes[at + k] === byte) && !(this.bytes[at + end.length] > space);
    let at = this.bytes.indexOf(dollar, this.at);
    while (at >= 0 && !isEndAt(at)) {
      at = this.bytes.indexOf(dollar, at + 1);
    }
    if (at < 0) {
      this.refuseEnd();
    }
    this.at = at + end.length;
  }

  inRange(value: number, lowest: number, what: string, highest = largestInteger): number {
    if (value < lowest || value > highest) {
      const message = `${this.section} has ${value} for ${what}, outside ${lowest} to ${highest}.`;
      this.refuse('malformed-mesh', message);
    }
    return value;
  }

  private endWord(): string {
    return `$End${this.section.slice(1)}`;
  }

  private isAtLineEnd(): boolean {
    return this.bytes[this.at] === lineFeed || this.bytes[this.at] === carriageReturn;
  }

  private take(count: number): number {
    if (this.at + count > this.bytes.length) {
      this.refuseEnd();
    }
    this.at += count;
    return this.at - count;
  }

  private refuseWord(word: string, wanted: string): never {
    if (this.at >= this.bytes.length && !word.startsWith('$')) {
      this.refuseEnd();
    }
    const message = word.startsWith('$End')
      ? `${this.section} holds less than it announces.`
      : `${this.section} has ${excerpt(word)} in place of ${wanted}.`;
    this.refuse('malformed-mesh', message);
  }

  private refuseEnd(): never {
    const remedy = 'It was cut short, or a count in it is wrong. Copy or write it again.';
    this.refuse('truncated-mesh', `The file ends in the middle of ${this.section}.`, remedy);
  }
}
