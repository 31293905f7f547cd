import type { JobProcess } from '../jobs/job-process.ts';
import type * as bridge from './bridge.ts';
import type { Dialogs } from './dialogs.ts';
import type { RecentProjects } from './recent-projects.ts';
import type { Shelf } from './shelf.ts';
import type { LaunchVerification } from './verification.ts';

/** What a session needs of its window and of the app. None of it ties the session to Electron. */
export interface Surroundings {
  readonly dialogs: Dialogs;
  readonly recents: RecentProjects;
  readonly shelf: Shelf;
  readonly examplesFolder: string;
  projectsFolder(): string;
  launchJob(): JobProcess;
  readonly launchVerification: LaunchVerification;
  send(event: bridge.AppEvent): void;
  /** A project was opened or closed, or a run began or ended. */
  stateChanged(): void;
  /** The page has said which commands of the menus it obeys. */
  offerCommands?(commands: readonly string[]): void;
  /** Brings forward another window that has this project open. Tells whether there is one. */
  showElsewhere(path: string): boolean;
}
