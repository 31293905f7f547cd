import type { Host } from '../base/host.ts';
import { largestMagnitude } from '../base/vectors.ts';
import type { Cliques } from '../linalg/block-matrix.ts';
import { addLocalMatrix } from './assembly.ts';
import type { Condensation, Split } from './condensation.ts';
import {
  indicator,
  indicatorCount,
  type Contribution,
  type DisplayCells,
  type Evaluation,
  type ProgressListener,
} from './contribution.ts';
import { InnerFollowers, type Follower } from './inner-followers.ts';
import type { RigidMotions } from './rigid-motions.ts';
import type { SnapshotWriter } from './snapshot-writer.ts';
import type { UnknownSet } from './unknowns.ts';

const refinementLimit = 4;
/** Where the terms of K* u are this many times the forces, its rounding would show in the answer. */
const cancellationLimit = 1e3;

/** One of some bodies that differ only by a rigid motion, with its nodes in their common order. */
export interface Copy {
  /** Of its part. */
  readonly name: string;
  readonly contributions: readonly Contribution[];
  readonly externalNodes: Int32Array;
  readonly innerNodes: Int32Array;
  /** Further nodes of its inside, which only show transition elements. */
  readonly followers: readonly Follower[];
  /** Of the external nodes. */
  readonly rigidMotions: RigidMotions;
  /** Takes a vector from the first copy's axes to this one's. 3 × 3, by rows. */
  readonly rotation: Float64Array;
}

export function splitOf(copy: Copy, { firstUnknown, componentCount }: UnknownSet): Split {
  const unknownsOf = (nodes: Int32Array): Int32Array =>
    new Int32Array(nodes.length * componentCount).map(
      (_, at) =>
        firstUnknown +
        componentCount * nodes[Math.floor(at / componentCount)] +
        (at % componentCount),
    );
  const { contributions, externalNodes, innerNodes } = copy;
  return { contributions, external: unknownsOf(externalNodes), inner: unknownsOf(innerNodes) };
}

/** Gives the condensation that all copies share. The first call makes it. */
export type CondensationSource = (
  evaluation: Evaluation,
  host: Host,
  onProgress?: ProgressListener,
) => Promise<Condensation>;

/** Work space over all unknowns, in shared memory, which substructures may have in common. */
export type Scratch = Pick<Evaluation, 'unknowns' | 'forces'>;

/** A state in which the inside was brought to equilibrium by its own elements. */
interface Anchor {
  /** Of the external unknowns. */
  readonly motion: Float64Array;
  readonly forces: Float64Array;
  readonly innerLoads: Float64Array;
  /** Of the external nodes and then the inner ones. */
  readonly temperatures: Float64Array;
}

/**
 * An elastic body of which only the external nodes have equations. Its forces are those of an
 * anchor, which include what its loads and strains cause, and K* times the motion since then.
 */
export class Substructure implements Contribution {
  readonly couplings: Cliques;
  readonly innerOwners: Int32Array;
  readonly linear = true;
  readonly committedState = [];
  private readonly copy: Copy;
  private readonly split: Split;
  private readonly followers: InnerFollowers;
  /** The inner unknowns, and those of the followers. */
  private readonly inside: Int32Array;
  private readonly nodes: Int32Array;
  private readonly dimension: number;
  private readonly source: CondensationSource;
  private readonly scratch: Scratch;
  /** Of the external unknowns. */
  private readonly motion: Float64Array;
  private readonly forces: Float64Array;
  private anchor?: Anchor;

