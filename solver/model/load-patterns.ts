import type { LoadPattern } from '../analysis/problem.ts';
import { freedomOf, nodeOfFreedom, type NodeFreedoms } from '../discrete/node-freedoms.ts';
import type { UnknownLayout } from '../discrete/unknowns.ts';
import type { EndPlane } from '../elements/axial-strain.ts';
import type { Body } from '../elements/body.ts';
import type { Load } from '../loads/index.ts';
import { turningMoment } from '../loads/turning-moment.ts';
import { nodalLoad } from './nodal-load.ts';

/** A load at a factor of 1, in terms of the unknowns. */
export function loadPattern(
  load: Load,
  body: Body,
  layout: UnknownLayout,
  freedoms: NodeFreedoms,
  endPlane?: EndPlane,
): LoadPattern {
  const loading = nodalLoad(load, body);
  const unknowns: number[] = [];
  const forces: number[] = [];
  const put = (force: number, unknown: number): void => {
    if (force !== 0 && unknown >= 0) {
      unknowns.push(unknown);
      forces.push(force);
    }
  };
  loading.freedoms.forEach((freedom, at) => put(loading.forces[at], freedoms.unknownOf(freedom)));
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
    unknowns: new Int32Array(unknowns),
    forces: new Float64Array(forces),
    followers: [...loading.followers.map((make) => make(freedoms.displacements)), ...moments],
    nodes: loading.heatedNodes,
    temperatures: loading.temperatures,
    scalesValue: 'scales' in load && load.scales === 'value',
  };
}
