import { GfdError, type Space } from '@gfd/core/internal';
import { type Outputs, type Values, mapShape, readShape } from '@gfd/search-gecode/internal';
import {
  type BbOptions,
  type BbOutcome,
  type Goal,
  type GoalCost,
  OPTION_NAMES,
  Optimisation,
  type Review,
} from './optimisation.js';

/** How `bbMin` ended, with the template's values if there is a solution. */
export type BbResult<V> = BbOutcome & {
  /** The best solution; or with `solutions: 'all'`, all that are as good. */
  readonly solutions: V[];
} & (
    | { readonly status: 'optimal' | 'satisfied'; readonly values: V }
    | { readonly status: 'unsatisfiable' | 'unknown'; readonly values?: never }
  );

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
  options: BbOptions<Answer> & { readonly template?: Outputs } = {},
): BbResult<unknown> {
  return bbMinWith(space, goal, cost, options);
}

export function bbMinWith<Answer>(
  space: Space,
  goal: Goal<Answer>,
  cost: GoalCost<Answer>,
  options: BbOptions<Answer> & { readonly template?: Outputs },
  review?: Review,
): BbResult<unknown> {
  const names = `${OPTION_NAMES} template`;
  const run = new Optimisation('bbMin', space, goal, cost, options, review, names);
  const { template } = options;
  const shape = template === undefined ? undefined : readShape(run.check, template, 'template', []);
  const read = (answer: Answer): unknown =>
    shape === undefined
      ? answer
      : mapShape(shape, (x) => {
          if (space.kernel.isFixed(x)) return space.kernel.min(x);
          const name = space.wrap(x).toString();
          throw new GfdError(`bbMin: a solution of the goal leaves ${name} of the template open`);
        });
  let best: unknown[] = [];
  run.findBest((answer) => (best = [read(answer)]));
  const equals: unknown[] = [];
  for (const answer of run.equals()) equals.push(read(answer));
  const solutions = equals.length > 0 ? equals : best;
  const values = best.length > 0 ? { values: best[0] } : {};
  return { ...run.outcome, ...values, solutions } as BbResult<unknown>;
}
