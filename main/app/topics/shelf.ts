// The start page's folder of projects.
import { z } from 'zod';
import { none, served } from './topic.ts';

export const shelfRequests = {
  listFolder: served(none, ({ around }) => around.shelf.list(around.projectsFolder())),
  /** Asks for the folder to search from now on. Tells whether one was chosen. */
  chooseFolder: served(none, async ({ around: { dialogs, shelf, projectsFolder } }) => {
    const folder = await dialogs.askForFolder(shelf.folder ?? projectsFolder());
    if (folder !== null) {
      shelf.choose(folder);
    }
    return folder !== null;
  }),
  /** A PNG of a recent project or of one in the folder. Any other path has none. */
  projectThumbnail: served(z.tuple([z.string().max(32_768)]), ({ around }, path) =>
    around.shelf.has(path) || around.recents.has(path) ? around.shelf.thumbnail(path) : null,
  ),
};
