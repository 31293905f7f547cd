import { quantity } from '../../base/schema.ts';
import type { Circumstances, Objection } from '../choice.ts';

export const pressureSlope = quantity({
  label: 'Stiffness',
  help: 'Pressure for each unit of closure.',
  dimension: 'contactStiffness',
  above: 0,
});

export const shearSlope = quantity({
  label: 'Stick stiffness',
  help: 'Shear for each unit of slip, while the sides stick.',
  dimension: 'contactStiffness',
  above: 0,
});

/** For a pressure law that says by itself how far the sides enter each other. */
export function objectToPenalty(circumstances: Circumstances): Objection | undefined {
  const { enforcement, normalLaw, limitsPenetration } = circumstances;
  if (limitsPenetration) {
    return {
      message: `The pressure law "${normalLaw}" sets the penetration, so no limit on it would act.`,
      remedy: 'Leave the allowed penetration out, or choose hard contact.',
    };
  }
  return enforcement === 'penalty'
    ? {
        message: `The pressure law "${normalLaw}" has its own stiffness, so a penalty would not act.`,
        remedy: 'Choose the enforcement "By the law alone", or hard contact.',
      }
    : undefined;
}
