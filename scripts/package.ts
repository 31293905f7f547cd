import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ElectronRuntime } from './electron.ts';
import { packagedApp } from './packaged-app.ts';
import { runTool } from './run.ts';

const notForShipping =
  'NOT FOR SHIPPING: this package runs on a stand-in for Electron, pieced together from conda-forge\n' +
  "and Debian for tests. Build releases on a machine that can download Electron's own runtime.\n";

/** The build has bytecode only for Node. Without Electron's the package works, but starts later. */
function writeBytecode({ executable }: ElectronRuntime): void {
  const loader = join(import.meta.dirname, '../dist/chunk-loader.cjs');
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  if (spawnSync(executable, [loader], { env, stdio: 'inherit' }).status !== 0) {
    console.error('Electron does not run here, so the packaged command line has no bytecode.');
  }
}

/** Packages the built app into release/. `options` are electron-builder's, such as `--dir`. */
export function packageApp(runtime: ElectronRuntime, options: readonly string[]): void {
  writeBytecode(runtime);
  if (!runtime.isStandIn) {
    // For this machine's platform electron-builder finds the same download in Electron's cache.
    runTool('electron-builder', '--publish', 'never', ...options);
    return;
  }
  if (options.some((option) => option !== '--dir')) {
    throw new Error(
      `Electron could not be downloaded, and its stand-in makes only an unpacked Linux app, not "${options.join(' ')}".`,
    );
  }
  const folder = dirname(packagedApp().executable);
  runTool(
    'electron-builder',
    ...['--publish', 'never', '--linux', 'dir'],
    `-c.electronDist=${runtime.folder}`,
    `-c.electronVersion=${runtime.version}`,
  );
  rmSync(join(folder, 'resources/default_app.asar'), { force: true });
  writeFileSync(join(folder, 'NOT-FOR-SHIPPING.txt'), notForShipping);
  console.error(`${notForShipping}The app is ${packagedApp().executable}`);
}
