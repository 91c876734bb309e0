// Branch and bound one step at a time, for hosts with a choice-point stack of their own. Names that
// only this entry point has may change in any release.
export * from './index.js';
export { bbMinWith } from './bb-min.js';
export { minimizeWith } from './minimize.js';
export { BranchAndBound } from './branch-and-bound.js';
export type { BoundOptions } from './bounds.js';
