import { collectFaults, throwIfAny, type Fault } from '../../base/errors.ts';
import { count, group, listOf, quantity, regionList, variant } from '../../base/schema.ts';
import type { ValueOf } from '../../base/schema.ts';
import type { JoinedMesh } from '../../mesh/mesh.ts';
import { regionCells } from '../../mesh/regions.ts';
import type { Circumstances, Objection } from '../choice.ts';
import { keepShear, stiffnessFactor } from './enforcement.ts';
import type { Enforcement, EnforcementKind, EnforcementSetup } from './enforcement.ts';

const stiffnessCaption = { label: 'Stiffness', dimension: 'contactStiffness', above: 0 } as const;

const zone = group(
  { label: 'Zone', help: 'Cells, such as those of one material, with a stiffness of their own.' },
  {
    regions: regionList('cells', { label: 'Regions', help: 'Cells of either side.' }),
    stiffness: quantity({ ...stiffnessCaption, help: 'That of the segments on those cells.' }),
  },
);

const schema = variant(
  'penalty',
  {
    label: 'Penalty',
    help: 'Springs, which the sides enter by the pressure over their stiffness.',
  },
  {
    stiffness: quantity({
      ...stiffnessCaption,
      help: 'Pressure for each unit of penetration. Left out, it comes from the material and the mesh.',
      unset: 'automatic',
    }).optional(),
    factor: stiffnessFactor.optional(),
    stages: count({
      label: 'Stages',
      help: 'In each increment it starts as stiff as the cells, and reaches its value at the last stage.',
      advanced: true,
    }).optional(),
    zones: listOf(zone, {
      label: 'Zones',
      help: 'They let the pressure jump where the material does. Of several on a segment, the last counts.',
      advanced: true,
    }).optional(),
  },
);

type Settings = ValueOf<typeof schema>;

const stageLimit = 10;

class Penalty implements Enforcement {
  readonly prepare = keepShear;
  readonly stiffnessOf?: (key: number) => number;
  private readonly usual: number;
  private readonly greatest: number;
  private readonly cellStiffness: number;
  private readonly stages: number;
  /** The zones that no point has lain in so far. */
  private readonly idleZones: Set<number>;
  private stage: number;

  constructor(setup: EnforcementSetup, { stiffness, factor, stages = 1, zones = [] }: Settings) {
    const { cellStiffness, discretisation, mesh } = setup;
    this.usual =
      stiffness === undefined ? (factor ?? 40) * cellStiffness : (factor ?? 1) * stiffness;
    this.greatest = Math.max(this.usual, ...zones.map((own) => own.stiffness));
    this.cellStiffness = cellStiffness;
    this.stages = stages;
    this.stage = stages;
    this.idleZones = new Set(zones.keys());
    if (zones.length > 0) {
      const zoneOfCell = new Int32Array(mesh.cellLabels.length).fill(-1);
      zones.forEach(({ regions }, index) =>
        regionCells(mesh, regions).forEach((cell) => (zoneOfCell[cell] = index)),
      );
      this.stiffnessOf = (key): number => {
        const cells = discretisation.cellsOf?.(key) ?? [];
        const index = cells.reduce((last, cell) => Math.max(last, zoneOfCell[cell]), -1);
        this.idleZones.delete(index);
        return this.share * (index < 0 ? this.usual : zones[index].stiffness);
      };
    }
  }

  get stiffness(): number {
    return this.share * this.usual;
  }

  /** It rises by the same factor at each stage. */
  private get share(): number {
    const { stage, stages } = this;
    const first = Math.min(this.cellStiffness / this.greatest, 1);
    return stage === stages ? 1 : first ** ((stages - stage) / (stages - 1));
  }

  finalStiffness(): number {
    return this.greatest;
  }

  tighten(): boolean {
    const isEarly = this.stage < this.stages;
    this.stage += Number(isEarly);
    return isEarly;
  }

  revert(): void {
    this.stage = 1;
  }

  warnings(): string[] {
    return [...this.idleZones].map(
      (index) =>
        `Zone ${index + 1} of its penalty has set the stiffness of no segment. Check its regions.`,
    );
  }
}

function objection(
  { discretisation }: Circumstances,
  { zones = [], stages = 1 }: Settings,
): Objection | undefined {
  if (stages > stageLimit) {
    return {
      message: `Its penalty has ${stages} stages, each of which is solved in every increment.`,
      remedy: `Give at most ${stageLimit}.`,
    };
  }
  return zones.length > 0 && discretisation !== 'simpson-segments'
    ? {
        message:
          'Only Simpson segments can have zones of stiffness: a node may lie in two of them.',
        remedy: 'Remove the zones, or give each its own contact.',
      }
    : undefined;
}

function check({ zones = [] }: Settings, mesh: JoinedMesh): void {
  const faults: Fault[] = [];
  zones.forEach(({ regions }, index) =>
    collectFaults(faults, ['zones', index, 'regions'], () => regionCells(mesh, regions)),
  );
  throwIfAny(faults);
}

export const penalty = {
  schema,
  check,
  objection,
  create: (setup, settings): Enforcement => new Penalty(setup, settings),
} satisfies EnforcementKind<Settings>;
