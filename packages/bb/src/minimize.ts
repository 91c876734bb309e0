import type { Kernel, Space } from '@gfd/core/internal';
import { branch } from '@gfd/search-generic';
import {
  type BbOptions,
  type BbOutcome,
  type Goal,
  type GoalCost,
  Optimisation,
  type Review,
} from './optimisation.js';

/** The best solution of a goal, as a search. */
export interface Minimization<Answer> extends Generator<Answer> {
  /** 'unknown' until the first solution has been asked for. */
  readonly result: BbOutcome;
}

/**
 * Like `bbMin`, but a generator: it yields what the goal yielded at its best solution, with the
 * domains as they were there. The optimisation runs when the first solution is asked for.
 */
export function minimize<Answer>(
  space: Space,
  goal: Goal<Answer>,
  cost: GoalCost<Answer>,
  options: BbOptions<Answer> = {},
): Minimization<Answer> {
  return minimizeWith(space, goal, cost, options);
}

export function minimizeWith<Answer>(
  space: Space,
  goal: Goal<Answer>,
  cost: GoalCost<Answer>,
  options: BbOptions<Answer>,
  review?: Review,
): Minimization<Answer> {
  const run = new Optimisation('minimize', space, goal, cost, options, review);
  const solutions = bestSolutions(space, run) as Minimization<Answer>;
  return Object.defineProperty(solutions, 'result', { get: () => run.outcome });
}

function* bestSolutions<Answer>(space: Space, run: Optimisation<Answer>): Generator<Answer> {
  const { kernel } = space;
  const { variableCount } = kernel;
  let best: { answer: Answer; restore: () => boolean } | undefined;
  run.findBest((answer) => (best = { answer, restore: recordDomains(kernel, variableCount) }));
  for (const answer of run.equals()) {
    best = undefined;
    yield answer;
  }
  if (best === undefined) return;
  for (const _ of branch(space, [best.restore])) yield best.answer;
}

/** Returns a function that narrows the first `count` variables to what they are now. */
function recordDomains(kernel: Kernel, count: number): () => boolean {
  const vars = kernel.variables.slice(0, count);
  const domains = vars.map((x) => (kernel.isFixed(x) ? kernel.min(x) : kernel.ranges(x)));
  return () =>
    domains.every((domain, i) =>
      typeof domain === 'number' ? kernel.fix(vars[i], domain) : kernel.keepRanges(vars[i], domain),
    );
}
