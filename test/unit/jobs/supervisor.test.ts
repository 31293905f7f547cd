import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { launchJobThread } from '../../../main/jobs/job-process.ts';
import { snapshotBuffers } from '../../../main/jobs/messages.ts';
import { sendAhead, startRun } from '../../../main/jobs/supervisor.ts';
import { ProjectConnection } from '../../../main/project/connection.ts';
import { asStoredModel } from '../../../main/project/model-table.ts';
import { ProjectFile } from '../../../main/project/project-file.ts';
import { ProjectStore } from '../../../main/project/store.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { address, incrementEvent, meshEvent, model, valuesOf } from '../project/fixtures.ts';
import { open, scratchFolder, solvedProject } from '../project/scratch.ts';
import { nodeChild, scriptedJob } from './node-child.ts';

async function supervise(script, project = open(solvedProject().path)) {
  const marker = join(scratchFolder(), 'asked');
  const child = nodeChild(scriptedJob, [script, marker]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const exited = once(child, 'exit');
  const progress = Promise.withResolvers();
  const changes = [];
  const job = await startRun(project, () => child, {
    threads: 3,
    notes: [{ level: 'warning', text: 'From the import.' }],
    onProgress: (...report) => progress.resolve(report),
    onStored: (event) => changes.push(event.type),
  });
  return { project, job, child, exited, marker, changes, progress: progress.promise };
}

test('a job is stored through a connection, reports as it goes, and ends its process', async () => {
  const connection = await ProjectConnection.open(solvedProject().path);
  onTestFinished(() => connection.close());
  const { job, progress, changes, exited } = await supervise('complete', connection);
  expect(job.run).toMatchObject({ id: 2, status: 'running' });
  expect(await progress).toEqual(['Past step 1', 0.5]);
  expect(await job.finished).toEqual({ status: 'completed', faults: [] });
  await exited;
  const run = await connection.readRun(2);
  expect(run.log.map(({ text }) => text)).toEqual([
    'From the import.',
    `${model.document.title} on 3`,
  ]);
  expect(changes).toEqual(['log', 'log', 'mesh', 'increment', 'increment']);
  expect((await connection.readField(address(2))).values).toEqual(valuesOf(1));
});

test.each([
  ['refuse', 'failed', 'model', 'scripted'],
  ['diverge', 'failed', 'convergence', 'scripted'],
  ['bug', 'failed', 'machine', 'internal-error'],
  ['crash', 'interrupted', undefined, 'solver-died'],
])('a solver that goes on to %s leaves its run %s', async (script, status, cause, code) => {
  const { project, job, exited } = await supervise(script);
  expect(await job.finished).toEqual({
    status,
    cause,
    stack: script === 'bug' ? expect.stringContaining('scripted-job') : undefined,
    faults: [expect.objectContaining({ code })],
  });
  await exited;
  expect(project.readRun(2)).toMatchObject({
    status,
    faults: [{ code }],
    increments: [{ step: 1 }],
  });
});

test('a killed solver leaves the project whole, and ready for the next run', async () => {
  const { project, job, child, progress } = await supervise('spin');
  await progress;
  child.kill('SIGKILL');
  expect((await job.finished).status).toBe('interrupted');
  expect(project.readField(address(2)).values).toEqual(valuesOf(1));
  await (
    await supervise('complete', project)
  ).job.finished;
  const statuses = project.listRuns().map(({ status }) => status);
  expect(statuses).toEqual(['completed', 'interrupted', 'completed']);
});

test.each([
  ['asks a solver that listens', 'wait', true],
  ['ends a solver that does not', 'spin', false],
])('Cancel %s', async (_, script, wasAsked) => {
  const { project, job, progress, exited, marker } = await supervise(script);
  await progress;
  job.cancel();
  job.cancel();
  expect((await job.finished).status).toBe('cancelled');
  await exited;
  expect(existsSync(marker)).toBe(wasAsked);
  expect(project.readRun(2)).toMatchObject({ status: 'cancelled', increments: [{ step: 1 }] });
});

test.each([
  ['solves one increment ahead of', 'complete', ['Past step 1', 'stored 1']],
  ['holds no second large snapshot beside', 'large', ['stored 1', 'Past step 1']],
])('the solver %s a store that lags', async (_, script, start) => {
  const store = open(solvedProject().path);
  const append = store.appendToRun.bind(store);
  const order = [];
  store.appendToRun = async (run, events) => {
    const { increment } = events.at(-1);
    // It lags until the solver has come as far as it may, and then gives it time to go too far.
    const isAhead = increment && increment.fields[0].values.length < 2 ** 22;
    while (isAhead && !order.includes(`Past step ${increment.step}`)) {
      await sleep(5);
    }
    await sleep(increment ? 100 : 0);
    append(run, events);
    order.push(...(increment ? [`stored ${increment.step}`] : []));
  };
  const { job, child } = await supervise(script, store);
  child.on('message', ({ stage }) => stage?.startsWith('Past') && order.push(stage));
  expect((await job.finished).status).toBe('completed');
  expect(order).toEqual([...start, 'Past step 2', 'stored 2']);
});

test.each([
  ['store', (path) => ProjectStore.open(path)],
  ['connection', (path) => ProjectConnection.open(path)],
])('a %s takes over the memory of a snapshot', async (_, openProject) => {
  const project = await openProject(solvedProject().path);
  onTestFinished(() => project.close());
  const event = incrementEvent();
  const { id } = await project.beginRun();
  await project.appendToRun(id, [meshEvent, event], snapshotBuffers(event));
  expect(event.increment.fields[0].values).toHaveLength(0);
  expect((await project.readField(address(id))).values).toEqual(valuesOf(1));
});

test('a job that is sent ahead gets the very model that its run stores, and is heard later', async () => {
  const document = parseDocument({
    ...model.document,
    parameters: [{ name: 'a', value: -0 }],
    author: undefined,
  });
  const bar = { ...model.meshes.bar, stepSides: new Int32Array(2) };
  const given = { document, meshes: { bar, spare: bar } };
  const job = launchJobThread();
  const options = sendAhead(job, asStoredModel(given), { threads: 1 });
  const store = ProjectStore.create(join(scratchFolder(), 'new.strainbook'), given);
  onTestFinished(() => store.close());
  const stages = [];
  const onProgress = (stage) => stages.push(stage);
  await sleep(1000);
  const { run, finished } = await startRun(store, () => job, { ...options, onProgress });
  expect(asStoredModel(given)).toStrictEqual(store.readRunModel(run.id));
  // The made-up model has no material, which only the job can have found.
  expect(await finished).toMatchObject({ status: 'failed', cause: 'model' });
  expect(stages[0]).toBe('Checking the model');
});

test('increments that are no snapshots share transactions, in bundles of a bounded size', async () => {
  const store = open(solvedProject().path);
  const append = store.appendToRun.bind(store);
  const sizes = [];
  store.appendToRun = (run, events) => {
    sizes.push(events.length);
    append(run, events);
  };
  await (
    await supervise('many', store)
  ).job.finished;
  expect(store.readRun(2).increments).toHaveLength(1000);
  expect(sizes.length).toBeLessThan(200);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(101);
});

test('a full disk fails the run, ends the solver and keeps what was stored', async () => {
  const { path } = solvedProject();
  const file = new ProjectFile(path);
  onTestFinished(() => file.close());
  file.read((database) => database.pragma(`max_page_count = ${statSync(path).size / 65536 + 4}`));
  const { project, job, exited } = await supervise('complete', new ProjectStore(file));
  const failed = { status: 'failed', faults: [{ code: 'disk-full' }] };
  expect(await job.finished).toMatchObject({ ...failed, cause: 'machine' });
  await exited;
  expect(project.readRun(2)).toMatchObject({ ...failed, increments: [{ step: 1 }] });
});

test('a solver that cannot be launched fails its run', async () => {
  const project = open(solvedProject().path);
  const job = await startRun(project, () => {
    throw new Error('No more processes.');
  });
  await job.finished;
  expect(project.readRun(2).status).toBe('failed');
});

test('a busy solver ends when its parent is killed', async () => {
  const { path } = solvedProject();
  const parent = spawn(process.execPath, [join(import.meta.dirname, 'doomed-parent.ts'), path]);
  await once(parent.stdout, 'data');
  parent.kill('SIGKILL');
  // The output closes only when the solver, which shares it, has gone as well.
  await once(parent, 'close');
  expect(open(path).readRun(2)).toMatchObject({ status: 'interrupted', increments: [{ step: 1 }] });
});
