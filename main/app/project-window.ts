import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { app, BrowserWindow, dialog, nativeTheme, screen, utilityProcess } from 'electron';
import { jobEntryPath } from '../jobs/job-process.ts';
import { withPiecesJoined } from '../jobs/pieces.ts';
import { verificationEntryPath } from '../studies/verification/messages.ts';
import { answerFrom } from './answer.ts';
import type { AppEvent } from './bridge.ts';
import { eventChannel } from './channels.ts';
import { confirm, dialogsOf } from './dialogs.ts';
import { pageOrigin } from './pages.ts';
import { Session } from './session.ts';
import type { Surroundings } from './surroundings.ts';

export interface WindowOwner extends Pick<Surroundings, 'recents' | 'shelf'> {
  stateChanged(): void;
  showElsewhere(path: string, asking: ProjectWindow): boolean;
  /** A window that was about to close has stayed. */
  closeCancelled(): void;
}

const closeRetryMilliseconds = 50;
const mostCloseRetries = 60;

/** One window, with the session that serves it. */
export class ProjectWindow {
  readonly window = createWindow();
  readonly session: Session;
  /** Resolves once the window has gone, its run is recorded and its project is closed. */
  readonly ended: Promise<void>;
  /** The commands of the menus that the page obeys just now. */
  offered: readonly string[] = [];
  private readonly owner: WindowOwner;
  private loaded: Promise<unknown> = Promise.resolve();
  private filesOpening = 0;
  private closeRetries = 0;
  private lastCrash = -Infinity;

  constructor(owner: WindowOwner) {
    const { window } = this;
    this.owner = owner;
    this.session = new Session({
      dialogs: dialogsOf(window),
      recents: owner.recents,
      shelf: owner.shelf,
      examplesFolder: join(import.meta.dirname, 'examples'),
      projectsFolder: () => join(app.getPath('documents'), 'Strainbook'),
      launchJob: () =>
        withPiecesJoined(
          utilityProcess.fork(jobEntryPath(), [], { serviceName: 'Strainbook solver' }),
        ),
      launchVerification: () =>
        utilityProcess.fork(verificationEntryPath(), [], { serviceName: 'Strainbook solver' }),
      send: (event) => this.send(event),
      stateChanged: () => this.stateChanged(),
      offerCommands: (commands) => {
        this.offered = commands;
        owner.stateChanged();
      },
      showElsewhere: (path) => owner.showElsewhere(path, this),
    });
    this.ended = new Promise<void>((resolve) => window.once('closed', () => resolve()))
      .then(() => this.session.end())
      .catch((error: unknown) => console.error(error));
    window.once('ready-to-show', () => window.show());
    window.webContents.on('will-prevent-unload', () => void this.closeOnceSaved());
    window.webContents.on('render-process-gone', (_event, { reason }) => void this.recover(reason));
    this.load();
  }

  /** Whether a file can be opened here without putting anything aside. */
  get isVacant(): boolean {
    return this.session.path === undefined && this.filesOpening === 0;
  }

  async openFile(path: string): Promise<void> {
    this.filesOpening++;
    const mustTell = this.session.pageHasAsked;
    const answer = await answerFrom(() => this.session.openFile(path));
    this.filesOpening--;
    if (!answer.ok) {
      this.send({ type: 'refused', title: 'The file cannot be opened', faults: answer.faults });
    } else if (mustTell) {
      this.send({ type: 'project-opened', project: answer.value });
    }
  }

  send(event: AppEvent): void {
    void this.loaded.then(() => {
      if (!this.window.isDestroyed() && !this.window.webContents.isCrashed()) {
        this.window.webContents.send(eventChannel, event);
      }
    });
  }

  bringForward(): void {
    if (this.window.isMinimized()) {
      this.window.restore();
    }
    this.window.focus();
  }

  private load(): void {
    this.session.pageHasAsked = false;
    this.loaded = this.window.loadURL(`${pageOrigin}/index.html`).catch((error: unknown) => {
      if (!this.window.isDestroyed()) {
        console.error(error);
      }
    });
  }

  private stateChanged(): void {
    if (!this.window.isDestroyed()) {
      this.window.setRepresentedFilename(this.session.path ?? '');
      this.owner.stateChanged();
    }
  }

  /** The page holds the window while an edit is not on disk. Closing goes on when it is. */
  private async closeOnceSaved(): Promise<void> {
    await setTimeout(closeRetryMilliseconds);
    const faults = await this.session.faultsOfLastSave();
    if (this.window.isDestroyed()) {
      return;
    }
    if (faults.length === 0 && this.closeRetries++ < mostCloseRetries) {
      this.window.close();
      return;
    }
    this.closeRetries = 0;
    const causes = faults.map(({ message }) => message);
    const detail = [...causes, 'To keep them, cancel, and choose Save As in the File menu.'];
    const message = 'Your last edits are not saved.';
    if (await confirm(this.window, 'Close Without Saving', message, detail.join('\n'))) {
      this.window.destroy();
    } else {
      this.owner.closeCancelled();
    }
  }

  /** The project and its run live in this process, so a new page can take up where one died. */
  private async recover(reason: string): Promise<void> {
    if (reason === 'clean-exit' || this.window.isDestroyed()) {
      return;
    }
    const isRepeat = performance.now() - this.lastCrash < 30_000;
    this.lastCrash = performance.now();
    if (isRepeat && this.session.path === undefined) {
      const remedy = 'Close other programs to free memory, or install Strainbook again.';
      dialog.showErrorBox(`Strainbook's window keeps stopping (${reason})`, remedy);
      this.window.destroy();
    } else if (isRepeat) {
      // Showing this project may be the very thing that kills the page.
      await answerFrom(() => this.session.closeProject());
    }
    // Chromium cannot load a page while it is still reporting the death of the last one.
    await setTimeout(0);
    if (!this.window.isDestroyed()) {
      this.load();
      dialogsOf(this.window).tell(
        `The window stopped (${reason}) and was started again.`,
        'What was saved is whole. If memory ran out, make the mesh smaller.',
      );
    }
  }
}

function createWindow(): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  return new BrowserWindow({
    title: 'Strainbook',
    icon: join(import.meta.dirname, 'icon.png'),
    width: Math.min(1440, room.width),
    height: Math.min(900, room.height),
    minWidth: Math.min(1000, room.width),
    minHeight: Math.min(640, room.height),
    show: false,
    // What shows at the edge while the window is resized.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1a1f27' : '#ffffff',
    webPreferences: {
      preload: join(import.meta.dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });
}
