// A straight line through a wall, and the stress along it in its own axes.
import { ModelError } from '../../base/errors.ts';
import { cross, dot, minus, perpendiculars, plus, scaled } from '../../base/vectors.ts';
import { unitVector, type Vector } from '../../base/vectors.ts';
import { quadrature } from '../../mesh/quadrature.ts';
import { topologyOfCell } from '../../mesh/topologies.ts';
import type { Asked } from '../../model/review/questions.ts';
import { probeInCell, probesAt } from '../probe.ts';
import type { ScalarReading } from '../read-scalar.ts';
import type { RunSource } from '../run-source.ts';
import type { MarkedPoint } from './answers.ts';
import { piecesAlong } from './line-pieces.ts';
import type { WallPoint } from './linearisation.ts';
import { bodyInWords, cellFilter, locate, positionInWords } from './places.ts';
import { componentsAt, markedPoint } from './samples.ts';

export interface WallLine {
  readonly start: Vector;
  readonly thickness: number;
  /** Along the line, and two across it. The third is as near to Z as it can be. */
  readonly axes: readonly [Vector, Vector, Vector];
  /** To integrate over, cell by cell. */
  readonly points: readonly WallPoint[];
  /** To plot, from one end to the other. They have no weight. */
  readonly stations: readonly (WallPoint & MarkedPoint)[];
  readonly warnings: readonly string[];
}

type Piece = Required<ReturnType<typeof piecesAlong>[number]>;

/** About so many places are plotted. */
const stationCount = 60;

function inAxes([xx, yy, zz, xy, yz, zx]: Float64Array, axes: WallLine['axes']): Float64Array {
  const on = (i: number, j: number): number => {
    const face = axes[j];
    return dot(axes[i], [
      dot([xx, xy, zx], face),
      dot([xy, yy, yz], face),
      dot([zx, yz, zz], face),
    ]);
  };
  return Float64Array.of(on(0, 0), on(1, 1), on(2, 2), on(0, 1), on(1, 2), on(2, 0));
}

/** It refuses a line that is not wholly in the body. */
function piecesInside(source: RunSource, { from, to, regions }: Asked<'linearisation'>): Piece[] {
  const mesh = source.mesh();
  locate(source, from, regions, ['from']);
  locate(source, to, regions, ['to']);
  if (unitVector(minus(to, from)) === undefined) {
    throw new ModelError({
      code: 'no-length',
      message: 'The line has no length.',
      remedy: 'Put its ends on the two faces of the wall.',
      at: { path: ['to'] },
    });
  }
  const accepts = cellFilter(mesh, regions);
  const isWall = (cell: number): boolean =>
    accepts(cell) && topologyOfCell(mesh, cell).dimension > 1;
  const pieces = piecesAlong(mesh, from, to, isWall);
  const gap = pieces.find(({ cell }) => cell === undefined);
  if (gap !== undefined) {
    const place = positionInWords(source, plus(from, minus(to, from), gap.start));
    throw new ModelError({
      code: 'outside-body',
      message: `The line leaves ${bodyInWords(regions)} at ${place}.`,
      remedy: 'Lay it through one wall of solid or plane elements, from face to face.',
      at: { path: ['to'] },
    });
  }
  return pieces as Piece[];
}

function warningsOn(
  source: RunSource,
  question: Asked<'linearisation'>,
  pieces: readonly Piece[],
): string[] {
  const mesh = source.mesh();
  const { from, to, regions } = question;
  const accepts = cellFilter(mesh, regions);
  const cells = pieces.filter(({ start, end }) => end - start > 0.01).map(({ cell }) => cell);
  const goesOn = (share: number): boolean =>
    probesAt(mesh, plus(from, minus(to, from), share), accepts).length > 0;
  const warnings: string[] = [];
  if (goesOn(-0.02) || goesOn(1.02)) {
    warnings.push(
      'An end of the line lies inside the body, so these are not the stresses of the whole wall.',
    );
  }
  if (new Set(pieces.map(({ cell }) => mesh.cellGroups[cell])).size > 1) {
    warnings.push('The line passes through more than one material or thickness. All count alike.');
  }
  const isLinear = pieces.some(({ cell }) => topologyOfCell(mesh, cell).order === 1);
  if (cells.length > 0 && cells.length < (isLinear ? 4 : 2) && pieces.length < 8) {
    warnings.push(
      `Too few elements lie on the line for its bending and peak stress: ${cells.length}. ` +
        'Use at least 2 quadratic or 4 linear ones.',
    );
  }
  return warnings;
}

/** Under large deformation `isDeformed` is set, and it is measured between its ends as they lie. */
export function wallLine(
  source: RunSource,
  question: Asked<'linearisation'>,
  { header, components }: ScalarReading,
  displacements: Float64Array | undefined,
  isDeformed: boolean,
): WallLine {
  const mesh = source.mesh();
  const { from, to } = question;
  const pieces = piecesInside(source, question);
  const read = (
    cell: number,
    share: number,
  ): MarkedPoint & { place: Vector; stress: Float64Array } => {
    const position = plus(from, minus(to, from), share);
    const probe = probeInCell(mesh, cell, position);
    const mark = markedPoint(mesh, probe, displacements);
    const stress = componentsAt(mesh, header, components, probe) as Float64Array;
    return { ...mark, stress, place: plus(position, mark.displacement, Number(isDeformed)) };
  };
  const start = read(pieces[0].cell, 0).place;
  const chord = minus(read(pieces[pieces.length - 1].cell, 1).place, start);
  const thickness = Math.hypot(...chord);
  const along = scaled(chord, 1 / thickness);
  const [second] = perpendiculars(along);
  const axes = [along, second, cross(along, second)] as const;
  const rule = quadrature('line', 3);
  const points: WallPoint[] = [];
  const stations: (WallPoint & MarkedPoint)[] = [];
  for (const { cell, start: first, end } of pieces) {
    const at = (part: number): WallPoint & MarkedPoint => {
      const { place, stress, ...mark } = read(cell, first + part * (end - first));
      return {
        ...mark,
        distance: dot(minus(place, start), along),
        weight: 0,
        stress: inAxes(stress, axes),
      };
    };
    const parts = Math.ceil(stationCount * (end - first) - 1e-6) || 1;
    const own = Array.from({ length: parts + 1 }, (_, k) => at(k / parts));
    stations.push(...own);
    for (let k = 0; k < parts; k++) {
      const length = own[k + 1].distance - own[k].distance;
      rule.weights.forEach((weight, q) => {
        points.push({
          ...at((k + (rule.points[q] + 1) / 2) / parts),
          weight: (weight * length) / 2,
        });
      });
    }
  }
  return {
    start,
    thickness,
    axes,
    points,
    stations,
    warnings: warningsOn(source, question, pieces),
  };
}
