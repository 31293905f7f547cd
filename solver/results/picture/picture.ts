// From a run and a request to what is drawn. It needs no window.
import { ModelError } from '../../base/errors.ts';
import type { Field, FieldHeader, ResultMesh } from '../../discrete/snapshot.ts';
import { deformedCoordinates } from '../deformation.ts';
import { kindOf } from '../field-kinds.ts';
import { divisionsForPoints } from '../point-tiles.ts';
import type { FieldChoice, IncrementRecord, RunSource } from '../run-source.ts';
import { timelineOf } from '../timeline.ts';
import { bodyOf, edgeLayers, movedBody, slenderLayers, type Body } from './body.ts';
import { colourScaleOf, inBands, type ColourScale } from './contours.ts';
import { dashed } from './dashes.ts';
import { inks, type Geometry, type Layer } from './layers.ts';
import { PictureMemory } from './memory.ts';
import { motionOf, sweptBounds } from './motion.ts';
import {
  smoothPaint,
  takenApart,
  tiledPaint,
  tilesOf,
  type Paint,
  type Tiles,
} from './painting.ts';
import { rangeOf, readingOf, type Reading } from './reading.ts';
import { fieldChoiceOf, type PictureRequest } from './request.ts';
import {
  displacementHeader,
  motionSurvey,
  rangeSurvey,
  scalarIn,
  type Surveyed,
} from './survey.ts';

/** Plain data, which can pass between threads. Nothing in it may be changed. */
export interface ResultPicture extends Shape, Colouring {
  readonly request: PictureRequest;
  readonly increment: IncrementRecord;
  readonly mesh: ResultMesh;
  readonly field: FieldHeader;
  /** Whether any step of the run has more than one increment. */
  readonly isIncremental: boolean;
  /** A rotation has a value at a few points only, and so paints nothing. Nor do springs alone. */
  readonly isPainted: boolean;
  readonly tiles: Tiles | undefined;
  readonly paint: Paint;
  readonly layers: readonly Layer[];
  /** Whether the legend and the scale are final. If not, `surveyFor` has more to read. */
  readonly isSurveyed: boolean;
}

interface Shape {
  readonly undeformed: Body;
  readonly body: Body;
  /** The factor on the displacements. 0 draws the undeformed shape. */
  readonly scale: number;
  readonly isDeformed: boolean;
  /** Where the nodes are drawn. */
  readonly coordinates: Float64Array;
}

interface Colouring {
  /** The name of the scalar that is shown. */
  readonly scalar: string;
  readonly reading: Reading;
  readonly spansRun: boolean;
  readonly colourScale: ColourScale;
}

export interface PictureOptions {
  /** Pass the same one for each picture of a view, and only what has changed is worked out. */
  readonly memory?: PictureMemory;
  readonly isRunning?: boolean;
}

/** What the stages of one picture share. */
interface Work extends Surveyed {
  readonly request: PictureRequest;
  readonly mesh: ResultMesh;
  readonly increment: IncrementRecord;
  /** Gathers the reads that the surveys still need. */
  readonly unread: (() => Promise<void>)[];
}

function workOf(source: RunSource, request: PictureRequest, options: PictureOptions): Work {
  const { memory = new PictureMemory(), isRunning = false } = options;
  const { place } = request;
  const timeline = timelineOf(source.outline());
  const increment = source.increment(place);
  if (increment === undefined || increment.fields.length === 0) {
    throw new ModelError({
      code: 'no-such-field',
      message: `Run ${source.run} has no snapshot at increment ${place.increment} of step ${place.step}.`,
      remedy: 'Choose another increment.',
    });
  }
  const mesh = source.mesh();
  return { source, request, memory, isRunning, timeline, mesh, increment, unread: [] };
}

function readField(work: Work, stage: string, choice: FieldChoice): Promise<Field> {
  const { source, memory, mesh, increment } = work;
  // A resumed run may store another increment in the same place.
  const key = JSON.stringify([choice, increment]);
  return memory.stage(stage, [mesh, key], () => source.field(increment, choice));
}

async function shapeOf(work: Work): Promise<Shape> {
  const { source, request, memory, mesh } = work;
  const leastDivisions =
    request.field.location === 'integration-point'
      ? await memory.stage('divisions', [mesh], () => divisionsForPoints(mesh))
      : 1;
  const undeformed = await memory.stage('undeformed', [mesh, leastDivisions], () =>
    bodyOf(mesh, { leastDivisions }),
  );
  const header = displacementHeader(work.increment);
  const displacements = header && (await readField(work, 'displacements', header)).values;
  const own = await memory.stage(
    'motion',
    [mesh, displacements],
    () => displacements && motionOf(mesh, displacements),
  );
  const survey = work.timeline.isIncremental ? await motionSurvey(work) : undefined;
  survey?.tally.take(own);
  work.unread.push(...(survey?.unread ?? []));
  const whole = survey?.tally.finding;

  const largest = (whole ?? own)?.scale ?? 1;
  // A magnified large rotation would be a false shape.
  const automatic = source.isLargeDeformation || largest === Infinity ? 1 : largest;
  const scale = { automatic, true: 1, off: 0, custom: request.customScale }[request.deformation];
  // In the box of every shape of the run, so that the view holds still from one to the next.
  const framed = await memory.stage('framed', [undeformed, whole, scale], () =>
    whole
      ? { ...undeformed, bounds: sweptBounds(undeformed.bounds, mesh, whole, scale) }
      : undeformed,
  );
  if (displacements === undefined || scale === 0) {
    return { undeformed, body: framed, scale, isDeformed: false, coordinates: mesh.coordinates };
  }
  const coordinates = await memory.stage('coordinates', [displacements, scale], () =>
    deformedCoordinates(mesh.coordinates, displacements, scale),
  );
  const body = await memory.stage('body', [framed, coordinates], () =>
    movedBody(framed, coordinates),
  );
  return { undeformed, body, scale, isDeformed: true, coordinates };
}

