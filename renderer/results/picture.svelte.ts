import { untrack } from 'svelte';
import type { IncrementRecord } from '../../main/app/bridge.ts';
import type { Fault } from '../../solver/base/errors.ts';
import type { FieldHeader, Triple } from '../../solver/discrete/snapshot.ts';
import { deformedCoordinates } from '../../solver/results/deformation.ts';
import type { Extreme } from '../../solver/results/extremes.ts';
import { kindOf } from '../../solver/results/field-kinds.ts';
import { divisionsForPoints } from '../../solver/results/point-tiles.ts';
import {
  positionIn,
  probeAtEntry,
  probeAtNode,
  probeAtPoint,
  type Probe,
} from '../../solver/results/probe.ts';
import { scalarsOf } from '../../solver/results/scalars.ts';
import { faultsOf, request } from '../bridge.ts';
import { formatQuantity } from '../ui/format.ts';
import { bodyOf, edgeLayers, movedBody, slenderLayers } from '../viewport/body.ts';
import { dashed } from '../viewport/dashes.ts';
import { inks, type Geometry, type Layer } from '../viewport/layers.ts';
import { tripleAt } from '../viewport/vectors.ts';
import { colourScaleOf, inBands, mergedRange, type Range } from './contours.ts';
import { latestOnly } from './latest-only.ts';
import { mergedMotion, motionOf, sweptBounds, type Motion } from './motion.ts';
import { smoothPaint, takenApart, tiledPaint, tilesOf } from './painting.ts';
import { rangeOf, readingOf } from './reading.ts';
import {
  addressOf,
  fieldKey,
  holds,
  runKey,
  type Display,
  type Selection,
} from './selection.svelte.ts';
import { displacementHeader, snapshotReader, type Snapshot } from './snapshot-reader.ts';
import { Survey, type SurveyTask } from './survey.svelte.ts';
import { sampleOf } from './timeline.ts';

/** A survey reads about this many values of a field, and between 8 and 96 snapshots. */
const surveyedValues = 1e7;

/** From the selection to what is drawn. Each stage is worked out again only if its inputs change. */
export class Picture {
  readonly #selection: Selection;
  snapshot = $state.raw<Snapshot>();
  /** Why the selection could not be read. */
  faults = $state.raw<readonly Fault[]>([]);
  isLoading = $state(false);
  readonly #motions: Survey<Motion>;
  readonly #ranges: Survey<Range>;

  /** Call it while a component is being set up. */
  constructor(selection: Selection) {
    this.#selection = selection;
    this.#motions = new Survey(() => this.#motionTask, mergedMotion);
    this.#ranges = new Survey(() => this.#rangeTask, mergedRange);
    const read = snapshotReader();
    const inTurn = latestOnly();
    // Records are replaced with every line of the log. The key changes only with the choice.
    const key = $derived.by(() => {
      const { run, increment, field } = selection;
      // A search learns only afterwards that an increment was its last, and then corrects its time.
      const place = [run && runKey(run), increment?.step, increment?.increment, increment?.time];
      return field && `${place} ${fieldKey(field)} ${field.location}`;
    });
    $effect(() => {
      void key;
      untrack(() => {
        const { run, increment, field } = selection;
        this.isLoading = true;
        inTurn(async (isStale) => {
          try {
            this.snapshot = run && increment && field && (await read(run, increment, field));
            this.faults = [];
          } catch (error) {
            this.snapshot = undefined;
            this.faults = faultsOf(error);
          }
          this.isLoading = isStale();
        });
      });
    });
  }

  get display(): Display {
    return this.#selection.display;
  }

  /** Whether the legend or the scale may still change by itself. */
  get isSurveying(): boolean {
    return this.#motions.isBusy || this.#ranges.isBusy;
  }

