/** Row r has the terms from `starts[r]` up to `starts[r + 1]`. The arrays may have room to spare. */
export class SparseRows {
  count = 0;
  termCount = 0;
  starts = new Int32Array(16);
  columns = new Int32Array(64);
  values = new Float64Array(64);

  /** Adds a term to the row that has not been ended. */
  push(column: number, value: number): void {
    if (this.termCount === this.columns.length) {
      this.columns = widened(this.columns, this.termCount);
      this.values = widened(this.values, this.termCount);
    }
    this.columns[this.termCount] = column;
    this.values[this.termCount++] = value;
  }

  endRow(): void {
    this.starts = widened(this.starts, ++this.count);
    this.starts[this.count] = this.termCount;
  }

  /** The sum of a row's values, each times the entry of its column. */
  times(row: number, vector: Float64Array): number {
    const { starts, columns, values } = this;
    let sum = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      sum += values[at] * vector[columns[at]];
    }
    return sum;
  }

  addTo(vector: Float64Array, row: number, factor: number): void {
    const { starts, columns, values } = this;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      vector[columns[at]] += values[at] * factor;
    }
  }

  termsOf(row: number): [column: number, value: number][] {
    const columns = this.columns.subarray(this.starts[row], this.starts[row + 1]);
    return Array.from(columns, (column, k) => [column, this.values[this.starts[row] + k]]);
  }

  transposed(columnCount: number): SparseRows {
    const { count, termCount } = this;
    const starts = new Int32Array(columnCount + 2);
    const columns = new Int32Array(termCount);
    const values = new Float64Array(termCount);
    for (let at = 0; at < termCount; at++) {
      starts[this.columns[at] + 2]++;
    }
    for (let column = 2; column < starts.length; column++) {
      starts[column] += starts[column - 1];
    }
    for (let row = 0; row < count; row++) {
      for (let at = this.starts[row]; at < this.starts[row + 1]; at++) {
        const to = starts[this.columns[at] + 1]++;
        columns[to] = row;
        values[to] = this.values[at];
      }
    }
    const result = new SparseRows();
    return Object.assign(result, { count: columnCount, termCount, starts, columns, values });
  }
}

/** One sparse row that is being summed. Its terms stay in the order in which they first came. */
export class RowSum {
  count = 0;
  columns = new Int32Array(64);
  values = new Float64Array(64);
  /** One more than the place of each column's term. */
  private places = new Int32Array(64);

  /** Answers whether the column is new. */
  add(column: number, value: number): boolean {
    if (column >= this.places.length) {
      this.places = widened(this.places, column);
    }
    const place = this.places[column];
    if (place > 0) {
      this.values[place - 1] += value;
      return false;
    }
    if (this.count === this.columns.length) {
      this.columns = widened(this.columns, this.count);
      this.values = widened(this.values, this.count);
    }
    this.columns[this.count] = column;
    this.values[this.count] = value;
    this.places[column] = ++this.count;
    return true;
  }

  /** −1 for a column that has no term. */
  placeOf(column: number): number {
    return column < this.places.length ? this.places[column] - 1 : -1;
  }

  clear(): void {
    while (this.count > 0) {
      this.places[this.columns[--this.count]] = 0;
    }
  }
}

/** The array itself if it has the index, or else a longer copy. */
export function widened<Numbers extends Int32Array | Float64Array>(
  array: Numbers,
  index: number,
): Numbers {
  if (index < array.length) {
    return array;
  }
  const length = Math.max(2 * array.length, index + 1);
  const longer = array instanceof Int32Array ? new Int32Array(length) : new Float64Array(length);
  longer.set(array);
  return longer as Numbers;
}
