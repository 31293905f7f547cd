import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ProjectStore } from '../../../main/project/store.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { barModel, workplace } from './commands.ts';

test('--solver sets the model, and --memory refuses it with status 2 and no project', async () => {
  const { type, read, folder } = workplace({ 'bar.json': barModel() });
  const refused = await type('run bar.json --out p.strainbook --memory 20MB');
  expect(refused.status).toBe(2);
  expect(refused.stderr).toMatch(/It needs .* 20 MB is allowed.*\[not-enough-memory\]/);
  expect(readdirSync(folder)).toEqual(['bar.json']);

  expect((await type('run bar.json --out p.strainbook --solver direct --memory 2GB')).status).toBe(
    0,
  );
  expect((await type('run p.strainbook --solver iterative')).status).toBe(0);
  const [compared] = await Promise.all([
    type('compare p.strainbook 1 2'),
    type('export p.strainbook --out model.json'),
    type('report p.strainbook --out report.html'),
  ]);
  expect(compared.stdout).toMatch(/Solver +Direct.* +Iterative/);
  expect(JSON.parse(read('model.json')).solver).toBe('iterative');
  expect(read('report.html')).toContain('Iterative (multigrid)');
});

test('a run that is refused for how it was asked for leaves the project as it was', async () => {
  const { type, info } = workplace({ 'bar.json': barModel() });
  await type('run bar.json --out p.strainbook');
  const before = await info('p.strainbook');
  const refused = await type('run p.strainbook --continue --solver iterative');
  expect(refused.stderr).toContain('[cannot-continue]');
  vi.stubEnv('STRAINBOOK_MEMORY', 'lots');
  const misspelt = await type('run p.strainbook').finally(() => vi.unstubAllEnvs());
  expect([refused.status, misspelt.status]).toEqual([2, 2]);
  expect(await info('p.strainbook')).toEqual(before);
});

test('a run is continued with another solver, which the model then keeps', async () => {
  const whole = barModel();
  const steps = [...whole.steps, { type: 'static', name: 'Hold' }];
  const { type, info, folder } = workplace({ 'bar.json': whole });
  await type('run bar.json --out p.strainbook');
  const store = ProjectStore.open(join(folder, 'p.strainbook'));
  store.saveDocument(parseDocument({ ...whole, steps }));
  store.close();
  expect((await type('run p.strainbook --continue --solver iterative')).status).toBe(0);
  const [, continued] = (await info('p.strainbook')).runs;
  expect(continued.isCurrent).toBe(true);
  expect(continued.steps.at(-1)).toMatchObject({ completed: true, multigridSetups: 1 });
});

test('a lack of memory is no verdict on a stored run', async () => {
  const { type } = workplace({ 'bar.json': barModel() });
  await type('run bar.json --out p.strainbook');
  vi.stubEnv('STRAINBOOK_MEMORY', '20MB');
  const recomputed = await type('recompute p.strainbook').finally(() => vi.unstubAllEnvs());
  expect([recomputed.status, recomputed.stdout]).toEqual([1, '']);
  expect(recomputed.stderr).toContain('[not-enough-memory]');
});

test('Ctrl+C breaks into work that never gives up the thread, with the usual status', async () => {
  const script = `
    const { listenForInterrupts, interruptibly } = await import(process.argv[1]);
    listenForInterrupts();
    await interruptibly(() => {
      console.log('reading');
      for (;;);
    });`;
  const module = new URL('../../../main/cli/interrupts.ts', import.meta.url).href;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script, module]);
  onTestFinished(() => void child.kill('SIGKILL'));
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
});
