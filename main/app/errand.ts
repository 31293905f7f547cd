/** Work that a window has going beside its project, and that must end before the project closes. */
export class Errand {
  private abort = new AbortController();
  private ended: Promise<unknown> = Promise.resolve();

  /** Takes the place of work that is going, as of a page that has been reloaded since. */
  start<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const stopped = this.stop();
    this.abort = new AbortController();
    const { signal } = this.abort;
    const result = stopped.then(() => work(signal));
    this.ended = result.catch(() => {});
    return result;
  }

  /** Answers once the work has ended. */
  async stop(): Promise<void> {
    this.abort.abort();
    await this.ended;
  }
}
