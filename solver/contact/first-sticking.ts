import { ModelError } from '../base/errors.ts';
import { nodeOfFreedom } from '../discrete/node-freedoms.ts';
import type { CompiledContact } from './compile.ts';
import { product } from './face-point.ts';
import type { ContactPoints } from './points.ts';

/** On each side, the carrier that has the greatest share in the gap of a point. */
function chiefCarriers(points: ContactPoints, point: number): number[] {
  const { offsets, carriers, rows, frames, nodes } = points;
  const own = { carrier: -1, share: 0 };
  const other = { carrier: -1, share: 0 };
  for (let entry = offsets[point]; entry < offsets[point + 1]; entry++) {
    const share = product(rows, 9 * entry, frames, 9 * point);
    const chief = share < 0 ? own : other;
    if (Math.abs(share) > chief.share) {
      chief.carrier = carriers[entry];
      chief.share = Math.abs(share);
    }
  }
  // The node of a second pass lies on the other side.
  const isOwn = nodes[point] >= 0 && nodes[point] !== other.carrier;
  return [isOwn ? nodes[point] : own.carrier, other.carrier].filter((at) => at >= 0);
}

/**
 * Shifts the gaps of the points at the nodes that are to start sticking, so that they touch. Every
 * point that touches sticks until it is made to slide. An interference stays.
 */
export function closeStickingPoints(
  { stickingNodes, freedoms, offsetAt }: CompiledContact,
  points: ContactPoints,
  shifts: Float64Array,
): void {
  let count = 0;
  for (let point = 0; point < points.count && stickingNodes.size > 0; point++) {
    const nodes = chiefCarriers(points, point).map((carrier) => nodeOfFreedom(freedoms[carrier]));
    if (nodes.some((node) => stickingNodes.has(node))) {
      const [x, y, z] = points.origins.subarray(3 * point, 3 * point + 3);
      shifts[point] = -points.gaps[point] - Math.max(offsetAt(x, y, z), 0);
      count++;
    }
  }
  if (count === 0 && stickingNodes.size > 0) {
    throw new ModelError({
      code: 'nothing-to-stick',
      message: 'None of the nodes that are to start sticking has a contact point.',
      remedy: 'Choose corner nodes of its faces, where they lie over the other side.',
      at: { path: ['startSticking'] },
    });
  }
}
