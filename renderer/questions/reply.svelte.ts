import { untrack } from 'svelte';
import type { Fault } from '../../solver/base/errors.ts';
import { faultsOf } from '../bridge.ts';
import { latestOnly } from '../results/latest-only.ts';

export interface Order<Value> {
  /** What is asked about. A reply on another subject is never on show, even while one is awaited. */
  readonly subject: string;
  /** All else that the reply depends on. */
  readonly state: unknown;
  /** Set while a run is stored on the same thread, which must get most of its time. */
  readonly givesWay?: boolean;
  readonly read: () => Promise<Value>;
}

/** What the project's services have last said to an order that changes. */
export class Reply<Value> {
  #subject = $state<string>();
  #last = $state.raw<{ subject: string; value?: Value; faults: readonly Fault[] }>();
  isLoading = $state(false);

  /** Call it while a component is being set up. */
  constructor(orderOf: () => Order<Value> | undefined) {
    const inTurn = latestOnly();
    const order = $derived(orderOf());
    const key = $derived(order && JSON.stringify([order.subject, order.state]));
    $effect(() => {
      void key;
      untrack(() => {
        const own = order;
        this.#subject = own?.subject;
        this.isLoading = true;
        inTurn(async (isStale) => {
          const started = performance.now();
          this.#last = own && { subject: own.subject, ...(await settled(own.read())) };
          this.isLoading = isStale();
          if (own?.givesWay) {
            await new Promise((resolve) => setTimeout(resolve, 4 * (performance.now() - started)));
          }
        });
      });
    });
  }

  readonly #current = $derived(this.#last?.subject === this.#subject ? this.#last : undefined);
  readonly value = $derived(this.#current?.value);
  readonly faults = $derived(this.#current?.faults ?? []);
}

function settled<Value>(
  work: Promise<Value>,
): Promise<{ value?: Value; faults: readonly Fault[] }> {
  return work.then(
    (value) => ({ value, faults: [] }),
    (error: unknown) => ({ faults: faultsOf(error) }),
  );
}
