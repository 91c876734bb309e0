// Every option of the calls that search by themselves. An option that is added must be added to a
// `Required` object here, or this file stops compiling.
import { type FlatZincOptions, solveFlatZinc } from '@gfd/flatzinc';
import * as parallel from '@gfd/parallel';
import * as tree from '@gfd/search-gecode';
import {
  type AsyncSearchOptions,
  type ExplainOptions,
  type IntVar,
  type Limits,
  type SearchOptions,
  type Space,
  type TraceNode,
  explain,
  ne,
  solutions,
  solutionsAsync,
  solve,
  solveAsync,
  variableInterchange,
} from 'gfd';
import { typeOf } from './expect.js';

declare const space: Space;
declare const x: IntVar;
declare const xs: IntVar[];

const limits: Required<Limits> = { timeout: 1, nodes: 1, failures: 1, signal: AbortSignal.abort() };

const gaps: Required<tree.GapLimits> = { relativeGap: 0.01, absoluteGap: 1 };

const ofTree: Required<tree.SearchOptions<IntVar[]>> = {
  ...limits,
  ...gaps,
  select: 'first_fail',
  tiebreak: { by: 'max_activity', decay: 0.9, initDegree: 1, initValues: [1] },
  choice: 'from_smaller',
  hints: [1, 2],
  minimize: x,
  maximize: 3,
  lexicographic: [{ minimize: x }, { maximize: x }],
  phases: [{ vars: { xs }, select: 'smallest', tiebreak: 'random', choice: 'max', hints: [1] }],
  assume: [ne(x, 1)],
  warmStart: [1, 2],
  restart: { cutoff: 'luby', scale: 100 },
  nogoods: 10,
  lns: { keep: 70, vars: xs },
  symmetries: [variableInterchange(xs)],
  seed: 1,
  trace: (node) => typeOf(node).is<TraceNode>(true),
};
const ofTreeAsync: Required<tree.AsyncSearchOptions<IntVar[]>> = {
  ...ofTree,
  onProgress: ({ values }) => typeOf(values).is<number[] | undefined>(true),
};
const ofSolve: Required<SearchOptions<IntVar[]>> = { ...ofTree, engine: 'learning' };
const ofAsync: Required<AsyncSearchOptions<IntVar[]>> = { ...ofTreeAsync, engine: 'tree' };
const ofThreads: Required<parallel.ParallelOptions<IntVar[]>> = {
  ...ofAsync,
  threads: 2,
  modules: ['a.js', new URL('file:///b.js')],
};
const ofExplain: Required<ExplainOptions> = { ...limits, assume: [ne(x, 1)] };
const ofFlatZinc: Required<FlatZincOptions> = {
  ...limits,
  print: (text) => typeOf(text).is<string>(true),
  warn: (message) => typeOf(message).is<string>(true),
  trace: (node) => typeOf(node).is<TraceNode>(true),
  onImprovement: ({ cost }) => typeOf(cost).is<number>(true),
  onBound: ({ bound, gap }) => typeOf([bound, gap]).is<(number | undefined)[]>(true),
  ...gaps,
  all: true,
  count: 2,
  intermediate: true,
  freeSearch: true,
  seed: 1,
  statistics: true,
};

export async function use(): Promise<void> {
  type Found = number[] | undefined;
  typeOf(solve(space, xs, ofSolve).values).is<Found>(true);
  typeOf([...solutions(space, xs, ofSolve)]).is<number[][]>(true);
  typeOf((await solveAsync(space, xs, ofAsync)).values).is<Found>(true);
  for await (const values of solutionsAsync(space, xs, ofAsync)) typeOf(values).is<number[]>(true);
  typeOf(tree.solve(space, xs, ofTree).values).is<Found>(true);
  typeOf([...tree.solutions(space, xs, ofTree)]).is<number[][]>(true);
  typeOf((await tree.solveAsync(space, xs, ofTreeAsync)).values).is<Found>(true);
  typeOf(tree.solutionsAsync(space, xs, ofTreeAsync).result.values).is<Found>(true);
  typeOf((await parallel.solve(space, xs, ofThreads)).values).is<Found>(true);
  typeOf(parallel.solutions(space, xs, ofThreads).result.values).is<Found>(true);
  typeOf(explain(space, ofExplain).minimal).is<boolean>(true);
  typeOf((await solveFlatZinc('solve satisfy;', ofFlatZinc)).solutions).is<number>(true);

  solve(space, xs, { restart: 'never', select: { by: 'min_weighted_degree' }, lns: { keep: 1 } });
  solve(space, xs, { restart: { cutoff: 'geo', scale: 10, base: 1.5 } });
  solve(space, xs, { restart: { cutoff: 'rand', min: 1, max: 9, steps: 4 } });
  const result = solve(space, x, { minimize: x });
  typeOf([result.bound, result.gap]).is<(number | undefined)[]>(true);
  if (result.status === 'optimal') typeOf([result.values, result.objective]).is<number[]>(true);
}

