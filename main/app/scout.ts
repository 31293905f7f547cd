import { utilityProcess, type UtilityProcess } from 'electron';
import { ModelError } from '../../solver/base/errors.ts';
import { entryPath } from '../files/entry-path.ts';
import type { Answer } from './bridge.ts';
import type { ScoutTasks } from './scout-entry.ts';
import { Turns } from './turns.ts';

const idleMilliseconds = 10_000;

function stopped(): ModelError {
  return new ModelError({
    code: 'search-stopped',
    message: 'The search was stopped before it had an answer.',
    remedy: 'Try again, or choose a smaller folder.',
  });
}

/**
 * Looks into projects that are not open, one task at a time. It is a process and not a thread,
 * because a process that closes a file loses every lock that any of its threads has on it.
 */
export class Scout {
  private readonly turns = new Turns();
  private child: UtilityProcess | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  ask<Name extends keyof ScoutTasks>(
    name: Name,
    ...parameters: Parameters<ScoutTasks[Name]>
  ): Promise<Awaited<ReturnType<ScoutTasks[Name]>>> {
    type Value = Awaited<ReturnType<ScoutTasks[Name]>>;
    return this.turns.take(async (): Promise<Value> => {
      clearTimeout(this.idleTimer);
      const child = (this.child ??= this.launch());
      const { promise, resolve, reject } = Promise.withResolvers<Answer<Value>>();
      const giveUp = (): void => reject(stopped());
      child.once('message', resolve).once('exit', giveUp);
      child.postMessage([name, ...parameters]);
      const answer = await promise;
      child.off('exit', giveUp);
      this.idleTimer = setTimeout(() => this.stop(), idleMilliseconds).unref();
      if (!answer.ok) {
        throw new ModelError(answer.faults);
      }
      return answer.value;
    });
  }

  /** It writes nothing, so it can be ended at any moment, as when a network share hangs. */
  stop(): void {
    const { child } = this;
    this.child = undefined;
    // Before it has spawned it cannot be ended.
    child?.once('spawn', () => child.kill());
    child?.kill();
  }

  private launch(): UtilityProcess {
    const options = { serviceName: 'Strainbook search' };
    const child = utilityProcess.fork(entryPath('app', 'scout-entry'), [], options);
    return child.once('exit', () => {
      if (this.child === child) {
        this.child = undefined;
      }
    });
  }
}
