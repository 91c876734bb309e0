// Each of some things goes to one of several places, said by a Boolean for each thing and place, and a
// row for each place limits what it takes. Each thing then also gets an integer variable for its place,
// and those an alldifferent or a bin packing, which can count. The Booleans and their rows stay.
import { MAX_INT, mergeRanges, range } from '@gfd/core/internal';
import { binPackingG } from '@gfd/propagators-bc';
import { alldifferent } from '@gfd/propagators-gac';
import { append } from '../../lists.js';
import {
  ALWAYS,
  type Model,
  NEVER,
  type Ranges,
  type Ref,
  type Row,
  isPlain,
} from '../../model.js';
import { isBoolean } from '../../structure/roles.js';
import type { Work } from '../../work.js';
import { EqualVariables } from '../equal-variables.js';
import { isExact, reachOf } from '../tidy.js';
import { countIn } from './at-most-ones.js';
import {
  type Change,
  type Context,
  NO_SOLUTION,
  clauseIn,
  itemOf,
  mapItems,
  rowOf,
} from './rule.js';

const LEAST_THINGS = 5;
/** Counting seldom prunes where the things fill less than this share of the places. */
const LEAST_FILL = 0.75;

/** At least one of its literals is true. */
interface Thing {
  readonly literals: readonly Ref[];
  /** Whether only one is. */
  readonly isOneHot: boolean;
}

interface Place {
  readonly row: Row;
  /** By literal: what it adds to the row. */
  readonly weights: ReadonlyMap<Ref, number>;
  /** The most that the weights may add up to. */
  readonly room: number;
}

export function* gatherAssignments(model: Model, { effort, standIn }: Context): Work<Change> {
  const domains = model.domains.slice();
  const items = model.items.slice();
  const newVariable = (ranges: Ranges): number => domains.push(ranges) - 1;
  const candidates = yield* findThings(model);
  let gain = 0;
  // If the places must be filled too, they are things as well. One reading is posted, and both are counted.
  for (const isFirst of [true, false]) {
    const placeOf = new Map<Ref, Place>();
    for (const things of yield* findGroups(
      model,
      isFirst ? candidates : candidates.toReversed(),
      placeOf,
    )) {
      const placesOf = ({ literals }: Thing): Place[] =>
        literals.map((literal) => placeOf.get(literal) as Place);
      const numbers = new Map(
        [...new Set(things.flatMap(placesOf))].map((place, at) => [place, at]),
      );
      const places = [...numbers.keys()];
      const weights = things.map(({ literals }) =>
        literals.map((literal) => placeOf.get(literal)?.weights.get(literal) as number),
      );
      const sizes = weights.map((own) => own.reduce((a, b) => Math.min(a, b)));
      const needed = sizes.reduce((sum, size) => sum + size);
      const room = places.reduce((sum, place) => sum + place.room, 0);
      if (effort.isDue(4 * things.length + places.length)) yield;
      if (room > MAX_INT) continue;
      if (needed > room) return NO_SOLUTION;
      const isUniform = weights.every((own, at) => own.every((weight) => weight === sizes[at]));
      if (!isFirst || !isUniform || things.length < LEAST_THINGS || needed < LEAST_FILL * room)
        continue;
      const xs = things.map((thing) => {
        const values = placesOf(thing).map((place) => numbers.get(place) as number);
        const x = newVariable(mergeRanges(values.map((value) => range(value, value))));
        thing.literals.forEach((literal, i) =>
          items.push(
            rowOf([1], [x], '=', values[i], thing.isOneHot ? literal : NEVER, literal ^ 1),
          ),
        );
        gain += values.length;
        return standIn(x);
      });
      if (room === places.length && places.every((place) => place.room === 1)) {
        items.push(itemOf(alldifferent(xs)));
        continue;
      }
      const loads = places.map(({ row, weights, room }) => {
        const load = newVariable([0, Math.max(0, room)]);
        // The load takes the place of the weighted literals.
        let { total } = row;
        const coefficients = row.coefficients.map((each, i) => {
          if (!weights.has(2 * row.vars[i] + Number(each < 0))) return each;
          total -= Math.min(0, each);
          return 0;
        });
        items.push(rowOf([1, ...coefficients], [load, ...row.vars], '<=', total));
        return standIn(load);
      });
      items.push(itemOf(binPackingG(xs, sizes, loads)));
    }
  }
  return { domains, items, gain };
}

