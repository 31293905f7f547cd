import { parentPort, workerData } from 'node:worker_threads';
import { parallelTasks } from '../../solver/analysis/tasks.ts';
import { answer, type TaskRequest } from './thread-pool.ts';

parentPort?.on('message', (request: TaskRequest) => {
  const reply = answer(parallelTasks, request, workerData as WebAssembly.Module);
  parentPort?.postMessage(reply, 'output' in reply ? reply.buffers : undefined);
});
