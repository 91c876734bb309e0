/** The row lower ≤ Σ coefficients·columns ≤ upper, in safe integers. One side may be infinite. */
export interface IntegerRow {
  /** Distinct. */
  readonly columns: ArrayLike<number>;
  readonly coefficients: ArrayLike<number>;
  readonly lower: number;
  readonly upper: number;
}

/** Integer columns with the bounds that they have at the root, and a point to cut off. */
export interface Point {
  readonly lower: ArrayLike<number>;
  readonly upper: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  /** The separators add the steps that they take. */
  work: number;
}

/** A row with only an upper side, which the point violates. */
export interface Cut extends IntegerRow {
  readonly columns: number[];
  readonly coefficients: number[];
  /** The length of the vector of its coefficients. */
  readonly norm: number;
  /** The distance from the point to the row. */
  readonly efficacy: number;
}

/** A value this near to an integer counts as that integer. */
export const NEAR = 1e-6;

export const isFractional = (value: number): boolean => Math.abs(value - Math.round(value)) > NEAR;

export function activityOf({ columns, coefficients }: IntegerRow, point: Point): number {
  let sum = 0;
  for (let k = 0; k < columns.length; k++) sum += coefficients[k] * point.values[columns[k]];
  point.work += columns.length;
  return sum;
}

/** A cut at a smaller angle to a better one, by this cosine, adds too little. */
const MOST_PARALLEL = 0.9;

/** The deepest cuts that point in different directions, with at most about so many terms in all. */
export function selectCuts(cuts: readonly Cut[], terms: number, point: Point): Cut[] {
  const chosen: Cut[] = [];
  /** By column: pairs of the number of a chosen cut, and its coefficient over its norm. */
  const users: (number[] | undefined)[] = new Array(point.values.length);
  for (const cut of cuts.toSorted((a, b) => b.efficacy - a.efficacy)) {
    const { columns, coefficients, norm } = cut;
    if (terms <= 0) break;
    const cosines = chosen.map(() => 0);
    columns.forEach((column, k) => {
      const pairs = (users[column] ??= []);
      for (let at = 0; at < pairs.length; at += 2)
        cosines[pairs[at]] += (pairs[at + 1] * coefficients[k]) / norm;
      point.work += 2 + pairs.length / 2;
    });
    point.work += chosen.length;
    if (cosines.some((cosine) => cosine > MOST_PARALLEL)) continue;
    columns.forEach((column, k) => users[column]?.push(chosen.length, coefficients[k] / norm));
    chosen.push(cut);
    terms -= columns.length;
  }
  return chosen;
}
