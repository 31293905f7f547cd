// The command line.
import { launchJobThread } from '../jobs/job-process.ts';
import { listenForInterrupts } from './interrupts.ts';

const words = process.argv.slice(2);

// Before all else, so that the solver loads on its thread while this one loads and reads the input.
const job = words[0] === 'run' ? launchJobThread() : undefined;
listenForInterrupts();
void import('./program.ts').then(({ runProgram }) =>
  runProgram(words, () => job ?? launchJobThread()),
);
