// The process or thread in which one run is solved. Its supervisor ends it.
import type { RunEvent } from '../../solver/analysis/run-events.ts';
import type { WorkControl } from '../../solver/base/host.ts';
import { runModel } from '../../solver/model/run-model.ts';
import { openJobPort } from './job-port.ts';
import { serveJob } from './job.ts';
import type { JobInput, Outlook } from './messages.ts';
import { createNodeHost, createPool } from './node-host.ts';
import type { ThreadPool } from './thread-pool.ts';

/** A mesh this large is sure to keep one more thread busy. A smaller one starts it when it needs it. */
const nodesPerWorker = 2000;

let ownPool: ThreadPool | undefined;

/** Starts workers as soon as the size of the mesh is known, so that they load while it is checked. */
function prepare({ threads, nodeCount }: Outlook): ThreadPool {
  ownPool ??= createPool(threads);
  ownPool.startWorkers(1 + Math.floor(nodeCount / nodesPerWorker));
  return ownPool;
}

async function* solve(input: JobInput, control: WorkControl): AsyncGenerator<RunEvent> {
  const { model, threads, memory, condensed, restart } = input;
  const imported = Object.values(model.meshes).reduce((sum, own) => sum + own.nodeLabels.length, 0);
  const host = await createNodeHost({ pool: prepare({ threads, nodeCount: imported }), ...memory });
  try {
    for await (const event of runModel(model, host, control, condensed, restart)) {
      if (event.type === 'mesh') {
        prepare({ nodeCount: event.mesh.nodeLabels.length });
      }
      yield event;
    }
  } finally {
    await host.close();
  }
}

serveJob(openJobPort(), solve, prepare);
