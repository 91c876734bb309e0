import { TRUE, type Var } from '@gfd/core/internal';
import { type Item, type Loaded, type Model, type Work } from '@gfd/model/internal';
import type { IntegerRow } from '../cuts/cut.js';
import type { Columns } from './columns.js';
import { addGlobal } from './globals.js';
import { addGate, addRow, nameLiteral, tabulateEquation } from './items.js';
import { openCost } from './open-cost.js';
import { Program, type Tour } from './program.js';
import type { Sum } from './sums.js';
import { tieLiterals } from './values.js';

/** About a tank's worth. */
const TERMS_PER_YIELD = 2048;

/** Every solution within the domains from which it was made satisfies the rows, with some values of the helpers. */
export interface Linearised {
  readonly loaded: Loaded;
  readonly columns: Columns;
  readonly rows: readonly IntegerRow[];
  readonly tours: readonly Tour[];
  /** Column 0 is the objective, or with none the constant 1. This sum equals it in every solution. */
  readonly cost: Sum;
}

/** The space must hold the model, and be propagated. `objective` is a view to be minimised, or 0. */
export function* linearise(model: Model, loaded: Loaded, objective: Var): Work<Linearised> {
  const program = new Program(loaded, objective || TRUE);
  let paid = 0;
  /** Gives back those that `take` has not taken. */
  function* pass<T>(list: Iterable<T>, take: (each: T) => unknown): Work<T[]> {
    const left: T[] = [];
    for (const each of list) {
      if (take(each) === false) left.push(each);
      for (program.work++; program.work > paid + TERMS_PER_YIELD; paid += TERMS_PER_YIELD) yield;
    }
    return left;
  }
  // Those that make value literals go first, since the others are written in literals where there are some.
  let items: Item[] = yield* pass(
    model.items,
    (item) => item.form === 'row' && nameLiteral(program, item),
  );
  items = yield* pass(items, (item) => item.form === 'global' && addGlobal(program, item));
  items = yield* pass(items, (item) => item.form === 'row' && tabulateEquation(program, item));
  yield* pass(items, (item) => {
    if (item.form === 'row') addRow(program, item);
    else if (item.form !== 'global') addGate(program, item);
  });
  yield* pass(program.postponed, (add) => add());
  yield* pass(program.literals, ([x, literals]) => tieLiterals(program, x, literals));
  const { columns, tours } = program;
  return { loaded, columns, tours, ...(yield* openCost(program)) };
}
