import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

// An installed package, whose command line is a stand-in that shows what the launcher does to it.
const folder = mkdtempSync(join(tmpdir(), 'strainbook-'));
const launcher = join(folder, 'bin/strainbook.js');
cpSync('bin/strainbook.js', launcher);
writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
mkdirSync(join(folder, 'node_modules/node'), { recursive: true });
symlinkSync(resolve('node_modules/node/bin'), join(folder, 'node_modules/node/bin'), 'junction');
mkdirSync(join(folder, 'dist'));
afterAll(() => rmSync(folder, { recursive: true }));

/** The package wants `version` of Node, which by default is not the one that starts the launcher. */
function startWith(commandLine: string, version = '24.0.0') {
  writeFileSync(join(folder, 'node_modules/node/package.json'), JSON.stringify({ version }));
  writeFileSync(join(folder, 'dist/cli.js'), commandLine);
  return spawn(process.execPath, [launcher, 'run', 'a b']);
}

test.each([
  ['a second process', '24.0.0', false],
  ["the launcher's own process", process.versions.node, true],
])(
  'the parameters go in, on Node 24 in %s, and the status comes out',
  async (_, version, isOwn) => {
    const child = startWith(
      `
    console.log(JSON.stringify([process.pid, process.versions.node.split('.')[0], ...process.argv.slice(2)]));
    process.exitCode = 3;`,
      version,
    );
    const [[output], [status]] = await Promise.all([
      once(child.stdout, 'data'),
      once(child, 'exit'),
    ]);
    const [pid, ...heard] = JSON.parse(output);
    expect(heard).toEqual(['24', 'run', 'a b']);
    expect(pid === child.pid).toBe(isOwn);
    expect(status).toBe(3);
  },
);

test.each([
  ['SIGTERM', 'SIGTERM'],
  ['SIGKILL', 'disconnect'],
] as const)('%s to the launcher reaches the command line as %s', async (signal, event) => {
  const child = startWith(`
    process.on('${event}', () => { console.log('heard'); process.exit(); });
    console.log('ready');
    setTimeout(() => process.exit(), 30_000);`);
  await once(child.stdout, 'data');
  child.kill(signal);
  expect(String(await once(child.stdout, 'data'))).toBe('heard\n');
});

test('an install without its build says so', () => {
  rmSync(join(folder, 'dist/cli.js'), { force: true });
  const { status, stderr } = spawnSync(process.execPath, [launcher], { encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stderr).toContain('Install Strainbook again');
});