async function colouringOf(work: Work, field: Field): Promise<Colouring> {
  const { request, memory, mesh, increment, timeline } = work;
  const scalar = scalarIn(field, request.scalar);
  const reading = await memory.stage('reading', [field, scalar.name, request.isAveraged], () =>
    readingOf({ mesh, field, increment }, scalar, request.isAveraged),
  );
  const { classes } = kindOf(field);
  const spansRun = (request.range ?? (timeline.isIncremental ? 'run' : 'snapshot')) === 'run';
  const survey =
    spansRun && classes === undefined
      ? await rangeSurvey(work, { ...request, scalar: scalar.name }, field.values.length)
      : undefined;
  const own = rangeOf(reading);
  survey?.tally.take(own);
  work.unread.push(...(survey?.unread ?? []));
  const range = own ? (survey?.tally.finding ?? own) : ([NaN, NaN] as const);
  const colourScale = await memory.stage('colour scale', [...range, classes], () =>
    colourScaleOf(range, classes),
  );
  return { scalar: scalar.name, reading, spansRun, colourScale };
}

async function layersOf(
  { request, memory }: Work,
  picture: Omit<ResultPicture, 'layers'>,
): Promise<Layer[]> {
  const { undeformed, body, tiles, paint, colourScale, isPainted } = picture;
  const painted = async (name: 'skin' | 'bars', own: Geometry): Promise<Geometry> => {
    const geometry = await memory.stage(`${name} pieces`, [own, tiles], () =>
      tiles ? takenApart(own) : own,
    );
    const levels = await memory.stage(`${name} levels`, [paint, colourScale], () =>
      inBands(colourScale, paint[name]),
    );
    return memory.stage(name, [geometry, levels], () => ({ ...geometry, levels }));
  };
  const outline =
    request.showsOutline && picture.isDeformed
      ? await memory.stage('outline', [undeformed], () =>
          dashed(undeformed.featureLines, undeformed.bounds.diagonal / 100),
        )
      : undefined;
  const { colours } = colourScale;
  return [
    // Little shading, so that a colour on the model can be found in the legend.
    isPainted
      ? { geometry: await painted('skin', body.skin), style: { colours, shading: 0.2 } }
      : { geometry: body.skin, style: { colours: [inks.body], shading: 0.4 } },
    ...edgeLayers(body, request.showsMesh, 0.4),
    { geometry: outline, style: { colours: [inks.edge], opacity: 0.8, lift: 7 } },
    ...(isPainted
      ? slenderLayers(body, await painted('bars', body.barLines), colours)
      : slenderLayers(body, body.barLines, [inks.bar])),
  ];
}

/** It waits for no survey: the legend spans what `options.memory` has seen of the run so far. */
export async function pictureOf(
  source: RunSource,
  request: PictureRequest,
  options: PictureOptions = {},
): Promise<ResultPicture> {
  const work = workOf(source, request, options);
  const { memory, mesh, increment } = work;
  const field = await readField(work, 'field', fieldChoiceOf(request));
  const shape = await shapeOf(work);
  const colouring = await colouringOf(work, field);
  const { undeformed } = shape;
  const { reading } = colouring;
  const tiles = reading.isAtPoints
    ? await memory.stage('tiles', [undeformed], () => tilesOf(mesh, undeformed))
    : undefined;
  const paint = await memory.stage('paint', [undeformed, reading], () =>
    tiles ? tiledPaint(tiles, reading) : smoothPaint(undeformed, reading),
  );
  const picture = {
    ...shape,
    ...colouring,
    request,
    increment,
    mesh,
    field: await memory.stage('header', [field], () => headerOf(field)),
    isIncremental: work.timeline.isIncremental,
    isPainted: field.name !== 'rotation' && mesh.cellTypes.length !== 0,
    tiles,
    paint,
    isSurveyed: work.unread.length === 0,
  };
  return { ...picture, layers: await layersOf(work, picture) };
}

function headerOf(field: Field): FieldHeader {
  const header: FieldHeader & { values?: Float64Array } = { ...field };
  delete header.values;
  return header;
}

/** Reads the sample of snapshots that a picture's legend and scale span, into `options.memory`. */
export async function surveyFor(
  source: RunSource,
  request: PictureRequest,
  options: PictureOptions & { readonly memory: PictureMemory },
  isStale: () => boolean = () => false,
): Promise<void> {
  const work = workOf(source, request, options);
  await colouringOf(work, await readField(work, 'field', fieldChoiceOf(request)));
  const motions = work.timeline.isIncremental ? (await motionSurvey(work)).unread : [];
  for (const read of [...motions, ...work.unread]) {
    await read();
    if (isStale()) {
      return;
    }
  }
}

/** With its final legend and scale, as a report needs it. */
export async function surveyedPictureOf(
  source: RunSource,
  request: PictureRequest,
  memory = new PictureMemory(),
): Promise<ResultPicture> {
  await surveyFor(source, request, { memory });
  return pictureOf(source, request, { memory });
}
