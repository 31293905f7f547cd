import { app, ipcMain, nativeTheme, type IpcMainInvokeEvent } from 'electron';
import { answerFrom } from './answer.ts';
import type { AppEvent } from './bridge.ts';
import { dropChannel, requestChannel } from './channels.ts';
import { sortDropped } from './dropped-files.ts';
import { installMenu, updateMenu } from './menu.ts';
import { isOwnPage } from './pages.ts';
import type { Preferences } from './preferences.ts';
import { ProjectWindow, type WindowOwner } from './project-window.ts';
import type { RecentProjects } from './recent-projects.ts';
import { badRequest, dispatch } from './requests.ts';
import { Shelf } from './shelf.ts';

const mostRecentInMenu = 10;

/** All the windows: which of them gets a file, a request or a menu command, and when to quit. */
export class Desktop implements WindowOwner {
  readonly recents: RecentProjects;
  readonly shelf: Shelf;
  private readonly preferences: Preferences;
  /** The one that last had the focus comes first. */
  private windows: ProjectWindow[] = [];
  /** Every window until its project is closed, which takes longer than the window itself. */
  private readonly unfinished = new Set<Promise<void>>();
  private isQuitting = false;

  constructor(recents: RecentProjects, preferences: Preferences) {
    this.recents = recents;
    this.shelf = new Shelf(preferences);
    nativeTheme.themeSource = preferences.theme;
    this.preferences = preferences;
    this.buildMenu();
    recents.onreorder = () => this.buildMenu();
    ipcMain.handle(dropChannel, (event, paths: unknown) =>
      answerFrom(() => this.takeDropped(this.senderOf(event), paths)),
    );
    ipcMain.handle(requestChannel, (event, name: unknown, parameters: unknown) =>
      answerFrom(() => dispatch(this.senderOf(event).session, name, parameters)),
    );
    app.on('before-quit', () => (this.isQuitting = true));
    app.on('window-all-closed', () => {
      if (this.isQuitting || process.platform !== 'darwin') {
        app.quit();
      }
    });
    app.once('will-quit', (event) => {
      event.preventDefault();
      void this.finish();
    });
  }

  /** Gives each file a window, leaving open projects alone. With no file, shows some window. */
  show(files: readonly string[], preferred?: ProjectWindow): void {
    if (this.isQuitting) {
      return;
    }
    if (files.length === 0) {
      (this.windows[0] ?? this.newWindow()).bringForward();
    }
    for (const file of new Set(files)) {
      if (!this.showElsewhere(file)) {
        const vacant = this.windows.filter(({ isVacant }) => isVacant);
        const target = vacant.find((own) => own === preferred) ?? vacant[0] ?? this.newWindow();
        void target.openFile(file);
        target.bringForward();
      }
    }
  }

  showElsewhere(path: string, asking?: ProjectWindow): boolean {
    const holder = this.windows.find((other) => other !== asking && other.session.holds(path));
    holder?.bringForward();
    return holder !== undefined;
  }

  stateChanged(): void {
    const session = this.windows.at(0)?.session;
    updateMenu({
      hasProject: session?.path !== undefined,
      isWritable: session?.isWritable ?? false,
      isRunning: session?.isRunning ?? false,
      offered: this.windows.at(0)?.offered ?? [],
    });
  }

  closeCancelled(): void {
    this.isQuitting = false;
  }

  private newWindow(): ProjectWindow {
    const created = new ProjectWindow(this);
    const arrange = (...front: ProjectWindow[]): void => {
      this.windows = [...front, ...this.windows.filter((other) => other !== created)];
      this.stateChanged();
    };
    arrange(created);
    created.window.on('focus', () => arrange(created));
    created.window.on('closed', () => arrange());
    this.unfinished.add(created.ended);
    void created.ended.then(() => this.unfinished.delete(created.ended));
    return created;
  }

  private buildMenu(): void {
    // On macOS the menu outlives the last window.
    const send = (event: AppEvent): void => (this.windows[0] ?? this.newWindow()).send(event);
    installMenu(
      {
        command: (command) => send({ type: 'menu', command }),
        newWindow: () => this.newWindow(),
        openRecent: (path) => send({ type: 'recent-chosen', path }),
        chooseTheme: (theme) => {
          nativeTheme.themeSource = theme;
          this.preferences.choose({ theme });
        },
      },
      { theme: this.preferences.theme, recent: this.recents.paths.slice(0, mostRecentInMenu) },
    );
    this.stateChanged();
  }

  /** Dropped files open as if they were double-clicked, in the window itself if that is vacant. */
  private async takeDropped(target: ProjectWindow, paths: unknown): Promise<void> {
    const { files, faults } = await sortDropped(paths);
    if (faults.length > 0) {
      target.send({ type: 'refused', title: 'The file cannot be opened', faults });
    }
    if (files.length > 0) {
      this.show(files, target);
    }
  }

  private senderOf({ sender, senderFrame }: IpcMainInvokeEvent): ProjectWindow {
    const found = this.windows.find(({ window }) => window.webContents === sender);
    // A frame that is unloading is gone by now, but the edit that it sent last must be saved.
    const isOurPage = senderFrame
      ? senderFrame.parent === null && isOwnPage(senderFrame.url)
      : isOwnPage(sender.getURL());
    if (found === undefined || !isOurPage) {
      throw badRequest("it did not come from one of Strainbook's own pages");
    }
    return found;
  }

  private async finish(): Promise<void> {
    this.isQuitting = true;
    await Promise.all(this.unfinished);
    await this.recents.saved();
    // Electron ignores a quit that comes while it is still handling the one that was prevented.
    setImmediate(() => app.quit());
  }
}
