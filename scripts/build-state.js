// What the launcher needs to know of a checkout's build. It runs on the user's own Node.
import { createRequire } from 'node:module';

// To import these would load all that they can reach, which takes longer than the rest of the work.
const require = createRequire(import.meta.url);
const {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} = require('node:fs');
const { join, sep } = require('node:path');
const { fileURLToPath } = require('node:url');

const root = fileURLToPath(new URL('..', import.meta.url));
const sources = [
  'solver',
  'main',
  'scripts',
  'resources/examples',
  'resources/verification',
  'package.json',
  'package-lock.json',
];

/** The build writes this file last. */
export const stampName = '.built';

/** Every command waits for this, so it does no more for each file than ask its date. */
function isOlder(path, time) {
  const status = statSync(path, { throwIfNoEntry: false });
  return (
    status === undefined ||
    (status.mtimeMs < time &&
      (!status.isDirectory() ||
        readdirSync(path).every((name) => isOlder(path + sep + name, time))))
  );
}

export function isBuildCurrent() {
  const stamp = statSync(join(root, 'dist', stampName), { throwIfNoEntry: false });
  return (
    stamp !== undefined &&
    existsSync(join(root, 'node_modules/node/bin')) &&
    sources.every((path) => isOlder(join(root, path), stamp.mtimeMs))
  );
}

function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return error.code === 'EPERM';
  }
}

/** Makes commands that start side by side wait for one build, rather than spoil each other's. */
export async function whileLocked(work) {
  mkdirSync(join(root, 'out'), { recursive: true });
  const lock = join(root, 'out/build.lock');
  while (!tryToLock(lock)) {
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
  try {
    work();
  } finally {
    rmSync(lock, { force: true });
  }
}

function tryToLock(lock) {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') {
      throw error;
    }
  }
  try {
    const owner = Number(readFileSync(lock, 'utf8'));
    if (owner > 0 && !isAlive(owner)) {
      rmSync(lock);
    }
  } catch (error) {
    if (error.code !== 'ENOENT') {
      throw error;
    }
  }
  return false;
}
