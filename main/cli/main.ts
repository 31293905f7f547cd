// The command line.
import { statSync } from 'node:fs';
import { launchJobThread, type JobProcess } from '../jobs/job-process.ts';
import { launchSmallJob } from '../jobs/small-job.ts';
import { listenForInterrupts } from './interrupts.ts';

/** About a thousand nodes. */
const smallDeckBytes = 80_000;

function isSmallDeck(word: string): boolean {
  try {
    return /\.inp$/i.test(word) && statSync(word).size <= smallDeckBytes;
  } catch {
    return false;
  }
}

function launchJob(): JobProcess {
  return words.some(isSmallDeck) ? launchSmallJob() : launchJobThread();
}

const words = process.argv.slice(2);

// Before all else, so that the solver loads on its thread while this one loads and reads the input.
const job = words[0] === 'run' ? launchJob() : undefined;
listenForInterrupts();
void import('./program.ts').then(({ runProgram }) => runProgram(words, () => job ?? launchJob()));
