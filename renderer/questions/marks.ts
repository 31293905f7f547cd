import { plus, type Vector } from '../../solver/base/vectors.ts';
import { positionOf } from '../../solver/mesh/locator.ts';
import type { MarkedPoint } from '../../solver/results/questions/answers.ts';
import type { Picture } from '../results/picture.svelte.ts';

/** Where a point of an answer is drawn. */
export function drawnAt(picture: Picture, { position, displacement, probe }: MarkedPoint): Vector {
  const { mesh, coordinates, scale } = picture;
  if (!probe || !mesh || !coordinates) {
    return plus(position, displacement, scale);
  }
  const { node = 0, within } = probe;
  if (within === undefined) {
    return positionOf({ coordinates }, node);
  }
  const first = mesh.cellOffsets[within.cell];
  return within.weights.reduce<Vector>(
    (sum, weight, a) =>
      plus(sum, positionOf({ coordinates }, mesh.connectivity[first + a]), weight),
    [0, 0, 0],
  );
}

/** Moves the view so that a drawn point is in its middle, and keeps its direction and its zoom. */
export function centreOn({ viewport }: Picture, [x, y, z]: Vector): void {
  const viewpoint = viewport?.viewpoint();
  viewport?.lookFrom(viewpoint && { ...viewpoint, target: [x, y, z] });
}
