// The thread behind a `ProjectConnection`.
import { parentPort } from 'node:worker_threads';
import { ModelError } from '../../solver/base/errors.ts';
import type { ExportOrder } from '../files/export-file.ts';
import type { WriteOptions } from '../files/output-files.ts';
import type { Call, Outcome, Reply } from './connection.ts';
import { services, type ServiceName } from './services.ts';
import { ProjectStore } from './store.ts';

let store: ProjectStore;

async function perform({ method, parameters }: Call): Promise<unknown> {
  if (method === 'open' || method === 'create') {
    store = Reflect.apply(ProjectStore[method], ProjectStore, parameters) as ProjectStore;
    return store.readOnly;
  }
  if (method === 'exportFile') {
    const { exportFile } = await import('../files/export-file.ts');
    return exportFile(store, ...(parameters as [ExportOrder, string, WriteOptions?]));
  }
  if (method === 'serve') {
    const [name, ...rest] = parameters as [ServiceName, ...unknown[]];
    const service = Reflect.get(await services[name](), name) as (...all: unknown[]) => unknown;
    return service(store, ...rest);
  }
  return Reflect.apply(store[method], store, parameters);
}

async function outcomeOf(call: Call): Promise<Outcome> {
  try {
    return { value: await perform(call) };
  } catch (error) {
    if (error instanceof ModelError) {
      return { faults: error.faults };
    }
    // SQLite's errors are not true errors, and would arrive without their message.
    return { error: new Error(error instanceof Error ? error.stack : String(error)) };
  }
}

async function answer(call: Call): Promise<void> {
  parentPort?.postMessage({ id: call.id, ...(await outcomeOf(call)) } satisfies Reply);
}

let lastCall = Promise.resolve();
parentPort?.on('message', (call: Call) => {
  lastCall = lastCall.then(() => {
    const answered = answer(call);
    // A service starts in its turn, but holds up no call behind it.
    return call.method === 'serve' ? undefined : answered;
  });
});
