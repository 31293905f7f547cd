import type { Mesh } from './mesh.ts';

export interface BoundingBox {
  min: number[];
  max: number[];
  diagonal: number;
}

function rangeAlong(coordinates: Float64Array, axis: number): [number, number] {
  let least = coordinates[axis];
  let most = least;
  for (let at = axis; at < coordinates.length; at += 3) {
    const value = coordinates[at];
    if (!(value > least && value < most)) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
  }
  return [least, most];
}

/** The smallest box along the axes that holds all nodes. Without nodes it is the origin. */
export function boundingBox({ coordinates }: Pick<Mesh, 'coordinates'>): BoundingBox {
  const [min, max] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (let axis = 0; axis < 3 && coordinates.length > 0; axis++) {
    [min[axis], max[axis]] = rangeAlong(coordinates, axis);
  }
  return { min, max, diagonal: Math.hypot(max[0] - min[0], max[1] - min[1], max[2] - min[2]) };
}
