/**
 * Finds values between contact points that move about. A place on the edges of a surface is twice
 * the index of its edge, plus the share of the way along that.
 */
export class SurfacePlaces {
  private readonly places: Float64Array;
  /** The keys that have a point, in the order of their places. */
  private readonly order: Int32Array;

  /** `places` are by key, and negative for a key without a point. */
  constructor(places: Float64Array) {
    this.places = places.slice();
    this.order = Int32Array.from(places.keys())
      .filter((key) => places[key] >= 0)
      .sort((a, b) => places[a] - places[b]);
  }

  /** The key of the nearest point on the same edge, or −1. */
  nearest(place: number): number {
    const { places } = this;
    const [before, after] = this.around(place);
    return place - places[before] <= places[after] - place ? before : after;
  }

  /** Linear between the points of the edge, and 0 if it has none. Each key has `stride` values. */
  valueAt(place: number, values: Float64Array, stride: number, offset = 0): number {
    const { places } = this;
    const [before, after] = this.around(place);
    if (before < 0) {
      return 0;
    }
    const span = places[after] - places[before];
    const share = span > 0 ? (place - places[before]) / span : 0;
    return (1 - share) * values[stride * before + offset] + share * values[stride * after + offset];
  }

  /** The keys on either side. At the end of an edge's points they are the same. */
  private around(place: number): [number, number] {
    const { order, places } = this;
    let [low, high] = [0, order.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      [low, high] = places[order[middle]] < place ? [middle + 1, high] : [low, middle];
    }
    const [before, after] = [order[low - 1], order[low]].map((key) =>
      Math.floor(places[key] / 2) === Math.floor(place / 2) ? key : -1,
    );
    return [before < 0 ? after : before, after < 0 ? before : after];
  }
}
