import type { ParallelTask } from '../base/host.ts';
import { clearingTask } from './block-pattern.ts';
import { factorTask } from './factor-task.ts';
import { copyTask } from './multigrid/copy-task.ts';
import { layoutTask } from './multigrid/finest-level.ts';
import { inversionTask } from './multigrid/level.ts';
import { iterationTask } from './multigrid/phases.ts';
import { productTask } from './multigrid/triple-product.ts';
import { orderingTask } from './ordering-task.ts';
import { countingTask, writingTask } from './pattern-builder.ts';

export const linalgTasks: readonly ParallelTask<never, unknown>[] = [
  countingTask,
  writingTask,
  clearingTask,
  factorTask,
  orderingTask,
  layoutTask,
  copyTask,
  inversionTask,
  productTask,
  iterationTask,
];
