import { sharedInt32 } from '../../base/shared-arrays.ts';
import type { Steps } from '../../base/steps.ts';
import { identityOrder, type Graph } from './graph.ts';
import { Dissector } from './nested-dissection.ts';

/** A nested dissection that several threads work on. */
export interface SharedDissection {
  readonly graph: Graph;
  readonly coordinates?: Float64Array;
  readonly order: Int32Array;
  readonly counters: Int32Array;
  /** The stretches of `order` on offer. An end is 0 until its stretch is there. */
  readonly firsts: Int32Array;
  readonly ends: Int32Array;
}

const OFFERED = 0;
const TAKEN = 1;
const UNFINISHED = 2;
const STOPPED = 3;

const MOST_OFFERS = 1024;
/** A part with less than this share of the vertices stays with the thread that made it. */
const SMALLEST_SHARE = 1 / 128;
const WAIT_MILLISECONDS = 20;

/** The whole order is not on offer: one thread must `lead`. */
export function shareDissection(
  graph: Graph,
  coordinates: Float64Array | undefined,
): SharedDissection {
  const counters = sharedInt32(4);
  counters[UNFINISHED] = 1;
  return {
    graph,
    coordinates,
    order: sharedInt32(identityOrder(graph.vertexCount)),
    counters,
    firsts: sharedInt32(MOST_OFFERS),
    ends: sharedInt32(MOST_OFFERS + 1),
  };
}

/** One thread's share. It ends when the whole order is finished. */
export function* joinDissection(shared: SharedDissection, leads: boolean): Steps {
  const { graph, coordinates, order, counters, firsts, ends } = shared;
  const dissector = new Dissector(graph, coordinates);
  yield;
  let stretch = leads ? order : undefined;
  while (Atomics.load(counters, UNFINISHED) > 0) {
    if (stretch !== undefined) {
      yield* dissector.arrange(stretch, (part) => offer(shared, part));
      stretch = undefined;
      if (Atomics.sub(counters, UNFINISHED, 1) === 1) {
        Atomics.notify(ends, Atomics.load(counters, TAKEN));
      }
      continue;
    }
    const next = Atomics.load(counters, TAKEN);
    const end = Atomics.load(ends, next);
    if (end === 0) {
      Atomics.wait(ends, next, 0, WAIT_MILLISECONDS);
      yield;
    } else if (Atomics.compareExchange(counters, TAKEN, next, next + 1) === next) {
      stretch = order.subarray(firsts[next], end);
    }
  }
}

export function stopDissection({ counters }: SharedDissection): void {
  Atomics.store(counters, STOPPED, 1);
}

export function isStopped({ counters }: SharedDissection): boolean {
  return Atomics.load(counters, STOPPED) === 1;
}

function offer({ order, counters, firsts, ends }: SharedDissection, part: Int32Array): boolean {
  if (part.length <= SMALLEST_SHARE * order.length) {
    return false;
  }
  const place = Atomics.add(counters, OFFERED, 1);
  if (place >= MOST_OFFERS) {
    return false;
  }
  Atomics.add(counters, UNFINISHED, 1);
  firsts[place] = part.byteOffset / Int32Array.BYTES_PER_ELEMENT;
  Atomics.store(ends, place, firsts[place] + part.length);
  Atomics.notify(ends, place);
  return true;
}
