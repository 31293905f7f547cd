import { z } from 'zod';
import { listShortcuts } from '../commands.ts';
import { name, none, served } from './topic.ts';

export const desktopRequests = {
  /** Enables these items of the menus, of those that wait for the page's word. */
  offerCommands: served(z.tuple([z.array(name).max(500)]), ({ around }, commands) =>
    around.offerCommands?.(commands),
  ),
  shortcuts: served(none, listShortcuts),
};
