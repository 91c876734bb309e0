// Neighbourhoods that any model has: they follow its constraints, its costs or its values.
import { UNDEFINED, decisionsBehind } from '@gfd/model/internal';
import type { Terrain } from '../greedy/terrain.js';
import type { Selection, Selector } from './selection.js';

/** For each variable that is wanted. */
const TRIES = 12;
/** The most constraints that a walk climbs, from one definition to the next. */
const LONGEST_CLIMB = 3;

export function atRandom(selection: Selection): void {
  for (let tries = TRIES * selection.size; tries > 0 && !selection.isFull; tries--)
    selection.add(selection.anyUnit());
}

/** One of the variable's constraints; of two that are drawn, the smaller. It is UNDEFINED if there is none. */
function someConstraintOn({ structure, random }: Terrain, variable: number): number {
  const { occurrences, scopes } = structure;
  const [from, to] = [occurrences.starts[variable], occurrences.starts[variable + 1]];
  if (from === to) return UNDEFINED;
  const a = occurrences.items[random.between(from, to - 1)];
  const b = occurrences.items[random.between(from, to - 1)];
  return scopes[a].length <= scopes[b].length ? a : b;
}

/**
 * Follows definitions down at random, to a variable of the basis or to a decision. A decision that is only
 * held up by inequalities, such as a delay or a shortfall, leads on to what holds it up.
 */
function descend({ terrain, basis }: Selection, start: number): number {
  const { definers, scopes } = terrain.structure;
  let variable = start;
  for (let left = 8 * LONGEST_CLIMB; left > 0 && !basis.has[variable]; left--) {
    let item = definers[variable];
    if (item === UNDEFINED && variable === start) item = someConstraintOn(terrain, variable);
    if (item === UNDEFINED) break;
    variable = terrain.random.pick(scopes[item]);
  }
  return variable;
}

/** A constraint that the variable bears on, perhaps through others that it defines. */
function climb(terrain: Terrain, start: number): number {
  const { structure, random, definedBy } = terrain;
  let item = someConstraintOn(terrain, start);
  for (let left = LONGEST_CLIMB; left > 0 && item !== UNDEFINED && definedBy[item] !== 0; left--) {
    if (structure.scopes[item].length > 2 && random.chance(0.5)) break;
    item = someConstraintOn(terrain, definedBy[item]);
  }
  return item;
}

/** Grows the selection by random walks of up to two constraints. */
function spread(selection: Selection, size: number): void {
  const { terrain, list } = selection;
  const { random, structure } = terrain;
  for (
    let tries = TRIES * (size - list.length);
    tries > 0 && list.length > 0 && list.length < size;
    tries--
  ) {
    let variable = random.pick(list);
    for (let hops = 2; hops > 0; hops--) {
      const item = climb(terrain, variable);
      if (item === UNDEFINED) break;
      variable = descend(selection, random.pick(structure.scopes[item]));
      terrain.charge(12);
      if (selection.add(variable)) break;
    }
  }
}

export function byGraph(selection: Selection): void {
  for (let seeds = TRIES; seeds > 0 && !selection.isFull; seeds--) {
    selection.add(selection.anyUnit());
    spread(selection, selection.size);
  }
}

/** Starts from terms of the objective that are far from their best. */
export function byCost(selection: Selection): void {
  const { terrain, solution, list, size } = selection;
  const { random, structure, handles } = terrain;
  const { vars, coefficients } = structure.cost;
  const excessOf = (at: number): number => {
    const ranges = structure.model.domains[vars[at]] as readonly number[];
    const best = coefficients[at] > 0 ? ranges[0] : ranges[ranges.length - 1];
    return handles[vars[at]] === 0 ? 1 : coefficients[at] * (solution[vars[at]] - best);
  };
  const clusters = random.between(1, Math.max(1, size >> 2));
  for (let tries = TRIES * clusters; tries > 0 && !selection.isFull; tries--) {
    let [term, most] = [0, 0];
    for (let draws = 0; draws < 4 || (most === 0 && draws < 64); draws++) {
      const at = random.between(0, vars.length - 1);
      if (excessOf(at) > most) [term, most] = [at, excessOf(at)];
    }
    const before = list.length;
    for (let left = random.chance(0.5) ? 4 : (2 * size) / clusters; left > 0; left--)
      selection.add(descend(selection, vars[term]));
    if (list.length > before)
      spread(selection, Math.min(size, list.length + Math.ceil(size / clusters)));
  }
}

