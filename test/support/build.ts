// Tests load the kernels and run the command line from `dist/`.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { isBuildCurrent } from '../../scripts/build-state.js';

const root = join(import.meta.dirname, '../..');

export function setup(): void {
  if (!isBuildCurrent()) {
    execFileSync(process.execPath, ['scripts/build.ts', '--no-window'], { cwd: root });
  }
  // Every thread that a test starts from the source would strip and compile it anew.
  process.env.NODE_COMPILE_CACHE = join(root, 'node_modules/.cache/compiled');
}
