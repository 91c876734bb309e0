// Sparse vectors and matrices in flat arrays, which grow when needed and are used again.

/** `array`, or a longer copy of it if it has fewer than `length` entries. */
export function withRoom<T extends Int32Array | Float64Array>(array: T, length: number): T {
  if (array.length >= length) return array;
  const larger = new (array.constructor as new (length: number) => T)(2 * length);
  larger.set(array);
  return larger;
}

/** Stands for a sum that came to 0, so that its index is not listed twice. */
const CANCELLED = 1e-50;

/** All the values, and a list of the places where they are not 0. */
export class SparseVector {
  values = new Float64Array(0);
  indices = new Int32Array(0);
  count = 0;

  /** Makes it all zeros, with room for `size` of them. */
  clear(size: number): void {
    const { values, indices, count } = this;
    for (let k = 0; k < count; k++) values[indices[k]] = 0;
    this.count = 0;
    if (values.length >= size) return;
    this.values = withRoom(values, size);
    this.indices = withRoom(indices, size);
  }

  add(at: number, amount: number): void {
    const old = this.values[at];
    if (old === 0) this.indices[this.count++] = at;
    this.values[at] = old + amount || CANCELLED;
  }

  /** Adds `factor` times a line of a matrix, and returns the line's length. */
  addLine(matrix: SparseMatrix, line: number, factor: number): number {
    const { index, value } = matrix;
    const start = matrix.start[line];
    const end = matrix.end[line];
    for (let k = start; k < end; k++) this.add(index[k], factor * value[k]);
    return end - start;
  }
}

/** The rows or the columns of a matrix, called lines. A line that outgrows its room moves to the end. */
export class SparseMatrix {
  start = new Int32Array(0);
  end = new Int32Array(0);
  index = new Int32Array(0);
  value = new Float64Array(0);
  /** How much of `index` and `value` is given out. */
  used = 0;
  private limit = new Int32Array(0);

  allowLines(count: number): void {
    this.start = withRoom(this.start, count);
    this.end = withRoom(this.end, count);
    this.limit = withRoom(this.limit, count);
  }

  clear(lineCount: number): void {
    this.allowLines(lineCount);
    this.start.fill(0);
    this.end.fill(0);
    this.limit.fill(0);
    this.used = 0;
  }

  length(line: number): number {
    return this.end[line] - this.start[line];
  }

  /** Empties a line, and makes room in it for `room` entries. */
  open(line: number, room: number): void {
    if (this.start[line] + room > this.limit[line]) {
      this.start[line] = this.used;
      this.limit[line] = this.used += room;
      if (this.used > this.index.length) {
        this.index = withRoom(this.index, this.used);
        this.value = withRoom(this.value, this.used);
      }
    }
    this.end[line] = this.start[line];
  }

  push(line: number, at: number, value: number): void {
    if (this.end[line] === this.limit[line]) this.copyLine(line, this, line, this.length(line) + 4);
    const k = this.end[line]++;
    this.index[k] = at;
    this.value[k] = value;
  }

  /** Makes `line` a copy of a line of `source`, with room for `spare` more entries. */
  copyLine(line: number, source: SparseMatrix, sourceLine: number, spare: number): void {
    const start = source.start[sourceLine];
    const end = source.end[sourceLine];
    this.open(line, end - start + spare);
    const { index, value } = this;
    let to = this.start[line];
    for (let k = start; k < end; k++) {
      index[to] = source.index[k];
      value[to++] = source.value[k];
    }
    this.end[line] = to;
  }

  /** Removes the entry that a line has at `at`, and returns how many entries it looked at. */
  remove(line: number, at: number): number {
    const { index, value } = this;
    const last = --this.end[line];
    let k = last;
    while (index[k] !== at) k--;
    index[k] = index[last];
    value[k] = value[last];
    return last - k + 1;
  }

  dot(line: number, values: Float64Array): number {
    const { index, value } = this;
    let sum = 0;
    for (let k = this.start[line], end = this.end[line]; k < end; k++)
      sum += value[k] * values[index[k]];
    return sum;
  }

  /** Becomes the transpose of the first `sourceCount` lines of `source`. */
  transpose(source: SparseMatrix, sourceCount: number, lineCount: number): void {
    this.clear(lineCount);
    const { start, end, index, value } = source;
    for (let line = 0; line < sourceCount; line++)
      for (let k = start[line]; k < end[line]; k++) this.end[index[k]]++;
    for (let line = 0; line < lineCount; line++) this.open(line, this.end[line]);
    for (let line = 0; line < sourceCount; line++)
      for (let k = start[line]; k < end[line]; k++) this.push(index[k], line, value[k]);
  }
}
