// Brings rows and gates into the form that the rules and the searches expect: no fixed variable, no
// variable twice, and no constraint that the domains already satisfy. Solutions are the same.
// A row that is not exact only loses its terms with the coefficient 0.
import {
  ALWAYS,
  type Gate,
  type Item,
  type Model,
  NEVER,
  type Ref,
  type Row,
  isOpen,
  maxOf,
  minOf,
  sizeOf,
} from '../model.js';
import { Meter, type Work } from '../work.js';

/** Up to this magnitude, every partial sum of a row and every difference of two is exact. */
const EXACT_MAGNITUDE = 2 ** 51;

export function* tidy(model: Model): Work<Model> {
  const meter = new Meter();
  /** By variable: its coefficient in the row at hand, or a mark. It is 0 between items. */
  const weights = new Float64Array(model.domains.length);
  const items: Item[] = [];
  for (let at = 0; at < model.items.length; at++) {
    const given = model.items[at];
    let item: Item | undefined = withKnownControls(model, given);
    if (item?.form === 'row') item = tidyRow(model, item, weights);
    else if (item?.form === 'or') item = tidyDisjunction(model, item, weights);
    if (item !== undefined) items.push(item);
    if (meter.isDue(sizeOf(given))) yield;
  }
  return { ...model, items };
}

/** Whether all arithmetic on a row is exact in doubles. */
export function isExact(model: Model, { coefficients, vars, total }: Row): boolean {
  let magnitude = Math.abs(total);
  for (let i = 0; i < vars.length; i++) {
    const extreme = Math.max(1, maxOf(model, vars[i]), 0 - minOf(model, vars[i]));
    magnitude += Math.abs(coefficients[i]) * extreme;
  }
  return magnitude <= EXACT_MAGNITUDE;
}

/** The least and the greatest value of a row's left side. */
export function reachOf(
  model: Model,
  { coefficients, vars }: Row,
): [least: number, greatest: number] {
  let least = 0;
  let greatest = 0;
  for (let i = 0; i < vars.length; i++) {
    const atMin = coefficients[i] * minOf(model, vars[i]);
    const atMax = coefficients[i] * maxOf(model, vars[i]);
    least += Math.min(atMin, atMax);
    greatest += Math.max(atMin, atMax);
  }
  return [least, greatest];
}

function known(model: Model, literal: Ref): Ref {
  if (literal <= NEVER || isOpen(model, literal >> 1)) return literal;
  return minOf(model, literal >> 1) === (literal & 1) ? NEVER : ALWAYS;
}

function withKnownControls(model: Model, item: Item): Item | undefined {
  const yes = known(model, item.yes);
  const no = known(model, item.no);
  // An expression that stays whole may still require its parts to be defined.
  if (yes === NEVER && no === NEVER && item.form !== 'global') return undefined;
  return yes === item.yes && no === item.no ? item : { ...item, yes, no };
}

function tidyRow(model: Model, row: Row, weights: Float64Array): Row | undefined {
  if (!isExact(model, row)) return withoutZeros(row);
  const tidied = hasOnlyOpenTerms(model, row, weights) ? row : withTermsMerged(model, row, weights);
  const { total } = tidied;
  const reach = reachOf(model, tidied);
  const isEquation = row.relation === '=';
  const mustHold = reach[1] <= total && (!isEquation || reach[0] >= total);
  const cannotHold = reach[0] > total || (isEquation && reach[1] < total);
  return (mustHold && row.no === NEVER) || (cannotHold && row.yes === NEVER) ? undefined : tidied;
}

/** This much needs no arithmetic, so it is safe for a row of any size. */
function withoutZeros(row: Row): Row {
  const { coefficients, vars } = row;
  if (!coefficients.includes(0)) return row;
  const isKept = (_: number, i: number): boolean => coefficients[i] !== 0;
  return { ...row, coefficients: coefficients.filter(isKept), vars: vars.filter(isKept) };
}

/** Whether every term has a coefficient, and an open variable of its own. */
function hasOnlyOpenTerms(model: Model, { coefficients, vars }: Row, marks: Float64Array): boolean {
  let count = 0;
  while (count < vars.length && coefficients[count] !== 0 && marks[vars[count]] === 0) {
    if (!isOpen(model, vars[count])) break;
    marks[vars[count++]] = 1;
  }
  for (let i = 0; i < count; i++) marks[vars[i]] = 0;
  return count === vars.length;
}

function withTermsMerged(model: Model, row: Row, weights: Float64Array): Row {
  const coefficients: number[] = [];
  const vars: number[] = [];
  let { total } = row;
  row.vars.forEach((variable, i) => {
    if (isOpen(model, variable)) weights[variable] += row.coefficients[i];
    else total -= row.coefficients[i] * minOf(model, variable);
  });
  for (const variable of row.vars) {
    if (weights[variable] !== 0) coefficients[vars.push(variable) - 1] = weights[variable];
    weights[variable] = 0;
  }
  return { ...row, coefficients, vars, total };
}

function tidyDisjunction(model: Model, gate: Gate, marks: Float64Array): Gate | undefined {
  const { literals } = gate;
  let count = 0;
  while (count < literals.length && marks[literals[count] >> 1] === 0) {
    if (!isOpen(model, literals[count] >> 1)) break;
    marks[literals[count++] >> 1] = 1;
  }
  for (let i = 0; i < count; i++) marks[literals[i] >> 1] = 0;
  if (count === literals.length) return gate;
  const open = new Set(gate.literals.map((literal) => known(model, literal)));
  open.delete(NEVER);
  if (open.has(ALWAYS)) return gate.no === NEVER ? undefined : { ...gate, literals: [ALWAYS] };
  return open.size === gate.literals.length ? gate : { ...gate, literals: [...open] };
}
