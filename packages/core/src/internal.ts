// What the other gfd packages build on: the public names and the kernel itself. Names that only this
// entry point has may change in any release.
export * from './index.js';
export { Arguments } from './arguments.js';
export type * from './built-in.js';
export type { BuiltInDefinition } from './constraint.js';
export { cloneDeclarations, mapVariables } from './clone.js';
export type { Check, Description, ParameterKind, ResultForm, Signature } from './description.js';
export { mergeRanges, rangesOfPairs } from './domain.js';
export { postEquality } from './equality.js';
export { describe } from './errors.js';
export { ChangeLog } from './history/change-log.js';
export * from './history/entries.js';
export { Explainer } from './history/explainer.js';
export { recastAll, recasting } from './history/recast.js';
export * from './integers.js';
export { Activity } from './kernel/activity.js';
export * from './kernel/bits.js';
export { ChangeSet } from './kernel/change-set.js';
export { constraintsOn } from './kernel/degree.js';
export { grown } from './kernel/grow.js';
export { Kernel, type Outcome } from './kernel/kernel.js';
export {
  FALSE,
  GREATEST_COEFFICIENT,
  SUM_CONDITION,
  SUM_SIZE,
  SUM_SLACK,
  SUM_WIDEST,
  TANK,
  TRUE,
} from './kernel/layout.js';
export { maskCells } from './kernel/mask-cells.js';
export { STOPPED } from './kernel/signals.js';
export { addMonitor, addPropagator, onControls, onTerm, scopeOf } from './kernel/subscriptions.js';
export * from './kernel/watch-lists/find.js';
export * from './kernel/watch-lists/post.js';
export { Budget } from './limits.js';
export { Poster } from './poster.js';
export { type Inequality, type Relaxation, precedence } from './propagator.js';
export { Random } from './random.js';
export type { Refutation } from './refutation.js';
export { DEFINITIONS, postControlled } from './reification.js';
export { type PlainRelation, compare, plainRelation, readRelation } from './relation.js';
export type { Agenda } from './space.js';
export { rename } from './int-var.js';
export type { DecisionTracer } from './space.js';
export {
  type Post,
  type PostControlled,
  define,
  defineDirect,
  defineReifiable,
  readerOf,
} from './define.js';
export * from './operands.js';
export * from './parameters.js';
