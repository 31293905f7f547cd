import { quantity } from '../../base/schema.ts';
import type { UnknownSet } from '../../discrete/unknowns.ts';
import type { JoinedMesh } from '../../mesh/mesh.ts';
import type { Choice } from '../choice.ts';
import { remembered, type InterfacePoint } from '../laws/law.ts';
import type { Responses } from '../responses.ts';
import type { Discretisation } from '../site.ts';

export interface EnforcementSetup {
  /** The pressure that dents the smaller cells of both sides by a unit length. */
  readonly cellStiffness: number;
  readonly keyCount: number;
  readonly discretisation: Discretisation;
  readonly mesh: JoinedMesh;
  /** Gives each key an unknown for each of its tractions. */
  addUnknowns(): UnknownSet;
}

/** What makes the laws hold. The optional members are abilities. */
export interface Enforcement {
  /** Each is a traction over the stiffness, which makes it a length. */
  readonly multipliers?: UnknownSet;
  readonly stiffness: number;
  /** Takes its place, where it differs from point to point. */
  stiffnessOf?(key: number): number;
  /** The most that it comes to, once it has been tightened. */
  finalStiffness?(responses: Responses): number;
  /** Writes the bias of a point, whose committed history is in place. */
  prepare(point: InterfacePoint, key: number, unknowns: Float64Array): void;
  /** At equilibrium: answers true if it has changed something, so that the iteration must go on. */
  tighten?(responses: Responses): boolean;
  /** Set if `tighten` takes their forces off the springs. */
  readonly handsOver?: boolean;
  /** Drops what `tighten` has done since the last commit. */
  revert?(): void;
  warnings?(responses: Responses): string[];
}

export interface EnforcementKind<Settings = never> extends Choice {
  /** Refuses settings that do not fit the mesh. Its faults' paths start within them. */
  check?(settings: Settings, mesh: JoinedMesh): void;
  create(setup: EnforcementSetup, settings: Settings): Enforcement;
}

export const stiffnessFactor = quantity({
  label: 'Stiffness factor',
  help: 'How many times as stiff the interface is as the cells beside it.',
  dimension: 'none',
  above: 0,
  advanced: true,
});

/** The shear goes on from the committed one. */
export function keepShear({ bias, committed, committedAt }: InterfacePoint): void {
  bias[1] = committed[committedAt + remembered.traction + 1];
  bias[2] = committed[committedAt + remembered.traction + 2];
}
