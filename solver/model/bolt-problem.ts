import type { Bolt, LoadPattern, Restraints } from '../analysis/problem.ts';
import { isMechanical, type Course, type Stage } from '../analysis/stage.ts';
import type { Contribution } from '../discrete/contribution.ts';
import type { UnknownLayout, UnknownSet } from '../discrete/unknowns.ts';
import type { Body } from '../elements/body.ts';
import { ShortenedBlock, ShorteningScratch } from '../elements/shortened-block.ts';
import { Shortening } from '../elements/shortening.ts';
import type { BoltPreload } from '../loads/bolt-preload.ts';
import { guideOf, sectionArea } from './bolt-measures.ts';
import type { ModelBolt } from './bolts.ts';
import { isCase } from './load-cases.ts';
import { isThinShank, steadying } from './thin-shank.ts';

const kept: Course = { from: 1, factor: 1, frozen: true };
const undone: Course = { from: 0, factor: 0 };

function amountOf({ preload }: BoltPreload): number {
  return preload.type === 'force' ? preload.force : preload.adjustment;
}

/** Gives each bolt its adjustment as an unknown, which a force drives or a lock holds. */
export class BoltProblem {
  readonly all: readonly Bolt[];
  /** Whether, in some step, only what a bolt clamps holds its two halves apart. */
  readonly hasForces: boolean;
  private readonly bolts: readonly ModelBolt[];
  private readonly body: Body;
  private readonly layout: UnknownLayout;

  constructor(bolts: readonly ModelBolt[], body: Body, layout: UnknownLayout) {
    const centres = Float64Array.from(bolts.flatMap(({ section }) => section.centre));
    const first = bolts.length > 0 ? layout.add('bolt-adjustment', centres, 1).firstUnknown : 0;
    this.bolts = bolts;
    this.body = body;
    this.layout = layout;
    this.hasForces = bolts.some(({ entries }) => entries.some((e) => e.preload.type === 'force'));
    this.all = bolts.map(({ name, section, entries, reference }, at) => ({
      name,
      unknown: first + at,
      area: sectionArea(body, section),
      reference,
      showsLengthening: entries[0].showsLengthening,
      preload: { type: entries[0].preload.type, amount: amountOf(entries[0]) },
    }));
  }

  get cells(): number[] {
    return this.bolts.flatMap(({ section }) => section.cells);
  }

  /** `blocksOf` makes the ordinary contributions of some cells. The layout must be complete. */
  contributions(
    blocksOf: (cells: readonly number[]) => Contribution[],
    displacements: UnknownSet,
    stages: readonly Stage[],
  ): Contribution[] {
    const { mesh, space } = this.body;
    const isLarge = stages.some((own) => isMechanical(own.step) && own.deformation !== 'small');
    let scratch: ShorteningScratch | undefined;
    return this.bolts.flatMap(({ section, neighbours }, at) => {
      const guide = isLarge && space !== 'axisymmetric' ? guideOf(mesh, section, neighbours) : [];
      const shortening = new Shortening(this.all[at].unknown, section, guide, displacements);
      const shared = (scratch ??= new ShorteningScratch(this.layout));
      const blocks = blocksOf(section.cells).map(
        (block) => new ShortenedBlock(block, shortening, displacements, shared),
      );
      return isThinShank(this.body, section)
        ? [...blocks, steadying(this.body, section.cells[0], displacements)]
        : blocks;
    });
  }

  patternOf(entry: BoltPreload): LoadPattern {
    const isDriven = (at: number): boolean =>
      entry.preload.type === 'force' && this.bolts[at].entries.includes(entry);
    const unknowns = this.all.filter((_, at) => isDriven(at)).map(({ unknown }) => unknown);
    return {
      name: entry.name,
      unknowns: Int32Array.from(unknowns),
      forces: new Float64Array(unknowns.length).fill(amountOf(entry)),
      followers: [],
      nodes: new Int32Array(0),
      temperatures: new Float64Array(0),
      scalesValue: false,
    };
  }

  /** The restraints of a stage, with a lock on each adjustment that no force drives there. */
  locked(restraints: Restraints, stage: Stage): Restraints {
    if (this.bolts.length === 0) {
      return restraints;
    }
    const prescribed = restraints.prescribed.slice();
    const holderOfUnknown = restraints.holderOfUnknown.slice();
    const constraints = [...restraints.constraints];
    this.bolts.forEach(({ name, entries }, at) => {
      const entry = entries.find((own) => stage.loads.has(own.name));
      if (entry?.preload.type !== 'force') {
        const { unknown } = this.all[at];
        const lock = (entry && stage.loads.get(entry.name)) ?? (isCase(stage) ? undone : kept);
        prescribed[unknown] = entry === undefined ? 0 : amountOf(entry);
        holderOfUnknown[unknown] = constraints.length;
        const rows = { isPenalty: false, rowCount: 0, springCount: 0 };
        constraints.push({ name: `The length of "${name}"`, role: 'joint', lock, ...rows });
      }
    });
    return { ...restraints, prescribed, holderOfUnknown, constraints };
  }
}
