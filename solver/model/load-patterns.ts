import type { LoadPattern } from '../analysis/problem.ts';
import { freedomOf, nodeOfFreedom, type NodeFreedoms } from '../discrete/node-freedoms.ts';
import type { UnknownLayout } from '../discrete/unknowns.ts';
import type { EndPlane } from '../elements/axial-strain.ts';
import type { Body } from '../elements/body.ts';
import { applyLoad, type Load } from '../loads/index.ts';
import { emptyLoading } from '../loads/load.ts';
import { turningMoment } from '../loads/turning-moment.ts';

/** A load at a factor of 1, in terms of the unknowns. */
export function loadPattern(
  load: Load,
  body: Body,
  layout: UnknownLayout,
  freedoms: NodeFreedoms,
  endPlane?: EndPlane,
): LoadPattern {
  const loading = emptyLoading(body);
  const unknowns: number[] = [];
  const forces: number[] = [];
  const nodes: number[] = [];
  const put = (force: number, unknown: number): void => {
    if (force !== 0 && unknown >= 0) {
      unknowns.push(unknown);
      forces.push(force);
    }
  };
  applyLoad(load, body, loading);
  for (let node = 0; node < loading.temperatures.length; node++) {
    for (let axis = 0; axis < 3; axis++) {
      if (loading.forces[3 * node + axis] !== 0) {
        put(loading.forces[3 * node + axis], freedoms.unknownOf(freedomOf(node, axis)));
      }
    }
    if (!Number.isNaN(loading.temperatures[node])) {
      nodes.push(node);
    }
  }
  loading.moments.forEach((moment, freedom) => put(moment, freedoms.unknownOf(freedom)));
  put(loading.axialForce.value, endPlane?.firstUnknown ?? -1);
  // In a plane every moment lies along the one axis of rotation.
  const turned =
    body.space === 'solid' ? new Set([...loading.moments.keys()].map(nodeOfFreedom)) : [];
  const moments = [...turned].flatMap((node) => {
    const rotation = freedoms.tripletOf(node, 3);
    const about = (axis: number): number => loading.moments.get(freedomOf(node, 3 + axis)) ?? 0;
    return rotation[0] < 0 ? [] : turningMoment(layout, rotation, [about(0), about(1), about(2)]);
  });
  return {
    name: load.name,
    unknowns: Int32Array.from(unknowns),
    forces: Float64Array.from(forces),
    followers: [...loading.followers.map((make) => make(freedoms.displacements)), ...moments],
    nodes: Int32Array.from(nodes),
    temperatures: Float64Array.from(nodes, (node) => loading.temperatures[node]),
    scalesValue: 'scales' in load && load.scales === 'value',
  };
}
