import type { Field } from '../../discrete/snapshot.ts';

/**
 * A limit is checked against the maximum, which a signed ratio such as `uy / (2 mm)` passes however
 * far it goes the other way. All components count, so an envelope's minimum does too.
 */
export function signWarnings({ derived, values }: Field): string[] {
  if (derived?.limit === undefined) {
    return [];
  }
  const { label, limit } = derived;
  return values.some((value) => value < -limit * (1 + 1e-9))
    ? [
        `"${label}" falls below −${limit}, but only values above ${limit} count as over its ` +
          'limit. To check both signs, put the formula in abs().',
      ]
    : [];
}
