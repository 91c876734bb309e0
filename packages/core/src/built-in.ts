// The contract of gfd's own propagators. It is the public one of propagator.ts with more operations,
// which may change in any release. There are four stores, each of which adds to the one before, and
// a method gets the one that holds what it may do. The kernel is all four, so none costs a wrapper.
import type {
  Cost,
  Literal,
  Propagator,
  Reason,
  Relaxation,
  Status,
  Store,
  Subscriber,
  Var,
} from './propagator.js';
import type { Refutation } from './refutation.js';

/** Reads domains and trailed cells. */
export interface DomainReader {
  min(x: Var): number;
  max(x: Var): number;
  size(x: Var): number;
  isFixed(x: Var): boolean;
  has(x: Var, value: number): boolean;
  /** The least member above `value`, or `MAX_INT + 1`. */
  next(x: Var, value: number): number;
  /** The greatest member below `value`, or `MIN_INT - 1`. */
  previous(x: Var, value: number): number;
  isTrue(literal: Literal): boolean;
  isFalse(literal: Literal): boolean;
  hasHoles(x: Var): boolean;
  /** Whether the domain spans at most 32 values. */
  isNarrow(x: Var): boolean;
  /** The last of the consecutive members from `member` up. */
  runEnd(x: Var, member: number): number;
  /** A word whose bit i tells whether `first + i` is a member. */
  bitsFrom(x: Var, first: number): number;
  /** How many members lie from `from` to `to`. */
  countIn(x: Var, from: number, to: number): number;
  /** The domain as a new list of ascending (from, to) pairs. */
  ranges(x: Var): number[];

  get(cell: number): number;
  /** All cells, for loops that read many. Posting may replace the array, so keep it for one call only. */
  readonly cells: ArrayLike<number>;
  /** The work left before the next look at the limits. Whatever takes long subtracts from it. */
  fuel: number;
}

/** What `advise` and `relax` may do: they also write trailed cells, but no domain. */
export interface AdvisorStore extends DomainReader {
  set(cell: number, value: number): void;
}

/** What a propagator can learn from, and tell to, the log of a learning search. */
export interface LearningLog {
  /** How many decisions are open. */
  readonly level: number;
  /** It grows with each change to a domain. */
  readonly end: number;
  /** Leaves a subject and a hint for `explain`, at a failure that no refused update reports. */
  refused(x: Var, hint: number): void;
}

/** What `propagate` may do: it also narrows domains, but makes no variable, cell or constraint. */
export interface PropagatorStore extends AdvisorStore, Store {
  setBounds(x: Var, min: number, max: number, hint?: number): boolean;
  /** Removes `first + i` for each set bit i. */
  removeBits(x: Var, first: number, bits: number, hint?: number): boolean;
  /** Keeps the values within the ascending (from, to) pairs in the first `length` of `ranges`. */
  keepRanges(x: Var, ranges: ArrayLike<number>, length?: number, hint?: number): boolean;
  /** Removes the values within the (from, to) pairs. */
  removeRanges(x: Var, ranges: ArrayLike<number>, hint?: number): boolean;
  /** Keeps the values of x that `y + offset` can take. */
  keepShifted(x: Var, y: Var, offset: number, hint?: number): boolean;
  /** If it returns true, the changes to x up to `releaseEvents` make one event. */
  holdEvents(x: Var): boolean;
  releaseEvents(x: Var): void;

  /** Moves the running propagator to another cost class, until backtracking. */
  changeCost(cost: Cost): void;
  /** Queues the running propagator even if it changed nothing. It must then return `AGAIN`. */
  runAgain(): void;
  /** Null outside a learning search. */
  readonly changeLog: LearningLog | null;
}

/** What posting and `recast` may do: they also make variables, cells and propagators. */
export interface PostingStore extends PropagatorStore {
  /** Cells that were just allocated may be written directly, since backtracking takes them away. */
  readonly cells: Int32Array;
  /** Makes trailed cells that start at 0, and returns the address of the first. */
  allocate(length: number): number;
  /** A variable over a non-empty interval within the limits. */
  newVar(min: number, max: number): Var;
  /** A fixed variable, shared by all who ask for this value. */
  constant(value: number): Var;
  readonly variableCount: number;
  /** Propagators and watch-list entries that share an id count as one constraint in degrees. */
  newConstraintId(): number;
  /** What `addPropagator` calls. */
  add(propagator: AnyPropagator, id: number): void;
  /** Runs `action` when backtracking leaves the present level. */
  onUndo(action: () => void): void;
  /** Marks the present level as having no solution. */
  fail(): false;
  readonly failed: boolean;
}

/**
 * One of gfd's own propagators; {@link Propagator} says what the members that they share must do.
 * They are properties here because TypeScript lets a method ask for more than its interface gives.
 */
export interface BuiltInPropagator {
  readonly cost: Cost;
  readonly subscribe: (subscriber: Subscriber) => void;
  readonly propagate: (store: PropagatorStore) => Status;
  readonly advise?: (store: AdvisorStore, index: number, oldMin: number, oldMax: number) => boolean;
  readonly explain?: (why: Refutation) => boolean;
  /**
   * States linear consequences of the constraint under the present domains, with which the kernel
   * cuts short bounds that creep round a cycle.
   */
  readonly relax?: (store: AdvisorStore, relaxation: Relaxation) => void;
  /**
   * Called at the root of a learning search, where it may post a form of its constraint that explains
   * better; on failure it calls `store.fail`. Returns whether that form replaces this propagator.
   */
  readonly recast?: (store: PostingStore) => boolean;
}

/** A {@link Propagator}, declared so that one that asks for more than the public contract gives is refused. */
export interface UsersPropagator extends Propagator {
  readonly propagate: (store: Store) => Status;
  readonly explain?: (why: Reason) => boolean;
  readonly relax?: undefined;
  readonly recast?: undefined;
}

/** What the kernel runs. */
export type AnyPropagator = BuiltInPropagator | UsersPropagator;