  readonly mesh = $derived(this.snapshot?.mesh);
  readonly field = $derived(this.snapshot?.field);
  readonly #displacements = $derived(this.snapshot?.displacements);
  readonly #isAtPoints = $derived(this.field?.location === 'integration-point');
  readonly undeformed = $derived(
    this.mesh &&
      bodyOf(this.mesh, { leastDivisions: this.#isAtPoints ? divisionsForPoints(this.mesh) : 1 }),
  );

  /** The chosen run, once the picture is of it. */
  readonly #run = $derived.by(() => {
    const { run } = this.#selection;
    return run && runKey(run) === this.snapshot?.runKey ? run : undefined;
  });
  readonly isIncremental = $derived.by(() => this.#selection.timeline.isIncremental);
  readonly spansRun = $derived(
    (this.display.range ?? (this.isIncremental ? 'run' : 'snapshot')) === 'run',
  );

  /** The snapshots to survey, if each costs as much as `size` values. */
  #sample(size: number): IncrementRecord[] {
    const most = Math.max(8, Math.min(96, surveyedValues / size));
    const { timeline } = this.#selection;
    // The newest of a run that is going is soon the newest no more.
    const fleeting = this.#run?.status === 'running' ? timeline.snapshots.at(-1) : undefined;
    return this.#run ? sampleOf(timeline, most).filter((own) => own !== fleeting) : [];
  }

