import type { Topology } from '../../mesh/topology.ts';

/** The hat functions of an even grid over the natural coordinates of a face. */
export class FaceGrid {
  /** The places of the grid that have a share in the last point, and those shares. */
  readonly places = new Int32Array(4);
  readonly shares = new Float64Array(4);
  readonly placeCount: number;
  private readonly divisions: number;

  constructor(divisions: number, dimension: number) {
    this.divisions = divisions;
    this.placeCount = (divisions + 1) ** dimension;
  }

  /** Answers how many places have a share. A triangle uses half the grid of its square. */
  locate({ dimension, family }: Topology, natural: Float64Array): number {
    const { places, shares, divisions } = this;
    const x = this.along(natural[0], family === 'triangle');
    const y = dimension === 1 ? 0 : this.along(natural[1], family === 'triangle');
    const column = Math.min(Math.floor(x), divisions - 1);
    const row = Math.min(Math.floor(y), divisions - 1);
    for (let corner = 0; corner < 2 * dimension; corner++) {
      const right = corner % 2;
      const up = corner >> 1;
      places[corner] = (row + up) * (divisions + 1) + column + right;
      shares[corner] = (right ? x - column : 1 - x + column) * (up ? y - row : 1 - y + row);
    }
    return 2 * dimension;
  }

  /** The share of each corner of a face in a place. */
  cornerShares({ cornerCount }: Topology, place: number): number[] {
    const x = (place % (this.divisions + 1)) / this.divisions;
    const y = Math.floor(place / (this.divisions + 1)) / this.divisions;
    if (cornerCount === 3) {
      // A place just beyond the slanting edge takes the samples beside it.
      const sum = Math.max(x + y, 1);
      return [1 - (x + y) / sum, x / sum, y / sum];
    }
    return [(1 - x) * (1 - y), x * (1 - y), x * y, (1 - x) * y].slice(0, cornerCount);
  }

  private along(natural: number, isFromZero: boolean): number {
    return this.divisions * Math.min(Math.max(isFromZero ? natural : (natural + 1) / 2, 0), 1);
  }
}
