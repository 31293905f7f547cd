// The thread behind `importProject` and `importMesh`.
import { parentPort, workerData } from 'node:worker_threads';
import { ProjectStore } from '../project/store.ts';
import { readVariant } from '../studies/verification/variants.ts';
import { answerFrom } from './answer.ts';
import type { ImportOrder } from './import-project.ts';

const order = workerData as ImportOrder;

void answerFrom(async () => {
  if ('mesh' in order) {
    return (await import('../files/read-mesh.ts')).readMeshFile(order.mesh);
  }
  const { model, notes } = await readVariant(order.input);
  ProjectStore.create(order.project, model).close();
  return notes;
}).then((answer) => parentPort?.postMessage(answer));
