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
}
