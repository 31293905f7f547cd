// Pressure on a round obstacle points through its axis, so only friction can resist a moment about that.
import { isMechanical, type Stage } from '../analysis/stage.ts';
import type { Fault } from '../base/errors.ts';
import { cross, minus, scaled, unitAxes, type Vector } from '../base/vectors.ts';
import { freedomOf } from '../discrete/node-freedoms.ts';
import type { Body } from '../elements/body.ts';
import { regionNodes } from '../mesh/regions.ts';
import { activeIn, type ModelConstraints } from './constraints.ts';
import type { ModelContact } from './contacts.ts';
import type { ResolvedDocument } from './document.ts';
import type { FaultList } from './entries.ts';

/** A sine below this is rounding. */
const leastSine = 1e-6;

/** Whether a turn about an axis through its node moves the surface of an obstacle only along itself. */
function isRoundAbout({ entry, site }: ModelContact, axis: Vector): boolean {
  const pivot = site.obstacle?.mount?.pivot;
  if (entry.type !== 'obstacle' || pivot === undefined) {
    return false;
  }
  const isAlong = (vector: Vector, size = Math.hypot(...vector)): boolean =>
    Math.hypot(...cross(vector, axis)) <= leastSine * size * Math.hypot(...axis);
  const { shape } = entry;
  switch (shape.type) {
    case 'plane':
      return isAlong(shape.normal);
    case 'circle':
    case 'sphere':
      return isAlong(minus(shape.centre, pivot), shape.radius);
    case 'cylinder':
      return isAlong(shape.axis) && isAlong(minus(shape.point, pivot), shape.radius);
    default:
      return false;
  }
}

/** The obstacle that a moment on its node would spin in a stage, if there is one. */
function spunIn(
  stage: Stage,
  constraints: ModelConstraints,
  node: number,
  moment: Vector,
): ModelContact | undefined {
  const first = freedomOf(node, 3);
  const turning = constraints.contacts.all.filter(
    ({ name, freedoms }) => stage.contacts.has(name) && freedoms.includes(first),
  );
  if (turning.length === 0) {
    return undefined;
  }
  const bound = new Set(
    activeIn(constraints, stage).flatMap(({ heldFreedoms, rows, springs }) => [
      ...heldFreedoms,
      ...[...rows, ...springs].flatMap(({ unknowns }) => [...unknowns]),
    ]),
  );
  const freePart = (i: number): number => (bound.has(first + i) ? 0 : moment[i]);
  const free: Vector = [freePart(0), freePart(1), freePart(2)];
  const axes = [free, ...unitAxes.map((axis, i) => scaled(axis, free[i]))];
  const spins = (axis: Vector): boolean =>
    axis.some((own) => own !== 0) &&
    turning.every((contact) => contact.frictionLaw === undefined && isRoundAbout(contact, axis));
  return axes.some(spins) ? turning[0] : undefined;
}

function spinFault({ name }: ModelContact, stage: Stage, node: number): Fault {
  return {
    code: 'spinning-obstacle',
    message: `In step "${stage.name}" it spins the obstacle "${name}", which has no friction to resist that.`,
    remedy: 'Give the contact a friction, or prescribe the turn in the place of the moment.',
    at: { nodes: [node] },
  };
}

/** Refuses each moment that nothing can ever balance. */
export function checkFreeSpins(
  { loads }: ResolvedDocument,
  { mesh }: Body,
  constraints: ModelConstraints,
  stages: readonly Stage[],
  faults: FaultList,
): void {
  // A support at fault may be the one that is to hold it.
  if (faults.has('constraints') || faults.has('contacts')) {
    return;
  }
  loads.forEach((load, index) => {
    if (load.type !== 'point-moment' || faults.has('loads', index)) {
      return;
    }
    const acting = stages.filter(
      (stage) => isMechanical(stage.step) && (stage.loads.get(load.name)?.factor ?? 0) !== 0,
    );
    for (const node of regionNodes(mesh, load.regions)) {
      for (const stage of acting) {
        const spun = spunIn(stage, constraints, node, load.moment);
        if (spun !== undefined) {
          faults.add('loads', index, spinFault(spun, stage, node));
          return;
        }
      }
    }
  });
}
