/** For each task, a list of records of `width` numbers. */
export class Lists {
  readonly starts: Int32Array;
  /** A list may be in use only up to here. */
  readonly ends: Int32Array;
  readonly entries: Int32Array;

  constructor(
    count: number,
    private readonly width: number,
    /** One after another, each led by its task. */
    records: readonly number[],
  ) {
    const starts = (this.starts = new Int32Array(count + 1));
    for (let at = 0; at < records.length; at += width + 1) starts[records[at] + 1] += width;
    for (let task = 0; task < count; task++) starts[task + 1] += starts[task];
    const ends = (this.ends = starts.slice());
    const entries = (this.entries = new Int32Array(starts[count]));
    for (let at = 0; at < records.length; at += width + 1)
      for (let field = 1; field <= width; field++)
        entries[ends[records[at]]++] = records[at + field];
  }

  /** Exchanges the records at two addresses. */
  swap(a: number, b: number): void {
    const { entries, width } = this;
    for (let field = 0; field < width; field++) {
      const moved = entries[a + field];
      entries[a + field] = entries[b + field];
      entries[b + field] = moved;
    }
  }
}
