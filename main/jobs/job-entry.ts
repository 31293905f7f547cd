// The process or thread in which one run is solved. Its supervisor ends it.
import { runModel } from '../../solver/model/run-model.ts';
import { openJobPort } from './job-port.ts';
import { serveJob } from './job.ts';
import { createNodeHost } from './node-host.ts';

serveJob(openJobPort(), async function* ({ model, threads, memory, condensed, restart }, control) {
  const host = await createNodeHost({ threads, ...memory });
  try {
    yield* runModel(model, host, control, condensed, restart);
  } finally {
    await host.close();
  }
});
