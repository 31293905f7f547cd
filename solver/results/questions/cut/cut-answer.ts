import { ModelError } from '../../../base/errors.ts';
import { unitSymbol, type Dimension } from '../../../base/units.ts';
import { across, axisNames, dot, unitVector, type Vector } from '../../../base/vectors.ts';
import type { Asked } from '../../../model/review/questions.ts';
import type { Table } from '../../findings.ts';
import { withoutNoise } from '../../noise.ts';
import type { IncrementRecord, RunSource } from '../../run-source.ts';
import { unitNormal } from '../../slice.ts';
import type { Found } from '../answers.ts';
import { bodyInWords, cellFilter, cleanPosition, directionInWords } from '../places.ts';
import { extentOf, positionInWords } from '../places.ts';
import { asymmetryWarnings, resultantAbout, shareOf } from '../shares.ts';
import { centroidOf, cutWarnings, disagreement, jointNotes, radiusOf } from './cut-doubts.ts';
import { cutMarks } from './cut-marks.ts';
import { areLoaded } from './nodal-sum.ts';
import { isFaceOn, modelAlone, sectionOf, type Section } from './section-forces.ts';
import { stressedBody, type StressedBody } from './stressed-body.ts';

type Figure = readonly [label: string, value: number, dimension: Dimension];

/** `face` is a plane model seen along Z, `edge` one cut across, and `ring` that of an axisymmetric one. */
type CutKind = 'solid' | 'face' | 'edge' | 'ring';

function kindOfCut(source: RunSource, body: StressedBody, normal: Vector): CutKind {
  const types = source.input().sections.map(({ type }) => type);
  if (!extentOf(body.mesh).isPlane || types.every((type) => type === 'bar')) {
    return 'solid';
  }
  if (isFaceOn(body, normal)) {
    return 'face';
  }
  if (Math.abs(normal[2]) > 1e-9) {
    throw new ModelError({
      code: 'oblique-cut',
      message: 'A plane model cannot be cut at a slant to Z.',
      remedy: 'Give a normal in the XY plane, or along Z.',
      at: { path: ['normal'] },
    });
  }
  return types.includes('axisymmetric') ? 'ring' : 'edge';
}

/** The cut's mean normal, which turns with it under large deformation. */
function normalOf({ faces }: Section, unloaded: Vector): Vector {
  return unitVector(faces.facing) ?? unloaded;
}

function figuresOf(
  body: StressedBody,
  section: Section,
  kind: CutKind,
  { normal: unloaded, about }: Asked<'cut'>,
): Figure[] {
  const { faces } = section;
  const { area } = faces;
  const centroid = centroidOf(faces);
  const normal = normalOf(section, unloaded);
  const { force, moment } = resultantAbout(section, about ?? centroid);
  const noise = body.noise * area + 1e-8 * faces.size;
  const reach = radiusOf(faces) + Math.hypot(...centroid) + Math.hypot(...(about ?? centroid));
  const asForce = (label: string, value: number): Figure => [
    label,
    withoutNoise(value, noise),
    'force',
  ];
  const asMoment = (label: string, value: number): Figure => [
    label,
    withoutNoise(value, noise * reach),
    'moment',
  ];
  const normalForce = asForce('Normal force', dot(force, normal));
  const shearForce = asForce('Shear force', Math.hypot(...across(force, normal)));
  const inPlane = kind === 'solid' ? [0, 1, 2] : [0, 1];
  const forceAxes = { solid: [0, 1, 2], face: [2], edge: [0, 1], ring: [1] }[kind];
  const momentAxes = { solid: [0, 1, 2], face: [0, 1], edge: [2], ring: [2] }[kind];
  const place = cleanPosition(body.mesh, centroid);
  return [
    normalForce,
    shearForce,
    asMoment('Bending moment', Math.hypot(...across(moment, normal))),
    ...(kind === 'solid' ? [asMoment('Twisting moment', dot(moment, normal))] : []),
    ['Area', area, 'area'],
    ['Mean normal stress', normalForce[1] / area, 'stress'],
    ['Mean shear stress', shearForce[1] / area, 'stress'],
    ...forceAxes.map((i) => asForce(`Force ${axisNames[i]}`, force[i])),
    ...momentAxes.map((i) => asMoment(`Moment ${axisNames[i]}`, moment[i])),
    ...inPlane.map((i): Figure => [`Centroid ${axisNames[i]}`, place[i], 'length']),
  ];
}

