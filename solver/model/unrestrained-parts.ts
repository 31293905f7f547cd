import type { Fault } from '../base/errors.ts';
import { listInWords } from '../base/wording.ts';
import type { CompiledConstraint } from '../constraints/compile.ts';
import { freeMotions, type FreeMotion } from '../constraints/free-motion.ts';
import { pieceConditions } from '../constraints/piece-conditions.ts';
import { RigidPieces } from '../constraints/rigid-pieces.ts';
import type { LinearRow } from '../discrete/elimination.ts';
import { nodeOfFreedom } from '../discrete/node-freedoms.ts';
import { partOfCell, type Body } from '../elements/body.ts';
import { shortestEdges } from '../mesh/edge-lengths.ts';

const faultLimit = 20;

type Row = Pick<LinearRow, 'unknowns' | 'coefficients'>;

interface Finding extends Pick<FreeMotion, 'motions' | 'hinged'> {
  readonly part: number;
  readonly cells: readonly number[];
  readonly steps: string[];
  /** Whether it only turns, where the body has another shape than the one that was checked. */
  readonly isDoubt: boolean;
}

/** Gathers, step by step, the parts that can move without strain. */
export class UnrestrainedParts {
  /** Those of pieces that, in some step, only contact holds. */
  readonly looseCells = new Set<number>();
  private readonly body: Body;
  private readonly pieces: RigidPieces;
  private readonly edges: Float64Array;
  private readonly findings = new Map<string, Finding>();

  constructor(body: Body) {
    this.body = body;
    this.pieces = new RigidPieces(body.mesh);
    this.edges = shortestEdges(body.mesh);
  }

  check(
    steps: readonly { readonly name: string }[],
    heldFreedoms: Iterable<number>,
    active: readonly CompiledConstraint[],
    contactRows: readonly Row[],
    hasMovedFar: boolean,
  ): void {
    const { body, pieces } = this;
    const held = [...heldFreedoms];
    const rows = active.flatMap((constraint) => [
      ...constraint.rows,
      ...constraint.springs.filter(({ stiffness }) => stiffness > 0),
    ]);
    const loose = this.freeUnder(held, rows);
    loose.forEach(({ piece }) => pieces.cells[piece].forEach((cell) => this.looseCells.add(cell)));
    const isTouched = loose.length > 0 && contactRows.length > 0;
    const free = isTouched ? this.freeUnder(held, [...rows, ...contactRows]) : loose;
    // Pieces that move as one body are told of once for each part.
    const shares = free.flatMap((motion) =>
      [...Map.groupBy(pieces.cells[motion.piece], (cell) => partOfCell(body.mesh, cell))].map(
        ([part, cells]) => ({ ...motion, part, cells }),
      ),
    );
    const alike = Map.groupBy(shares, ({ part, piece, motions, hinged }) =>
      [part, hinged ? piece : -1, hasMovedFar, ...motions].join(),
    );
    for (const [key, group] of alike) {
      const cells = group.flatMap((share) => share.cells);
      const isDoubt = hasMovedFar && group[0].motions.every((motion) => motion.startsWith('turn'));
      const finding = this.findings.get(key) ?? { ...group[0], cells, steps: [], isDoubt };
      finding.steps.push(...steps.map(({ name }) => `"${name}"`));
      this.findings.set(key, finding);
    }
  }

  faults(): Fault[] {
    return [...this.findings.values()]
      .filter(({ isDoubt }) => !isDoubt)
      .slice(0, faultLimit)
      .map((finding) => this.describe(finding));
  }

  warnings(): string[] {
    const doubts = [...this.findings.values()].filter(({ isDoubt }) => isDoubt);
    return doubts.map(
      ({ part, steps, motions }) =>
        `In ${listInWords(steps)}, "${this.body.mesh.parts[part].name}" could ${listInWords(motions)} ` +
        'if it were undeformed. Check that its supports hold it in the shape that it has by then.',
    );
  }

  private freeUnder(held: readonly number[], rows: readonly Row[]): FreeMotion[] {
    const { body, pieces, edges } = this;
    const nodes = [
      ...[...held, ...rows.flatMap(({ unknowns }) => unknowns)].map(nodeOfFreedom),
      ...pieces.sharedNodes.map(([node]) => node),
    ];
    const shortestEdge = nodes.reduce((least, node) => Math.min(least, edges[node]), pieces.reach);
    const conditions = pieceConditions(body, pieces, held, rows);
    return freeMotions(body.space, pieces.cells.length, conditions, shortestEdge / pieces.reach);
  }

  private describe({ part, cells, steps, motions, hinged }: Finding): Fault {
    const { parts, cellLabels } = this.body.mesh;
    const { name, cellCount } = parts[part];
    const subject =
      cells.length === cellCount
        ? `"${name}"`
        : `the piece of "${name}" with element ${cellLabels[cells[0]]}`;
    const which = `${steps.length === 1 ? 'Step' : 'Steps'} ${listInWords(steps)}`;
    const stop = `Add a support that stops ${motions.length === 1 ? 'this motion' : 'these motions'}`;
    return {
      code: 'unrestrained-part',
      message: `${which} cannot be solved: ${subject} can ${listInWords(motions)}.`,
      remedy: hinged
        ? 'It is joined to the rest only at an edge or a node, which is a hinge, or only in some ' +
          'directions. Join it by a whole face, or add a support.'
        : `${stop}${parts.length > 1 ? ', or tie or merge it with a part that is held' : ''}.`,
      at: { path: ['parts', part], cells },
    };
  }
}
