// The nodes that only show pNh elements, as a substructure has to know them.
import { CompiledConstraint } from '../constraints/compile.ts';
import type { Follower } from '../discrete/inner-followers.ts';
import { nodeOfFreedom } from '../discrete/node-freedoms.ts';
import type { Body } from '../elements/body.ts';
import type { CellGroup } from '../mesh/congruence.ts';
import type { MacroCell, Mesh } from '../mesh/mesh.ts';
import { basisOf } from '../mesh/transition/basis.ts';
import { layoutOf } from '../mesh/transition/layout.ts';
import { isTransitionConstraint } from './built-in-constraints.ts';
import type { ModelConstraints } from './constraints.ts';

export function macroCellsOf({ macroCells = [] }: Mesh, { cells }: CellGroup): MacroCell[] {
  const own = new Set(macroCells.length > 0 ? cells : []);
  return macroCells.filter((macroCell) => own.has(macroCell.cells[0]));
}

/** By node. */
export function followersOf(macroCells: readonly MacroCell[]): Map<number, Follower> {
  const followers = new Map<number, Follower>();
  for (const macroCell of macroCells) {
    const basis = basisOf(layoutOf(macroCell));
    const { nodes } = macroCell;
    nodes.forEach((node, local) => {
      if (basis.isTrue[local] === 0 && !followers.has(node)) {
        const shares = [...basis.valueAt(local)].map(
          ([own, share]) => [nodes[own], share] as const,
        );
        followers.set(node, { node, shares });
      }
    });
  }
  return followers;
}

/** Groups of cells that lie on each other are the same elements only if they agree in this. */
export function macroCellKey(macroCells: readonly MacroCell[], { nodes }: CellGroup): string {
  const places = new Map(Array.from(macroCells.length > 0 ? nodes : [], (node, at) => [node, at]));
  return JSON.stringify(
    macroCells.map((own) => [own.layout, Array.from(own.nodes, (node) => places.get(node))]),
  );
}

/** What restrains the motion, without the rows of the followers that a substructure moves. */
export function withoutFollowers(
  body: Body,
  constraints: ModelConstraints,
  nodes: ReadonlySet<number>,
): ModelConstraints {
  const whole = constraints.builtIn.find(isTransitionConstraint);
  if (whole === undefined || nodes.size === 0) {
    return constraints;
  }
  const rest = new CompiledConstraint(whole, whole.role, body);
  for (const row of whole.rows.filter(({ unknowns }) => !nodes.has(nodeOfFreedom(unknowns[0])))) {
    rest.rows.push(row);
  }
  const replaced = (own: CompiledConstraint): CompiledConstraint => (own === whole ? rest : own);
  const { all, builtIn } = constraints;
  return { ...constraints, all: all.map(replaced), builtIn: builtIn.map(replaced) };
}
