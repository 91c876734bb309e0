// What the other gfd packages build on: the engine and the heuristics. Names that only this entry
// point has may change in any release.
export * from './index.js';
export { type Advance, boundOf, readGapLimits } from './api/gap.js';
export { type Request, readTask } from './api/read-options.js';
export { observerFor } from './api/trace.js';
export { readCount, readNumber, readRecord, readSpace } from './checks.js';
export type { Engine, EngineFactory, Observer, Step, Task, Tracker } from './engine/engine.js';
export { TANKS_PER_LOOK, noStatistics } from './engine/engine.js';
export { BaseEngine } from './engine/base-engine.js';
export { DONE, PhaseBrancher } from './engine/brancher.js';
export { failuresAllowed } from './engine/cutoffs.js';
export { Stages } from './engine/stages.js';
export { TreeSearch } from './engine/tree-search.js';
export { WrappedEngine } from './engine/wrapped-engine.js';
export {
  type Chooser,
  chooserFor,
  memberDown,
  nearestMember,
  readChoice,
} from './heuristics/choice.js';
export * from './heuristics/decision.js';
export { type Merit, meritOf, readSelection } from './heuristics/selection.js';
export { Selector } from './heuristics/selector.js';
export { mapShape, readShape } from './api/shapes.js';
export { nextTurn } from './api/solve-async.js';
export type { PhasePlan, SymmetryBreaker } from './engine/branching.js';
