// A deck of 100 elements from the command line, beside a Node that does nothing.
import { execFileSync } from 'node:child_process';
import { existsSync, realpathSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { deckOf, shearedPart } from './jobs.ts';
import { difference, measure, median, peerField } from './measure.ts';

const launcher = join(import.meta.dirname, '../../bin/strainbook.js');
const targetSeconds = 0.4;

/** The peer's result file has six digits. */
const agreement = 1e-4;

/** A run is so short that a few would mostly show the machine's noise. */
const leastRepeats = 15;

const shape = {
  type: 'block',
  cells: 'hex20',
  lengthX: 100,
  lengthY: 100,
  lengthZ: 80,
  nx: 5,
  ny: 5,
  nz: 4,
};
const model = shearedPart(shape);

/** By version: the package's own, and those on the path, from which the launcher hands over to it. */
function findNodes() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'node'));
  const paths = [process.execPath, ...onPath].filter(existsSync).map((path) => realpathSync(path));
  const versionOf = (path) =>
    execFileSync(path, ['--version'], { encoding: 'utf8' }).trim().slice(1);
  const found = [...new Set(paths)].map((path) => [versionOf(path), path]);
  return new Map(found.filter(([version]) => parseInt(version) >= 20));
}

export async function benchStartUp(folder, { threads, repeats }) {
  writeFileSync(join(folder, 'job.inp'), await deckOf({ model }));
  measure(folder, threads, 'ccx', '-i', 'job');
  const peer = peerField(join(folder, 'job.frd'), 'DISP');
  console.log('| 100 20-node bricks | Node alone | Whole job | More than Node | Difference |');
  console.log('| --- | --- | --- | --- | --- |');
  for (const [version, node] of findNodes()) {
    const strainbook = (line) => measure(folder, threads, node, launcher, ...line.split(' '));
    const bare = [];
    const ours = [];
    for (let repeat = 0; repeat < Math.max(Number(repeats), leastRepeats); repeat++) {
      bare.push(measure(folder, threads, node, '-e', '0'));
      ours.push(strainbook(`run job.inp --out job.strainbook --force --threads ${threads}`));
    }
    strainbook('export job.strainbook --field displacement --out displacement.csv --force');
    const gap = difference(join(folder, 'displacement.csv'), peer);
    const [alone, whole] = [bare, ours].map((runs) => median(runs, 'seconds'));
    const verdict = whole - alone <= targetSeconds ? 'met' : 'MISSED';
    const cells = [
      `Started by Node ${version}`,
      `${alone.toFixed(3)} s`,
      `${whole.toFixed(3)} s`,
      `${(whole - alone).toFixed(2)} s (target ${targetSeconds} s: ${verdict})`,
      gap.toExponential(0),
    ];
    console.log(`| ${cells.join(' | ')} |`);
    if (!(gap <= agreement)) {
      console.error('The small deck does not agree with CalculiX, so its times mean nothing.');
      process.exitCode = 1;
    }
  }
}
