// A deck is read as bytes of UTF-8. Its last line has an end too, so no scan runs off it.
import { joinBytes } from '../bytes.ts';
import { asUtf8 } from '../text.ts';

const lineFeed = 10;
const carriageReturn = 13;
const space = 32;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function sourceOf(file: Uint8Array): Uint8Array {
  const source = asUtf8(file);
  return source.at(-1) === lineFeed ? source : joinBytes([source, Uint8Array.of(lineFeed)]);
}

export function textOf(source: Uint8Array, start: number, end: number): string {
  return decoder.decode(source.subarray(start, end));
}

export function isLineEnd(byte: number): boolean {
  return byte <= carriageReturn && (byte === lineFeed || byte === carriageReturn);
}

export function endOfLine(source: Uint8Array, start: number): number {
  let at = start;
  while (!isLineEnd(source[at])) {
    at++;
  }
  return at;
}

/** The start of the line after the one that ends at `end`. */
export function nextLine(source: Uint8Array, end: number): number {
  return source[end] === carriageReturn && source[end + 1] === lineFeed ? end + 2 : end + 1;
}

/** Passes control characters, spaces, no-break spaces and the byte-order marks of joined files. */
export function skipBlanks(source: Uint8Array, start: number): number {
  for (let at = start; ;) {
    const byte = source[at];
    if (byte <= space && !isLineEnd(byte)) {
      at++;
    } else if (byte === 0xc2 && source[at + 1] === 0xa0) {
      at += 2;
    } else if (byte === 0xef && source[at + 1] === 0xbb && source[at + 2] === 0xbf) {
      at += 3;
    } else {
      return at;
    }
  }
}
