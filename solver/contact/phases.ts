import { ModelError } from '../base/errors.ts';
import { flag, group, listOf, quantity, reference } from '../base/schema.ts';
import type { Contact } from './index.ts';
import { frictionLawSchema, normalLawSchema } from './laws/index.ts';
import type { InterfaceLaw, InterfacePoint } from './laws/law.ts';
import type { Choices } from './methods/method.ts';

const change = group(
  { label: 'Change', help: 'What is left out stays as in the row before.' },
  {
    step: reference('step', { label: 'From step', help: 'It holds from the start of this step.' }),
    friction: quantity({
      label: 'Friction',
      help: 'The new coefficient.',
      unset: 'as before',
      dimension: 'none',
      atLeast: 0,
    }).optional(),
    staticFriction: quantity({
      label: 'Static friction',
      help: 'The new coefficient at rest. A new friction without it serves at rest too.',
      dimension: 'none',
      atLeast: 0,
    }).optional(),
    noSlip: flag({ label: 'No slip', help: 'Whether the sides now never slide.' }).optional(),
    normalLaw: normalLawSchema.optional(),
    frictionLaw: frictionLawSchema.optional(),
  },
);

export const changesSchema = listOf(change, {
  label: 'Changes',
  help: 'Another friction or law from a later step on. The contact keeps its slip and its shear.',
  advanced: true,
});

/** How the sides act on each other, from one change to the next. */
export interface Phase
  extends
    Pick<Contact, 'friction' | 'staticFriction' | 'noSlip'>,
    Pick<Choices, 'normalLaw' | 'frictionLaw'> {}

/** The entry's own, and then one for each of its changes. */
export function phasesOf(entry: Contact, { normalLaw, frictionLaw }: Choices): Phase[] {
  const { friction, staticFriction, noSlip } = entry;
  const phases: Phase[] = [{ friction, staticFriction, noSlip, normalLaw, frictionLaw }];
  for (const own of entry.changes ?? []) {
    const before = phases[phases.length - 1];
    // No slip and a coefficient exclude each other, so a row that gives the one ends the other.
    const givesFriction = Math.max(own.friction ?? 0, own.staticFriction ?? 0) > 0;
    const last = own.noSlip ? { ...before, friction: 0, staticFriction: undefined } : before;
    phases.push({
      friction: own.friction ?? last.friction,
      staticFriction:
        own.staticFriction ?? (own.friction === undefined ? last.staticFriction : undefined),
      noSlip: own.noSlip ?? (givesFriction && last.noSlip ? false : last.noSlip),
      normalLaw: own.normalLaw ?? last.normalLaw,
      frictionLaw: own.frictionLaw ?? last.frictionLaw,
    });
  }
  return phases;
}

/** Runs the work on a phase. The faults of a later one belong to the row that leads to it. */
export function inPhase<Result>(
  { changes = [] }: Contact,
  phase: number,
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    if (phase === 0 || !(error instanceof ModelError)) {
      throw error;
    }
    throw new ModelError(
      error.faults.map((fault) => ({
        ...fault,
        message: `From step "${changes[phase - 1].step}" on: ${fault.message}`,
        at: { path: ['changes', phase - 1] },
      })),
    );
  }
}

/** One law that answers as that of a point's phase. Each keeps a history of its own. */
export function phasedLaw<Law extends InterfaceLaw | undefined>(
  laws: readonly Law[],
): Law | InterfaceLaw {
  if (laws.length === 1 || laws.every((law) => law === undefined)) {
    return laws[0];
  }
  let historySize = 0;
  const starts = laws.map(
    (law) => (historySize += law?.historySize ?? 0) - (law?.historySize ?? 0),
  );
  return {
    historySize,
    unsymmetric: laws.some((law) => law?.unsymmetric),
    freesRestless: laws.some((law) => law?.freesRestless),
    roughness: laws.find((law) => law?.roughness)?.roughness,
    warnings: (extremes) => [...new Set(laws.flatMap((law) => law?.warnings?.(extremes) ?? []))],
    respond: (point: InterfacePoint, offset: number): void =>
      laws[point.phase]?.respond(point, offset + starts[point.phase]),
  };
}
