import { encodeText, excerpt } from '../text.ts';
import { DataLine, keyOf, parseNumber } from './data-line.ts';
import { refuse } from './deck-log.ts';
import type { DeckLog, Place } from './deck-log.ts';
import { endOfLine, nextLine, skipBlanks, sourceOf, textOf } from './source-lines.ts';

export interface DeckFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** Finds the file `name` from the path of the file that includes it, or throws. */
export type IncludeFile = (name: string, from: string) => DeckFile;

/** Successive data lines of one file, left as bytes until their keyword reads them. */
interface DataBlock extends Place {
  readonly source: Uint8Array;
  readonly start: number;
  end: number;
}

const star = 42;
const comma = 44;
const deepestInclude = 16;
const mostIncludes = 5000;

/** A keyword line with the data lines under it. */
export class Card implements Place {
  readonly file: string;
  readonly line: number;
  /** As messages show it: `*SOLID SECTION`. */
  readonly title: string;
  readonly key: string;
  /** By key, with the values as written but for quotes. A flag's value is ''. */
  readonly parameters = new Map<string, { readonly title: string; readonly value: string }>();
  /** A parameter that the line gives twice. */
  readonly repeated: string | undefined;
  readonly blocks: DataBlock[] = [];
  private readonly log: DeckLog;

  constructor(text: string, at: Place, log: DeckLog) {
    const fields = new DataLine();
    fields.split(encodeText(`${text.replace(/[\r\n]+/g, ' ')}\n`), 0);
    this.file = at.file;
    this.line = at.line;
    this.log = log;
    this.title = excerpt(fields.text(0).toUpperCase()).slice(1, -1);
    this.key = keyOf(fields.text(0));
    for (let field = 1; field < fields.count; field++) {
      const [name, ...rest] = fields.text(field).split('=');
      const title = excerpt(name.trim().toUpperCase()).slice(1, -1);
      if (this.parameters.has(keyOf(name))) {
        this.repeated = title;
      }
      if (fields.has(field)) {
        const value = rest.join('=').replaceAll('"', '').trim();
        this.parameters.set(keyOf(name), { title, value });
      }
    }
  }

  has(parameter: string): boolean {
    return this.parameters.has(parameter);
  }

  /** The value of a parameter that may be left out, but not left empty. */
  optional(parameter: string): string | undefined {
    return this.has(parameter) ? this.required(parameter) : undefined;
  }

  required(parameter: string): string {
    const value = this.parameters.get(parameter)?.value ?? '';
    if (value === '') {
      const message = `${this.title} has no value for ${parameter}.`;
      refuse(this, 'missing-parameter', message, `Add ${parameter}=… to the line.`);
    }
    return value;
  }

  /** A parameter that is a number of 0 or more, if it is given. */
  size(parameter: string): number | undefined {
    const text = this.optional(parameter);
    const value = text === undefined ? undefined : parseNumber(text);
    if (value !== undefined && !(value >= 0 && value < Infinity)) {
      const message = `${this.parameters.get(parameter)?.title} cannot be ${excerpt(text ?? '')}.`;
      refuse(this, 'malformed-number', message, 'Give a number of 0 or more, like 1.5e-2.');
    }
    return value;
  }

  /** The value of a parameter that is any number. */
  number(parameter: string, fallback: number): number {
    const value = this.has(parameter) ? parseNumber(this.required(parameter)) : fallback;
    if (!Number.isFinite(value)) {
      const message = `${this.parameters.get(parameter)?.title} is not a number.`;
      refuse(this, 'malformed-number', message, 'Write numbers like 2.5 or 1e3.');
    }
    return value;
  }

  /** The key of a parameter's value, for comparing with a keyword's choices. */
  choice(parameter: string, fallback: string): string {
    return keyOf(this.optional(parameter) ?? fallback);
  }

  /** Reads each line that holds a field. A refused line is logged; tells whether none was. */
  eachLine(read: (line: DataLine) => void): boolean {
    const line = new DataLine();
    const readLine = (): void => read(line);
    let isSound = true;
    for (const block of this.blocks) {
      line.file = block.file;
      line.line = block.line;
      for (let start = block.start; start < block.end && !this.log.isExhausted; line.line++) {
        start = nextLine(block.source, line.split(block.source, start));
        if (line.count > 0 && !this.log.attempt(readLine)) {
          isSound = false;
        }
      }
    }
    return isSound;
  }

