// A contour picture, with all that is needed to read it on paper.
import { unitSymbol } from '../../../solver/base/units.ts';
import type { Triple } from '../../../solver/discrete/snapshot.ts';
import type { Extreme } from '../../../solver/results/extremes.ts';
import { fieldLabel } from '../../../solver/results/field-kinds.ts';
import { locationInWords } from '../../../solver/results/offered-fields.ts';
import type { ResultPicture } from '../../../solver/results/picture/picture.ts';
import type { PictureRequest } from '../../../solver/results/picture/request.ts';
import { tripleAt } from '../../../solver/results/picture/vectors.ts';
import { positionIn, probeAtPoint } from '../../../solver/results/probe.ts';
import type { ChosenScalar } from '../../../solver/results/read-scalar.ts';
import type { IncrementPlace, RunSource } from '../../../solver/results/run-source.ts';
import { scalarsOf } from '../../../solver/results/scalars.ts';
import { momentText } from '../subject.ts';
import type { Block } from '../tree.ts';
import { numberText, quantityText } from '../wording.ts';
import { LegendWriter } from './legend.ts';
import { drawScene, firstDirection, snugly, type Pin, type Scene } from './scene.ts';

/** What is drawn where the user has chosen nothing. */
export function plainRequest(
  { header, scalar, isAveraged }: ChosenScalar,
  { step, increment }: IncrementPlace,
): PictureRequest {
  const { name, location, layer, derived } = header;
  return {
    place: { step, increment },
    field: { name, location, layer, stamp: derived?.stamp },
    scalar: scalar.name,
    isAveraged,
    range: 'snapshot',
    deformation: 'automatic',
    customScale: 1,
    showsMesh: true,
    showsOutline: false,
  };
}

function placeOf({ mesh, coordinates, reading }: ResultPicture, { node }: Extreme): Triple {
  return reading.isAtPoints
    ? positionIn(mesh, probeAtPoint(mesh, node), coordinates)
    : tripleAt(coordinates, node);
}

function componentOf({ field, scalar }: ResultPicture): string {
  const scalars = scalarsOf(field);
  return scalars.length > 1 ? (scalars.find(({ name }) => name === scalar)?.label ?? '') : '';
}

function legendOf(picture: ResultPicture, { units }: RunSource): LegendWriter {
  const { field, colourScale, reading } = picture;
  const { minimum, maximum } = reading.extremes;
  const text = (value: number): string => quantityText(value, field.dimension, units);
  const legend = new LegendWriter();
  legend.write(fieldLabel(field), 'title');
  legend.write(
    [componentOf(picture), unitSymbol(field.dimension, units)].filter(Boolean).join(', '),
  );
  if (!picture.isPainted) {
    legend.write('At reference points only');
  } else if (colourScale.classes) {
    colourScale.classes.forEach((name, rank) => legend.swatch(colourScale.colours[rank], name));
  } else if (!Number.isFinite(maximum.value - minimum.value)) {
    legend.write('Some values are not numbers');
  } else if (colourScale.levels.length === 0) {
    legend.swatch(colourScale.colours[0], text(maximum.value));
    legend.write('everywhere');
  } else {
    legend.bands(colourScale);
    legend.write(`Max ${text(maximum.value)}`);
    legend.write(`Min ${text(minimum.value)}`);
  }
  return legend;
}

function pinsOf(picture: ResultPicture): Pin[] {
  const { minimum, maximum, isUniform } = picture.reading.extremes;
  return isUniform || picture.colourScale.classes || !Number.isFinite(maximum.value - minimum.value)
    ? []
    : [
        { text: 'Max', point: placeOf(picture, maximum) },
        { text: 'Min', point: placeOf(picture, minimum) },
      ];
}

function captionOf(picture: ResultPicture, source: RunSource): string {
  const { field, increment, request, isIncremental } = picture;
  const time = isIncremental ? `, time ${quantityText(increment.time, 'time', source.units)}` : '';
  return [
    [fieldLabel(field), componentOf(picture)].filter(Boolean).join(', '),
    locationInWords(field, request.isAveraged ? 'averaged' : 'unaveraged'),
    `Run ${source.run}, ${momentText(source, increment)}${time}`,
    picture.isDeformed ? `Deformation × ${numberText(picture.scale)}` : 'Undeformed',
    ...(picture.spansRun ? ["The colours span the whole run's range"] : []),
    ...(increment.progress?.unconverged ? ['Not in equilibrium'] : []),
  ].join('. ');
}

export interface FigureOptions {
  /** Stands first in the caption. */
  readonly name?: string;
  readonly poseOn?: Scene['poseOn'];
}

export function resultFigure(
  picture: ResultPicture,
  source: RunSource,
  options: FigureOptions = {},
): Block {
  const { name, poseOn = snugly(firstDirection(picture.body), 1.12) } = options;
  const caption = `${name === undefined ? '' : `${name}. `}${captionOf(picture, source)}.`;
  const drawing = drawScene({
    name: caption,
    layers: picture.layers,
    bounds: picture.body.bounds,
    poseOn,
    legend: legendOf(picture, source),
    pins: pinsOf(picture),
  });
  return { type: 'figure', drawing, caption };
}
