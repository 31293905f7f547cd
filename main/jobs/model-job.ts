import type { RunEvent } from '../../solver/analysis/run-events.ts';
import type { WorkControl } from '../../solver/base/host.ts';
import { runModel } from '../../solver/model/run-model.ts';
import { serveJob } from './job.ts';
import { importedNodeCount, type JobInput, type JobPort, type Outlook } from './messages.ts';
import { createNodeHost, createPool } from './node-host.ts';
import type { ThreadPool } from './thread-pool.ts';

/** A mesh this large is sure to keep one more thread busy. A smaller one starts it when it needs it. */
const nodesPerWorker = 2000;

/** Solves the one model that comes through `port`. */
export function serveModel(port: JobPort): void {
  let ownPool: ThreadPool | undefined;

  /** Starts workers as soon as the size of the mesh is known, so that they load while it is checked. */
  function prepare({ threads, nodeCount }: Outlook): ThreadPool {
    ownPool ??= createPool(threads);
    ownPool.startWorkers(1 + Math.floor(nodeCount / nodesPerWorker));
    return ownPool;
  }

  async function* solve(input: JobInput, control: WorkControl): AsyncGenerator<RunEvent> {
    const { model, threads, memory, condensed, restart } = input;
    const pool = prepare({ threads, nodeCount: importedNodeCount(model) });
    const host = await createNodeHost({ pool, ...memory });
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

  serveJob(port, solve, prepare);
}
