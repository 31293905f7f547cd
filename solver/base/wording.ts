/** Joins phrases as a sentence does: "a, b and c". Past `limit` it counts the rest. */
export function listInWords(items: readonly (string | number)[], limit = 8): string {
  const shown = items.slice(0, limit).map(String);
  if (items.length > limit) {
    shown.push(`${items.length - limit} more`);
  }
  if (shown.length < 2) {
    return shown.join('');
  }
  return `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** A number for a message: five significant digits, without trailing zeros. */
export function shortNumber(value: number): string {
  return String(Number(value.toPrecision(5)));
}

/** "840 kB", "12.3 MB". */
export function bytesInWords(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.min(Math.max(Math.floor(Math.log10(rounded) / 3), 0), 4);
  return `${shortNumber(rounded / 1000 ** power)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/** A count as "12,000". Node's first `toLocaleString` would cost a small job a twentieth of its time. */
export function withCommas(count: number): string {
  return Number.isSafeInteger(count)
    ? String(count).replace(/\B(?=(\d{3})+$)/g, ',')
    : count.toLocaleString('en-US');
}

/** A count with its noun: "1 node", "12,000 nodes". */
export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}
