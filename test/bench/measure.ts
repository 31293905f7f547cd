import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** What `timeout` ends with when it has stopped its command. */
const stoppedStatus = 124;

export class StoppedError extends Error {}

/** Runs a command in `folder` under GNU time, and gives its wall time and peak resident memory. */
export function measure(folder, threads, command, ...words) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('OPENBLAS_'));
  const env = { ...Object.fromEntries(inherited), OMP_NUM_THREADS: String(threads) };
  const startedAt = performance.now();
  const { error, status, stdout, stderr } = spawnSync(
    'time',
    ['--format=%M', '--output=memory.txt', command, ...words],
    { cwd: folder, env, encoding: 'utf8', maxBuffer: 1e9 },
  );
  const seconds = (performance.now() - startedAt) / 1000;
  if (command === 'timeout' && status === stoppedStatus) {
    throw new StoppedError(`${words[1]} was stopped after ${words[0]} s.`);
  }
  if (status !== 0 || stdout.includes('*ERROR')) {
    throw new Error(`${command} failed:\n${error?.message ?? stdout + stderr}`);
  }
  const kibibytes = Number(readFileSync(join(folder, 'memory.txt'), 'utf8'));
  return { seconds, megabytes: (kibibytes * 1024) / 1e6 };
}

/** The last block of a name in a `.frd` file, by node label. Its columns have fixed widths, and six digits. */
export function peerField(path, name) {
  const text = readFileSync(path, 'latin1');
  const start = text.lastIndexOf(`\n -4  ${name} `);
  const lines = text.slice(start, text.indexOf('\n -3', start)).split('\n');
  const rows = lines.filter((line) => line.startsWith(' -1'));
  return new Map(
    rows.map((line) => [Number(line.slice(3, 13)), line.slice(13).match(/.{12}/g).map(Number)]),
  );
}

/** The values of an exported CSV, by node label. */
export function csvField(path) {
  const lines = readFileSync(path, 'utf8').trim().split('\n').slice(1);
  const rows = lines.map((line) => line.split(',').map(Number));
  return new Map(rows.map(([label, , , , ...values]) => [label, values]));
}

/** The largest difference between two fields, over the largest value of the second. */
export function differenceBetween(field, reference) {
  if (field.size !== reference.size) {
    throw new Error(`One field has ${field.size} nodes, and the other ${reference.size}.`);
  }
  let gap = 0;
  let largest = 0;
  for (const [label, values] of field) {
    reference.get(label).forEach((theirs, component) => {
      gap = Math.max(gap, Math.abs(values[component] - theirs));
      largest = Math.max(largest, Math.abs(theirs));
    });
  }
  return gap / largest;
}

export function difference(csvPath, peer) {
  return differenceBetween(csvField(csvPath), peer);
}

export function median(runs, key) {
  return runs.map((run) => run[key]).toSorted((a, b) => a - b)[Math.floor(runs.length / 2)];
}
