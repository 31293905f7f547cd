import { dot, minus } from '../base/vectors.ts';
import { positionOf } from '../mesh/locator.ts';
import type { JoinedMesh } from '../mesh/mesh.ts';
import type { CompiledContact } from './compile.ts';
import type { Enforcement } from './enforcement/enforcement.ts';
import type { Pairing } from './pairing.ts';
import type { Responses } from './responses.ts';
import { rigidFitOf } from './spins.ts';
import { undividedSideWarnings } from './transition-sides.ts';

/** As shares of a face. */
const slideLimit = 0.25;
const overlapLimit = 1e-4;
const falseGapLimit = 0.05;
/** A smaller turn is that of a side which merely settles. */
const leastTurn = 0.005;

interface PairParts {
  readonly compiled: CompiledContact;
  readonly mesh: JoinedMesh;
  readonly pairing: Pairing;
  readonly enforcement: Enforcement;
  readonly responses: Responses;
}

function isForcedThrough(responses: Responses): boolean {
  const { points, motions } = responses;
  return points.sizes
    .subarray(0, points.count)
    .some((size, point) => responses.isIdle(point) && motions[3 * point] < -overlapLimit * size);
}

/**
 * Pairing takes a turn along the tangents for a change of the gap by half the turn times the slide.
 * Answers the most of that, over what the sides deform or are squeezed by.
 */
function falseGapShare(
  { site }: CompiledContact,
  { points, measuredAt }: Pairing,
  responses: Responses,
  squeeze: number,
): number {
  const [own, other] = [site.own, site.partner].map(
    (side) => side && rigidFitOf(side.nodes, site, measuredAt),
  );
  const turn = minus(own?.turn ?? [0, 0, 0], other?.turn ?? [0, 0, 0]);
  const all = Array.from({ length: points.count }, (_, point) => point);
  const closed = all.filter((point) => responses.isClosed(point));
  const change = new Float64Array(3);
  let most = 0;
  // The false gap may itself have opened them all.
  for (const point of closed.length > 0 ? closed : all) {
    const [first, second] = [1, 2].map((axis) =>
      dot(turn, positionOf({ coordinates: points.frames }, 3 * point + axis)),
    );
    points.project(point, measuredAt, change);
    if (Math.hypot(first, second) > leastTurn) {
      most = Math.max(most, Math.abs(second * change[1] - first * change[2]) / 2);
    }
  }
  return most / Math.max(squeeze, own?.misfit ?? 0, other?.misfit ?? 0);
}

/** What a user should know before trusting the trial state of a pair. */
export function pairWarnings({
  compiled,
  mesh,
  pairing,
  enforcement,
  responses,
}: PairParts): string[] {
  const { name, normalLaw, site, cellStiffness } = compiled;
  const faces = [...site.own.faces, ...(site.partner?.faces ?? [])];
  const thickness = faces.reduce((least, face) => Math.min(least, face.thickness), Infinity);
  const stiffness = enforcement.finalStiffness?.(responses) ?? enforcement.stiffness;
  const found = [
    ...(enforcement.warnings?.(responses) ?? []),
    ...(normalLaw.warnings?.({ pressure: responses.peakPressure[0], thickness }) ?? []),
    ...(pairing.discretisation.warnings?.(pairing.motions, stiffness / cellStiffness) ?? []),
    ...undividedSideWarnings(mesh, compiled, responses),
  ];
  if (pairing.drift((point) => responses.isClosed(point)) > slideLimit) {
    found.push(
      'Its sides have slid by more than a quarter of a face, but its method keeps the points ' +
        'that it paired at the start. Choose a method or a sliding that pairs them anew.',
    );
  }
  const squeeze = (responses.peakPressure[0] * thickness) / (cellStiffness * compiled.size);
  if (
    !pairing.isLarge &&
    squeeze > 0 &&
    falseGapShare(compiled, pairing, responses, squeeze) > falseGapLimit
  ) {
    found.push(
      'One side has turned on the other so far that under small deformation it seems to have ' +
        'grown, which changes the gap and can change the pressure. Turn on large deformation.',
    );
  }
  if (isForcedThrough(responses)) {
    found.push(
      'Its sides overlap where supports hold both of them. It has no pressure there, and too much ' +
        'nearby. Let the supports leave one side free to move across the contact.',
    );
  }
  return found.map((text) => `Contact "${name}": ${text}`);
}
