import { describeFault, type Fault } from '../../solver/base/errors.ts';

export const exitStatus = {
  success: 0,
  /** The disk, the memory, another program, or an error of our own. */
  breakdown: 1,
  refused: 2,
  notConverged: 3,
  /** A project is damaged, or a run is not reproduced. */
  notPassed: 4,
  cancelled: 130,
} as const;

const eraseLine = '\r\x1b[K';

/** Names come from files, and must not be able to send commands to the terminal. */
function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

/** What a command was asked for goes to standard output. */
export function print(text: string): void {
  process.stdout.write(`${plain(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Messages go to standard error. */
export function say(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? eraseLine : ''}${plain(text)}\n`);
}

export function warn(text: string): void {
  say(`warning: ${text}`);
}

export function sayFaults(faults: readonly Fault[], stack?: string): void {
  faults.forEach((fault) => say(`error: ${describeFault(fault)} [${fault.code}]`));
  if (stack !== undefined) {
    say(stack);
  }
}

/** One line that is written over, which only a terminal can show. */
export function showProgress(stage: string, fraction: number): void {
  if (process.stderr.isTTY) {
    const line = `${plain(stage)} ${Math.floor(100 * fraction)}%`;
    process.stderr.write(eraseLine + line.slice(0, (process.stderr.columns || 80) - 1));
  }
}

/** Lays rows out in columns: the first to the left, and the others, numbers, to the right. */
export function columns(rows: readonly (readonly string[])[], indent = ''): string {
  const widths = rows[0].map((_, at) => Math.max(...rows.map((row) => row[at].length)));
  const pad = (cell: string, at: number): string =>
    at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]);
  return rows.map((row) => (indent + row.map(pad).join('  ')).trimEnd()).join('\n');
}
