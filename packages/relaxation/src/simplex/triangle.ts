import { SparseMatrix, type SparseVector, withRoom } from './sparse.js';

/** Smaller results of a solve are taken for rounding errors. */
const NEGLIGIBLE = 1e-14;

/**
 * A square matrix that is triangular when its rows and columns are both taken in one order.
 * A solve marks the ranks that it must still visit in a bitset, so it costs what it touches,
 * and one step for every 32 rows.
 */
export class Triangle {
  /** The entries off the diagonal, held both ways. */
  readonly columns = new SparseMatrix();
  readonly rows = new SparseMatrix();
  diagonal = new Float64Array(0);
  private order = new Int32Array(0);
  private rank = new Int32Array(0);
  private rankCount = 0;
  private marks = new Int32Array(0);

  /** Empties it. Each of `size` pivots may be appended once, and `spare` of them again. */
  clear(size: number, spare: number): void {
    this.columns.clear(size);
    this.diagonal = withRoom(this.diagonal, size);
    this.rank = withRoom(this.rank, size);
    this.order = withRoom(this.order, size + spare);
    this.marks = withRoom(this.marks, ((size + spare) >> 4) + 1);
    this.rankCount = 0;
  }

  /** Puts a pivot last in the order. */
  append(pivot: number, diagonal: number): void {
    this.diagonal[pivot] = diagonal;
    this.rank[pivot] = this.rankCount;
    this.order[this.rankCount++] = pivot;
  }

  /** Solves in place with `lines`, which are its columns or its rows. Returns the work. */
  solve(lines: SparseMatrix, isForward: boolean, vector: SparseVector): number {
    const { order, rank, marks, diagonal } = this;
    const { start, end, index, value } = lines;
    const { values, indices } = vector;
    // Flipping the bits of the ranks reverses their order.
    const flip = isForward ? 0 : -1 >>> Math.clz32(this.rankCount | 1);
    const lastWord = (flip || this.rankCount) >> 5;
    let word = lastWord;
    for (let k = 0; k < vector.count; k++) {
      const mark = rank[indices[k]] ^ flip;
      marks[mark >> 5] |= 1 << mark;
      word = Math.min(word, mark >> 5);
    }
    let work = vector.count + ((lastWord - word) >> 2);
    let count = 0;
    while (word <= lastWord) {
      const bits = marks[word];
      if (bits === 0) {
        word++;
        continue;
      }
      marks[word] = bits & (bits - 1);
      const pivot = order[((word << 5) | (31 - Math.clz32(bits & -bits))) ^ flip];
      if (Math.abs(values[pivot]) < NEGLIGIBLE) {
        values[pivot] = 0;
        continue;
      }
      const x = (values[pivot] /= diagonal[pivot]);
      indices[count++] = pivot;
      const last = end[pivot];
      work += 3 + last - start[pivot];
      for (let k = start[pivot]; k < last; k++) {
        const at = index[k];
        const old = values[at];
        if (old === 0) {
          const mark = rank[at] ^ flip;
          marks[mark >> 5] |= 1 << mark;
        }
        values[at] = old - x * value[k];
      }
    }
    vector.count = count;
    return work;
  }
}
