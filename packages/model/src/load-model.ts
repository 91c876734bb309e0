import { Poster, Space, type Var, postControlled } from '@gfd/core/internal';
import { postDisjunction, postLinear, postParity } from '@gfd/propagators-bc/internal';
import { postDomainLinear } from '@gfd/propagators-gac/internal';
import { substituted } from './globals.js';
import { type Item, type Model, type Ref, isPlain, sizeOf } from './model.js';
import { isWideSum, propagateBriefly } from './presolve/wide-sums.js';
import { Meter, type Work } from './work.js';

/** A space that holds a model, and where each of the model's variables lies in it. */
export class Loaded {
  /** The reverse of `handles`, made when it is first needed. */
  private numbers: Map<Var, number> | undefined = undefined;

  constructor(
    readonly space: Space,
    /** By the variables' numbers; 0 for one that the space lacks. */
    readonly handles: Int32Array,
  ) {}

  /** It is 0 if the space lacks the variable. */
  varOf(ref: Ref): Var {
    const x = this.handles[ref >> 1];
    return x === 0 ? 0 : x ^ (ref & 1);
  }

  /** It is negative for a variable that the model lacks, such as one that a propagator has made. */
  refOf(x: Var): Ref {
    this.numbers ??= new Map(Array.from(this.handles, (handle, variable) => [handle, variable]));
    return 2 * (this.numbers.get(x & ~1) ?? -1) + (x & 1);
  }
}

/** A new space with the model's variables and constraints. Its propagation may be waiting. */
export function* loadModel(model: Model): Work<Loaded> {
  const space = new Space();
  const { kernel } = space;
  const meter = new Meter();
  const handles = new Int32Array(model.domains.length);
  for (let variable = 0; variable < handles.length; variable++) {
    const ranges = model.domains[variable];
    if (ranges === undefined) continue;
    const x =
      variable === 0 ? kernel.variables[0] : kernel.newVar(ranges[0] ?? 0, ranges.at(-1) ?? 0);
    if (!kernel.keepRanges((handles[variable] = x), ranges)) kernel.fail();
    if (meter.isDue(ranges.length)) yield;
  }
  const loaded = new Loaded(space, handles);
  const poster = new Poster(space);
  let hasPropagated = false;
  for (let at = 0; at < model.items.length && !kernel.failed; at++) {
    const item = model.items[at];
    if (!hasPropagated && isWideSum(model, item)) {
      propagateBriefly(space);
      hasPropagated = true;
    }
    if (!post(poster, loaded, item)) kernel.fail();
    if (meter.isDue(sizeOf(item))) yield;
  }
  return loaded;
}

function post(poster: Poster, loaded: Loaded, item: Item): boolean {
  const { space, handles } = loaded;
  const yes = loaded.varOf(item.yes);
  const no = loaded.varOf(item.no);
  if (item.form === 'row') {
    const { coefficients, relation, total } = item;
    const vars = item.vars.map((variable) => handles[variable]);
    const postRow = item.prunesHoles ? postDomainLinear : postLinear;
    return postRow(space.kernel, coefficients, vars, relation, total, yes, no);
  }
  if (item.form === 'global') {
    const constraint = substituted(item, (variable) => space.wrap(handles[variable]));
    return isPlain(item) ? poster.post(constraint) : postControlled(poster, constraint, yes, no);
  }
  const literals = item.literals.map((literal) => loaded.varOf(literal));
  return (item.form === 'or' ? postDisjunction : postParity)(space.kernel, literals, yes, no);
}
