// The work behind each npm script. `node scripts/tasks.ts NAME [ARGUMENTS]` runs one.
import { spawnSync } from 'node:child_process';
import { mkdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { ensureElectron, sandboxArguments, type ElectronRuntime } from './electron.ts';
import { packageApp } from './package.ts';
import { CommandError, hasDisplay, root, run, runNode, runTool, toolScript } from './run.ts';
import * as tools from './system-tools.ts';

const peers = [tools.calculix, tools.calculixDecks, tools.gmsh, tools.meshio, tools.poppler];

function build(...options: string[]): void {
  runNode('scripts/build.ts', ...options);
}

function start(...files: string[]): void {
  if (!hasDisplay()) {
    throw new Error('There is no display for the window. "npm run example" works without one.');
  }
  const runtime = ensureElectron();
  tools.ensureTools([tools.electronLibraries(runtime.executable)]);
  checkSandbox(runtime);
  build();
  // npm runs scripts in the root, and tells in INIT_CWD where the user was.
  const here = process.env.INIT_CWD ?? '.';
  const paths = files.map((file) => (file.startsWith('-') ? file : resolve(here, file)));
  // Terminals inside Electron editors set this, and it would turn the app into plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  run(runtime.executable, ...sandboxArguments(), root, ...paths);
}

/** Where user namespaces are barred, as on Ubuntu 24.04, Chromium needs its set-uid helper. */
function checkSandbox({ folder }: ElectronRuntime): void {
  if (process.platform !== 'linux' || sandboxArguments().length > 0) {
    return;
  }
  const helper = join(folder, 'chrome-sandbox');
  const { uid, mode } = statSync(helper);
  const { status } = spawnSync('unshare', ['--user', '--map-root-user', 'true']);
  if (status === 1 && !(uid === 0 && mode & 0o4000)) {
    throw new Error(
      "This system bars the user namespaces of Electron's sandbox. Run this once, and start again:\n" +
        `  sudo chown root "${helper}" && sudo chmod 4755 "${helper}"`,
    );
  }
}

function lint(): void {
  runStages({
    Prettier: () => runTool('prettier', '--check', '--log-level', 'warn', '.'),
    ESLint: () => runTool('eslint', '--max-warnings', '0', '.'),
    TypeScript: () => runNode(toolScript('typescript', 'tsc'), '-p', '.'),
    'svelte-check': () => runTool('svelte-check', '--workspace', 'renderer', '--fail-on-warnings'),
  });
}

/** Returns Electron's runtime, with all that it needs to show a window. */
function ensureWindowTools(): ReturnType<typeof ensureElectron> {
  const runtime = ensureElectron();
  const display = hasDisplay() ? [] : [tools.xvfb];
  tools.ensureTools([...display, tools.electronLibraries(runtime.executable)]);
  return runtime;
}

function runNodeOnDisplay(...words: string[]): void {
  if (hasDisplay()) {
    run(process.execPath, ...words);
  } else {
    run('xvfb-run', '-a', '-s', '-screen 0 1600x1000x24', process.execPath, ...words);
  }
}

function testApp(...options: string[]): void {
  tools.ensureTools([tools.gmsh, tools.poppler]);
  const runtime = ensureWindowTools();
  build();
  packageApp(runtime, ['--dir']);
  runNodeOnDisplay(toolScript('@playwright/test', 'playwright'), 'test', ...options);
}

function testCode(...options: string[]): void {
  tools.ensureTools(peers);
  build('--no-window');
  // By default vitest spares one core, which is half of a small machine.
  process.env.VITEST_MAX_WORKERS ??= String(availableParallelism());
  runTool('vitest', 'run', ...options);
}

function example(): void {
  const project = join(root, 'out/coarsening-block.strainbook');
  build('--no-window');
  mkdirSync(join(root, 'out'), { recursive: true });
  const model = 'resources/examples/coarsening-block.json';
  runNode('dist/cli.js', 'run', model, '--out', project, '--force');
  runNode('dist/cli.js', 'info', project);
  console.log(`\nThe project is ${project}`);
  console.log('To look at it: npm start -- out/coarsening-block.strainbook');
}

function bench(...options: string[]): void {
  tools.ensureTools([tools.calculix, tools.gmsh, tools.gnuTime, tools.cCompiler]);
  ensureWindowTools();
  build();
  runNodeOnDisplay('test/bench/main.ts', ...options);
}

function packageForRelease(...options: string[]): void {
  const runtime = ensureElectron({ retryDownload: true });
  build();
  packageApp(runtime, options);
}

/** Runs every stage even if one fails, so that one run shows all that is wrong. */
function runStages(stages: Record<string, () => void>): void {
  const failures: string[] = [];
  for (const [name, stage] of Object.entries(stages)) {
    const startedAt = performance.now();
    const failure = failureOf(stage);
    const seconds = ((performance.now() - startedAt) / 1000).toFixed(0);
    console.log(`${failure === undefined ? 'passed' : 'FAILED'}: ${name} (${seconds} s)`);
    if (failure !== undefined) {
      failures.push(failure instanceof CommandError ? `${name} failed.` : failure.message);
    }
  }
  if (failures.length > 0) {
    throw new Error(failures.join('\n'));
  }
}

function failureOf(work: () => void): Error | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

const tasks: Record<string, (...options: string[]) => void> = {
  start,
  build,
  example,
  bench,
  lint,
  format: () => runTool('prettier', '--write', '--log-level', 'warn', '.'),
  package: packageForRelease,
  test: () => runStages({ 'static checks': lint, vitest: testCode, Playwright: testApp }),
  'test:code': testCode,
  'test:app': testApp,
  verify: (...options) => testCode('--config', 'vitest.verify.config.ts', ...options),
};

const [name, ...options] = process.argv.slice(2);
const failure = failureOf(() => tasks[name](...options));
if (failure !== undefined) {
  console.error(`\n${failure.message}`);
  process.exitCode = failure instanceof CommandError ? failure.status : 1;
}
