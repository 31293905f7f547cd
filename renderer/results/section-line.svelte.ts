import type { UnitSystem } from '../../solver/base/units.ts';
import { minus } from '../../solver/base/vectors.ts';
import type { Triple } from '../../solver/discrete/snapshot.ts';
import { positionInUnits } from '../../solver/results/in-units.ts';
import { probesAlong, scalarAt } from '../../solver/results/probe.ts';
import type { Picture } from './picture.svelte.ts';

const pieces = 200;

/** A position, and the units that were on show when it was given. */
interface Placed {
  readonly position: Triple;
  readonly units: UnitSystem;
}

/** A straight line through the unloaded body, and the picture's values along it. */
export class SectionLine {
  readonly #picture: Picture;
  #start = $state.raw<Placed>();
  #end = $state.raw<Placed>();

  constructor(picture: Picture) {
    this.#picture = picture;
  }

  readonly #units = $derived.by(() => this.#picture.snapshot?.units ?? 'none');
  readonly #ends = $derived(
    [this.#start, this.#end].map(
      (end) => end && positionInUnits(end.position, { from: end.units, to: this.#units }),
    ),
  );

  get start(): Triple | undefined {
    return this.#ends[0];
  }

  set start(position: Triple | undefined) {
    this.#start = position && { position, units: this.#units };
  }

  get end(): Triple | undefined {
    return this.#ends[1];
  }

  set end(position: Triple | undefined) {
    this.#end = position && { position, units: this.#units };
  }

  /** Evenly spaced. One that would lie outside the body is undefined. */
  readonly probes = $derived.by(() => {
    const [{ mesh }, { start, end }] = [this.#picture, this];
    return mesh && start && end ? probesAlong(mesh, start, end, pieces) : [];
  });

  readonly distances = $derived.by(() => {
    const length = this.start && this.end ? Math.hypot(...minus(this.end, this.start)) : 0;
    return this.probes.map((_, k) => (k * length) / pieces);
  });

  readonly values = $derived.by(() => {
    const { mesh, reading, isPainted } = this.#picture;
    return this.probes.map((probe) => {
      if (!mesh || !reading || !probe?.within || !isPainted) {
        return NaN;
      }
      const { scalar, extremes, isAtPoints } = reading;
      const value = isAtPoints
        ? scalar.values[probe.within.point ?? -1]
        : scalarAt(mesh, probe.within, scalar);
      // As in the picture, nothing reads beyond the stated extremes.
      return Math.max(extremes.minimum.value, Math.min(extremes.maximum.value, value));
    });
  });

  /** Where it is drawn: its points in the body, or just its start. */
  readonly places = $derived.by(() => {
    const { mesh } = this.#picture;
    const probes =
      mesh && this.start && !this.end ? probesAlong(mesh, this.start, this.start, 1) : this.probes;
    return probes.flatMap((probe) => {
      const place = probe && this.#picture.placeOf(probe);
      return place ? [place] : [];
    });
  });

  /** Clicks give the start and the end in turn. */
  take(position: Triple): void {
    [this.start, this.end] =
      this.start && !this.end ? [this.start, position] : [position, undefined];
  }
}
