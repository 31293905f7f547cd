import { stat } from 'node:fs/promises';
import type { FolderListing } from '../archive/folder.ts';
import type { Preferences } from './preferences.ts';
import { Scout } from './scout.ts';

const mostThumbnails = 1000;

/** The folder that the start page searches, and the thumbnails of projects. All windows share it. */
export class Shelf {
  private readonly preferences: Preferences;
  /** Drawing a large project takes seconds, for which no list should wait. */
  private readonly lister = new Scout();
  private readonly painter = new Scout();
  private listing: FolderListing | undefined;
  private readonly thumbnails = new Map<string, { stamp: string; png: Uint8Array | null }>();

  constructor(preferences: Preferences) {
    this.preferences = preferences;
  }

  /** Undefined until the user has chosen one. */
  get folder(): string | undefined {
    return this.preferences.folder;
  }

  choose(folder: string): void {
    this.preferences.choose({ folder });
    this.lister.stop();
  }

  /** Whether the last search found this file. The page may name no other. */
  has(path: string): boolean {
    return this.listing?.projects.some((project) => project.path === path) ?? false;
  }

  /** `usual` is the folder of new projects, which is made only with the first of them. */
  async list(usual: string): Promise<FolderListing> {
    if (this.folder === undefined && (await stat(usual).catch(() => null)) === null) {
      return { folder: usual, projects: [], warnings: [] };
    }
    this.listing = await this.lister.ask(
      'listFolder',
      this.folder ?? usual,
      this.listing?.projects,
    );
    return this.listing;
  }

  /** Null if it has none or cannot be read: the list says why. */
  async thumbnail(path: string): Promise<Uint8Array | null> {
    try {
      const { size, mtimeMs, ctimeMs } = await stat(path);
      const stamp = `${size} ${mtimeMs} ${ctimeMs}`;
      const known = this.thumbnails.get(path);
      const png =
        known?.stamp === stamp ? known.png : await this.painter.ask('readThumbnail', path);
      this.thumbnails.delete(path);
      this.thumbnails.set(path, { stamp, png });
      if (this.thumbnails.size > mostThumbnails) {
        this.thumbnails.delete(this.thumbnails.keys().next().value as string);
      }
      return png;
    } catch {
      return null;
    }
  }
}
