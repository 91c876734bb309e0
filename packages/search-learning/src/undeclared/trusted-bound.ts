/**
 * A bound that a search has proved may rest on limits that the user never chose. This keeps the part of
 * a rising bound that holds beyond them too, and asks for few reviews, since each reads the model.
 */
export class TrustedBound {
  private trusted = -Infinity;
  private doubted = Infinity;

  /** `holds` tells whether the limits have hidden no solution that costs less than its argument. */
  constructor(private readonly holds: (cost: number) => boolean) {}

  /** Given that no solution within the limits costs less than `least`: what none at all costs less than. */
  of(least: number): number {
    // What holds for a cost holds for all below it, so one review far ahead saves many.
    for (const cost of [least + Math.abs(least), least]) {
      if (least <= this.trusted || cost >= this.doubted) continue;
      if (this.holds(cost)) this.trusted = cost;
      else this.doubted = cost;
    }
    return Math.min(least, this.trusted);
  }
}
