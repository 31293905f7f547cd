import { directionOfFreedom, freedomOf, nodeOfFreedom } from '../discrete/node-freedoms.ts';
import type { Body } from '../elements/body.ts';
import { applyLoad, type Load } from '../loads/index.ts';
import { emptyLoading, type Loading } from '../loads/load.ts';

/** What one load comes to, at only the nodes that it reaches. */
export interface NodalLoad extends Pick<Loading, 'moments' | 'axialForce' | 'followers'> {
  /** Ascending, with the force on each. */
  readonly freedoms: Int32Array;
  readonly forces: Float64Array;
  /** Ascending, with the temperature of each. */
  readonly heatedNodes: Int32Array;
  readonly temperatures: Float64Array;
}

function compact({ forces, temperatures, moments, axialForce, followers }: Loading): NodalLoad {
  const freedoms = new Int32Array(forces.length);
  const heatedNodes = new Int32Array(temperatures.length);
  let forceCount = 0;
  let heatedCount = 0;
  for (let node = 0; node < temperatures.length; node++) {
    for (let axis = 0; axis < 3; axis++) {
      if (forces[3 * node + axis] !== 0) {
        freedoms[forceCount++] = freedomOf(node, axis);
      }
    }
    if (!Number.isNaN(temperatures[node])) {
      heatedNodes[heatedCount++] = node;
    }
  }
  return {
    freedoms: freedoms.slice(0, forceCount),
    forces: new Float64Array(forceCount).map(
      (_, at) => forces[3 * nodeOfFreedom(freedoms[at]) + directionOfFreedom(freedoms[at])],
    ),
    heatedNodes: heatedNodes.slice(0, heatedCount),
    temperatures: new Float64Array(heatedCount).map((_, at) => temperatures[heatedNodes[at]]),
    moments,
    axialForce,
    followers,
  };
}

/** A load is checked and then solved, and its integral over a large mesh is too dear to take twice. */
const known = new WeakMap<Load, { readonly mesh: Body['mesh']; readonly nodal: NodalLoad }>();

export function nodalLoad(load: Load, body: Body): NodalLoad {
  const earlier = known.get(load);
  if (earlier?.mesh === body.mesh) {
    return earlier.nodal;
  }
  const loading = emptyLoading(body);
  applyLoad(load, body, loading);
  const nodal = compact(loading);
  known.set(load, { mesh: body.mesh, nodal });
  return nodal;
}