export async function misuse(): Promise<void> {
  // @ts-expect-error: it is in milliseconds
  solve(space, xs, { timeout: '1s' });
  // @ts-expect-error: it is a count
  solve(space, xs, { nodes: true });
  // @ts-expect-error: it is a number
  solve(space, xs, { failures: 1n });
  // @ts-expect-error: this is not the signal
  solve(space, xs, { signal: new AbortController() });
  // @ts-expect-error: it is misspelt
  solve(space, xs, { select: 'first_fial' });
  // @ts-expect-error: only a selection that learns can be tuned
  solve(space, xs, { tiebreak: { by: 'first_fail' } });
  // @ts-expect-error: this is a selection
  solve(space, xs, { choice: 'first_fail' });
  // @ts-expect-error: hints are numbers
  solve(space, xs, { hints: xs });
  // @ts-expect-error: an objective is not a list
  solve(space, xs, { minimize: xs });
  // @ts-expect-error: a name is no objective
  solve(space, xs, { maximize: 'x' });
  // @ts-expect-error: each needs a direction
  solve(space, xs, { lexicographic: [x] });
  // @ts-expect-error: a phase needs variables
  solve(space, xs, { phases: [{ select: 'smallest' }] });
  // @ts-expect-error: a Boolean is no constraint
  solve(space, xs, { assume: [true] });
  // @ts-expect-error: the base is lacking
  solve(space, xs, { restart: { cutoff: 'geo', scale: 10 } });
  // @ts-expect-error: it is a depth
  solve(space, xs, { nogoods: true });
  // @ts-expect-error: `keep` is lacking
  solve(space, xs, { lns: { vars: xs } });
  // @ts-expect-error: variables are no symmetry
  solve(space, xs, { symmetries: [xs] });
  // @ts-expect-error: it is a number
  solve(space, xs, { seed: 'a' });
  // @ts-expect-error: it is given a node
  solve(space, xs, { trace: (node: string) => node });
  // @ts-expect-error: there is no such engine
  solve(space, xs, { engine: 'sat' });
  // @ts-expect-error: there is no such option
  solve(space, xs, { minimise: x });
  // @ts-expect-error: only the async calls have it
  solve(space, xs, { onProgress: String });
  // @ts-expect-error: only @gfd/parallel has it
  solve(space, xs, { threads: 2 });
  // @ts-expect-error: this is a choice
  solutions(space, xs, { select: 'min' });
  // @ts-expect-error: it is given a result
  await solveAsync(space, xs, { onProgress: (values: number[]) => values });
  // @ts-expect-error: the outputs are an array
  solutionsAsync(space, xs, { warmStart: 1 });
  // @ts-expect-error: this package has one engine
  tree.solve(space, xs, { engine: 'learning' });
  // @ts-expect-error: it is a count
  await parallel.solve(space, xs, { threads: 'all' });
  // @ts-expect-error: it is an array
  await parallel.solve(space, xs, { modules: 'a.js' });
  // @ts-expect-error: threads cannot be traced
  parallel.solutions(space, xs, { trace: String });
  // @ts-expect-error: it takes constraints
  explain(space, { assume: x });
  // @ts-expect-error: it has no objective
  explain(space, { minimize: x });
  // @ts-expect-error: `print` is lacking
  await solveFlatZinc('', {});
  // @ts-expect-error: it is a function
  await solveFlatZinc('', { print: String, warn: true });
  // @ts-expect-error: it is a function
  await solveFlatZinc('', { print: String, trace: true });
  // @ts-expect-error: it is given an object
  await solveFlatZinc('', { print: String, onImprovement: (cost: number) => cost });
  // @ts-expect-error: it is a Boolean
  await solveFlatZinc('', { print: String, all: 1 });
  // @ts-expect-error: it is a number
  await solveFlatZinc('', { print: String, count: 'all' });
  // @ts-expect-error: it is a Boolean
  await solveFlatZinc('', { print: String, intermediate: 1 });
  // @ts-expect-error: it is a Boolean
  await solveFlatZinc('', { print: String, freeSearch: 'yes' });
  // @ts-expect-error: it is a number
  await solveFlatZinc('', { print: String, seed: '1' });
  // @ts-expect-error: it is a Boolean
  await solveFlatZinc('', { print: String, statistics: 1 });
  // @ts-expect-error: there may be no solution
  solve(space, xs).values.at(0);
}
