// Branch and bound around any goal, with the review of undeclared domains that `solve` has.
import type { Space } from '@gfd/core';
import * as plain from '@gfd/bb/internal';
import type { BbOptions, BbResult, Goal, GoalCost, Minimization } from '@gfd/bb';
import type { Outputs, Values } from '@gfd/search-gecode';
import { undeclaredBelow } from '@gfd/search-learning/internal';

/**
 * Finds the solution of a goal with the least cost, and leaves the space as it was. `template` is
 * any nesting of variables, whose values are returned; without it, what the goal yielded is.
 */
export function bbMin<Answer, const Template extends Outputs>(
  space: Space,
  goal: Goal<Answer>,
  cost: GoalCost<Answer>,
  options: BbOptions<Answer> & { readonly template: Template },
): BbResult<Values<Template>>;
export function bbMin<Answer>(
  space: Space,
  goal: Goal<Answer>,
  cost: GoalCost<Answer>,
  options?: BbOptions<Answer>,
): BbResult<Answer>;
export function bbMin<Answer>(
  space: Space,
  goal: Goal<Answer>,
  cost: GoalCost<Answer>,
  options: BbOptions<Answer> = {},
): BbResult<unknown> {
  return plain.bbMinWith(space, goal, cost, options, undeclaredBelow);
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
  return plain.minimizeWith(space, goal, cost, options, undeclaredBelow);
}
