// gfd:search/6, which is one step for Prolog: the engine runs from solution to solution on its own.
import { Arguments, Budget, type Limits, type StopReason } from '@gfd/core/internal';
import {
  type Choice as ValueChoice,
  type SearchOptions,
  TreeSearch,
  noStatistics,
  readTask,
} from '@gfd/search-gecode/internal';
import type { Frame } from '../../code/program.js';
import { argumentAt } from '../../evaluation/collections.js';
import type { Machine } from '../../machine/machine.js';
import { rangeFault } from '../../terms/errors.js';
import {
  argumentsOf,
  callableOf,
  integerOf,
  itemsOf,
  numberOf,
  structOf,
} from '../../terms/expect.js';
import {
  type Term,
  Variable,
  deref,
  hasFunctor,
  indicator,
  list,
  struct,
} from '../../terms/term.js';
import { reportImprovement } from '../../toplevel.js';
import { intOf } from '../variables.js';
import { Driver } from './driver.js';
import { cutoffOf, numbersAt, selectionOf, symmetryOf } from './options.js';
import { searchItems } from './selection.js';

const OPTIONS = [
  'tiebreak',
  'stats',
  'backtrack',
  'limits',
  'nodes',
  'timeout',
  'control',
  'ldsb_syms',
];
const METHODS = /^(complete\/0|bb_min\/1|restart_min\/[123]|restart\/[12])$/;
const STOP_NOTES: Partial<Record<StopReason, string>> = { nodes: 'Node', failures: 'Failure' };

function optionsOf(options: Term): Map<string, Term> {
  const given = new Map<string, Term>();
  for (const { name, args } of itemsOf(options).map(callableOf)) {
    if (args.length !== 1 || !OPTIONS.includes(name)) {
      throw rangeFault(`${indicator(name, args.length)} is not an option of gfd:search/6`);
    }
    given.set(name, args[0]);
  }
  return given;
}

function limitsOf(options: Map<string, Term>): Limits {
  const limit = (term: Term | undefined): number | undefined =>
    term === undefined || deref(term) instanceof Variable ? undefined : numberOf(term) || undefined;
  const stats = options.get('limits');
  const [, failures, nodes] = stats === undefined ? [] : argumentsOf(stats, 'gfd_stats', 5);
  const seconds = limit(options.get('timeout'));
  return {
    failures: limit(failures),
    nodes: limit(options.get('nodes')) ?? limit(nodes),
    timeout: seconds && 1000 * seconds,
  };
}

function threadsOf(control: Term | undefined): number {
  if (control === undefined) return 1;
  const [, , threads] = argumentsOf(control, 'gfd_control', 3);
  return deref(threads) instanceof Variable ? 1 : numberOf(threads);
}

export function wholeSearch(m: Machine, args: Term[], next: Frame): Frame | undefined {
  const [collection, position, select, choice, method] = args.map(deref);
  const options = optionsOf(args[5]);
  const at = integerOf(position);
  const terms = searchItems(m, collection, position).map((item) => argumentAt(item, [at]));
  const vars = terms.map((term) => intOf(m, term, 'gfd'));
  const { name, args: settings } = callableOf(method);
  if (!METHODS.test(indicator(name, settings.length))) {
    throw rangeFault(`${indicator(name, settings.length)} is not a method of gfd:search/6`);
  }
  const costTerm = name.endsWith('_min') ? settings[0] : undefined;
  const cost = costTerm === undefined ? undefined : intOf(m, costTerm);
  const [cutoff, depth = 0] = costTerm === undefined ? settings : settings.slice(1);
  const { name: choiceName, args: hints } = callableOf(choice);
  if (choiceName === 'indomain_middle')
    throw rangeFault('indomain_middle is for gfd_search:search/6');
  const [tiebreak, symmetries] = [options.get('tiebreak'), options.get('ldsb_syms')];
  const seeds = [select, choice].filter((term) => hasFunctor(term, 'random', 1));
  const limits = limitsOf(options);
  const threads = threadsOf(options.get('control'));
  const request: SearchOptions = {
    select: selectionOf(m, select),
    tiebreak: tiebreak === undefined ? undefined : selectionOf(m, tiebreak),
    choice: choiceName as ValueChoice,
    hints: hints.length === 2 ? numbersAt(m, hints[0], hints[1]) : undefined,
    minimize: cost,
    restart:
      cutoff !== undefined ? cutoffOf(cutoff) : name === 'restart_min' ? 'solution' : 'never',
    nogoods: integerOf(depth),
    symmetries:
      symmetries === undefined
        ? []
        : itemsOf(symmetries).map((each) => symmetryOf(m, each, collection, at)),
    seed:
      seeds.length === 0
        ? m.random.between(0, 2 ** 31 - 1)
        : seeds.reduce<number>(
            (mixed, term) => (31 * mixed + integerOf(structOf(term).args[0])) % 2 ** 31,
            0,
          ),
    ...limits,
  };

  const driver = new Driver(m, next);
  const stats = noStatistics();
  const read = readTask(new Arguments(m.space, 'search'), vars, request);
  // With `restart`, only the first solution is wanted.
  const outputs = name === 'restart' ? [] : read.outputs;
  const task = { ...read, stats, outputs, complete: false, observer: m.tracer?.observer() };
  const engine =
    m.host.searchOnThreads?.(task, m.tracer ? 1 : threads, Array.from(read.outputs ?? [])) ??
    new TreeSearch(task);
  const advance = (): boolean => {
    const step = engine.advance();
    const reason = step === 'stopped' && engine.budget.stopReason;
    if (reason)
      m.streams.writeLine(
        'log_output',
        `${STOP_NOTES[reason] ?? 'Time'} limit reached. Search not completed.`,
      );
    return step === 'solution';
  };
  const report = (): boolean => {
    const totals = struct(
      'gfd_stats',
      stats.propagations,
      stats.failures,
      stats.nodes,
      stats.depth,
      0,
    );
    return (
      m.unify(options.get('stats') ?? totals, totals) &&
      m.unify(options.get('backtrack') ?? stats.failures, stats.failures)
    );
  };
  if (cost === undefined || costTerm === undefined) {
    const step = (): boolean => {
      // The clock starts again for each answer.
      if (limits.timeout !== undefined) engine.budget = new Budget(limits, 'search');
      return advance();
    };
    return driver.run({ next: step, isSpent: name === 'restart' }, report);
  }

  const wanted = [...vars, cost];
  let best: number[] | undefined;
  const optimise = (): boolean => {
    while (advance()) {
      best = wanted.map((x) => (typeof x === 'number' ? x : x.min));
      reportImprovement(m, best[vars.length]);
      m.streams.writeLine('log_output', `Found a solution with cost ${best.at(-1)}`);
    }
    engine.close();
    return best !== undefined;
  };
  return driver.run(
    { next: optimise, isSpent: true },
    () => m.unify(list([...terms, costTerm]), list(best ?? [])) && report(),
  );
}
