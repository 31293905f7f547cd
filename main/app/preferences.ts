import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';

const schema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  folder: z.string().optional().catch(undefined),
});

type Choices = z.infer<typeof schema>;
export type Theme = Choices['theme'];

/** The user's choices that belong to no project, kept in one JSON file. */
export class Preferences {
  private readonly file: string;
  private choices: Choices;

  /** A missing or damaged file gives the defaults. */
  constructor(file: string) {
    this.file = file;
    try {
      this.choices = schema.parse(JSON.parse(readFileSync(file, 'utf8')));
    } catch {
      this.choices = schema.parse({});
    }
  }

  get theme(): Theme {
    return this.choices.theme;
  }

  /** The one that the start page searches. */
  get folder(): string | undefined {
    return this.choices.folder;
  }

  choose(changes: Partial<Choices>): void {
    this.choices = { ...this.choices, ...changes };
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      writeFileSync(`${this.file}.new`, JSON.stringify(this.choices, null, 2));
      renameSync(`${this.file}.new`, this.file);
    } catch (error) {
      console.warn(`The preferences were not saved: ${error}`);
    }
  }
}