  readonly #ownMotion = $derived(
    this.mesh && this.#displacements && motionOf(this.mesh, this.#displacements),
  );
  readonly #motionTask = $derived.by((): SurveyTask<Motion> | undefined => {
    const { snapshot } = this;
    if (!snapshot || !this.isIncremental) {
      return undefined;
    }
    const { mesh, run } = snapshot;
    const measure = async (increment: IncrementRecord): Promise<Motion | undefined> => {
      const header = displacementHeader(increment);
      const field = header && (await request('readField', addressOf(run, increment, header)));
      return field && motionOf(mesh, field.values);
    };
    const sample = this.#sample(2 * mesh.connectivity.length);
    return { key: snapshot.runKey, sample, measure, own: this.#ownMotion };
  });
  readonly #motion = $derived.by(() => this.#motions.finding ?? this.#ownMotion);

  readonly #automaticScale = $derived.by(() => {
    const scale = this.#motion?.scale ?? 1;
    // A magnified large rotation would be a false shape.
    return this.snapshot?.isLargeDeformation || scale === Infinity ? 1 : scale;
  });
  /** The factor on the displacements. 0 draws the undeformed shape. */
  readonly scale = $derived(
    { automatic: this.#automaticScale, true: 1, off: 0, custom: this.display.customScale }[
      this.display.deformation
    ],
  );
  /** Where the nodes are drawn. */
  readonly coordinates = $derived(
    this.mesh && this.#displacements && this.scale !== 0
      ? deformedCoordinates(this.mesh.coordinates, this.#displacements, this.scale)
      : this.mesh?.coordinates,
  );
  /** In the box of every shape of the run, so that the view holds still from one to the next. */
  readonly #framed = $derived.by(() => {
    const [body, motion] = [this.undeformed, this.#motions.finding];
    return body && motion
      ? { ...body, bounds: sweptBounds(body.bounds, body.mesh, motion, this.scale) }
      : body;
  });
  readonly isDeformed = $derived(this.coordinates !== this.mesh?.coordinates);
  readonly body = $derived(
    this.#framed && this.coordinates && this.isDeformed
      ? movedBody(this.#framed, this.coordinates)
      : this.#framed,
  );

  readonly scalars = $derived(this.field ? scalarsOf(this.field) : []);
  readonly scalar = $derived.by(() => {
    const chosen = this.field && this.display.scalars[fieldKey(this.field)];
    return this.scalars.find(({ name }) => name === chosen) ?? this.scalars.at(0);
  });
  readonly #isAveraged = $derived(this.display.values !== 'unaveraged');
  readonly reading = $derived(
    this.snapshot && this.scalar && readingOf(this.snapshot, this.scalar, this.#isAveraged),
  );
  readonly classes = $derived(this.field && kindOf(this.field).classes);

  readonly #hasYielded = $derived.by(() =>
    this.#selection.increments.some(({ progress }) => progress?.elasticLimitFactor !== undefined),
  );
  readonly mayExceedYield = $derived(
    this.#hasYielded && this.field?.name === 'stress' && this.field.location === 'element-node',
  );

  readonly #rangeTask = $derived.by((): SurveyTask<Range> | undefined => {
    const [snapshot, reading, scalar] = [this.snapshot, this.reading, this.scalar];
    const isAveraged = this.#isAveraged;
    if (!snapshot || !reading || !scalar || !this.spansRun || this.classes) {
      return undefined;
    }
    const { mesh, run } = snapshot;
    const header: FieldHeader = snapshot.field;
    const measure = async (increment: IncrementRecord): Promise<Range | undefined> => {
      if (!holds(increment, header)) {
        return undefined;
      }
      const field = await request('readField', addressOf(run, increment, header));
      return rangeOf(readingOf({ mesh, field, increment }, scalar, isAveraged));
    };
    return {
      key: [snapshot.runKey, fieldKey(header), header.location, scalar.name, isAveraged].join(),
      sample: this.#sample(snapshot.field.values.length),
      measure,
      own: rangeOf(reading),
    };
  });
  readonly colourScale = $derived.by(() => {
    const own = this.reading && rangeOf(this.reading);
    return colourScaleOf(own ? (this.#ranges.finding ?? own) : [NaN, NaN], this.classes);
  });

  /** A rotation has a value at a few points only, and so paints nothing. Nor do springs alone. */
  readonly isPainted = $derived(
    this.field?.name !== 'rotation' && this.mesh?.cellTypes.length !== 0,
  );
  readonly tiles = $derived(
    this.mesh && this.undeformed && this.#isAtPoints
      ? tilesOf(this.mesh, this.undeformed)
      : undefined,
  );
  readonly paint = $derived.by(() => {
    const { undeformed, reading, tiles } = this;
    if (!undeformed || !reading) {
      return undefined;
    }
    return tiles ? tiledPaint(tiles, reading) : smoothPaint(undeformed, reading);
  });

  #painted(geometry?: Geometry, values?: Float64Array): Geometry | undefined {
    return (
      geometry &&
      values && {
        ...(this.tiles ? takenApart(geometry) : geometry),
        levels: inBands(this.colourScale, values),
      }
    );
  }

  readonly #skin = $derived(this.#painted(this.body?.skin, this.paint?.skin));
  readonly #bars = $derived(this.#painted(this.body?.barLines, this.paint?.bars));
  readonly #outline = $derived(
    this.undeformed && dashed(this.undeformed.featureLines, this.undeformed.bounds.diagonal / 100),
  );
  readonly layers = $derived.by((): Layer[] => {
    const { body } = this;
    const { colours } = this.colourScale;
    if (!body || !this.#bars) {
      return [];
    }
    const outline = this.display.showsOutline && this.isDeformed ? this.#outline : undefined;
    return [
      // Little shading, so that a colour on the model can be found in the legend.
      this.isPainted
        ? { geometry: this.#skin, style: { colours, shading: 0.2 } }
        : { geometry: body.skin, style: { colours: [inks.body], shading: 0.4 } },
      ...edgeLayers(body, this.display.showsMesh, 0.4),
      { geometry: outline, style: { colours: [inks.edge], opacity: 0.8, lift: 7 } },
      ...(this.isPainted
        ? slenderLayers(body, this.#bars, colours)
        : slenderLayers(body, body.barLines, [inks.bar])),
    ];
  });

  /** The material point at which the reading has an extreme. */
  probeAt({ node, row }: Extreme): Probe | undefined {
    const { mesh, field, reading } = this;
    if (!mesh || !reading || field?.location === 'node') {
      return mesh && probeAtNode(mesh, node);
    }
    return reading.isAtPoints
      ? probeAtPoint(mesh, node)
      : probeAtEntry(mesh, reading.scalar.entryRows.indexOf(row));
  }

  /** Where a material point is drawn. */
  placeOf(probe: Probe): Triple | undefined {
    return this.mesh && this.coordinates && positionIn(this.mesh, probe, this.coordinates);
  }

  /** Where an extreme is drawn. */
  placeOfExtreme(extreme: Extreme): Triple | undefined {
    const probe = this.#isAtPoints ? this.probeAt(extreme) : undefined;
    return probe
      ? this.placeOf(probe)
      : this.coordinates && tripleAt(this.coordinates, extreme.node);
  }

  /** A value of the scalar that is shown, with its unit. */
  format(value: number): string {
    const { snapshot, classes, colourScale } = this;
    if (classes !== undefined) {
      return classes[Math.round(value)] ?? '–';
    }
    return snapshot
      ? formatQuantity(value, snapshot.field.dimension, snapshot.units, colourScale.digits)
      : '';
  }
}
