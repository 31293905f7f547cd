import { ModelError } from '../base/errors.ts';
import type { DocumentPath } from '../base/errors.ts';
import { excerpt } from './text.ts';

const blanks = /[ \t\r\n]*/y;
const stringToken = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"/y;
const literalToken = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])/y;
const deepestNesting = 64;

type Visitor = (path: DocumentPath, line: () => number) => void;

/**
 * Walks JSON text and refuses its first flaw by line. `JSON.parse` does not always say where it
 * stopped, and of two equal keys it silently drops the first.
 */
class JsonWalker {
  private at = 0;
  private readonly path: (string | number)[] = [];
  private readonly text: string;
  private readonly file: string;
  private readonly visit: Visitor | undefined;

  constructor(text: string, file: string, visit?: Visitor) {
    this.text = text;
    this.file = file;
    this.visit = visit;
  }

  walk(): void {
    this.value();
    if (this.peek() !== '') {
      this.unexpected('the end of the file');
    }
  }

  private line(): number {
    return this.text.slice(0, this.at).split(/\r\n?|\n/).length;
  }

  private refuse(message: string, remedy: string): never {
    const at = { file: this.file, line: this.line() };
    throw new ModelError({ code: 'invalid-json', message, remedy, at });
  }

  private unexpected(wanted: string): never {
    const [rest] = this.text.slice(this.at, this.at + 30).split(/[\r\n]/);
    const found = rest === '' ? 'the file ends' : `it has ${excerpt(rest)}`;
    const isDecimalComma = /\d,\d$/.test(this.text.slice(Math.max(0, this.at - 2), this.at + 1));
    this.refuse(
      `The file is not valid JSON: ${found} where ${wanted} should be.`,
      isDecimalComma
        ? 'Write 0.3, or put a number with a decimal comma in quotes: "0,3".'
        : 'JSON has straight double quotes, decimal points, no comments and no comma before a closing bracket.',
    );
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const matches = pattern.test(this.text);
    this.at = matches ? pattern.lastIndex : this.at;
    return matches;
  }

  private peek(): string {
    this.take(blanks);
    return this.text.charAt(this.at);
  }

  private skip(character: string): boolean {
    const matches = this.peek() === character;
    this.at += matches ? 1 : 0;
    return matches;
  }

  private string(wanted: string): string {
    this.peek();
    const start = this.at;
    if (!this.take(stringToken)) {
      this.unexpected(wanted);
    }
    try {
      return JSON.parse(this.text.slice(start, this.at)) as string;
    } catch {
      this.refuse(
        `The text ${excerpt(this.text.slice(start + 1, this.at - 1))} is not valid JSON.`,
        'Write a backslash as \\\\ and a tab as \\t.',
      );
    }
  }

  private key(taken: Set<string>): string {
    const key = this.string('a name in double quotes');
    if (taken.has(key)) {
      this.refuse(`The key ${excerpt(key)} is given twice.`, 'Join the two, or remove one.');
    }
    taken.add(key);
    if (!this.skip(':')) {
      this.unexpected('a colon');
    }
    return key;
  }

  private members(closing: '}' | ']'): void {
    if (this.path.length > deepestNesting) {
      this.refuse('The brackets are nested deeper than in any model.', 'Check the brackets.');
    }
    if (this.skip(closing)) {
      return;
    }
    const keys = closing === '}' ? new Set<string>() : undefined;
    let index = 0;
    do {
      this.path.push(keys === undefined ? index++ : this.key(keys));
      this.value();
      this.path.pop();
    } while (this.skip(','));
    if (!this.skip(closing)) {
      this.unexpected(`a comma or ${closing}`);
    }
  }

  private value(): void {
    const first = this.peek();
    this.visit?.(this.path, () => this.line());
    if (this.skip('{')) {
      this.members('}');
    } else if (this.skip('[')) {
      this.members(']');
    } else if (first === '"') {
      this.string('a text that ends on its line');
    } else if (!this.take(literalToken)) {
      this.unexpected('a value');
    }
  }
}

export function parseJson(text: string, file: string): unknown {
  new JsonWalker(text, file).walk();
  return JSON.parse(text);
}

/** The line of the value at each path of valid JSON, or of the nearest value that holds it. */
export function linesOfPaths(text: string, paths: readonly DocumentPath[]): number[] {
  const lines = paths.map(() => 1);
  new JsonWalker(text, '', (here, line) => {
    paths.forEach((path, k) => {
      if (here.length <= path.length && here.every((key, depth) => key === path[depth])) {
        lines[k] = line();
      }
    });
  }).walk();
  return lines;
}

/** Indented JSON in which a list of plain values stays on one line, as a row of a table. */
export function formatJson(value: unknown, indent = ''): string {
  const isNested = (item: unknown): item is object => typeof item === 'object' && item !== null;
  if (!isNested(value)) {
    return JSON.stringify(value);
  }
  const inner = `${indent}  `;
  if (!Array.isArray(value)) {
    const lines = Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .map(([key, item]) => `${inner}${JSON.stringify(key)}: ${formatJson(item, inner)}`);
    return lines.length === 0 ? '{}' : `{\n${lines.join(',\n')}\n${indent}}`;
  }
  const items = value.map((item) => formatJson(item, inner));
  return value.some(isNested)
    ? `[\n${inner}${items.join(`,\n${inner}`)}\n${indent}]`
    : `[${items.join(', ')}]`;
}