/** One-hot rows, clauses, and variables that have a literal for each value. */
function* findThings(model: Model): Work<Thing[]> {
  const things: Thing[] = [];
  const valueLiterals = new Map<number, Map<number, Ref>>();
  yield* mapItems(model, (item) => {
    const [literals = [], count] = countIn(model, item) ?? [];
    const clause = clauseIn(item);
    if (clause && clause.length > 2) things.push({ literals: clause, isOneHot: false });
    if (item.form !== 'row') return;
    const { coefficients, vars, relation, total, yes, no } = item;
    const isOneHot = relation === '=';
    if (isOneHot && count === 1 && literals.length > 1) things.push({ literals, isOneHot });
    else if (literals.length > 2 && count === literals.length - 1)
      things.push({ literals: literals.map((literal) => literal ^ 1), isOneHot });
    else if (isOneHot && vars.length === 1 && yes > NEVER && yes === (no ^ 1)) {
      const value = total / coefficients[0];
      valueLiterals.set(vars[0], (valueLiterals.get(vars[0]) ?? new Map()).set(value, yes));
    }
  });
  for (const [x, literalOf] of valueLiterals) {
    const ranges = model.domains[x] as Ranges;
    const literals: Ref[] = [];
    const isComplete = ranges.every((from, at) => {
      for (let value = from; at % 2 === 0 && value <= ranges[at + 1]; value++) {
        if (literals[literals.push(literalOf.get(value) ?? ALWAYS) - 1] === ALWAYS) return false;
      }
      return true;
    });
    if (isComplete) things.unshift({ literals, isOneHot: true });
  }
  return things;
}

/** Gives each literal at most one thing and one place, and sorts the things that have all their places into connected groups. */
function* findGroups(
  model: Model,
  candidates: readonly Thing[],
  placeOf: Map<Ref, Place>,
): Work<Iterable<Thing[]>> {
  const owners = new Map<Ref, Thing>();
  const things = candidates.filter(
    (thing) =>
      thing.literals.every((literal) => !owners.has(literal) && !owners.has(literal ^ 1)) &&
      thing.literals.every((literal) => !owners.has(literal) && owners.set(literal, thing)),
  );
  if (things.length === 0) return [];
  yield* mapItems(model, (item) => {
    if (item.form !== 'row' || !isPlain(item) || !isExact(model, item)) return;
    for (const sign of item.relation === '=' ? [1, -1] : [1]) {
      const row = rowOf(
        item.coefficients.map((each) => sign * each),
        item.vars,
        '<=',
        sign * item.total,
      );
      const weights = new Map<Ref, number>();
      const takers = new Set<Thing>();
      row.coefficients.forEach((each, i) => {
        const literal = 2 * row.vars[i] + Number(each < 0);
        const owner = owners.get(literal);
        if (!owner || placeOf.has(literal) || !isBoolean(model, row.vars[i])) return;
        weights.set(literal, Math.abs(each));
        takers.add(owner);
      });
      // A row with two literals of one thing, such as a cost, is no place.
      if (weights.size < 2 || takers.size < weights.size) continue;
      const place = { row, weights, room: row.total - reachOf(model, row)[0] };
      for (const literal of weights.keys()) placeOf.set(literal, place);
    }
  });
  const placed = things.filter(({ literals }) => literals.every((literal) => placeOf.has(literal)));
  const classes = new EqualVariables(placed.length);
  const firsts = new Map<Place | undefined, number>();
  placed.forEach(({ literals }, at) => {
    for (const place of literals.map((literal) => placeOf.get(literal))) {
      classes.merge(firsts.get(place) ?? at, at);
      firsts.set(place, at);
    }
  });
  const groups = new Map<number, Thing[]>();
  placed.forEach((thing, at) => append(groups, classes.representativeOf(at), thing));
  return groups.values();
}
