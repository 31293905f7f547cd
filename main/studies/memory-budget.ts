/** Lets runs start, in the order in which they ask, while they fit into memory together. */
export class MemoryBudget {
  private readonly bytes: number;
  private readonly held = new Set<{ bytes: number }>();
  private readonly waiting: { bytes: number; admit: () => void }[] = [];

  constructor(bytes: number) {
    this.bytes = bytes;
  }

  /** Resolves with what gives the memory back. A run that is too large for all of it goes alone. */
  async take(bytes: number): Promise<() => void> {
    const { promise, resolve } = Promise.withResolvers<void>();
    const claim = { bytes, admit: resolve };
    this.waiting.push(claim);
    this.admit();
    await promise;
    return () => {
      this.held.delete(claim);
      this.admit();
    };
  }

  private admit(): void {
    while (this.waiting.length > 0) {
      const [first] = this.waiting;
      const wanted = [...this.held].reduce((sum, { bytes }) => sum + bytes, first.bytes);
      if (this.held.size > 0 && wanted > this.bytes) {
        return;
      }
      this.held.add(first);
      this.waiting.shift();
      first.admit();
    }
  }
}
