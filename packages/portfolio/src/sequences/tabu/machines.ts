// Describes a shop by its machines, whether the model has them as resources or as pairs of tasks. It
// tries each mode in the timetable, and notes what it sees. That may miss something, so every schedule
// that is found from this description goes back through the timetable.
import type { Work } from '@gfd/model/internal';
import { PAIR, USE } from '../list-scheduler.js';
import { NO_AMOUNT } from '../shop.js';
import { FAR, type Timetable } from '../timetable.js';

/** Each mode is tried beside each mode of the other tasks, so there may only be so many. */
const MOST_MODES = 12;

/** A task in one of its modes. */
export interface Option {
  readonly task: number;
  readonly mode: number;
  readonly release: number;
  /** How far the cost lies beyond its start, or -Infinity. */
  readonly final: number;
  /** To the task's successors, in the order of their list. */
  readonly lags: readonly number[];
  /** One or two. */
  readonly seats: Seat[];
  /** Whatever follows it starts at least so much later. */
  leastLag: number;
}

/** An option's claim on a machine, from `begin` to `end` after its start. */
export interface Seat {
  readonly option: Option;
  readonly machine: number;
  /** Its position among the seats of that machine. */
  readonly rank: number;
  readonly begin: number;
  readonly end: number;
  /** If pairs have a say: the lag to each of those seats, by rank. */
  lags: Float64Array | undefined;
}

export interface Machines {
  /** By task and mode. */
  readonly options: readonly (readonly Option[])[];
  readonly count: number;
}

export function lagBetween(earlier: Seat, later: Seat): number {
  return earlier.lags === undefined ? earlier.end - later.begin : earlier.lags[later.rank];
}

/** It gives undefined unless the cost is a longest path, and each task takes one or two unary machines. */
export function* readMachines(timetable: Timetable): Work<Machines | undefined> {
  const { shop, modes, finals, scheduler } = timetable;
  const { amounts, uses, successors } = scheduler;
  const most = modes.reduce((count, own) => Math.max(count, own?.values.length ?? 1), 1);
  if (!finals || scheduler.floor || shop.areUnary.includes(false) || most > MOST_MODES)
    return undefined;
  const machines: Seat[][] = shop.limits.map(() => []);
  const options: Option[][] = [];
  for (let task = 0; task < modes.length; task++) {
    options.push([]);
    for (let mode = 0; mode < (modes[task]?.values.length ?? 1); mode++) {
      if (modes[task]) timetable.setMode(task, mode);
      const lags: number[] = [];
      for (let at = successors.starts[task]; at < successors.ends[task]; at += 2)
        lags.push(amounts[successors.entries[at + 1]]);
      const release = scheduler.releaseOf(task);
      const final = finals[task] === -Infinity ? -Infinity : timetable.costAt(task, FAR) - FAR;
      const option = { task, mode, release, final, lags, seats: [], leastLag: Math.min(...lags) };
      options[task].push(option);
      for (let at = uses.starts[task]; at < uses.ends[task]; at += USE) {
        const begin = amounts[uses.entries[at + 1]];
        seat(machines, uses.entries[at], option, begin, begin + amounts[uses.entries[at + 2]]);
      }
      scheduler.work += 200;
    }
    yield;
  }
  const lags = yield* readPairs(timetable, options, shop.pairs.length > 0 ? most : 0);
  timetable.takeBack();
  if (lags === undefined || !(yield* coverPairs(timetable, lags, machines))) return undefined;
  for (const seats of machines) {
    const isPaired = seats.some(({ option }) => lags.has(option));
    const latestBegin = seats.reduce((latest, { begin }) => Math.max(latest, begin), 0);
    for (const own of seats) {
      const { option, end } = own;
      const known = lags.get(option);
      const row = isPaired
        ? seats.map((other) => Math.max(end - other.begin, known?.get(other.option) ?? 0))
        : [];
      const others = row.filter((_, rank) => seats[rank].option.task !== option.task);
      if (isPaired) own.lags = new Float64Array(row);
      option.leastLag = Math.min(option.leastLag, ...(isPaired ? others : [end - latestBegin]));
      scheduler.work += 40 * row.length;
      yield;
    }
  }
  const isFit = ({ leastLag, seats }: Option): boolean => leastLag >= 0 && seats.length <= 2;
  return options.flat().every(isFit) ? { options, count: machines.length } : undefined;
}

function seat(machines: Seat[][], machine: number, option: Option, begin = 0, end = 0): void {
  const own = { option, machine, rank: machines[machine].length, begin, end, lags: undefined };
  machines[machine].push(own);
  option.seats.push(own);
}

/** By option: the lag to each option with which it forms a pair. */
type Lags = Map<Option, Map<Option, number>>;

/** In each round, the other tasks have that mode. It gives undefined if a pair has only one order. */
function* readPairs(
  timetable: Timetable,
  options: Option[][],
  rounds: number,
): Work<Lags | undefined> {
  const { modes, scheduler } = timetable;
  const { amounts, pairs } = scheduler;
  const lags: Lags = new Map();
  for (let round = 0; round < rounds; round++) {
    const usual = options.map((own) => own[Math.min(round, own.length - 1)]);
    for (const { task, mode } of usual) if (modes[task]) yield timetable.setMode(task, mode);
    for (let task = 0; task < options.length; task++) {
      for (const option of [...options[task].filter((each) => each !== usual[task]), usual[task]]) {
        if (modes[task]) timetable.setMode(task, option.mode);
        const known = lags.get(option) ?? new Map<Option, number>();
        for (let at = pairs.starts[task]; at < pairs.ends[task]; at += PAIR) {
          if (pairs.entries[at + 2] === NO_AMOUNT) return undefined;
          known.set(usual[pairs.entries[at]], amounts[pairs.entries[at + 2]]);
        }
        if (known.size > 0) lags.set(option, known);
        scheduler.work += 8 * (pairs.ends[task] - pairs.starts[task]);
        yield;
      }
    }
  }
  return lags;
}

/** Adds a machine for each clique of pairs that no machine has yet. False means that they are too many. */
function* coverPairs({ scheduler }: Timetable, lags: Lags, machines: Seat[][]): Work<boolean> {
  const areSeated = (a: Option, b: Option): boolean =>
    a.seats.some(({ machine }) => b.seats.some((other) => other.machine === machine));
  for (const [option, known] of lags) {
    for (const other of known.keys()) {
      scheduler.work += 20;
      if (areSeated(option, other)) continue;
      if (option.seats.length >= 2) return false;
      const clique = [option];
      for (const next of known.keys()) {
        const partners = lags.get(next);
        const fits = (member: Option): boolean =>
          member.task === next.task || partners?.has(member) === true;
        if (!areSeated(option, next) && fits(other) && clique.every(fits)) clique.push(next);
        scheduler.work += 10 * clique.length;
        yield;
      }
      machines.push([]);
      for (const member of clique) seat(machines, machines.length - 1, member);
    }
    yield;
  }
  return true;
}
