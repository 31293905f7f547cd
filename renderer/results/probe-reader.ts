import type {
  FieldHistory,
  IncrementPlace,
  IncrementRecord,
  RunRecord,
} from '../../main/app/bridge.ts';
import type { FieldHeader, ResultMesh } from '../../solver/discrete/snapshot.ts';
import { cellBounds } from '../../solver/results/loose-nodes.ts';
import { forceScaleOf, noiseWithin } from '../../solver/results/noise.ts';
import { combined, sharesAt, type Probe, type Shares } from '../../solver/results/probe.ts';
import { request } from '../bridge.ts';
import { placeOf } from '../../solver/results/timeline.ts';

/** A field at one point of one snapshot. */
export interface Sample extends IncrementPlace {
  readonly values: Float64Array;
  readonly noise: number;
}

/** Follows one field at one point through a run. It reads each snapshot once. */
export class ProbeReader {
  readonly #header: FieldHeader;
  readonly #shares: Shares;
  readonly #bounds: ReturnType<typeof cellBounds>;
  #samples: readonly Sample[] = [];

  constructor(mesh: ResultMesh, probe: Probe, header: FieldHeader, averaged: boolean) {
    this.#header = header;
    this.#shares = sharesAt(mesh, probe, header.location, averaged);
    this.#bounds = cellBounds(mesh);
  }

  /** One call at a time. It gives none where the field has no value at the point. */
  async read({ id, units, increments }: RunRecord): Promise<readonly Sample[]> {
    const rows = [...this.#shares.keys()];
    if (rows.length > 0) {
      const { name, location, layer } = this.#header;
      const last = this.#samples.at(-1);
      const after = last && { step: last.step, increment: last.increment };
      const history = await request('readHistory', {
        run: id,
        units,
        name,
        location,
        layer,
        rows,
        after,
      });
      this.#samples = [...this.#samples, ...this.#samplesOf(history, increments)];
    }
    return this.#samples;
  }

  #samplesOf(
    { snapshots, values }: FieldHistory,
    increments: readonly IncrementRecord[],
  ): Sample[] {
    const size = values.length / snapshots.length;
    return snapshots.map(({ step, increment }, k) => {
      const rows = values.subarray(k * size, (k + 1) * size);
      const own = combined(this.#header, this.#shares, rows);
      // Judged snapshot by snapshot, so that the small start of a creep curve is kept.
      const scale = forceScaleOf(increments[placeOf(increments, { step, increment })] ?? {});
      const noise = noiseWithin(this.#bounds, { ...this.#header, values: own }, scale);
      return { step, increment, values: own, noise };
    });
  }
}
