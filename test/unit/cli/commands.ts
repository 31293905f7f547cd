import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../project/scratch.ts';

const entry = join(import.meta.dirname, '../../../dist/cli.js');

/** A folder in which commands are typed. */
export function workplace(files = {}, folder = scratchFolder()) {
  for (const [name, content] of Object.entries(files)) {
    const text = typeof content === 'string' ? content : JSON.stringify(content, null, 1);
    writeFileSync(join(folder, name), text);
  }
  const start = (line, stdio = 'pipe') => {
    const words = line.split(' ').filter(Boolean);
    const child = spawn(process.execPath, [entry, ...words], { cwd: folder, stdio });
    const output = { stdout: '', stderr: '' };
    child.stdout.on('data', (text) => (output.stdout += text));
    child.stderr.on('data', (text) => (output.stderr += text));
    const closed = Promise.all([
      once(child, 'exit'),
      once(child.stdout, 'end'),
      once(child.stderr, 'end'),
    ]);
    return { child, output, ended: closed.then(([[status]]) => ({ status, ...output })) };
  };
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  return {
    folder,
    read,
    type: (line) => start(line).ended,
    info: async (name) => JSON.parse((await start(`info ${name} --json`).ended).stdout),
    /** Answers once the command has said something that matches. */
    async startUntil(line, pattern, stdio) {
      const command = start(line, stdio);
      onTestFinished(() => void command.child.kill('SIGKILL'));
      while (!pattern.test(command.output.stderr)) {
        await once(command.child.stderr, 'data');
      }
      return command;
    },
    csv(name) {
      const [header, ...lines] = read(name).trimEnd().split('\n');
      const keys = header.split(',');
      const row = (line) => line.split(',').map((cell, at) => [keys[at], Number(cell)]);
      return { header, rows: lines.map((line) => Object.fromEntries(row(line))) };
    },
  };
}

export const E = 200_000;
export const nu = 0.25;

/** A bar 100 × 10 × 10 on three rollers: under 50 MPa of tension, then 20 MPa of compression. */
export function barModel(shape = {}, changes = {}) {
  const size = { lengthX: 100, lengthY: 10, lengthZ: 10, nx: 4, ny: 2, nz: 2, cells: 'hex8' };
  return {
    title: 'Bar',
    parts: [{ name: 'Bar', shape: { type: 'block', ...size, ...shape } }],
    materials: [
      { name: 'Steel', elasticity: { type: 'isotropic', youngsModulus: E, poissonsRatio: nu } },
    ],
    sections: [{ type: 'solid', name: 'All', regions: ['Bar'], material: 'Steel' }],
    constraints: ['left', 'front', 'bottom'].map((name) => ({
      type: 'roller',
      name,
      regions: [name],
    })),
    loads: [
      {
        type: 'total-force',
        name: 'Pull',
        regions: ['right'],
        force: [5000, 0, 0],
        steps: ['Pull'],
      },
      { type: 'pressure', name: 'Push', regions: ['right'], pressure: 20, steps: ['Push'] },
    ],
    steps: ['Pull', 'Push'].map((name) => ({ type: 'static', name })),
    ...changes,
  };
}
