// A job whose solver follows a script, so that each way for a run to end can be brought about.
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { openJobPort } from '../../../main/jobs/job-port.ts';
import { serveJob } from '../../../main/jobs/job.ts';
import { ConvergenceError } from '../../../solver/analysis/convergence-error.ts';
import { ModelError } from '../../../solver/base/errors.ts';
import { incrementEvent, meshEvent, progressEvent } from '../project/fixtures.ts';

const [script, marker] = process.argv.slice(2);
const fault = { code: 'scripted', message: 'It went wrong.', remedy: 'Mend it.' };

const endings = {
  complete() {},
  large() {},
  refuse() {
    throw new ModelError(fault);
  },
  diverge() {
    throw new ConvergenceError(fault);
  },
  bug() {
    throw new TypeError('x is not a function');
  },
  crash: () => process.exit(7),
  wait: (signal) =>
    sleep(60_000, null, { signal }).finally(() => writeFileSync(marker, 'It was asked.')),
  spin() {
    for (;;) {
      Math.random();
    }
  },
};

/** A thousand increments of two iterations, of which only the last is a snapshot. */
function* many({ onIteration }) {
  const count = 1000;
  for (let increment = 1; increment <= count; increment++) {
    [0, 1].forEach((iteration) => onIteration?.({ step: 1, increment, iteration, residual: 0.1 }));
    yield progressEvent(1, increment, { count, isSnapshot: false });
  }
  yield { type: 'log', line: { level: 'note', text: 'Done.' } };
  yield progressEvent(1, count, { count });
}

serveJob(openJobPort(), async function* ({ model, threads }, control) {
  const { signal, onProgress } = control;
  yield { type: 'log', line: { level: 'note', text: `${model.document.title} on ${threads}` } };
  yield meshEvent;
  if (script === 'many') {
    return yield* many(control);
  }
  yield incrementEvent(script === 'large' ? { length: 2 ** 22 + 1 } : {});
  onProgress('Past step 1', 0.5);
  await endings[script](signal);
  yield incrementEvent({ step: 2, length: 200_000 });
  onProgress('Past step 2', 0.5);
});
