// Times whole jobs beside CalculiX, meshing beside Gmsh, and the window:
// `npm run bench -- [JOB...] [--threads N] [--repeats N] [--keep FOLDER]`.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchContactSearch } from './contact-search.ts';
import { benchIncrements } from './increments.ts';
import { deckOf, estimatedMegabytes, jobs } from './jobs.ts';
import { difference, measure, median, peerField } from './measure.ts';
import { benchMeshing } from './meshing.ts';
import { benchMillionWindow } from './million-window.ts';
import { benchStartUp } from './start-up.ts';
import { benchFirstPicture, benchLongestTask } from './window.ts';

/** The peer's result file has six digits. */
const agreement = 1e-4;
const cli = join(import.meta.dirname, '../../dist/cli.js');

const { values: options, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    threads: { type: 'string', default: String(availableParallelism()) },
    repeats: { type: 'string', default: '3' },
    keep: { type: 'string' },
  },
});

async function compare(job, folder) {
  const { threads } = options;
  const strainbook = (line) => measure(folder, threads, process.execPath, cli, ...line.split(' '));
  writeFileSync(join(folder, 'job.inp'), await deckOf(job));
  const input = job.runsModel ? 'job.json' : 'job.inp';
  writeFileSync(join(folder, 'job.json'), JSON.stringify(job.model ?? {}));
  const ours = [];
  const theirs = [];
  // Taking turns spreads any drift in the machine's speed over both programs.
  for (let repeat = 0; repeat < Number(options.repeats); repeat++) {
    theirs.push(measure(folder, threads, 'ccx', '-i', 'job'));
    ours.push(strainbook(`run ${input} --out job.strainbook --force --threads ${threads}`));
  }
  strainbook('export job.strainbook --field displacement --out displacement.csv');
  const peer = peerField(join(folder, 'job.frd'), 'DISP');
  return {
    nodes: peer.size,
    estimate: await estimatedMegabytes(job),
    gap: difference(join(folder, 'displacement.csv'), peer),
    seconds: [median(ours, 'seconds'), median(theirs, 'seconds')],
    megabytes: [median(ours, 'megabytes'), median(theirs, 'megabytes')],
  };
}

function report(job, { nodes, gap, seconds, megabytes, estimate }) {
  const speed = seconds[1] / seconds[0];
  const memory = megabytes[0] / megabytes[1];
  const cost = (who) => `${seconds[who].toFixed(2)} s, ${megabytes[who].toFixed(0)} MB`;
  const verdict =
    speed >= job.target && memory <= (job.memoryTarget ?? Infinity) ? 'met' : 'MISSED';
  const cells = [
    job.title,
    nodes.toLocaleString('en-US'),
    cost(0),
    cost(1),
    `${speed.toFixed(1)}×${job.target === undefined ? '' : ` (target ${job.target}×: ${verdict})`}`,
    `${memory.toFixed(2)}×`,
    gap.toExponential(0),
    `${estimate.toFixed(0)} MB`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
  if (!(gap <= (job.agreement ?? agreement))) {
    console.error(`"${job.title}" does not agree with CalculiX, so its times mean nothing.`);
    process.exitCode = 1;
  }
}

async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'strainbook-bench-'));
  try {
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The projects of the long run take minutes to make. With `--keep` they serve again. */
function inKeptFolder(work) {
  mkdirSync(options.keep, { recursive: true });
  return work(resolve(options.keep));
}

const windowParts = {
  'first-picture': benchFirstPicture,
  'longest-task': benchLongestTask,
  'million-window': benchMillionWindow,
};
const others = [
  'contact-search',
  'increments',
  'meshing',
  'start-up',
  'window',
  ...Object.keys(windowParts),
];
const known = [...jobs.map(({ name }) => name), ...others];
if (!names.every((name) => known.includes(name))) {
  throw new Error(`The jobs are: ${known.join(', ')}.`);
}
const isChosen = (name) => names.length === 0 || names.includes(name);
const chosenJobs = jobs.filter(({ name }) => isChosen(name));
console.log(`${cpus()[0].model}, ${options.threads} threads, median of ${options.repeats}`);
if (chosenJobs.length > 0) {
  console.log(
    '\n| Job | Nodes | Strainbook | CalculiX | Speed | Memory | Difference | Our estimate |',
  );
  console.log('| --- | --- | --- | --- | --- | --- | --- | --- |');
}
for (const job of chosenJobs) {
  await inScratchFolder(async (folder) => report(job, await compare(job, folder)));
}
if (isChosen('start-up')) {
  console.log();
  await inScratchFolder((folder) => benchStartUp(folder, options));
}
if (isChosen('contact-search')) {
  console.log();
  await benchContactSearch(Number(options.repeats));
}
if (isChosen('increments')) {
  console.log();
  await inScratchFolder((folder) => benchIncrements(folder, options));
}
if (isChosen('meshing')) {
  console.log();
  await inScratchFolder((folder) => benchMeshing(folder, Number(options.repeats)));
}
for (const [name, bench] of Object.entries(windowParts)) {
  if (isChosen('window') || isChosen(name)) {
    console.log();
    await (options.keep ? inKeptFolder : inScratchFolder)((folder) => bench(folder, options));
  }
}
