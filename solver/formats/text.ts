/** The characters of Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. */
const windowsExtras = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The byte order of UTF-16 text, told by its mark or else by the zero halves of plain letters. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return 'utf-16le';
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return 'utf-16be';
  }
  return undefined;
}

/** The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or in Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order !== undefined) {
    return new TextDecoder(order).decode(bytes);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const isMarked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    // Some versions of Node decode Windows-1252 as Latin-1.
    return new TextDecoder('windows-1252')
      .decode(bytes.subarray(isMarked ? 3 : 0))
      .replace(/[\x80-\x9f]/g, (character) => windowsExtras[character.charCodeAt(0) - 0x80]);
  }
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

function isAscii(bytes: Uint8Array): boolean {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const wordsEnd = bytes.length - (bytes.length % 4);
  let bits = bytes.subarray(wordsEnd).reduce((all, byte) => all | byte, 0);
  for (let at = 0; at < wordsEnd; at += 4) {
    bits |= words.getInt32(at, true);
  }
  return (bits & 0x80808080) === 0;
}

/** What `decodeText` reads, in UTF-8. A file of plain letters is not copied. */
export function asUtf8(bytes: Uint8Array): Uint8Array {
  return utf16Order(bytes) === undefined && isAscii(bytes)
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)
    : encodeText(decodeText(bytes));
}

/** Input as a message quotes it: on one line, and short. */
export function excerpt(text: string): string {
  const shown = text.slice(0, 60).replace(/\p{Cc}/gu, ' ');
  return `"${shown}${text.length > 60 ? '…' : ''}"`;
}
