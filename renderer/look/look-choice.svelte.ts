import { converter, type Dimension, type UnitSystem } from '../../solver/base/units.ts';
import { usualLook, type Look } from '../../solver/model/review/views.ts';

/** What the numbers of a look refer to. */
export interface Subject {
  /** Tells the scalar on show from all others. */
  readonly key: string;
  readonly dimension: Dimension;
  readonly units: UnitSystem;
}

type Ends = Pick<Look, 'minimum' | 'maximum'> & { readonly units: UnitSystem };

/**
 * The look that the user has chosen. Numbers are kept in the units in which they were set, and the
 * ends of the legend for each scalar apart, since a range of stress is none of displacement.
 */
export class LookChoice {
  #look = $state.raw(usualLook);
  #cutUnits = $state<UnitSystem>('none');
  #ends = $state.raw<Readonly<Record<string, Ends | undefined>>>({});

  of({ key, dimension, units }: Subject): Look {
    const length = converter('length', this.#cutUnits, units);
    const ends = this.#ends[key];
    const value = (end: number | undefined): number | undefined =>
      end === undefined ? undefined : converter(dimension, ends?.units ?? units, units)(end);
    return {
      ...this.#look,
      minimum: value(ends?.minimum),
      maximum: value(ends?.maximum),
      cuts: this.#look.cuts.map((cut) => ({ ...cut, position: length(cut.position) })),
    };
  }

  change(subject: Subject, changes: Partial<Look>): void {
    const { key, units } = subject;
    const look = { ...this.of(subject), ...changes };
    this.#look = look;
    this.#cutUnits = units;
    this.#ends = { ...this.#ends, [key]: { minimum: look.minimum, maximum: look.maximum, units } };
  }
}
