import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { StudyRunner } from '../../../main/app/study-runner.ts';
import { launchJobThread } from '../../../main/jobs/job-process.ts';
import { ProjectConnection } from '../../../main/project/connection.ts';
import { ProjectStore } from '../../../main/project/store.ts';
import { startStudy } from '../../../main/studies/run-study.ts';
import { readStudies, studyFindings } from '../../../main/studies/stored-studies.ts';
import { scratchFolder } from '../project/scratch.ts';
import { yieldingBar } from './models.ts';

test('a sweep goes on past a run that collapses, and is stored', { timeout: 90_000 }, async () => {
  const vary = [{ parameter: 'pull', values: '30; 10 kN' }];
  const study = { type: 'grid', name: 'Pulls', vary, charts: { curvesAgainst: 'Stretch' } };
  const document = { ...yieldingBar, review: { ...yieldingBar.review, studies: [study] } };
  const store = ProjectStore.create(join(scratchFolder(), 'bar.strainbook'), {
    document,
    meshes: {},
  });
  onTestFinished(() => store.close());
  const options = {
    launch: launchJobThread,
    signal: new AbortController().signal,
    keepIn: store,
    jobs: 1,
  };
  const running = await startStudy(store.readModel(), study, options);
  expect(await readStudies(store)).toMatchObject([{ status: 'interrupted', outcomes: [] }]);
  await running.finished;

  const [{ tables, charts, warnings }] = await studyFindings(store, 'm-N-Pa');
  // Not even the gauge of the step that it finished has a value. F L / (E A) is 0.05 mm.
  expect(tables[0].rows.map((cells) => cells.slice(0, 6))).toEqual([
    [1, 30_000, null, null, null, 'No convergence'],
    [
      2,
      10_000,
      expect.closeTo(5e-5, 12),
      expect.closeTo(1e4, 6),
      expect.closeTo(50e6, 1),
      'Completed',
    ],
  ]);
  expect(warnings[0]).toBe('Values are missing from 1 of 2 runs: run 1.');
  const [stopped, whole] = charts.find(({ title }) => title === 'Force against Stretch').series;
  expect(stopped).toMatchObject({ label: 'pull = 30000 N (stopped early)', line: 'dashed' });
  expect(whole.y.at(-1) / whole.x.at(-1) / ((2e11 * 1e-4) / 0.1)).toBeCloseTo(1, 9);

  const ageAfter = async (changes) => {
    store.saveDocument({ ...document, ...changes });
    return (await studyFindings(store))[0].warnings.filter((text) => text.includes('out of date'));
  };
  const renamed = { ...document.review, studies: [{ ...study, name: 'Other', charts: undefined }] };
  const [first, ...others] = document.review.gauges;
  const regauged = { ...document.review, gauges: [{ ...first, which: 'min' }, ...others] };
  expect(await ageAfter({ parameters: [{ name: 'pull', value: 1 }], review: renamed })).toEqual([]);
  expect(await ageAfter({ review: regauged })).toEqual([expect.stringContaining('"Stretch"')]);
  expect(await ageAfter({ steps: document.steps.slice(0, 1) })).toEqual([
    expect.stringContaining('the model has changed'),
  ]);

  // Both runs would end as they did, so continuing solves nothing.
  const [reuse] = await readStudies(store);
  const launch = () => expect.unreachable();
  const again = await startStudy({ document, meshes: {} }, study, { ...options, launch, reuse });
  expect((await again.finished).outcomes).toEqual(reuse.outcomes);
  expect(await readStudies(store)).toMatchObject([{ id: 2, status: 'completed' }]);

  store.writeAttachments({ 'study/2/1': { index: 1 } });
  expect(await studyFindings(store)).toMatchObject([
    { tables: [], warnings: expect.arrayContaining([expect.stringContaining('cannot be read')]) },
  ]);
});

test('a read-only project can be studied, and is not changed', { timeout: 90_000 }, async () => {
  const path = join(scratchFolder(), 'bar.strainbook');
  ProjectStore.create(path, { document: yieldingBar, meshes: {} }).close();
  const bytes = readFileSync(path);
  const project = await ProjectConnection.open(path, { readOnly: true });
  onTestFinished(() => project.close());
  const ended = Promise.withResolvers();
  const send = ({ record }) => record && record.status !== 'running' && ended.resolve(record);
  const runner = new StudyRunner({ launchJob: launchJobThread, send });
  const vary = [{ parameter: 'pull', values: '4 kN' }];
  const draft = { ...yieldingBar.review.gauges[0], name: 'Draft' };
  const study = { type: 'grid', name: 'One', vary, gauges: ['Draft'] };
  await runner.start(project, { study, gauges: [draft] });
  expect(() => runner.refuseWhileRunning()).toThrow('"One" is still going');
  const record = await ended.promise;
  expect(record.outcomes[0].gauges[0].reading.value).toBeCloseTo((4000 * 100) / (2e5 * 100), 9);
  expect(await runner.list(project)).toEqual([record]);
  expect(readFileSync(path).equals(bytes)).toBe(true);
});
