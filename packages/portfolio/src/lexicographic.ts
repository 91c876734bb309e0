// Several objectives are optimised one after the other, so on a problem whose first optimum cannot be
// proved in time, the second would never be looked at. The default search therefore weighs as many of
// them as fit a variable into one, in which a step of each outweighs all the later ones.
import { type Kernel, MAX_INT, type Var, range } from '@gfd/core/internal';
import { scalarProduct } from '@gfd/propagators-bc';
import {
  BaseEngine,
  type Engine,
  type EngineFactory,
  type Request,
  type Step,
  type Task,
  WrappedEngine,
} from '@gfd/search-gecode/internal';

/** For an objective that was optimised along with an earlier one. */
class AlreadyOptimal extends BaseEngine {
  protected explore(): Step {
    return 'exhausted';
  }
}

/** Minimises a weighted sum, and gives the bound of the first objective. */
class Weighed extends WrappedEngine {
  /** The sum is 0 where the first objective is `origin`, and a step of that one adds `weight`. */
  constructor(
    engine: Engine,
    private readonly origin: number,
    private readonly weight: number,
  ) {
    super(engine);
  }

  override get leastCost(): number {
    return this.origin + Math.floor(super.leastCost / this.weight);
  }
}

/** The engines for one call of `solve` or a relative, which asks for one for each objective in turn. */
export function weighingObjectives(
  open: EngineFactory,
  applies: (task: Task) => boolean,
): EngineFactory {
  let rank = 0;
  let weighed = 0;
  return (task) => {
    if (rank++ > 0) return rank <= weighed ? new AlreadyOptimal(task) : open(task);
    const { space, objectives = [], advanceToGap } = task as Request;
    const { kernel } = space;
    // A limit on the gap holds for each objective by itself.
    const weights = applies(task) && !advanceToGap ? weightsFor(kernel, objectives) : [];
    if (weights.length < 2) return open(task);
    weighed = weights.length;
    const least = weights.reduce((sum, weight, at) => sum + weight * kernel.min(objectives[at]), 0);
    const greatest = weights.reduce(
      (sum, weight, at) => sum + weight * kernel.max(objectives[at]),
      0,
    );
    const origin = kernel.min(objectives[0]);
    const total = space.intVar(range(0, greatest - least));
    const coefficients = weights.map((weight, at) => (objectives[at] & 1 ? -weight : weight));
    const vars = weights.map((_, at) => space.wrap(objectives[at] & ~1));
    space.postDeferred([scalarProduct([...coefficients, -1], [...vars, total], '=', least)]);
    return new Weighed(open({ ...task, objective: total.handle }), origin, weights[0]);
  };
}

/** For the longest run of objectives from the first whose weighted sum fits a variable, and is exact. */
function weightsFor(kernel: Kernel, objectives: readonly Var[]): number[] {
  let weights: number[] = [];
  let combinations = 1;
  for (const x of objectives) {
    const count = kernel.max(x) - kernel.min(x) + 1;
    const wider = [...weights.map((weight) => weight * count), 1];
    const magnitude = wider.reduce(
      (sum, weight, at) =>
        sum +
        weight * (Math.abs(kernel.min(objectives[at])) + Math.abs(kernel.max(objectives[at]))),
      0,
    );
    if ((combinations *= count) > MAX_INT || !Number.isSafeInteger(magnitude)) break;
    weights = wider;
  }
  return weights;
}
