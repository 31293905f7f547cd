import { ModelError } from '../../base/errors.ts';
import { unitSymbol } from '../../base/units.ts';
import { largestMagnitude } from '../../base/vectors.ts';
import { linearisedComponents, type Asked } from '../../model/review/questions.ts';
import type { Chart, Table } from '../findings.ts';
import { withoutNoise } from '../noise.ts';
import { findScalar } from '../offered-fields.ts';
import { readScalar, type ScalarReading } from '../read-scalar.ts';
import type { IncrementRecord, RunSource } from '../run-source.ts';
import type { Found } from './answers.ts';
import { linearised, type StraightLine } from './linearisation.ts';
import { isDeformedIn } from './moments.ts';
import { directionInWords, extentOf, lengthInWords, positionInWords } from './places.ts';
import { displacementsIn } from './samples.ts';
import { wallLine, type WallLine } from './wall-line.ts';

type Question = Asked<'linearisation'>;
type Component = keyof typeof linearisedComponents;

const tensorComponents = ['s11', 's22', 's33', 's12', 's23', 's31'] as const;

/** The components that act on the faces of the wall's plane: 22, 33 and 23. */
const bendsWall = [false, true, true, false, true, false];

function straightLines(wall: WallLine, question: Question, isRing: boolean): StraightLine[] {
  const { meridianRadius, bending } = question;
  const { start, axes, points, thickness } = wall;
  if (meridianRadius !== undefined && (!isRing || Math.abs(meridianRadius) <= thickness / 2)) {
    throw new ModelError({
      code: 'invalid-radius',
      message: isRing
        ? 'The radius of the meridian is less than half the wall.'
        : 'Only an axisymmetric model takes the radius of a meridian.',
      remedy: isRing ? 'Give that of the middle of the wall.' : 'Leave it out.',
      at: { path: ['meridianRadius'] },
    });
  }
  const even = (): number => 1;
  const radiusAt = (distance: number): number => start[0] + axes[0][0] * distance;
  // On the axis itself, as through the crown of a head, every radius is 0.
  const isOffAxis = Math.max(radiusAt(0), radiusAt(thickness)) > 1e-6 * thickness;
  const hoop =
    meridianRadius === undefined
      ? even
      : (distance: number): number => meridianRadius + distance - thickness / 2;
  const meridional = isRing && isOffAxis ? radiusAt : hoop;
  return [even, meridional, hoop, meridional, even, even].map((widthAt, i) => {
    const line = linearised(points, i, widthAt);
    return bending === 'all' || bendsWall[i] ? line : { ...line, slope: 0 };
  });
}

function evaluator(
  { header, noise }: ScalarReading,
  component: Component,
): (stress: Float64Array) => number {
  const place = tensorComponents.findIndex((name) => name === component);
  const scalar = findScalar(header, place < 0 ? component : header.components[place]);
  return (stress) => withoutNoise(scalar.evaluate(stress, 0), noise);
}

function conventionNotes({ bending, meridianRadius }: Question, isRing: boolean): string[] {
  return [
    'Membrane is the mean of each component, bending the linear part with the same moment, and ' +
      'peak the rest. Von Mises and Tresca are taken from the linearised components.',
    bending === 'all'
      ? 'All six components have a bending part.'
      : "Only 22, 33 and 23, which lie in the wall's plane, have a bending part.",
    isRing
      ? 'Axis 2 is meridional and axis 3 is the hoop direction. 22 and 12 are weighted by the ' +
        `radius, and the meridian is taken as ${meridianRadius === undefined ? 'straight' : 'curved'} for the hoop stress.`
      : 'Every place of the line counts alike, however the wall is curved.',
  ];
}

