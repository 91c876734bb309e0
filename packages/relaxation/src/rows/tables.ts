// Rows for tables, and for automata, whose accepted words are the paths of a flow.
import type { AutomatonForm, TableForm } from '@gfd/constraints/internal';
import type { Int } from '@gfd/core/internal';
import { append } from '@gfd/model/internal';
import type { Automaton, TupleSet } from '@gfd/propagators-gac/internal';
import type { Program } from './program.js';
import { ONE, type Sum, combine } from './sums.js';
import { encode, select, selectTuple } from './values.js';

/** Up to so many values, the variables of a table get value literals, by which tables agree with each other. */
const MOST_ENCODED = 64;
/** Beyond so many tuples or transitions, their helpers would slow the relaxation more than they tighten it. */
const MOST_HELPERS = 5000;

export function addTable(program: Program, { lists, tuples, isNegative }: TableForm<Int>): void {
  const { kernel } = program;
  const { size, columns } = tuples as TupleSet;
  for (const list of lists) {
    if (list.length === 0 || !program.affords(size * list.length)) return;
    program.work += size * list.length;
    const xs = program.varsOf(list);
    const live = Array.from({ length: size }, (_, row) =>
      columns.map(({ values, codes }) => values[codes[row]]),
    ).filter((tuple) => tuple.every((value, at) => kernel.has(xs[at], value)));
    if (live.length > MOST_HELPERS) continue;
    if (isNegative) {
      for (const tuple of live)
        program.atMost(combine(xs.map((x, at) => program.equals(x, tuple[at]))), xs.length - 1);
      continue;
    }
    for (const x of xs) if (kernel.size(x) <= MOST_ENCODED) encode(program, x);
    const key = xs.findIndex((x) => kernel.size(x) === live.length);
    selectTuple(program, xs, live, Math.max(0, key));
  }
}

type Arc = readonly [from: number, value: number, to: number];

export function addAutomaton(program: Program, { lists, automaton }: AutomatonForm<Int>): void {
  const { accepts, starts, letters, targets, alphabet } = automaton as Automaton;
  for (const list of lists) {
    const xs = program.varsOf(list);
    if (!program.affords(program.sizeOf(xs) * accepts.length)) return;
    let states = new Set([0]);
    const layers = xs.map((x) => {
      const values = program.valuesOf(x);
      const arcs: Arc[] = [];
      for (const state of states) {
        let at = starts[state];
        for (const value of values) {
          while (at < starts[state + 1] && alphabet[2 * letters[at] + 1] < value) at++;
          if (at < starts[state + 1] && alphabet[2 * letters[at]] <= value)
            arcs.push([state, value, targets[at]]);
        }
      }
      program.work += states.size * values.length;
      states = new Set(arcs.map((arc) => arc[2]));
      return arcs;
    });
    states = new Set([...states].filter((state) => accepts[state]));
    for (let at = xs.length - 1; at >= 0; at--) {
      layers[at] = layers[at].filter((arc) => states.has(arc[2]));
      states = new Set(layers[at].map((arc) => arc[0]));
    }
    if (layers.flat().length <= MOST_HELPERS) addFlow(program, xs, layers);
  }
}

function addFlow(program: Program, xs: readonly number[], layers: readonly Arc[][]): void {
  let entering = new Map([[0, [ONE]]]);
  layers.forEach((arcs, at) => {
    const flows = arcs.map(() => program.helper());
    const [leaving, next] = [new Map<number, Sum[]>(), new Map<number, Sum[]>()];
    arcs.forEach(([from, , to], arc) => {
      append(leaving, from, flows[arc]);
      append(next, to, flows[arc]);
    });
    for (const [state, inflows] of entering)
      program.equate(combine(inflows), combine(leaving.get(state) ?? []));
    entering = next;
    encode(program, xs[at]);
    const values = arcs.map((arc) => arc[1]);
    select(program, flows, xs[at], values);
  });
}
