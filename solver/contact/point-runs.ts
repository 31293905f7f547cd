import type { UnknownSet } from '../discrete/unknowns.ts';
import type { CarrierUnknowns } from './pair-equations.ts';
import type { Responses } from './responses.ts';

/** Points whose keys lie in one run share their room in the matrix, and their local matrix. */
export class PointRuns {
  /** Of the run in hand: the owners of its local matrix, and by carrier its first column there, or −1. */
  readonly owners: number[] = [];
  readonly firstColumns: Int32Array;
  readonly multipliers?: UnknownSet;
  private readonly carriers: CarrierUnknowns;
  private readonly responses: Responses;
  private readonly runLength: number;
  private readonly members: number[] = [];

  constructor(carriers: CarrierUnknowns, responses: Responses, multipliers?: UnknownSet) {
    this.carriers = carriers;
    this.responses = responses;
    this.multipliers = multipliers;
    this.runLength = multipliers ? 1 : (responses.discretisation.runLength ?? 1);
    this.firstColumns = new Int32Array(carriers.owners.length).fill(-1);
  }

  /**
   * Lays out the local matrix of the chosen points of each run that has any, and calls `visit` with
   * the run, the range of its points, and the size of that matrix.
   */
  forEach(
    isChosen: (point: number) => boolean,
    visit: (run: number, first: number, end: number, size: number) => void,
  ): void {
    const { owners, members, firstColumns, multipliers, runLength } = this;
    const { count, keys, offsets, carriers } = this.responses.points;
    const { unknowns } = this.carriers;
    for (let first = 0, end = 0; first < count; first = end) {
      const run = Math.floor(keys[first] / runLength);
      let size = 0;
      let isAnyChosen = false;
      owners.length = members.length = 0;
      for (; end < count && Math.floor(keys[end] / runLength) === run; end++) {
        if (!isChosen(end)) {
          continue;
        }
        isAnyChosen = true;
        for (let entry = offsets[end]; entry < offsets[end + 1]; entry++) {
          const carrier = carriers[entry];
          if (firstColumns[carrier] < 0) {
            firstColumns[carrier] = size;
            members.push(carrier);
            owners.push(this.carriers.owners[carrier]);
            for (let i = 0; i < 3; i++) {
              size += unknowns[3 * carrier + i] < 0 ? 0 : 1;
            }
          }
        }
      }
      if (isAnyChosen) {
        owners.push(...(multipliers ? [multipliers.firstOwner + run] : []));
        visit(run, first, end, size + (multipliers?.componentCount ?? 0));
      }
      members.forEach((carrier) => (firstColumns[carrier] = -1));
    }
  }
}
