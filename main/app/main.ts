import { join } from 'node:path';
import { app, dialog } from 'electron';
import { describeFault } from '../../solver/base/errors.ts';
import { programVersion } from '../project/program-version.ts';
import { faultsOf } from './answer.ts';
import { Desktop } from './desktop.ts';
import { filesAmong } from './file-names.ts';
import { Preferences } from './preferences.ts';
import { RecentProjects } from './recent-projects.ts';
import { confineChromium, confineSession } from './security.ts';

/** Unpackaged, Electron's first plain parameter is the app itself. */
function filesOnCommandLine(): string[] {
  return filesAmong(process.argv.slice(1), process.cwd()).slice(process.defaultApp ? 1 : 0);
}

async function createDesktop(): Promise<Desktop> {
  await app.whenReady();
  confineSession();
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: programVersion,
    iconPath: join(import.meta.dirname, 'icon.png'),
  });
  const settings = app.getPath('userData');
  return new Desktop(
    await RecentProjects.load(join(settings, 'recent.json')),
    new Preferences(join(settings, 'preferences.json')),
  );
}

function start(files: string[]): void {
  confineChromium();
  const desktop = createDesktop();
  const show = (paths: readonly string[]): void => {
    desktop.then((ready) => ready.show(paths)).catch(giveUp);
  };
  app.on('open-file', (event, path) => {
    event.preventDefault();
    show([path]);
  });
  app.on('second-instance', (_event, _parameters, _folder, theirFiles) => {
    show(Array.isArray(theirFiles) ? theirFiles.map(String) : []);
  });
  app.on('activate', () => show([]));
  show(files);
}

function giveUp(error: unknown): void {
  dialog.showErrorBox('Strainbook cannot show its window', describeFault(faultsOf(error)[0]));
  app.quit();
}

app.setName('Strainbook');
const files = filesOnCommandLine();
// A second start hands its files to the first, since Chromium reorders the parameters themselves.
if (app.requestSingleInstanceLock(files)) {
  start(files);
} else {
  app.quit();
}