  constructor(copy: Copy, displacements: UnknownSet, source: CondensationSource, scratch: Scratch) {
    const ownersOf = (nodes: Int32Array): Int32Array =>
      nodes.map((node) => displacements.firstOwner + node);
    const members = ownersOf(copy.externalNodes);
    this.couplings = { offsets: Int32Array.of(0, members.length), members };
    const followerNodes = copy.followers.map(({ node }) => node);
    this.innerOwners = ownersOf(Int32Array.from([...copy.innerNodes, ...followerNodes]));
    this.copy = copy;
    this.split = splitOf(copy, displacements);
    this.followers = new InnerFollowers(copy.followers, displacements);
    this.inside = Int32Array.from([...this.split.inner, ...this.followers.unknowns]);
    this.nodes = Int32Array.from([...copy.externalNodes, ...copy.innerNodes]);
    this.dimension = displacements.componentCount;
    this.source = source;
    this.scratch = scratch;
    this.motion = new Float64Array(this.split.external.length);
    this.forces = new Float64Array(this.split.external.length);
  }

  /** Leaves the inner unknowns as they are, and reports the inside as being in equilibrium. */
  async evaluate(
    evaluation: Evaluation,
    host: Host,
    onProgress?: ProgressListener,
  ): Promise<boolean> {
    const { inside } = this;
    const { external } = this.split;
    const { loads, tangent } = evaluation;
    const own = this.elastic(evaluation);
    const condensation = await this.source(own, host, onProgress);
    const forces =
      this.condensedForces(evaluation, condensation) ??
      (await this.settle(evaluation, condensation, host)).forces;
    for (let at = 0; at < external.length; at++) {
      evaluation.forces[external[at]] += forces[at];
    }
    for (let at = 0; at < inside.length; at++) {
      evaluation.forces[inside[at]] = loads[inside[at]];
    }
    if (tangent !== undefined) {
      const stiffness = this.turnedStiffness(condensation.stiffness);
      addLocalMatrix(tangent, this.couplings.members, stiffness, external.length);
    }
    return true;
  }

  async recover(evaluation: Evaluation, host: Host): Promise<void> {
    await this.settle(evaluation, await this.source(this.elastic(evaluation), host), host);
    for (const unknown of this.split.inner) {
      evaluation.unknowns[unknown] = this.scratch.unknowns[unknown];
      evaluation.forces[unknown] = evaluation.loads[unknown];
    }
    this.followers.follow(evaluation.unknowns);
  }

  commit(): void {
    // A linear body has no history.
  }

  displayCells(): DisplayCells[] {
    return this.split.contributions.flatMap((own) => own.displayCells?.() ?? []);
  }

  writeFields(snapshot: SnapshotWriter): void {
    this.split.contributions.forEach((own) => own.writeFields?.(snapshot));
  }

  warnings(unknowns: Float64Array): string[] {
    const found = this.split.contributions.flatMap((own) => own.warnings?.(unknowns) ?? []);
    if (this.split.contributions.some(exceedsYield)) {
      found.push(
        `"${this.copy.name}" is stressed beyond yield, but a substructure stays elastic, so the ` +
          'model is too stiff and too strong. Solve it as an ordinary part.',
      );
    }
    return found;
  }

  /** What its own elements are evaluated with. */
  private elastic(evaluation: Evaluation): Evaluation {
    const passage = { ...evaluation.passage, flow: 'none', timeStep: 0 } as const;
    return { ...evaluation, ...this.scratch, passage, tangent: undefined };
  }

  /** The external forces by K*, unless the anchor is out of date or too far away for accuracy. */
  private condensedForces(
    { unknowns, loads, temperatures }: Evaluation,
    condensation: Condensation,
  ): Float64Array | undefined {
    const { anchor, motion, forces } = this;
    const { external } = this.split;
    const { rigidMotions } = this.copy;
    if (
      anchor === undefined ||
      !isUnchanged(anchor.innerLoads, loads, this.inside) ||
      !isUnchanged(anchor.temperatures, temperatures, this.nodes)
    ) {
      return undefined;
    }
    for (let at = 0; at < external.length; at++) {
      motion[at] = unknowns[external[at]] - anchor.motion[at];
    }
    // Rounding in K* would turn a rigid motion into forces, and leave the forces with a resultant.
    rigidMotions.removeFrom(motion);
    const terms = condensation.largestStiffness * largestMagnitude(motion);
    this.turn(motion, 0, 1, true);
    condensation.multiply(motion, forces);
    this.turn(forces, 0, 1, false);
    rigidMotions.removeFrom(forces);
    for (let at = 0; at < external.length; at++) {
      forces[at] += anchor.forces[at];
    }
    return terms > cancellationLimit * largestMagnitude(forces) ? undefined : forces;
  }

