import type { RunEvent } from '../analysis/run-events.ts';
import { ModelError } from '../base/errors.ts';
import { sharedFloat64 } from '../base/shared-arrays.ts';
import { counted, listInWords } from '../base/wording.ts';
import { Condensation } from '../discrete/condensation.ts';
import type { Contribution } from '../discrete/contribution.ts';
import type { Follower } from '../discrete/inner-followers.ts';
import { RigidMotions } from '../discrete/rigid-motions.ts';
import { splitOf, Substructure, type CondensationSource } from '../discrete/substructure.ts';
import type { UnknownLayout, UnknownSet } from '../discrete/unknowns.ts';
import type { Body } from '../elements/body.ts';
import { transitionBlocks } from '../elements/transition/blocks.ts';
import { SingularMatrixError } from '../linalg/direct-solver.ts';
import { averagingGroups, elementBlocks } from './element-blocks.ts';
import { stiffNodes, type Family, type PlannedCopy } from './substructure-plan.ts';

function innerFollowers({ nodes, followers }: PlannedCopy, { isExternal }: Family): Follower[] {
  return [...nodes].flatMap((node, place) =>
    isExternal[place] ? [] : (followers.get(node) ?? []),
  );
}

/** The substructures of one run, and the condensations that they share. */
export class Substructures {
  private readonly body: Body;
  private readonly families: readonly Family[];
  private readonly earlier: readonly Float64Array[];
  private readonly condensations = new Map<Family, Condensation>();
  private isReported = false;

  /** `earlier` are the matrices of an earlier run. Any that still fits is not formed again. */
  constructor(body: Body, families: readonly Family[], earlier: readonly Float64Array[]) {
    this.body = body;
    this.families = families;
    this.earlier = earlier;
  }

  /** 1 for each cell of a substructure. */
  cellMarks(): Uint8Array {
    const marks = new Uint8Array(this.body.mesh.cellLabels.length);
    for (const { cells } of this.families.flatMap(({ copies }) => copies)) {
      cells.forEach((cell) => (marks[cell] = 1));
    }
    return marks;
  }

  /** Those that a substructure moves in place of the rows of pNh elements. */
  followerNodes(): Set<number> {
    const followers = this.families.flatMap((family) =>
      family.copies.flatMap((copy) => innerFollowers(copy, family)),
    );
    return new Set(followers.map(({ node }) => node));
  }

  contributions(layout: UnknownLayout, displacements: UnknownSet): Substructure[] {
    const { mesh, space } = this.body;
    const { positions, componentCount } = displacements;
    const length = this.families.length === 0 ? 0 : layout.unknownCount;
    const scratch = { unknowns: sharedFloat64(length), forces: sharedFloat64(length) };
    return this.families.flatMap((family) => {
      const copies = family.copies.map((copy) => {
        const { part, rotation } = copy;
        const externalNodes = stiffNodes(copy, family, true);
        return {
          name: mesh.parts[part].name,
          contributions: this.blocksOf(copy, displacements),
          externalNodes,
          innerNodes: stiffNodes(copy, family, false),
          followers: innerFollowers(copy, family),
          rigidMotions: new RigidMotions(
            positions,
            externalNodes,
            componentCount,
            space === 'axisymmetric',
          ),
          rotation,
        };
      });
      const split = splitOf(copies[0], displacements);
      const source: CondensationSource = async (...work) => {
        const condensation =
          this.condensations.get(family) ??
          (await Condensation.create(layout, split, this.earlier, ...work).catch(
            (error: unknown) => {
              throw error instanceof SingularMatrixError ? this.looseInside(family) : error;
            },
          ));
        this.condensations.set(family, condensation);
        return condensation;
      };
      return copies.map((copy) => new Substructure(copy, displacements, source, scratch));
    });
  }

  /**
   * What was done, and the matrices to keep if they are new. It is told once, at the first call
   * after all have been evaluated, which a heat step does not do.
   */
  *events(): Generator<RunEvent> {
    if (this.isReported || this.condensations.size < this.families.length) {
      return;
    }
    this.isReported = true;
    for (const [family, { isReused }] of this.condensations) {
      const { copies } = family;
      const [inner, external] = [false, true].map((is) => stiffNodes(copies[0], family, is).length);
      const sizes = `from ${counted(inner + external, 'node')} to ${external.toLocaleString('en-US')}`;
      const how = isReused
        ? `The last run's condensation ${sizes} still fits`
        : `Condensed ${sizes}`;
      const text = `${this.namesOf(family)}: ${how}${copies.length > 1 ? `, once for ${copies.length} alike` : ''}.`;
      yield { type: 'log', line: { level: 'note', text } };
    }
    const matrices = [...new Set([...this.condensations.values()].map((own) => own.stiffness))];
    const isSame =
      matrices.length === this.earlier.length &&
      matrices.every((own) => this.earlier.includes(own));
    if (!isSame) {
      yield { type: 'condensed', matrices };
    }
  }

  release(): void {
    this.condensations.forEach((condensation) => condensation.release());
  }

  private blocksOf({ cells, macroCells }: PlannedCopy, displacements: UnknownSet): Contribution[] {
    const { body } = this;
    const shown = new Set(macroCells.flatMap((own) => [...own.cells]));
    const plainCells = cells.filter((cell) => !shown.has(cell));
    const groups = averagingGroups(body);
    return [
      ...elementBlocks(body, plainCells, displacements),
      ...transitionBlocks(body, macroCells, displacements, (section) => groups[section]),
    ];
  }

  private namesOf({ copies }: Family): string {
    return listInWords([
      ...new Set(copies.map(({ part }) => `"${this.body.mesh.parts[part].name}"`)),
    ]);
  }

  private looseInside(family: Family): ModelError {
    return new ModelError({
      code: 'mechanism',
      message: `The inside of ${this.namesOf(family)} can move while its external nodes are held.`,
      remedy: 'Solve it as an ordinary part, to see where.',
      at: { path: ['parts', family.copies[0].part, 'substructure'] },
    });
  }
}
