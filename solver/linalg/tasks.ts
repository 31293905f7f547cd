import type { ParallelTask } from '../base/host.ts';
import { factorTask } from './factor-task.ts';
import { orderingTask } from './ordering-task.ts';

export const linalgTasks: readonly ParallelTask<never, unknown>[] = [factorTask, orderingTask];