function methodNote(kind: CutKind, miss: number | undefined): string {
  if (kind === 'face') {
    return 'The cut is the face of the model. Its stress is summed over the integration points.';
  }
  const summed = 'Summed from the nodal forces of the elements that are cut.';
  return miss === undefined
    ? `${summed} It balances the loads exactly.`
    : `${summed} Loads or supports act on those, so it is an estimate. The integral of the ` +
        `averaged stress differs from it by ${(100 * miss).toFixed(1)} %.`;
}

const ringNote =
  'Round a ring only Force Y adds up as a vector. The other forces and the moment are sums ' +
  'along the circumference.';

export async function answerCut(
  source: RunSource,
  typed: Asked<'cut'>,
  snapshot: IncrementRecord,
): Promise<Found> {
  const question = { ...typed, normal: [...unitNormal(typed)] as [number, number, number] };
  const { at, normal, about, regions } = question;
  const plane = { point: at, normal };
  const body = await stressedBody(source, snapshot);
  const { mesh } = body;
  const kind = kindOfCut(source, body, normal);
  const accepts = cellFilter(mesh, regions);
  const share = await shareOf(source, kind !== 'face');
  const own = sectionOf(body, plane, accepts, modelAlone);
  const whole = share.whole && sectionOf(body, plane, accepts, share.whole.copies);
  if (own === undefined) {
    throw new ModelError({
      code: 'outside-body',
      message: `The plane through ${positionInWords(source, at)} does not cut ${bodyInWords(regions)}.`,
      remedy: 'Give a point of the unloaded body, within what is modelled.',
      at: { path: ['at'] },
    });
  }
  const sections = whole ? [own, whole] : [own];
  const columns = sections.map((section) => figuresOf(body, section, kind, question));
  const table: Table = {
    title: 'Through the cut',
    columns: ['Quantity', share.label, ...(whole ? ['Whole part'] : []), 'Unit'].map((label) => ({
      label,
    })),
    rows: columns[0].map(([label, , dimension], row) => [
      label,
      ...columns.map((figures) => figures[row][1]),
      unitSymbol(dimension, source.units),
    ]),
  };
  const isLoaded = areLoaded(body, [...new Set(sections.flatMap(({ cells }) => cells))], accepts);
  const ofModel = cutWarnings(source, body, own, isLoaded);
  const ofWhole = whole && ofModel.length === 0 ? cutWarnings(source, body, whole, isLoaded) : [];
  const isDeformed = body.coordinates !== mesh.coordinates;
  const hasBars = own.slices.some(({ dimension }) => dimension === 1);
  const notes = [
    `The plane goes through ${positionInWords(source, at)}, has the normal ` +
      `${directionInWords(normal)}, and cuts ${bodyInWords(regions)}. The force is that of the ` +
      'side that the normal points to, on the other side: tension is positive.',
    `Moments are about ${about ? positionInWords(source, about) : 'the centroid of the cut'}.`,
    methodNote(kind, isLoaded ? disagreement(body, own.faces, [own, own.faces]) : undefined),
    isDeformed &&
      'The cut moves with the material. Its area and centroid are the deformed ones, and its ' +
        `mean normal has turned to ${directionInWords(normalOf(own, normal))}.`,
    own.isStepped === true && 'The section steps at this plane. The smaller face is taken.',
    hasBars && 'A bar counts with its own area, however it slants.',
    kind === 'ring' && ringNote,
  ].filter((note) => note !== false);
  return {
    tables: [table],
    notes: [...notes, ...jointNotes(source), ...share.notes],
    warnings: [
      ...ofModel,
      ...ofWhole.map((text) => `Whole part: ${text}`),
      ...share.warnings,
      ...(await asymmetryWarnings(source, share.whole, snapshot)),
    ],
    marks: cutMarks(body, own.slices, normal),
  };
}
