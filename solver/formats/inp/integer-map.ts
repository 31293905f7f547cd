/** What both `Map` and `IntegerMap` can do. */
export interface Tally extends ReadonlyMap<number, number> {
  set(key: number, value: number): unknown;
}

/** A map from whole numbers, in the order of their entry. For a mesh's worth, `Map` is slow and large. */
export class IntegerMap implements Tally {
  private readonly keyList: number[] = [];
  private readonly valueList: number[] = [];
  /**
   * For each hash, the last place whose key has it, and then for each place the one before it with the
   * same hash. Both count from 1. Keys that count up by one, as most do, need no such chains.
   */
  private chains: Int32Array | undefined;
  private bits = 0;

  get size(): number {
    return this.keyList.length;
  }

  has(key: number): boolean {
    return this.placeOf(key) >= 0;
  }

  get(key: number): number | undefined {
    const place = this.placeOf(key);
    return place < 0 ? undefined : this.valueList[place];
  }

  set(key: number, value: number): void {
    const { keyList, valueList } = this;
    const place = this.placeOf(key);
    if (place >= 0) {
      valueList[place] = value;
      return;
    }
    const last = keyList.push(key) - 1;
    valueList.push(value);
    if (this.chains === undefined ? key !== keyList[0] + last : last === 1 << this.bits) {
      this.rebuild();
    } else if (this.chains !== undefined) {
      this.link(this.chains, last);
    }
  }

  /** The keys of any map. Those of an `IntegerMap` are not copied. */
  static keysOf(map: ReadonlyMap<number, number>): readonly number[] {
    return map instanceof IntegerMap ? map.keyList : [...map.keys()];
  }

  keys(): MapIterator<number> {
    return this.keyList.values();
  }

  values(): MapIterator<number> {
    return this.valueList.values();
  }

  entries(): MapIterator<[number, number]> {
    return this.keyList.values().map((key, place) => [key, this.valueList[place]]);
  }

  [Symbol.iterator](): MapIterator<[number, number]> {
    return this.entries();
  }

  forEach(visit: (value: number, key: number, map: IntegerMap) => void): void {
    this.keyList.forEach((key, place) => visit(this.valueList[place], key, this));
  }

  private placeOf(key: number): number {
    const { chains, keyList } = this;
    if (chains === undefined) {
      const place = keyList.length === 0 ? -1 : key - keyList[0];
      return place < keyList.length ? place : -1;
    }
    let place = chains[this.hashOf(key)] - 1;
    while (place >= 0 && keyList[place] !== key) {
      place = chains[(1 << this.bits) + place] - 1;
    }
    return place;
  }

  /** Keys that are close stay close, and those that differ only in their high bits are spread. */
  private hashOf(key: number): number {
    const { bits } = this;
    return (key + (Math.imul(key >>> bits, 0x9e3779b1) >>> (32 - bits))) & ((1 << bits) - 1);
  }

  private link(chains: Int32Array, place: number): void {
    const hash = this.hashOf(this.keyList[place]);
    chains[(1 << this.bits) + place] = chains[hash];
    chains[hash] = place + 1;
  }

  private rebuild(): void {
    this.bits = 33 - Math.clz32(this.size);
    this.chains = new Int32Array(2 << this.bits);
    for (let place = 0; place < this.size; place++) {
      this.link(this.chains, place);
    }
  }
}
