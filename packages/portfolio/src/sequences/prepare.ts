import { Evaluator } from '@gfd/local-search/internal';
import {
  Meter,
  type Structure,
  type Work,
  decisionsBehind,
  findStructure,
  isOpen,
  markDependents,
  sizeOf,
} from '@gfd/model/internal';
import type { Study } from '../study.js';
import type { Workspace } from '../workspace.js';
import { variablesIn } from './amounts.js';
import { findModes } from './modes.js';
import { readShop } from './read-shop.js';
import { type Modes, Timetable } from './timetable.js';

/** Where more of the rest than this, for each task, depends on the times, evaluating it costs too much. */
const LARGEST_REST = 100;

/** It gives undefined for a model that a list scheduler does not suit. `workspace` is at its root at each yield. */
export function* prepareTimetable(
  { structure, roles, plan }: Study,
  workspace: Workspace,
): Work<Timetable | undefined> {
  const split = yield* readShop(structure, roles);
  if (split === undefined) return undefined;
  const { times } = split.shop;
  const rest = yield* findStructure(split.rest, plan.objective);
  if (sizeOfTimed(rest, times) > LARGEST_REST * times.length) return undefined;
  const { starts } = rest.occurrences;
  const isRead = (time: number): boolean =>
    starts[time] < starts[time + 1] || time === (plan.objective ?? 0) >> 1;
  const watched = [...times.keys()].filter((task) => isRead(times[task]));
  const evaluator = yield* Evaluator.of(rest);
  if (!evaluator || !watched.every((task) => evaluator.isDecision(times[task]))) return undefined;
  const modes: (Modes | undefined)[] = [];
  for (const time of times) {
    const choices =
      roles.attributes
        .get(time)
        ?.choices.filter((x) => isOpen(structure.model, x) && !roles.schedule.isSide[x]) ?? [];
    const values = choices.length > 0 ? findModes(workspace, choices) : [];
    modes.push(values.length > 0 ? { choices, values, effects: [] } : undefined);
    if (choices.length > 0) yield;
  }
  const owners = new Map(
    modes.flatMap((own) => own?.choices.map((choice) => [choice, own] as const) ?? []),
  );
  const meter = new Meter();
  for (const variable of variablesIn(split.shop)) {
    const behind = decisionsBehind(structure, [variable], Infinity);
    for (const own of new Set(behind.map((choice) => owners.get(choice))))
      own?.effects.push(variable);
    if (meter.isDue(8 * behind.length)) yield;
  }
  return new Timetable(split.shop, modes, evaluator, watched);
}

/** The size of the constraints that the times bear on. */
function sizeOfTimed(structure: Structure, times: readonly number[]): number {
  const { model, scopes } = structure;
  const isTimed = markDependents(structure, times);
  const timed = (x: number): number => isTimed[x];
  return model.items.reduce(
    (size, item, at) => size + (scopes[at].some(timed) ? sizeOf(item) : 0),
    0,
  );
}
