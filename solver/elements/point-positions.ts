import { Isoparametric } from './isoparametric.ts';
import type { Kinematics } from './kinematics.ts';

/** Writes x, y, z of the integration points of the cells that have these `nodes`, each from its first point on. */
export function writePointPositions(
  kinematics: Kinematics,
  coordinates: Float64Array,
  nodes: Int32Array,
  firstPoints: Int32Array,
  positions: Float64Array,
): void {
  for (let index = 0; index < firstPoints.length; index++) {
    const first = index * kinematics.nodeCount;
    const to = 3 * firstPoints[index];
    if (kinematics instanceof Isoparametric) {
      // Its gradients would take most of the time.
      kinematics.map.place(coordinates, nodes, first);
      kinematics.map.writePositions(positions, to);
    } else {
      kinematics.place(coordinates, nodes, first);
      positions.set(kinematics.positions, to);
    }
  }
}
