import {
  type BuiltInDefinition,
  type BuiltInPropagator,
  type Constraint,
  type Description,
  type GccSpec,
  type Int,
  type Level,
  type Poster,
  type Var,
  addPropagator,
  constraint,
  define,
  mergeRanges,
  postEquality,
  range,
} from '@gfd/core/internal';
import { negateQuotas } from './negation.js';
import { Occurrences, type Quota } from './occurrences.js';
import { ValueCounts } from './value-counts.js';

/** `gcc` or `globalCardinality`. A level may add a propagator to value reasoning. */
export function defineGcc(
  description: Description,
  level: Level,
  stronger?: (occurrences: Occurrences) => BuiltInPropagator,
): BuiltInDefinition {
  return define(
    description,
    level,
    (poster, given: Quota[], vars: Var[], isClosed: boolean = true) => {
      const { store } = poster;
      const quotas = mergeQuotas(poster, given, vars.length);
      if (quotas === undefined) return false;
      const listed = mergeRanges(quotas.map(({ value }) => range(value, value)));
      if (isClosed && !vars.every((x) => store.keepRanges(x, listed))) return false;
      const occurrences = new Occurrences(store, vars, quotas, !isClosed);
      const id = store.newConstraintId();
      addPropagator(store, new ValueCounts(occurrences), id);
      return stronger === undefined || addPropagator(store, stronger(occurrences), id);
    },
    negateQuotas,
  );
}

/** One quota for each value, ascending and within 0..length; undefined if they cannot be met. */
function mergeQuotas({ store }: Poster, given: Quota[], length: number): Quota[] | undefined {
  const quotas: Quota[] = [];
  for (const next of given.toSorted((a, b) => a.value - b.value)) {
    const earlier = quotas.at(-1)?.value === next.value ? quotas.pop() : undefined;
    const low = Math.max(next.low, earlier?.low ?? 0);
    const high = Math.min(next.high, earlier?.high ?? length);
    const count = earlier?.count ?? next.count;
    if (low > high) return undefined;
    if (
      count !== undefined &&
      !(store.setBounds(count, low, high) && postEquality(store, count, 0, next.count ?? count))
    ) {
      return undefined;
    }
    quotas.push({ value: next.value, low, high, count });
  }
  return quotas;
}

/** A `gcc` of the given level. The specs are copied, as a constraint's meaning must not change later. */
export function gccWith(
  gcc: BuiltInDefinition,
  specs: readonly GccSpec[],
  xs: readonly Int[],
): Constraint {
  const copy = (spec: GccSpec): unknown => {
    if (typeof spec !== 'object' || spec === null || !('value' in spec)) return spec;
    // Variables are only looked for in plain objects, and a class may have getters.
    const fields: Partial<Record<string, unknown>> = spec as object;
    const keys = ['value', 'low', 'high', 'occ'].filter((key) => key in spec);
    return Object.fromEntries(keys.map((key) => [key, fields[key]]));
  };
  return constraint(gcc, Array.isArray(specs) ? specs.map(copy) : specs, xs);
}
