import type { ParallelTask } from '../base/host.ts';
import { fieldTask } from '../elements/field-task.ts';
import { solidTask } from '../elements/solid-task.ts';
import { linalgTasks } from '../linalg/tasks.ts';

/** Every task that a worker thread can be asked to run. */
export const parallelTasks: readonly ParallelTask<never, unknown>[] = [
  ...linalgTasks,
  solidTask,
  fieldTask,
];
