// Variables that must be equal become one. That saves the propagation between them, and lets every
// constraint on either see all that is known of both.
import { globalOf, standIns, substituted } from '../globals.js';
import { type Item, type Model, type Ranges, type Ref, isPlain, sizeOf } from '../model.js';
import { intersection } from '../ranges.js';
import { Meter, type Work } from '../work.js';
import type { Rewritten } from './rule.js';

/** Sorts numbered variables into classes of equal ones. */
export class EqualVariables {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count);
    for (let variable = 0; variable < count; variable++) this.parents[variable] = variable;
  }

  /** The one variable that stands for this one's class. */
  representativeOf(variable: number): number {
    const { parents } = this;
    let root = variable;
    // Halves the path, which keeps long chains cheap.
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  }

  /** Joins two classes, under the representative of the first. */
  merge(kept: number, merged: number): void {
    this.parents[this.representativeOf(merged)] = this.representativeOf(kept);
  }
}

export function* mergeEqualVariables(model: Model): Work<Rewritten | undefined> {
  const meter = new Meter();
  const classes = new EqualVariables(model.domains.length);
  const others: Item[] = [];
  for (let at = 0; at < model.items.length; at++) {
    const item = model.items[at];
    const pair = equatedBy(item)?.map((variable) => classes.representativeOf(variable));
    // The lower number stays, so a declared variable stands for an auxiliary one.
    if (pair) classes.merge(Math.min(...pair), Math.max(...pair));
    else others.push(item);
    if (meter.isDue(1)) yield;
  }
  if (others.length === model.items.length) return undefined;

  const rename = (variable: number): number => classes.representativeOf(variable);
  const refOf = (ref: Ref): Ref => 2 * rename(ref >> 1) + (ref & 1);
  const domains = model.domains.slice();
  for (const [variable, ranges] of model.domains.entries()) {
    const kept = rename(variable);
    if (kept === variable) continue;
    domains[kept] = intersection(domains[kept] as Ranges, ranges as Ranges);
    domains[variable] = undefined;
  }
  const standIn = standIns();
  const items: Item[] = [];
  for (const item of others) {
    const controls = { yes: refOf(item.yes), no: refOf(item.no) };
    if (item.form === 'row') items.push({ ...item, ...controls, vars: item.vars.map(rename) });
    else if (item.form !== 'global') {
      items.push({ ...item, ...controls, literals: item.literals.map(refOf) });
    } else if (item.vars.every((variable) => rename(variable) === variable)) {
      items.push({ ...item, ...controls });
    } else {
      const constraint = substituted(item, (variable) => standIn(rename(variable)));
      items.push(globalOf(constraint, controls.yes, controls.no));
    }
    if (meter.isDue(sizeOf(item))) yield;
  }
  return { model: { ...model, domains, items }, refOf };
}

/** The two variables of a constraint that says no more than that they are equal. */
function equatedBy(item: Item): readonly number[] | undefined {
  if (item.form === 'row') {
    if (item.relation !== '=' || item.total !== 0 || !isPlain(item)) return undefined;
    const { coefficients, vars } = item;
    return vars.length === 2 && coefficients[0] === -coefficients[1] ? vars : undefined;
  }
  if (item.form !== 'odd' || item.literals.length !== 2 || !isPlain(item)) return undefined;
  const [a, b] = item.literals;
  return (a ^ b) & 1 ? [a >> 1, b >> 1] : undefined;
}
