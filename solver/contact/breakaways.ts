/** Which points of a pair have lost their grip in an attempt. They never regain it there. By key. */
export class Breakaways {
  /** Whether any has. */
  hasBegun = false;
  private readonly done: Uint8Array;
  private readonly due: Uint8Array;

  constructor(keyCount: number) {
    this.done = new Uint8Array(keyCount);
    this.due = new Uint8Array(keyCount);
  }

  has(key: number): boolean {
    return this.done[key] === 1;
  }

  add(key: number): void {
    this.done[key] = 1;
  }

  /** Comes before the laws answer for a trial state. */
  clearDue(): void {
    this.due.fill(0);
  }

  noteDue(key: number): void {
    this.due[key] = 1;
  }

  /** At equilibrium: those that are due let go. Answers whether there were any. */
  release(): boolean {
    const isAnyDue = this.due.includes(1);
    this.due.forEach((isDue, key) => (this.done[key] |= isDue));
    this.hasBegun ||= isAnyDue;
    return isAnyDue;
  }

  forget(): void {
    this.done.fill(0);
    this.hasBegun = false;
  }
}
