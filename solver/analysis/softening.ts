// Between slender bodies, stiff springs let go of one row of points in each iteration, and the zone
// of contact can take hundreds to find. Soft ones find it roughly at once, and each stiffer set has
// only a little to mend. The last set has the true stiffness, so the answer is the same.
import type { Contacting } from '../discrete/contacting.ts';

/** Springs are softened when this many corrections in a row have not brought the states to rest. */
const restlessLimit = 4;
/** A beam on springs this much stiffer feels them within half the length. */
const stiffening = 16;
const leastFirmness = 1e-10;
const descentLimit = 4;

/** Chooses the firmness of the contacts in the course of one attempt. */
export class Softening {
  private readonly contacts: readonly Contacting[];
  /** The counts of points that changed their states, since they last rested or were retuned. */
  private changes: number[] = [];
  private descents = 0;
  private isRising = false;

  constructor(contacts: readonly Contacting[]) {
    this.contacts = contacts;
  }

  /** While it is, no equilibrium is an answer. */
  get isSoft(): boolean {
    return this.contacts.some(({ firmness }) => firmness < 1);
  }

  /** Comes after each correction. Answers whether it has changed any contact. */
  retune(): boolean {
    const { contacts, changes, isSoft } = this;
    const unrests = contacts.map((contact) => contact.unrest());
    const changed = unrests.reduce((sum, own) => sum + own.changed, 0);
    const closed = unrests.reduce((sum, own) => sum + own.closed, 0);
    const count = changed === 0 ? (changes.length = 0) : changes.push(changed);
    const isStuck = count >= restlessLimit && changed > 0.5 * changes[count - 3];
    const mayDescend = this.descents < descentLimit && !(isSoft && this.isRising);
    const before = contacts.map(({ firmness }) => firmness);
    if (isSoft && (changed <= 1 + 0.03 * closed || (isStuck && !mayDescend))) {
      this.isRising = true;
      contacts.forEach((own) => (own.firmness = Math.min(own.firmness * stiffening, 1)));
    } else if (isStuck && mayDescend) {
      this.isRising = false;
      this.descents++;
      for (const own of contacts.filter((_, at) => unrests[at].changed > 0)) {
        const soft = own.softFirmness() ?? 1;
        own.firmness =
          soft < 1
            ? Math.max(Math.min(soft, own.firmness / stiffening), leastFirmness)
            : own.firmness;
      }
    }
    const isRetuned = contacts.some(({ firmness }, at) => firmness !== before[at]);
    this.changes = isRetuned ? [] : changes;
    return isRetuned;
  }
}