/** Frees whole constraints of one shape, such as the rows or the columns of a matrix, or some machines. */
export function byConstraints(selection: Selection): void {
  const { terrain, size } = selection;
  const { random, structure } = terrain;
  const { scopes, model } = structure;
  const draw = (): number => {
    const [a, b] = [climb(terrain, selection.anyUnit()), climb(terrain, selection.anyUnit())];
    const isUseful = (item: number): boolean =>
      item !== UNDEFINED &&
      scopes[item].length > 3 &&
      2 * scopes[item].length < selection.basis.variables.length + 2;
    return isUseful(a) ? a : isUseful(b) ? b : UNDEFINED;
  };
  const isLike = (a: number, b: number): boolean =>
    model.items[a].form === model.items[b].form &&
    Math.abs(Math.log(scopes[a].length / scopes[b].length)) < 0.3;
  let first = UNDEFINED;
  // Only a part of each is freed at times, so that a step can span more of them.
  const share = random.pick([1, 1, 0.5]);
  for (let tries = 4 * TRIES + size; tries > 0 && !selection.isFull; tries--) {
    const item = draw();
    if (item === UNDEFINED || (first !== UNDEFINED && !isLike(first, item))) continue;
    if (first === UNDEFINED) first = item;
    const variables = [
      ...scopes[item],
      ...decisionsBehind(structure, scopes[item], 4 * scopes[item].length),
    ];
    const start = random.between(0, variables.length - 1);
    for (let at = 0; at < variables.length; at++)
      if (random.chance(share)) selection.add(variables[(start + at) % variables.length]);
  }
}

/** Frees the variables that share a few values, such as the items of some bins. */
export function byValues(selection: Selection): void {
  const { solution, units, terrain, size } = selection;
  const counts = new Map<number, number>();
  for (const x of units) counts.set(solution[x], (counts.get(solution[x]) ?? 0) + 1);
  const values = new Set<number>();
  let count = 0;
  for (let tries = TRIES * size; tries > 0 && (count < size || values.size < 2); tries--) {
    // Rare values are the likelier to be worth emptying.
    const [a, b] = [
      solution[selection.anyUnit()],
      terrain.random.pick([...counts.keys()].slice(0, 256)),
    ];
    const value = terrain.random.chance(0.5) ? a : b;
    if (values.size < values.add(value).size) count += counts.get(value) as number;
  }
  const start = terrain.random.between(0, units.length - 1);
  for (let at = 0; at < units.length; at++) {
    const x = units[(start + at) % units.length];
    if (values.has(solution[x]) && terrain.random.chance((1.2 * size) / count)) selection.add(x);
  }
  terrain.charge(4 * units.length);
}

/** Frees a block of a matrix: the same columns of several rows. With no matrix, it frees runs of neighbours. */
export function byBlocks(terrain: Terrain, variables: readonly number[]): Selector {
  const widths = rowLengths(terrain);
  const [lowest, highest] = [variables[0], variables[variables.length - 1]];
  return (selection) => {
    const { random } = terrain;
    const width = widths.length > 0 ? random.pick(widths) : highest - lowest + 1;
    const density = selection.units.length / (highest - lowest + 1);
    const cells = selection.size / density;
    const rows = Math.ceil((highest - lowest + 1) / width);
    const fewest = Math.max(2, cells / rows);
    const length = Math.ceil(
      fewest * (Math.max(fewest, Math.min(width, cells / 2)) / fewest) ** random.fraction(),
    );
    const column = selection.anyUnit() % width;
    for (let tries = TRIES * (1 + cells / length); tries > 0 && !selection.isFull; tries--) {
      const anywhere = random.between(lowest, highest);
      const start =
        (widths.length > 0 ? anywhere - (anywhere % width) + column : anywhere) - (length >> 1);
      for (let x = Math.max(lowest, start); x <= Math.min(highest, start + length - 1); x++)
        selection.add(x);
    }
  };
}

/** Variables are numbered row by row, so a constraint on a column shows the length of a row as a stride. */
function rowLengths({ structure }: Terrain): number[] {
  const counts = new Map<number, number>();
  for (const scope of structure.scopes) {
    const stride = scope[1] - scope[0];
    if (
      scope.length > 3 &&
      stride > 1 &&
      scope[2] - scope[1] === stride &&
      scope[3] - scope[2] === stride
    ) {
      counts.set(stride, (counts.get(stride) ?? 0) + scope.length);
    }
  }
  const ranked = [...counts].sort((a, b) => b[1] - a[1]);
  return ranked
    .filter(([, count]) => 3 * count > ranked[0][1])
    .slice(0, 3)
    .map(([stride]) => stride);
}