  /** Refuses data under a keyword that takes none. */
  expectNoData(): void {
    this.eachLine((line) => {
      const message = `${this.title} takes no data, but ${excerpt(line.whole())} follows it.`;
      refuse(line, 'malformed-line', message, 'Start a keyword with * and a comment with **.');
    });
  }
}

class CardSplitter {
  readonly cards: Card[] = [];
  private readonly open: string[] = [];
  private includeCount = 0;
  private readonly include: IncludeFile;
  private readonly log: DeckLog;

  constructor(include: IncludeFile, log: DeckLog) {
    this.include = include;
    this.log = log;
  }

  read({ path: file, bytes }: DeckFile): void {
    const source = sourceOf(bytes);
    this.open.push(file);
    for (let start = 0, line = 1; start < source.length; line++) {
      start = skipBlanks(source, start);
      let end = endOfLine(source, start);
      const at = { file, line };
      if (start < end && source[start] !== star) {
        const block = this.startBlock({ file, line, source, start, end });
        line += extendBlock(block);
        end = block.end;
      } else if (start < end && source[start + 1] !== star) {
        for (; isContinued(source, start, end); line++) {
          end = endOfLine(source, nextLine(source, end));
        }
        this.add(new Card(textOf(source, start, end), at, this.log));
      }
      start = nextLine(source, end);
    }
    this.open.pop();
  }

  private startBlock(block: DataBlock): DataBlock {
    const card = this.cards.at(-1);
    card?.blocks.push(block);
    if (card === undefined) {
      const message = `${excerpt(textOf(block.source, block.start, block.end))} comes before any keyword.`;
      const remedy = 'A deck starts with a keyword such as *HEADING, and a comment with **.';
      this.log.attempt(() => refuse(block, 'malformed-line', message, remedy));
    }
    return block;
  }

  private add(card: Card): void {
    if (card.key !== '*INCLUDE') {
      this.cards.push(card);
    } else if (!this.log.attempt(() => this.read(this.fetch(card)))) {
      this.log.distrustMesh();
    }
  }

  private fetch(card: Card): DeckFile {
    const name = card.required('INPUT');
    if (card.parameters.size > 1 || card.repeated !== undefined) {
      const remedy = 'Put a file name that has a comma in double quotes.';
      refuse(card, 'unsupported-parameter', '*INCLUDE takes only INPUT.', remedy);
    }
    if (this.open.length > deepestInclude || ++this.includeCount > mostIncludes) {
      const message = `Files are included more than ${deepestInclude} deep or ${mostIncludes} times.`;
      refuse(card, 'include-loop', message, 'Check that no file includes itself.');
    }
    let file: DeckFile;
    try {
      file = this.include(name, card.file);
    } catch (error) {
      const reason = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
      const remedy = 'Put it beside the deck, or correct its name.';
      refuse(
        card,
        'missing-include',
        `The included file "${name}" cannot be read: ${reason}.`,
        remedy,
      );
    }
    if (this.open.includes(file.path)) {
      refuse(card, 'include-loop', `The file "${name}" includes itself.`, 'Remove this line.');
    }
    return file;
  }
}

/** Adds to a block the lines up to the next keyword or comment, and tells how many they are. */
function extendBlock(block: DataBlock): number {
  const { source } = block;
  let count = 0;
  for (let start = nextLine(source, block.end); start < source.length; count++) {
    if (source[skipBlanks(source, start)] === star) {
      break;
    }
    block.end = endOfLine(source, start);
    start = nextLine(source, block.end);
  }
  return count;
}

/** A keyword line goes on if it ends in a comma and the next line starts with a parameter. */
function isContinued(source: Uint8Array, start: number, end: number): boolean {
  const lastComma = start + source.subarray(start, end).lastIndexOf(comma);
  const next = nextLine(source, end);
  if (lastComma < start || skipBlanks(source, lastComma + 1) < end || next === source.length) {
    return false;
  }
  const parameter = /^[ \t]*(?:[a-z][a-z ]*=|(?:generate|internal|nlgeom)[ \t]*(?:,|$))/i;
  return parameter.test(textOf(source, next, endOfLine(source, next)));
}

/** The cards of a deck in order, with those of included files in their place. */
export function splitCards(file: DeckFile, include: IncludeFile, log: DeckLog): Card[] {
  const splitter = new CardSplitter(include, log);
  splitter.read(file);
  return splitter.cards;
}