  /** Brings the inside to equilibrium in the scratch arrays, and makes that state the anchor. */
  private async settle(
    evaluation: Evaluation,
    condensation: Condensation,
    host: Host,
  ): Promise<Anchor> {
    const { external, inner, contributions } = this.split;
    const own = this.elastic(evaluation);
    const { unknowns, forces, loads } = own;
    const lists = [external, inner];
    lists.forEach((list) => list.forEach((at) => (unknowns[at] = evaluation.unknowns[at])));
    for (let pass = 0; pass <= refinementLimit; pass++) {
      lists.forEach((list) => list.forEach((at) => (forces[at] = 0)));
      for (const contribution of contributions) {
        await contribution.evaluate(own, host);
      }
      this.followers.passLoads(loads, forces);
      const change = gather(loads, inner).map((load, at) => load - forces[inner[at]]);
      this.turn(change, 0, 1, true);
      condensation.solveInner(change);
      this.turn(change, 0, 1, false);
      const size = largestMagnitude(gather(unknowns, inner));
      if (largestMagnitude(change) <= 1e-12 * size || pass === refinementLimit) {
        break;
      }
      inner.forEach((unknown, at) => (unknowns[unknown] += change[at]));
    }
    this.anchor = {
      motion: gather(unknowns, external),
      forces: gather(forces, external),
      innerLoads: gather(loads, this.inside),
      temperatures: gather(own.temperatures, this.nodes),
    };
    return this.anchor;
  }

  /** Q K* Qᵀ in full, from the lower triangle of K*. */
  private turnedStiffness(triangle: Float64Array): Float64Array {
    const size = this.split.external.length;
    const matrix = new Float64Array(size * size);
    for (let row = 0, at = 0; row < size; row++) {
      for (let column = 0; column <= row; column++, at++) {
        matrix[row * size + column] = triangle[at];
        matrix[column * size + row] = triangle[at];
      }
    }
    this.turn(matrix, 0, 1, false);
    for (let column = 0; column < size; column++) {
      this.turn(matrix, column, size, false);
    }
    return matrix;
  }

  /** Turns, or turns back, the vectors that follow each other from `first` on, `stride` apart. */
  private turn(values: Float64Array, first: number, stride: number, back: boolean): void {
    const { dimension } = this;
    const { rotation } = this.copy;
    const [alongRow, alongColumn] = back ? [1, 3] : [3, 1];
    const vector = new Float64Array(dimension);
    for (let at = first; at < values.length; at += dimension * stride) {
      for (let i = 0; i < dimension; i++) {
        vector[i] = 0;
        for (let j = 0; j < dimension; j++) {
          vector[i] += rotation[alongRow * i + alongColumn * j] * values[at + j * stride];
        }
      }
      for (let i = 0; i < dimension; i++) {
        values[at + i * stride] = vector[i];
      }
    }
  }
}

function gather(values: Float64Array, places: Int32Array): Float64Array {
  return new Float64Array(places.length).map((_, at) => values[places[at]]);
}

function isUnchanged(kept: Float64Array, values: Float64Array, places: Int32Array): boolean {
  return kept.every((value, at) => value === values[places[at]]);
}

function exceedsYield({ points }: Contribution): boolean {
  const isBeyond = (value: number, at: number): boolean =>
    at % indicatorCount === indicator.yieldRatio && value > 1 + 1e-9;
  return points?.indicators.some(isBeyond) ?? false;
}
