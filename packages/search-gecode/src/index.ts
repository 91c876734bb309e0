export type { Bound, GapLimits } from './api/gap.js';
export type { Objective, Phase, SearchOptions, Strategy } from './api/options.js';
export type { Result } from './api/result.js';
export type { Outputs, SomeValues, Values } from './api/shapes.js';
export { type Solutions, solutions, solve } from './api/solve.js';
export {
  type AsyncSearchOptions,
  type AsyncSolutions,
  solutionsAsync,
  solveAsync,
} from './api/solve-async.js';
export type { TraceNode } from './api/trace.js';
export type { Cutoff, Restart } from './engine/cutoffs.js';
export type { MemberStatistics, Statistics } from './engine/engine.js';
export type { Choice } from './heuristics/choice.js';
export type { Selection, SelectionName, TunedSelection } from './heuristics/selection.js';
export type { Symmetry } from './symmetry/ldsb.js';
export * from './symmetry/symmetries.js';