export async function answerLinearisation(
  source: RunSource,
  question: Question,
  snapshot: IncrementRecord,
): Promise<Found> {
  const { from, to, values, plot } = question;
  const reading = await readScalar(source, snapshot, { field: 'stress', component: 'sxx', values });
  const { unit } = reading;
  const isDeformed = isDeformedIn(source, snapshot.step);
  const wall = wallLine(
    source,
    question,
    reading,
    await displacementsIn(source, snapshot),
    isDeformed,
  );
  const { stations, thickness, axes } = wall;
  // Differences of large stresses leave remains that would only clutter the tables.
  const largest = Math.max(...stations.map(({ stress }) => largestMagnitude(stress)));
  const judged = { ...reading, noise: Math.max(reading.noise, 1e-5 * largest) };
  const isRing = source.input().sections.some(({ type }) => type === 'axisymmetric');
  const lines = straightLines(wall, question, isRing);
  const membrane = Float64Array.from(lines, (line) => line.membrane);
  const linearAt = (distance: number): Float64Array =>
    Float64Array.from(lines, (line) => line.membrane + line.slope * (distance - line.neutral));
  const less = (one: Float64Array, other: Float64Array): Float64Array =>
    one.map((value, i) => value - other[i]);
  const ends = [
    { end: 'start', linear: linearAt(0), total: stations[0].stress },
    { end: 'end', linear: linearAt(thickness), total: stations[stations.length - 1].stress },
  ];
  const parts: (readonly [string, Float64Array])[] = [
    ['Membrane', membrane],
    ...ends.map(({ end, linear }) => [`Bending, ${end}`, less(linear, membrane)] as const),
    ...ends.map(({ end, linear }) => [`Membrane + bending, ${end}`, linear] as const),
    ...ends.map(({ end, linear, total }) => [`Peak, ${end}`, less(total, linear)] as const),
    ...ends.map(({ end, total }) => [`Total, ${end}`, total] as const),
  ];
  const tableOf = (title: string, components: readonly Component[]): Table => ({
    title,
    columns: [
      { label: 'Part' },
      ...components.map((name) => ({
        label: name.startsWith('s') ? name.toUpperCase() : linearisedComponents[name],
        unit,
      })),
    ],
    rows: parts.map(([name, stress]) => [
      name,
      ...components.map((own) => evaluator(judged, own)(stress)),
    ]),
  });
  // A plane model has no shear out of its plane.
  const components = tensorComponents.slice(0, extentOf(source.mesh()).isPlane ? 4 : 6);
  const plotted = evaluator(judged, plot);
  const x = stations.map(({ distance }) => Number(distance.toPrecision(8)));
  const chart: Chart = {
    title: 'Stress through the wall',
    x: { title: 'Distance', unit: unitSymbol('length', source.units) },
    y: { title: `Stress, ${linearisedComponents[plot]}`, unit },
    series: [
      { label: 'Actual', x, y: stations.map(({ stress }) => plotted(stress)) },
      { label: 'Membrane + bending', x, y: x.map((at) => plotted(linearAt(at))), line: 'dashed' },
      { label: 'Membrane', x, y: x.map(() => plotted(membrane)), line: 'dashed' },
    ],
  };
  const flows = snapshot.fields.some(
    ({ name }) => name === 'plastic-strain' || name === 'creep-strain',
  );
  const marks = stations.map(({ position, displacement }) => ({ position, displacement }));
  return {
    tables: [
      tableOf('Linearised stress', ['mises', 'tresca']),
      tableOf("In the line's axes", components),
    ],
    charts: [chart],
    notes: [
      `${reading.location}, from ${positionInWords(source, from)} to ${positionInWords(source, to)}. ` +
        `The ${isDeformed ? 'deformed ' : ''}wall is ${lengthInWords(source, thickness)} thick.`,
      `Axis 1 is ${directionInWords(axes[0])}, along the line. Axis 2 is ${directionInWords(axes[1])}, and axis 3 is ${directionInWords(axes[2])}.`,
      ...conventionNotes(question, isRing),
      ...(flows
        ? ['The material can yield or creep. Design codes set their limits on elastic stresses.']
        : []),
    ],
    warnings: wall.warnings,
    marks: { lines: [marks], points: [marks[0]] },
  };
}
