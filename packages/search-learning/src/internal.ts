// What the other gfd packages build on. Names that only this entry point has may change in any release.
export * from './index.js';
export { Inquiry, postWithin } from './explain.js';
export { LearningSearch, type Query } from './engine/learning-search.js';
export { reviewed, undeclaredBelow } from './undeclared/of-space.js';
export { TrustedBound } from './undeclared/trusted-bound.js';
export {
  type Escape,
  MOST_REVIEWED,
  type Subject,
  escapeOf,
  suspectsOf,
} from './undeclared/review.js';
export type { Learner } from './engine/learner.js';
export type { Steering } from './engine/learning-search.js';
