import type { Constraint } from '../constraint.js';
import type { UsersPropagator } from '../built-in.js';
import type { Kernel } from '../kernel/kernel.js';
import { TANK } from '../kernel/layout.js';
import { scopeOf } from '../kernel/subscriptions.js';
import { explainWatch } from '../kernel/watch-lists/explain.js';
import type { Var } from '../propagator.js';
import { Shadow } from '../shadow.js';
import type { ChangeLog } from './change-log.js';
import {
  ATOM_AT_LEAST,
  ATOM_EQUAL,
  ATOM_OUTSIDE,
  BY_BOUNDS,
  BY_HOLES,
  BY_VALUE,
  ENTRY_ASKED,
  ENTRY_CAUSE,
  ENTRY_HINT,
  ENTRY_KIND,
  ENTRY_LEVEL,
  ENTRY_VALUE,
  ENTRY_VAR,
  PREMISE_HOLE,
  PREMISE_SIZE,
} from './entries.js';
import { Refuter } from './refuter.js';
import { ShadowReasons } from './shadow-reasons.js';
import { UsersReason } from './users-reason.js';
import { Witness } from './witness.js';

/**
 * Finds, only when asked, why an entry of the log was made or why propagation failed. Each method
 * pushes premises; the caller resets `top` when it has read them.
 */
export class Explainer extends Refuter {
  /** How many reasons were asked of constraints, and how many of them were whole scopes. */
  explanations = 0;
  fallbacks = 0;
  /** The work that reasons may take, and that at which the limits are looked at next. */
  private allowance = Infinity;
  private nextLook = Infinity;
  /**
   * For the test harness. It hears of a user's reason that has a false premise, or else that was not
   * confirmed, and returns whether to use it all the same.
   */
  onDoubt: ((falsePremise: string | undefined) => boolean) | undefined = undefined;
  private readonly kernel: Kernel;
  /** By the propagators' addresses. */
  private readonly scopes = new Map<number, Var[]>();
  /** Likewise, for users' propagators. */
  private readonly guards = new Map<number, { why: UsersReason; witness: Witness }>();
  private readonly shadows = new Map<Shadow, ShadowReasons>();

  constructor(kernel: Kernel, log: ChangeLog) {
    super(log);
    this.kernel = kernel;
  }

  /** The work of the reasons since `allow`, in the kernel's fuel. */
  get work(): number {
    return this.log.steps;
  }

  /** Starts to count work. Beyond this much, or once the kernel should stop, each reason is the decisions before it. */
  allow(work: number): void {
    this.log.steps = 0;
    this.allowance = work;
    this.nextLook = TANK;
  }

  isSpent(): boolean {
    const { work } = this;
    if (work >= this.nextLook) {
      this.nextLook = work + TANK;
      if (this.kernel.shouldStop?.()) this.allowance = -1;
    }
    return work > this.allowance;
  }

  /** Pushes the decisions before a position in the log. All else before it follows from them. */
  addDecisions(position: number): void {
    const { entries, levelStarts } = this.log;
    for (const entry of levelStarts) {
      if (entry < position) this.add(entry, entries[entry + ENTRY_ASKED]);
    }
  }

  /** For a bound, `need` is the part of it that is to be explained. A decision has no reason. */
  explain(entry: number, need: number): void {
    const start = this.top;
    this.explainEntry(entry, need);
    this.replaceRanges(start, entry);
  }

  explainFailure(): void {
    const start = this.top;
    const { cause, x, hint } = this.log.failure;
    this.goTo(this.log.end);
    this.ask(cause, x, hint);
    this.replaceRanges(start, this.log.end);
  }

  /** Pushes a premise that the caller found itself. */
  addPremise(premise: number, need: number): void {
    if (this.log.entries[(premise & ~PREMISE_HOLE) + ENTRY_KIND] === ATOM_OUTSIDE)
      this.explain(premise, 0);
    else this.add(premise, need);
  }

  /**
   * If holes carried a bound further than its cause asked for, this pushes those holes as premises.
   */
  explainOvershoot(entry: number, need: number): void {
    const start = this.top;
    this.goTo(entry);
    this.addOvershoot(entry, need);
    this.replaceRanges(start, entry);
  }

  private addOvershoot(entry: number, need: number): void {
    const { entries } = this.log;
    const asked = entries[entry + ENTRY_ASKED];
    if (need > asked && entries[entry + ENTRY_KIND] === ATOM_AT_LEAST)
      this.holesWithin(entries[entry + ENTRY_VAR], asked, need - 1);
  }

