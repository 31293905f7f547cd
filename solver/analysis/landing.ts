// A body that only contact holds has no stiffness until it touches. Weak springs in the tangent let
// it have a correction, which shows the way that it goes but not how far.
import type { Aim, Resistance } from '../discrete/contacting.ts';

/** A correction that does more than this share of its work on those springs moves a loose body. */
const slackLimit = 1e-3;
const passLimit = 200;

export function jointAim(aims: readonly Aim[]): Aim {
  const slackWork = aims.reduce((sum, aim) => sum + aim.slackWork, 0);
  const forecast = (): Resistance => {
    const parts = aims.map((aim) => aim.forecast());
    return (length) => parts.reduce((sum, part) => sum + part(length), -length * slackWork);
  };
  return { slackWork, forecast, isExact: aims.every((aim) => aim.isExact) };
}

export function isLoose({ slackWork }: Aim, work: number): boolean {
  return slackWork > slackLimit * Math.abs(work);
}

/**
 * The multiple of a correction at which contact takes up the force along it, if the bodies
 * themselves answer as their tangent does. There is none if nothing does so up to `longest`.
 */
export function landingLength(
  resistance: Resistance,
  work: number,
  longest: number,
): number | undefined {
  // Under a body that slides, the dent can make the stiffness just negative. It still follows its load.
  if (work < 0) {
    const reversed = (length: number): number => -resistance(-length);
    const length = landingLength(reversed, -work, longest);
    return length === undefined ? undefined : -length;
  }
  const isShort = (length: number): boolean => (1 - length) * work > resistance(length);
  let [short, long] = [0, longest];
  if (isShort(long)) {
    return undefined;
  }
  // The dent that carries the load can be a millionth of the gap before it.
  for (let pass = 0; pass < passLimit && long - short > 1e-12 * long; pass++) {
    const middle = (short + long) / 2;
    [short, long] = isShort(middle) ? [middle, long] : [short, middle];
  }
  return long;
}
