import { counted } from '../base/wording.ts';
import { CompiledConstraint } from '../constraints/compile.ts';
import { follow } from '../constraints/following.ts';
import { transitionRelations } from '../constraints/transition-relations.ts';
import { partOfCell, type Body } from '../elements/body.ts';
import type { ResolvedDocument } from './document.ts';

/**
 * One constraint for each refined part. Refining has listed the nodes, so nothing is searched for:
 * a search would also close cracks, and join copies that merely touch.
 */
function hangingConstraints({ parts }: ResolvedDocument, body: Body): CompiledConstraint[] {
  const { mesh } = body;
  const byPart = Map.groupBy(mesh.hangingNodes ?? [], ({ cell }) => partOfCell(mesh, cell));
  return [...byPart].map(([part, hanging]) => {
    const { name, refinementPenalty: penalty } = parts[part];
    const entry = { name: `Hanging nodes of ${name}`, penalty };
    const constraint = new CompiledConstraint(entry, 'joint', body);
    for (const { node, masters, weights } of hanging) {
      follow(
        constraint,
        node,
        Array.from(masters, (master, at) => [master, weights[at]]),
      );
    }
    constraint.say('note', `It ties ${counted(hanging.length, 'hanging node')}.`);
    return constraint;
  });
}

const transitionName = 'pNh elements';

/** Of a constraint that is built in. */
export function isTransitionConstraint({ name }: CompiledConstraint): boolean {
  return name === transitionName;
}

function transitionConstraints(body: Body): CompiledConstraint[] {
  if (body.mesh.macroCells === undefined) {
    return [];
  }
  const constraint = new CompiledConstraint({ name: transitionName }, 'joint', body);
  transitionRelations(body, constraint);
  return [constraint];
}

/** The constraints that a model's meshes need in order to hold together. */
export function builtInConstraints(document: ResolvedDocument, body: Body): CompiledConstraint[] {
  return [...hangingConstraints(document, body), ...transitionConstraints(body)];
}