  private explainEntry(entry: number, need: number): void {
    const { entries } = this.log;
    const x = entries[entry + ENTRY_VAR];
    const kind = entries[entry + ENTRY_KIND];
    const value = entries[entry + ENTRY_VALUE];
    const asked = entries[entry + ENTRY_ASKED];
    const cause = entries[entry + ENTRY_CAUSE];
    this.goTo(entry);
    if (cause === BY_VALUE) return this.add(this.log.equalEntry(x & ~1), 0);
    if (cause === BY_BOUNDS) return this.equal(x, value);
    if (kind === ATOM_AT_LEAST) {
      this.addOvershoot(entry, need);
      if (cause === BY_HOLES) return this.atLeast(x, asked);
      this.assumeWithin(x ^ 1, 1 - Math.min(need, asked));
    } else if (kind === ATOM_EQUAL) {
      this.assumeNotEqual(x, value);
    } else {
      this.assumeWithin(x, value, asked);
    }
    if (cause !== 0 || this.log.levelStarts[entries[entry + ENTRY_LEVEL] - 1] !== entry) {
      this.ask(cause, x & ~1, entries[entry + ENTRY_HINT]);
    }
  }

  private ask(cause: number, subject: Var, hint: number): void {
    const { kernel, top } = this;
    this.explanations++;
    this.subject = subject;
    this.hint = hint;
    this.isVoid = false;
    let isExplained = false;
    if (cause < 0) isExplained = explainWatch(this, kernel.cells, ~cause, hint);
    else if (cause > 0) isExplained = this.askPropagator(cause);
    if (isExplained && !this.isVoid) return;
    this.fallbacks++;
    this.top = top;
    this.assumed = 0;
    if (cause > 0) for (const x of this.scopeAt(cause)) this.domain(x);
    // What the kernel itself deduces, by cutting a cycle short, has no constraint to ask.
    else this.addDecisions(this.position);
  }

  private askPropagator(address: number): boolean {
    const { kernel, top } = this;
    const propagator = kernel.propagatorAt(address);
    if (propagator instanceof Shadow) return this.askShadow(propagator);
    if (propagator.explain === undefined) return false;
    const constraint = kernel.usersConstraints.get(propagator) as Constraint | undefined;
    if (constraint === undefined) return propagator.explain(this);

    let guard = this.guards.get(address);
    if (guard === undefined) {
      const why = new UsersReason(this, constraint, this.scopeAt(address));
      this.guards.set(address, (guard = { why, witness: new Witness(this.log, constraint) }));
    }
    const { why, witness } = guard;
    why.falsePremise = undefined;
    const isExplained = (propagator as UsersPropagator).explain?.(why);
    if (typeof isExplained !== 'boolean') why.reject('must return true or false');
    if (!isExplained) return false;
    if (!this.isVoid && witness.confirms(this, top)) return true;
    return this.onDoubt?.(why.falsePremise) ?? false;
  }

  private askShadow(shadow: Shadow): boolean {
    if (!this.isTrue(shadow.whenTrue)) return false;
    let reasons = this.shadows.get(shadow);
    if (reasons === undefined)
      this.shadows.set(shadow, (reasons = new ShadowReasons(shadow, Explainer)));
    return reasons.explain(this);
  }

  private scopeAt(address: number): Var[] {
    let scope = this.scopes.get(address);
    if (scope === undefined)
      this.scopes.set(address, (scope = scopeOf(this.kernel.propagatorAt(address))));
    return scope;
  }

  /** The premises from `start` on are a reason for what happened at `position`. */
  private replaceRanges(start: number, position: number): void {
    const { entries } = this.log;
    let replaced: Set<number> | undefined;
    let kept = start;
    for (let at = start; at < this.top; at += PREMISE_SIZE) {
      const entry = this.premises[at];
      if (entries[(entry & ~PREMISE_HOLE) + ENTRY_KIND] !== ATOM_OUTSIDE) {
        this.premises[kept++] = entry;
        this.premises[kept++] = this.premises[at + 1];
      } else if (!(replaced ??= new Set()).has(entry)) {
        if (this.isSpent()) {
          this.top = start;
          return this.addDecisions(position);
        }
        replaced.add(entry);
        this.explainEntry(entry, 0);
      }
    }
    this.top = kept;
  }
}
