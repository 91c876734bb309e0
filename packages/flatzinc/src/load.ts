import { ArgumentError, type Constraint, type Level, Space, reified } from '@gfd/core';
import { SHORT_SUM, propagateBriefly } from '@gfd/model/internal';
import { type Call, type Parameter, VAR } from './builtins/builtin.js';
import { Registry } from './builtins/registry.js';
import { FlatZincError } from './errors.js';
import { nameVariables } from './names.js';
import { Overflow } from './overflow.js';
import type { Poll } from './poll.js';
import {
  type ConstraintItem,
  IntSet,
  type OutputItem,
  type SolveItem,
  Variable,
  describeValue,
} from './syntax/model.js';
import { parseModel } from './syntax/parser.js';
import type { FlatZincSource } from './syntax/scanner.js';
import { declareVariables, isEquality, mergeEqualVariables } from './variables.js';

export interface LoadedModel {
  /** It holds all the constraints, perhaps with their propagation waiting. */
  readonly space: Space;
  readonly outputs: readonly OutputItem[];
  readonly solve: SolveItem;
  readonly overflow: Overflow;
}

/** What a space is to spend memory on: its variables' names, and the list of its constraints. */
export interface Kept {
  readonly names?: boolean;
  readonly constraints?: boolean | 'without annotations';
}

/** Reads a model into a new space. */
export function loadModel(source: FlatZincSource, poll: Poll, kept: Kept = {}): LoadedModel {
  const model = parseModel(source, poll);
  const space = new Space();
  space.listsConstraints =
    kept.constraints === true ||
    (kept.constraints === 'without annotations' && model.solve.annotations.length === 0);
  declareVariables(space, model, poll, mergeEqualVariables(model));
  if (kept.names) nameVariables(model, poll);
  const poster = new ItemPoster(space, poll);
  const overflow = new Overflow(model);
  const post = (item: ConstraintItem): void => overflow.note(item, poster.post(item));
  const postponed: number[] = [];
  model.constraints.forEach((item, address) => {
    if (isUnboundedSum(item)) postponed.push(address);
    else if (!isEquality(item)) post(item);
  });
  if (postponed.length > 0) propagateBriefly(space, () => poll(space.kernel.fuel));
  for (const address of postponed) post(model.constraints.at(address));
  return { space, outputs: model.outputs, solve: model.solve, overflow };
}

/** A sum over unbounded variables gets a slow form. After the rest, it often finds them bounded. */
function isUnboundedSum({ name, args }: ConstraintItem): boolean {
  const terms = args[1];
  if (!Array.isArray(terms) || terms.length <= SHORT_SUM || !name.startsWith('int_lin_'))
    return false;
  return terms.some((term) => term instanceof Variable && term.domain === undefined);
}

function sizeOf({ args }: ConstraintItem): number {
  let size = 0;
  for (const arg of args)
    size += Array.isArray(arg) ? arg.length : arg instanceof IntSet ? arg.ranges.length : 1;
  return size;
}

export class ItemPoster implements Call {
  readonly space: Space;
  private readonly registry = new Registry();
  private readonly made = new Map<unknown, unknown>();
  private item: ConstraintItem = { name: '', args: [], level: undefined, line: 0, column: 0 };

  constructor(
    space: Space,
    private readonly poll: Poll,
  ) {
    this.space = space;
  }

  get level(): Level | undefined {
    return this.item.level;
  }

  reject(problem: string): never {
    throw new FlatZincError(this.item, `${this.item.name}: ${problem}`);
  }

  shared<T>(key: unknown, make: () => T): T {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as T;
  }

  /** Returns what it has posted. */
  post(item: ConstraintItem): Constraint | Constraint[] {
    this.item = item;
    try {
      const built = this.build(item);
      this.space.postDeferred([built]);
      this.poll(sizeOf(item));
      return built;
    } catch (error) {
      if (error instanceof ArgumentError) this.reject(error.message.slice(error.callee.length + 2));
      throw error;
    }
  }

  private build({ name, args }: ConstraintItem): Constraint | Constraint[] {
    const forms = this.registry.formsOf(name);
    if (forms.length === 0) throw new FlatZincError(this.item, `unknown constraint '${name}'`);
    const form = forms.find(({ arity }) => arity === args.length);
    if (form === undefined) {
      const arities = forms.map(({ arity }) => arity).join(' or ');
      return this.reject(`takes ${arities} arguments, but has ${args.length}`);
    }
    const { builtin, mode } = form;
    const { parameters } = builtin;
    const read = new Array<unknown>(parameters.length);
    for (let i = 0; i < read.length; i++) read[i] = this.argument(parameters[i], i);
    const built = builtin.build(read, this);
    if (mode === undefined) return built;
    if (Array.isArray(built)) return this.reject('this constraint cannot be reified');
    return reified(built, this.argument(VAR, args.length - 1), mode);
  }

  private argument<T>(parameter: Parameter<T>, index: number): T {
    const value = this.item.args[index];
    const read = parameter.read(value);
    if (read !== undefined) return read;
    const found =
      Array.isArray(value) && parameter.description.startsWith('an array')
        ? 'holds something else'
        : `is ${describeValue(value)}`;
    return this.reject(`argument ${index + 1} must be ${parameter.description}, but ${found}`);
  }
}
