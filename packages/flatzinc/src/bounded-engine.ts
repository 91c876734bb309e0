import { type Engine, WrappedEngine } from '@gfd/search-gecode/internal';
import { TrustedBound } from '@gfd/search-learning/internal';
import type { Overflow } from './overflow.js';

/** An engine whose `leastCost` also holds beyond the limits to which variables were cut down. */
export class BoundedEngine extends WrappedEngine {
  private readonly trusted: TrustedBound;

  /** The engine minimises the objective times `sign`. */
  constructor(engine: Engine, overflow: Overflow, sign: number) {
    super(engine);
    this.trusted = new TrustedBound((cost) => overflow.keepsBound(sign * cost));
  }

  override get leastCost(): number {
    return this.trusted.of(super.leastCost);
  }
}
