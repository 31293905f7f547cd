import { Isoparametric } from './isoparametric.ts';
import type { Kinematics } from './kinematics.ts';

/** x, y, z of each integration point of the cells that have these `nodes`. */
export function pointPositions(
  kinematics: Kinematics,
  coordinates: Float64Array,
  nodes: Int32Array,
): Float64Array {
  const { nodeCount, pointCount } = kinematics;
  const positions = new Float64Array((3 * pointCount * nodes.length) / nodeCount);
  for (let first = 0, to = 0; first < nodes.length; first += nodeCount, to += 3 * pointCount) {
    if (kinematics instanceof Isoparametric) {
      // Its gradients would take most of the time.
      kinematics.map.place(coordinates, nodes, first);
      kinematics.map.writePositions(positions, to);
    } else {
      kinematics.place(coordinates, nodes, first);
      positions.set(kinematics.positions, to);
    }
  }
  return positions;
}
