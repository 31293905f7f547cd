import { mkdir, readFile, rename, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { z } from 'zod';
import type { RecentProject } from './bridge.ts';
import { Turns } from './turns.ts';

const mostProjects = 20;
const patienceMilliseconds = 1000;

const listSchema = z.array(z.object({ path: z.string(), title: z.string(), openedAt: z.string() }));
type Entry = z.infer<typeof listSchema>[number];

/** The projects that were last open, newest first, kept in one JSON file. */
export class RecentProjects {
  /** Called when the paths, or their order, have changed. */
  onreorder: (() => void) | undefined;
  private readonly file: string;
  private readonly turns = new Turns();
  private entries: readonly Entry[];

  private constructor(file: string, entries: readonly Entry[]) {
    this.file = file;
    this.entries = entries;
  }

  /** The list is only a convenience: a missing or damaged file gives an empty one. */
  static async load(file: string): Promise<RecentProjects> {
    const entries = await readFile(file, 'utf8')
      .then((text) => listSchema.parse(JSON.parse(text)))
      .catch(() => []);
    return new RecentProjects(file, entries);
  }

  get paths(): string[] {
    return this.entries.map(({ path }) => path);
  }

  has(path: string): boolean {
    return this.entries.some((entry) => entry.path === path);
  }

  list(): Promise<RecentProject[]> {
    return Promise.all(
      this.entries.map(async (entry) => ({ ...entry, missing: await isMissing(entry.path) })),
    );
  }

  add(path: string, title: string): void {
    const others = this.entries.filter((entry) => entry.path !== path);
    const entry = { path, title, openedAt: new Date().toISOString() };
    this.replace([entry, ...others].slice(0, mostProjects));
  }

  retitle(path: string, title: string): void {
    if (this.entries.some((entry) => entry.path === path && entry.title !== title)) {
      this.replace(
        this.entries.map((entry) => (entry.path === path ? { ...entry, title } : entry)),
      );
    }
  }

  forget(path: string): void {
    this.replace(this.entries.filter((entry) => entry.path !== path));
  }

  /** Answers once every change so far is on disk. */
  saved(): Promise<void> {
    return this.turns.idle();
  }

  private replace(entries: readonly Entry[]): void {
    const before = this.paths.join('\0');
    this.entries = entries;
    if (this.paths.join('\0') !== before) {
      this.onreorder?.();
    }
    this.turns
      .take(async () => {
        await mkdir(dirname(this.file), { recursive: true });
        await writeFile(`${this.file}.new`, JSON.stringify(entries, null, 2));
        await rename(`${this.file}.new`, this.file);
      })
      .catch((error) => console.warn(`The list of recent projects was not saved: ${error}`));
  }
}

/** A network share that does not answer must not hold up the start page. */
function isMissing(path: string): Promise<boolean> {
  const answer = stat(path).then(
    (status) => !status.isFile(),
    () => true,
  );
  return Promise.race([answer, setTimeout(patienceMilliseconds, false, { ref: false })]);
}
