import type { Enforcement } from './enforcement/enforcement.ts';
import { product } from './face-point.ts';
import { createInterfacePoint } from './laws/law.ts';
import type { Responses } from './responses.ts';

/**
 * Gives, for any multiple of a correction, the force along it with which a pair would resist beyond
 * what its tangent says. `motions` are the correction's on the carriers. It outlives the trial state.
 */
export function forecastResistance(
  responses: Responses,
  { multipliers: set, stiffness }: Enforcement,
  correction: Float64Array,
  motions: Float64Array,
): (length: number) => number {
  const { points } = responses;
  const { count } = points;
  const keys = points.keys.slice(0, count);
  const sources = points.sources.slice(0, count);
  const weights = points.weights.slice(0, count);
  const starts = responses.motions.slice(0, 3 * count);
  const biases = responses.biases.slice(0, 3 * count);
  const changes = new Float64Array(3 * count);
  const biasChanges = new Float64Array(3 * count);
  /** The change of the closure and the slips, with that of the multipliers. */
  const ways = new Float64Array(3 * count);
  let startingForce = 0;
  let slope = 0;
  for (let index = 0; index < count; index++) {
    const at = 3 * index;
    weights[index] = responses.isIdle(index) ? 0 : weights[index];
    points.project(index, motions, changes, at);
    for (let i = 0; i < 3; i++) {
      const isUnknown = set !== undefined && i < set.componentCount;
      const own = isUnknown
        ? correction[set.firstUnknown + keys[index] * set.componentCount + i]
        : 0;
      biasChanges[at + i] = stiffness * own;
      ways[at + i] = own + (i === 0 ? -1 : 1) * changes[at + i];
      startingForce += weights[index] * responses.tractions[at + i] * ways[at + i];
    }
    for (let i = 0; i < 3; i++) {
      slope += weights[index] * ways[at + i] * product(responses.tangents, 3 * (at + i), ways, at);
    }
  }
  const point = createInterfacePoint();
  const history = new Float64Array(responses.historySize);
  return (length) => {
    let force = 0;
    for (let index = 0; index < count; index++) {
      const at = 3 * index;
      responses.load(point, keys[index], sources[index], history);
      point.gap = starts[at] + length * changes[at];
      point.slip[0] = starts[at + 1] + length * changes[at + 1];
      point.slip[1] = starts[at + 2] + length * changes[at + 2];
      for (let i = 0; i < 3; i++) {
        point.bias[i] = biases[at + i] + length * biasChanges[at + i];
      }
      responses.respond(point);
      for (let i = 0; i < 3; i++) {
        force += weights[index] * point.traction[i] * ways[at + i];
      }
    }
    return force - startingForce - length * slope;
  };
}
