#!/usr/bin/env node
// Starts the command line on Node 24, which the solver's kernels and SQLite need, from Node 20 on.
import { createRequire } from 'node:module';

// To import these would load all that they can reach, which takes longer than the rest of the work.
const require = createRequire(import.meta.url);
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { fileURLToPath } = require('node:url');

const root = fileURLToPath(new URL('..', import.meta.url));
const commandLine = join(root, 'dist/cli.js');

function fail(message) {
  console.error(`strainbook: ${message}`);
  process.exit(1);
}

function findNode24() {
  const folder = dirname(require.resolve('node/package.json'));
  const node = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  return existsSync(node)
    ? node
    : fail(`Node 24 is missing from ${folder}. Run "npm rebuild node --ignore-scripts=false".`);
}

/** In a checkout, installs and builds whatever is missing or older than its source. */
async function prepareCheckout() {
  const { isBuildCurrent, whileLocked } = await import('../scripts/build-state.js');
  const run = (node, ...script) => {
    const { spawnSync } = require('node:child_process');
    if (spawnSync(node, script, { cwd: root, stdio: ['ignore', 2, 2] }).status !== 0) {
      fail(`the build failed. Run "npm run build" in ${root} to try again.`);
    }
  };
  if (!isBuildCurrent()) {
    await whileLocked(() => {
      if (!isBuildCurrent()) {
        console.error('strainbook: building the command line from its source…');
        run(process.execPath, 'scripts/setup.js');
        run(findNode24(), 'scripts/build.ts', '--no-window');
      }
    });
  }
}

function handOver() {
  // The channel carries nothing. Its closing tells the child that this process has died.
  const words = [commandLine, ...process.argv.slice(2)];
  const child = require('node:child_process').spawn(findNode24(), words, {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => child.kill(signal));
  }
  child.on('error', (error) => fail(`Node 24 did not start: ${error.message}`));
  child.on('exit', (status, signal) => {
    process.exit(status ?? 128 + require('node:os').constants.signals[signal]);
  });
}

if (existsSync(join(root, 'scripts/build.ts'))) {
  await prepareCheckout();
} else if (!existsSync(commandLine)) {
  fail(`${commandLine} is missing. Install Strainbook again.`);
}

// Only the very version that the build is made and tested on may run it without a second process.
if (process.versions.node === require('node/package.json').version) {
  require(commandLine);
} else {
  handOver();
}
