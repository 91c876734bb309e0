// The review of a user's space, in which a variable that was given no domain has the default interval.
import {
  type Constraint,
  type IntVar,
  Kernel,
  MAX_INT,
  type Range,
  type Space,
  range,
  rangesOfPairs,
} from '@gfd/core/internal';
import { someArgument } from '@gfd/model/internal';
import {
  type Engine,
  type EngineFactory,
  type Step,
  type Task,
  WrappedEngine,
} from '@gfd/search-gecode/internal';
import { type Claim, MOST_REVIEWED, type Subject, suspectsOf } from './review.js';
import { TrustedBound } from './trusted-bound.js';

const isUndeclared = (x: IntVar | number): boolean => (x as IntVar).givenInterval !== undefined;

/** The names of the variables whose default intervals may have hidden a solution of these constraints. */
export function undeclaredIn(
  space: Space,
  given: readonly Constraint[],
  claim: Claim = {},
): string[] {
  return space.variables.some(isUndeclared) ? namesIn(subjectOf(space, given), claim) : [];
}

/** The same for the space's own constraints, and solutions in which `cost` is less than `least`. */
export function undeclaredBelow(space: Space, cost: IntVar | undefined, least: number): string[] {
  // A cost that is no variable may depend on any value, however large.
  const claim: Claim = cost
    ? { bounds: [[cost, range(-Infinity, least - 1)]] }
    : { largestShown: least < Infinity ? MAX_INT : 0 };
  return undeclaredIn(space, space.constraints, claim);
}

function namesIn(subject: Subject, claim: Claim): string[] {
  return suspectsOf(subject, claim).map((x) => x.name ?? `_${x.ordinal}`);
}

function subjectOf(space: Space, given: readonly Constraint[]): Subject {
  const undeclared = space.variables.filter(isUndeclared);
  const constraints: Constraint[] = [];
  const others: Constraint[] = [];
  for (const each of given) (someArgument(each, isUndeclared) ? constraints : others).push(each);
  return {
    limits: new Map(undeclared.map((x) => [x, x.givenInterval as Range])),
    domains: imposedDomains(space),
    constraints,
    others: given.length > MOST_REVIEWED ? [] : others,
  };
}

/** What primitives such as `imposeMin` would have left of all the integers. */
function imposedDomains(space: Space): Subject['domains'] {
  const kernel = new Kernel();
  const copies = new Map<IntVar, number>();
  for (const { vars, update } of space.narrowings.toArray()) {
    for (const x of vars) {
      const copy = copies.get(x) ?? kernel.newVar(-MAX_INT, MAX_INT);
      copies.set(x, copy);
      if (!update(kernel, copy)) return [[x, []]];
    }
  }
  const openEnded = (end: number): number => (Math.abs(end) === MAX_INT ? end * Infinity : end);
  return Array.from(copies, ([x, copy]) => [x, rangesOfPairs(kernel.ranges(copy).map(openEnded))]);
}

/** The same engines for one call of `solve` or a relative, with a review when they are exhausted. */
export function reviewed(open: EngineFactory): EngineFactory {
  let latest: ReviewedEngine | undefined;
  return (task) => {
    if (!task.space.variables.some(isUndeclared)) return open(task);
    // What an engine posts for itself may rest on the default intervals.
    const constraints = latest?.constraints ?? task.space.constraints;
    return (latest = new ReviewedEngine(open(task), task, constraints, latest));
  };
}

class ReviewedEngine extends WrappedEngine {
  findings: Engine['findings'] = undefined;
  private readonly shown: IntVar[];
  private largestShown = 0;
  /** The objective's value in the best solution. */
  private best = Infinity;
  /** An optimisation reads it at the start, since its bound is asked for while the user may narrow the space. */
  private readonly subject: Subject | undefined;
  private readonly trusted = new TrustedBound((cost) => {
    const claim = { bounds: this.boundsFor(-Infinity, cost - 1) };
    return suspectsOf(this.subject as Subject, claim, false).length === 0;
  });

  /** `earlier` optimised the objective before this one. */
  constructor(
    engine: Engine,
    private readonly task: Task,
    readonly constraints: readonly Constraint[],
    private readonly earlier: ReviewedEngine | undefined,
  ) {
    super(engine);
    const { space, objective } = task;
    const outputs = new Set(Array.from(task.outputs ?? [], (x) => x & ~1));
    this.shown = space.variables.filter((x) => isUndeclared(x) && outputs.has(x.handle));
    this.subject =
      earlier?.subject ?? (objective === undefined ? undefined : subjectOf(space, constraints));
    this.findings = earlier?.findings;
  }

  override get leastCost(): number {
    return this.trusted.of(Math.min(super.leastCost, this.best));
  }

  override advance(shouldPause?: () => boolean): Step {
    const step = super.advance(shouldPause);
    const { space, objective } = this.task;
    if (step === 'exhausted') this.review();
    if (step !== 'solution') return step;
    if (objective !== undefined) this.best = space.kernel.min(objective);
    else
      for (const x of this.shown) this.largestShown = Math.max(this.largestShown, Math.abs(x.min));
    return step;
  }

  override tighten(bound: number): void {
    this.best = Math.min(this.best, bound + 1);
    super.tighten(bound);
  }

  private review(): void {
    const { space, objective } = this.task;
    const bounds = objective === undefined ? [] : this.boundsFor(-Infinity, this.best - 1);
    const names = namesIn(this.subject ?? subjectOf(space, this.constraints), {
      bounds,
      largestShown: this.largestShown,
    });
    const undeclared = [...new Set([...(this.findings?.undeclared ?? []), ...names])];
    if (undeclared.length > 0) this.findings = { undeclared };
  }

  /** The earlier objectives at their best, and this one, as it is minimised, between two values. */
  private boundsFor(from: number, to: number): [IntVar, Range][] {
    const { earlier, task } = this;
    const objective = task.objective as number;
    const bounds = objective & 1 ? range(-to, -from) : range(from, to);
    return [
      ...(earlier?.boundsFor(earlier.best, earlier.best) ?? []),
      [task.space.wrap(objective & ~1), bounds],
    ];
  }
}
