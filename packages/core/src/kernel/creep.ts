// Bounds can creep round a cycle of constraints, such as x < y and y < x, one value at a time: for
// billions of steps if the domains are wide. When a propagation runs long, this finds the variables
// that move slowly, and reasons about the linear consequences of their constraints all at once.
import type { Inequality, Relaxation, Var } from '../propagator.js';
import { Eliminator, type Row } from './elimination.js';
import type { Kernel } from './kernel.js';
import { DEAD, LIST_HEADER, SUBSCRIBERS, SUBSCRIPTION_SIZE } from './layout.js';
import { relaxWatchLists } from './watch-lists/visit.js';

/**
 * A variable creeps if, at the pace since the last look, it would outlast this many more such
 * periods.
 */
const SLOW = 4;
/** A narrower domain soon runs out by itself. */
const NARROWEST = 1024;
/** Looking at this many variables costs about as much as a tank of fuel. */
const VARIABLES_PER_TANK = 2048;
/** Keeps elimination to a fraction of the time that propagation has taken. */
const STEPS_PER_TANK = 128;

export class CreepGuard {
  /** Tanks of fuel burnt in the present propagation. */
  private tanks = 0;
  /** The variables' widths at the last look. */
  private widths: Float64Array | null = null;

  reset(): void {
    this.tanks = 0;
    this.widths = null;
  }

  /** Called after each tank; it looks each time their number has doubled. False means failure. */
  check(kernel: Kernel): boolean {
    const tanks = ++this.tanks;
    const { variables, variableCount } = kernel;
    if (tanks < 2 + variableCount / VARIABLES_PER_TANK || (tanks & (tanks - 1)) !== 0) return true;
    // Along a chain of constraints, a bound moves all the way in one pass through the queue if the
    // queue is in the order of the chain, and only one link if it is in the reverse order. So both
    // are tried in turn.
    kernel.sortWork(Math.clz32(tanks) & 1 ? 1 : -1);
    const before = this.widths;
    const widths = (this.widths = new Float64Array(variableCount));
    const creeping = new Set<Var>();
    for (let i = 0; i < variableCount; i++) {
      widths[i] = kernel.max(variables[i]) - kernel.min(variables[i]);
      const moved = before === null ? 0 : before[i] - widths[i];
      if (moved > 0 && widths[i] > Math.max(NARROWEST, SLOW * moved)) creeping.add(variables[i]);
    }
    const steps = tanks * STEPS_PER_TANK;
    return creeping.size === 0 || creeping.size > steps || shortCut(kernel, creeping, steps);
  }
}

function shortCut(kernel: Kernel, creeping: Set<Var>, steps: number): boolean {
  const certain: Inequality[] = [];
  const alternatives: (readonly Inequality[])[] = [];
  gatherRelaxations(kernel, creeping, {
    holds: (inequality) => void certain.push(inequality),
    anyOf: (inequalities) => void alternatives.push(inequalities),
  });
  const terms = [certain, alternatives].flat(2).reduce((total, { vars }) => total + vars.length, 0);
  // If even reading them is too dear, a later look will be able to afford it.
  if (terms > steps) return true;
  const row = (inequality: Inequality): Row => toRow(kernel, creeping, inequality);
  const rows = certain.map(row);
  const choices = alternatives.map((inequalities) => inequalities.map(row));
  for (const forced of new Eliminator(steps).forcedRows(rows, choices)) rows.push(forced);
  const eliminator = new Eliminator(steps);
  const bounds = eliminator.project(rows);
  if (bounds === undefined) return false;
  for (const { terms, bound } of bounds) {
    for (const [x, sign] of terms) {
      if (!kernel.setMax(sign > 0n ? x : x ^ 1, Number(bound))) return false;
    }
  }
  if (eliminator.refutesEveryChoice(rows, choices)) return false;
  // The rows may have solutions, but only beyond the domains. Those come last, as they multiply the work.
  for (const x of creeping) {
    for (const view of [x, x ^ 1])
      rows.push(row({ coefficients: [1], vars: [view], bound: kernel.max(view) }));
  }
  return eliminator.project(rows) !== undefined;
}

/** Collects the linear consequences of the live constraints on some variables. */
export function gatherRelaxations(
  kernel: Kernel,
  vars: Iterable<Var>,
  relaxation: Relaxation,
): void {
  const { cells } = kernel;
  const propagators = new Set<number>();
  for (const x of vars) {
    const subscribers = cells[x + SUBSCRIBERS];
    for (let at = subscribers + LIST_HEADER; at < cells[subscribers]; at += SUBSCRIPTION_SIZE) {
      if ((cells[cells[at]] & DEAD) === 0) propagators.add(cells[at]);
    }
    relaxWatchLists(kernel, x, relaxation);
  }
  for (const address of propagators) kernel.propagatorAt(address).relax?.(kernel, relaxation);
}

/** Variables that do not creep are replaced by the bound at which they leave most room. */
function toRow(kernel: Kernel, creeping: Set<Var>, inequality: Inequality): Row {
  const terms = new Map<Var, bigint>();
  let bound = BigInt(inequality.bound);
  for (let i = 0; i < inequality.vars.length; i++) {
    const view = inequality.vars[i];
    const coefficient = BigInt(inequality.coefficients[i]);
    const x = view & ~1;
    terms.set(x, (terms.get(x) ?? 0n) + (x === view ? coefficient : -coefficient));
  }
  for (const [x, coefficient] of terms) {
    if (coefficient !== 0n && creeping.has(x)) continue;
    bound -= coefficient * BigInt(coefficient > 0n ? kernel.min(x) : kernel.max(x));
    terms.delete(x);
  }
  return { terms, bound };
}
