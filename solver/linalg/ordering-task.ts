import type { ParallelTask, WorkerPool } from '../base/host.ts';
import { nextTurn } from '../base/ranges.ts';
import { sharedFloat64, sharedInt32 } from '../base/shared-arrays.ts';
import { finishInTurns, type Steps } from '../base/steps.ts';
import type { BlockPattern } from './block-matrix.ts';
import { bandTree, type EliminationTree } from './elimination-tree.ts';
import { graphOfPattern, identityOrder, type Graph } from './ordering/graph.ts';
import { Dissector } from './ordering/nested-dissection.ts';
import {
  isStopped,
  joinDissection,
  shareDissection,
  stopDissection,
  type SharedDissection,
} from './ordering/shared-dissection.ts';

/** The two orders that a factor may have. */
export interface Orders {
  readonly graph: Graph;
  readonly band: EliminationTree;
  readonly dissection?: Int32Array;
}

/** There is no dissection if the band order takes at most `negligibleFlops`. */
export function* findOrders(
  pattern: BlockPattern,
  coordinates: Float64Array | undefined,
  negligibleFlops: number,
): Steps<Orders> {
  const graph = graphOfPattern(pattern);
  yield;
  const band = bandTree(graph);
  if (band.flops <= negligibleFlops) {
    return { graph, band };
  }
  yield;
  const dissection = identityOrder(graph.vertexCount);
  const dissector = new Dissector(graph, coordinates);
  yield;
  yield* dissector.arrange(dissection);
  return { graph, band, dissection };
}

/** A worker's share. The first costs the band order, while the whole graph is being split. */
export const orderingTask: ParallelTask<SharedDissection, EliminationTree | undefined> = {
  name: 'order',
  run(shared, { index }): EliminationTree | undefined {
    const band = index === 1 ? bandTree(shared.graph) : undefined;
    const steps = joinDissection(shared, false);
    while (!isStopped(shared) && !steps.next().done);
    return band;
  },
};

/** The same orders on two threads or more. The caller's works in turns, and stops the others. */
export async function findOrdersOnPool(
  pattern: BlockPattern,
  coordinates: Float64Array | undefined,
  pool: WorkerPool,
  threadCount: number,
  signal?: AbortSignal,
): Promise<Orders> {
  const graph = graphOfPattern(pattern, sharedInt32);
  const shared = shareDissection(graph, coordinates && sharedFloat64(coordinates));
  const outputs = pool.run(orderingTask, shared, threadCount, () => undefined);
  // Otherwise this thread would wait for ever for the stretch that a dead worker took.
  const failure = new AbortController();
  const ended = outputs.catch((error: unknown) => failure.abort(error));
  try {
    await nextTurn();
    const either = signal ? AbortSignal.any([signal, failure.signal]) : failure.signal;
    await finishInTurns(joinDissection(shared, true), either);
  } finally {
    stopDissection(shared);
    await ended;
  }
  return { graph, band: (await outputs)[1] as EliminationTree, dissection: shared.order };
}
