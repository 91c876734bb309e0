// Turns a model into a network, in linear time.
import { type Form, formOf } from '@gfd/constraints/internal';
import { type Description, IntVar, isDescribed } from '@gfd/core/internal';
import { type Structure, UNDEFINED, type Work, isOpen, isPlain } from '@gfd/model/internal';
import { each } from '../each.js';
import { constant, scaled } from '../network/builder.js';
import { Wiring } from '../network/wiring.js';
import { Problem } from '../problem.js';
import { findSlopes } from '../slopes.js';
import { findChoices } from './choices.js';
import { Compilation, type Operand } from './compilation.js';
import { furtherResults } from './globals.js';
import { findGroups } from './groups.js';
import { addItems } from './items.js';
import { findPenalties } from './penalties.js';
import { findSlacks } from './slacks.js';

/** A larger network would take too much memory, and its moves too long. */
const MOST_TERMS_IN_ALL = 4_000_000;

/**
 * A constraint whose meaning is not known is left out, so a solution of the network may break it.
 * It gives undefined for a model that is too large.
 */
export function* compile(structure: Structure, mayLoosen = true): Work<Problem | undefined> {
  const { model, objective } = structure;
  const to = new Compilation(structure, mayLoosen);
  const forms = new Map<number, Form<Operand>>();
  const rows: number[] = [];
  const equations: number[] = [];
  yield* each(
    model.items.length,
    (at) => {
      const item = model.items[at];
      if (!isPlain(item)) return;
      if (item.form === 'row' && item.total === item.coefficients[0]) rows.push(at);
      if (item.form === 'row' && item.relation === '=') equations.push(at);
      if (item.form !== 'global' || !isDescribed(item.constraint)) return;
      const form = formOf<Operand>(
        item.constraint.definition.description as Description,
        item.constraint.args,
      );
      if (form && form.family !== 'element') forms.set(at, form);
      for (const x of furtherResults(item.constraint, form)) {
        if (x instanceof IntVar && isOpen(model, x.ordinal) && to.definers[x.ordinal] === UNDEFINED)
          to.definers[x.ordinal] = at;
      }
    },
    (at) => (model.items[at].form === 'global' ? 40 : 0),
  );
  yield* findGroups(to, forms);
  yield* findChoices(to, rows);
  if (mayLoosen) {
    yield* findSlacks(to, equations);
    yield* findPenalties(to);
  }
  for (const adding = addItems(to); !adding.next().done;) {
    if (to.sources.length > MOST_TERMS_IN_ALL) return undefined;
    yield;
  }
  yield* each(model.domains.length, (x) => model.domains[x] && to.variable(x));
  const cost =
    objective === undefined
      ? constant(0)
      : scaled(to.variable(objective >> 1), objective & 1 ? -1 : 1);
  const costNode = to.nodeOf(cost);
  const wiring = new Wiring(to);
  yield* wiring.connect();
  const problem = new Problem(to, wiring, costNode, yield* findSlopes(wiring, costNode));
  yield* problem.study(to);
  return problem;
}
