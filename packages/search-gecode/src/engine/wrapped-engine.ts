import type { Budget } from '@gfd/core/internal';
import type { Engine, Statistics, Step } from './engine.js';

/** Passes everything on to another engine. A subclass overrides what it adds. */
export class WrappedEngine implements Engine {
  readonly ready: Engine['ready'];
  readonly stats: Statistics;

  constructor(private readonly engine: Engine) {
    this.ready = engine.ready?.bind(engine);
    this.stats = engine.stats;
  }

  get leastCost(): number {
    return this.engine.leastCost;
  }

  get budget(): Budget {
    return this.engine.budget;
  }

  set budget(budget: Budget) {
    this.engine.budget = budget;
  }

  advance(shouldPause?: () => boolean): Step {
    return this.engine.advance(shouldPause);
  }

  tighten(bound: number): void {
    this.engine.tighten(bound);
  }

  close(): void {
    this.engine.close();
  }
}
