import { untrack } from 'svelte';
import type { Fault } from '../../solver/base/errors.ts';
import { unitSymbol, type UnitSystem } from '../../solver/base/units.ts';
import type { ResultMesh, Trace } from '../../solver/discrete/snapshot.ts';
import { positionInUnits } from '../../solver/results/in-units.ts';
import { probeAt, type Probe } from '../../solver/results/probe.ts';
import { faultsOf } from '../bridge.ts';
import { timeAxis } from '../ui/graph.ts';
import { latestOnly } from './latest-only.ts';
import type { Picture } from './picture.svelte.ts';
import { ProbeReader, type Sample } from './probe-reader.ts';
import {
  fieldQuantity,
  liveliestComponent,
  timeQuantity,
  traceQuantity,
  type Measure,
  type Quantity,
} from './quantities.ts';
import { fieldKey, headerFor, runKey, type Selection } from './selection.svelte.ts';
import { tracesOf } from '../../solver/results/traces.ts';

export type Direction = 'x' | 'y';

export interface AxisChoice {
  readonly quantity: Quantity;
  readonly measure: Measure;
}

/** The unloaded state, and then one value for each snapshot. */
export interface Column {
  readonly title: string;
  readonly unit?: string;
  readonly values: readonly number[];
}

const directions = ['x', 'y'] as const;

/** The point that the user has chosen, and the curve of two quantities there. */
export class PointHistory {
  readonly #selection: Selection;
  readonly #picture: Picture;
  #chosen = $state.raw<{ mesh: ResultMesh; units: UnitSystem; probe: Probe }>();
  /** Left out, x is the time and y is what the picture shows. */
  #axes = $state<Partial<Record<Direction, { key: string; measure?: string }>>>({});
  /** Set while both axes take the component with the widest loop, at whichever point is chosen. */
  isLoop = $state(false);
  #read = $state.raw<{ readers: object; samples: Record<string, readonly Sample[] | undefined> }>();
  faults = $state.raw<readonly Fault[]>([]);
  isLoading = $state(false);

  /** Call it while a component is being set up. */
  constructor(selection: Selection, picture: Picture) {
    this.#selection = selection;
    this.#picture = picture;
    const inTurn = latestOnly();
    $effect(() => {
      void [this.#readers, this.#wantedKey, selection.increments];
      untrack(() => {
        this.isLoading = true;
        inTurn(async (isStale) => {
          this.faults = await this.#catchUp().then(() => [], faultsOf);
          this.isLoading = isStale();
        });
      });
    });
  }

  readonly #units = $derived.by(() => this.#picture.snapshot?.units ?? 'none');

  /** In another run it is the same place, whatever the mesh and the units. */
  readonly probe = $derived.by(() => {
    const [{ mesh }, chosen] = [this.#picture, this.#chosen];
    if (!mesh || !chosen) {
      return undefined;
    }
    const position = positionInUnits(chosen.probe.position, {
      from: chosen.units,
      to: this.#units,
    });
    return mesh === chosen.mesh ? chosen.probe : probeAt(mesh, position).probe;
  });

  readonly traces: readonly Trace[] = $derived.by(() => tracesOf(this.#selection.increments));

  readonly quantities: readonly Quantity[] = $derived.by(() => {
    const { run, fields, headers, display } = this.#selection;
    if (run === undefined) {
      return [];
    }
    return [
      timeQuantity,
      ...fields.map((field) =>
        fieldQuantity(
          fieldKey(field),
          headerFor(headers, fieldKey(field), display.values) ?? field,
          run,
        ),
      ),
      ...this.traces.map((trace) => traceQuantity(trace, run)),
    ];
  });

  readonly canLoop = $derived(
    ['stress/', 'strain/'].every((key) => this.quantities.some((own) => own.key === key)),
  );

  #quantityOf(direction: Direction): Quantity {
    const { field, display } = this.#selection;
    const keys = [
      this.isLoop && this.canLoop && { x: 'strain/', y: 'stress/' }[direction],
      this.#axes[direction]?.key,
      // The field that was chosen, also while the snapshot on show lacks it.
      ...(direction === 'y' ? [display.field, field && fieldKey(field)] : []),
    ];
    const found = keys.map((key) => this.quantities.find((own) => own.key === key));
    return found.find(Boolean) ?? timeQuantity;
  }

  axisOf(direction: Direction): AxisChoice {
    const quantity = this.#quantityOf(direction);
    const name =
      this.isLoop && this.canLoop
        ? quantity.field?.components[this.#loopComponent]
        : (this.#axes[direction]?.measure ?? this.#selection.display.scalars[quantity.key]);
    const { measures } = quantity;
    return { quantity, measure: measures.find((own) => own.name === name) ?? measures[0] };
  }

  readonly #wantedKey = $derived(directions.map((each) => this.#quantityOf(each).key).join());
  /** The run, once the picture and so the mesh are of it. */
  readonly #runKey = $derived.by(() => {
    const { run } = this.#selection;
    return run && runKey(run) === this.#picture.snapshot?.runKey ? runKey(run) : undefined;
  });
  /** By quantity. It starts afresh with another run, point or kind of values. */
  readonly #readers = $derived.by((): Record<string, ProbeReader> => {
    void [this.#runKey, this.probe, this.#selection.display.values];
    return {};
  });
  readonly #samples = $derived(this.#read?.readers === this.#readers ? this.#read.samples : {});
  readonly #loopComponent = $derived(liveliestComponent(this.#samples['stress/'] ?? []));

  async #catchUp(): Promise<void> {
    const [{ run, display }, { mesh }] = [this.#selection, this.#picture];
    const [probe, readers, samples] = [this.probe, this.#readers, { ...this.#samples }];
    if (!run || !mesh || !probe || this.#runKey === undefined) {
      return;
    }
    const isAveraged = display.values !== 'unaveraged';
    for (const { key, field } of directions.map((each) => this.#quantityOf(each))) {
      if (field !== undefined) {
        readers[key] ??= new ProbeReader(mesh, probe, field, isAveraged);
        samples[key] = await readers[key].read(run);
      }
    }
    this.#read = { readers, samples };
  }

  #columnOf(direction: Direction): Column {
    const { run, timeline } = this.#selection;
    const { quantity, measure } = this.axisOf(direction);
    const samples = this.#samples[quantity.key] ?? [];
    const units = run?.units ?? 'none';
    const values = [
      measure.start,
      ...timeline.snapshots.map((own) => measure.valueIn(own, samples)),
    ];
    if (quantity === timeQuantity) {
      const { axis, size } = timeAxis(values[values.length - 1], units);
      return { ...axis, values: values.map((time) => time / size) };
    }
    return {
      title: quantity.measures.length > 1 ? `${quantity.label}, ${measure.label}` : quantity.label,
      unit: unitSymbol(measure.dimension, units),
      values,
    };
  }

  readonly x = $derived(this.#columnOf('x'));
  readonly y = $derived(this.#columnOf('y'));

  choosePoint(probe: Probe | undefined): void {
    const { mesh } = this.#picture;
    this.#chosen = mesh && probe && { mesh, probe, units: this.#units };
  }

  chooseAxis(direction: Direction, key: string, measure?: string): void {
    if (this.isLoop) {
      const [x, y] = directions.map((each) => {
        const { quantity, measure } = this.axisOf(each);
        return { key: quantity.key, measure: measure.name };
      });
      this.#axes = { x, y };
      this.isLoop = false;
    }
    this.#axes[direction] = { key, measure };
  }
}
