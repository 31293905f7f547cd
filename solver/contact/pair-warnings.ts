import type { JoinedMesh } from '../mesh/mesh.ts';
import type { CompiledContact } from './compile.ts';
import type { Enforcement } from './enforcement/enforcement.ts';
import type { Pairing } from './pairing.ts';
import type { Responses } from './responses.ts';
import { undividedSideWarnings } from './transition-sides.ts';

/** As shares of a face. */
const slideLimit = 0.25;
const overlapLimit = 1e-4;
/** A turn may change a fit by this share of what its pressure squeezes the bodies by. */
const falseGapLimit = 0.05;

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
  const seesTurns = pairing.isFinite && !pairing.isLarge && squeeze > 0;
  if (seesTurns && pairing.spins.falseGap(pairing.motions) > falseGapLimit * squeeze) {
    found.push(
      'One side has turned in the other so far that under small deformation it seems to have ' +
        'grown, which changes the pressure. Turn on large deformation, or use the default method.',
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
