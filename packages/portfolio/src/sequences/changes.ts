// Random changes to a timetable. Many are to the chain of tasks that holds back the last or a late one,
// since only those can bring it forward.
import type { Random } from '@gfd/core/internal';
import type { Timetable } from './timetable.js';

const CHAIN_SHARE = 0.97;
/** A swap inside a block helps only through setup times, or later on. */
const INNER_SHARE = 0.1;
const MODE_SHARE = 0.35;
/** The changes of a mode that take after another task. */
const IMITATION_SHARE = 0.6;
const WAIT_SHARE = 0.45;
const LEANING_SHARE = 0.15;

export class Changes {
  /** By how much the present change makes the tasks longer. */
  private growth = 0;
  /** Tasks that each wait for the next, from the one that should start earlier. */
  private readonly chain: number[] = [];
  /** The tasks that have modes, and those that have targets. */
  private readonly flexible: readonly number[];
  private readonly patient: readonly number[];

  constructor(
    private readonly timetable: Timetable,
    private readonly random: Random,
    /** Whether little but the chain matters. */
    private readonly trustsChain: boolean,
  ) {
    const { modes, targets } = timetable;
    this.flexible = [...modes.keys()].filter((task) => modes[task] !== undefined);
    this.patient = [...targets.keys()];
  }

  /** Another schedule has been kept. */
  forgetChain(): void {
    this.chain.length = 0;
  }

  /** It tells by how much the change makes the tasks longer. */
  make(): number {
    const { timetable, random, patient } = this;
    const { floor, leanings } = timetable.scheduler;
    this.growth = 0;
    if (patient.length > 0 && random.chance(WAIT_SHARE)) this.changeWait(random.pick(patient));
    else if (floor && random.chance(LEANING_SHARE))
      leanings[random.between(0, leanings.length - 1)] *= -1;
    else this.rearrange();
    return this.growth;
  }

  /** A task is put off, or aims at its target, or comes forward with all those that hold it back. */
  private changeWait(task: number): void {
    const { timetable, random } = this;
    const { scheduler, starts, targets } = timetable;
    const { waits } = scheduler;
    const step = Math.round((2 + scheduler.lengthOf(task)) ** random.fraction());
    const kind = random.fraction();
    if (kind < 0.35) waits[task] = starts[task] + step;
    else if (kind < 0.5) waits[task] = targets.get(task) as number;
    else
      for (const other of this.chainFrom(task))
        waits[other] = Math.min(waits[other], starts[other] - step);
  }

  private rearrange(): void {
    const { timetable, random, flexible } = this;
    const { list, positions, modes } = timetable;
    const chain = random.chance(this.trustsChain ? CHAIN_SHARE : CHAIN_SHARE / 2)
      ? this.findChain()
      : undefined;
    if (flexible.length > 0 && random.chance(MODE_SHARE)) {
      const onChain = chain && random.pick(chain);
      const task =
        onChain !== undefined && modes[onChain] && random.chance(0.6)
          ? onChain
          : random.pick(flexible);
      if (!random.chance(IMITATION_SHARE) || !this.imitate(task)) {
        this.changeMode(task, -1);
        if (random.chance(0.5)) this.shiftAtRandom(positions[task]);
      }
    } else if (timetable.scheduler.floor && chain && random.chance(0.5)) {
      this.shiftAtRandom(positions[random.pick(chain)]);
    } else if (!chain || timetable.scheduler.floor || !this.breakBlock(chain)) {
      this.shiftAtRandom(random.between(0, list.length - 1));
    }
  }

  /** A task takes the mode of another and goes next to it. Half of the time, the two change places and modes. */
  private imitate(task: number): boolean {
    const { timetable, random } = this;
    const { list, positions } = timetable;
    const from = positions[task];
    const other = list[this.near(from)];
    const mode = timetable.modeLike(task, other);
    if (mode < 0) return false;
    const answer = random.chance(0.5) ? timetable.modeLike(other, task) : -1;
    this.changeMode(task, mode);
    timetable.shift(from, positions[other], false);
    if (answer < 0) return true;
    this.changeMode(other, answer);
    timetable.shift(positions[other], from, false);
    return true;
  }

  /** With a `mode` of -1, to one at random. */
  private changeMode(task: number, mode: number): void {
    const { timetable } = this;
    const length = timetable.scheduler.lengthOf(task);
    if (mode < 0) timetable.changeMode(task, this.random);
    else timetable.setMode(task, mode);
    this.growth += timetable.scheduler.lengthOf(task) - length;
  }

  /**
   * A block is a run of the chain in which each task waits for the next on a resource. The chain gets
   * shorter only if another task comes to an end of a block (Grabowski), so one is moved to or from an end.
   */
  private breakBlock(chain: readonly number[]): boolean {
    const { timetable, random } = this;
    const { blockers, positions } = timetable;
    let at = random.between(0, chain.length - 1);
    for (let left = chain.length; blockers[chain[at]] < 0 && left > 0; left--)
      at = (at + 1) % chain.length;
    if (blockers[chain[at]] < 0 || at + 1 === chain.length) return false;
    let [latest, earliest] = [at, at + 1];
    while (latest > 0 && blockers[chain[latest - 1]] >= 0) latest--;
    while (earliest + 1 < chain.length && blockers[chain[earliest]] >= 0) earliest++;
    const distance = Math.ceil((earliest - latest) ** (random.fraction() ** 2) - 0.5);
    let [late, early] = random.chance(0.5)
      ? [latest, latest + distance]
      : [earliest - distance, earliest];
    if (random.chance(timetable.finals ? INNER_SHARE : 0.5)) [late, early] = [at, at + 1];
    const [later, earlier] = [positions[chain[late]], positions[chain[early]]];
    if (random.chance(0.5)) timetable.shift(later, earlier, true);
    else timetable.shift(earlier, later, true);
    return true;
  }

  /** Near positions are the likelier. */
  private near(from: number): number {
    const { random } = this;
    const { length } = this.timetable.list;
    const distance = Math.ceil(Math.min(length, 200) ** (0.2 + 0.7 * random.fraction()));
    return Math.max(0, Math.min(length - 1, from + (random.chance(0.5) ? distance : -distance)));
  }

  /** At times two tasks change places. */
  private shiftAtRandom(from: number): void {
    const { timetable, random } = this;
    const { list } = timetable;
    const to = this.near(from);
    if (to === from) return;
    const other = list[to];
    const { waits } = timetable.scheduler;
    // The one that comes forward must not wait for its old start.
    const [early, late] = to < from ? [list[from], other] : [other, list[from]];
    if (waits[early] > timetable.starts[late] && random.chance(0.7))
      waits[early] = timetable.starts[late];
    timetable.shift(from, to, false);
    const displaced = to + Math.sign(from - to);
    if (
      list[displaced] === other &&
      displaced !== from &&
      random.chance(timetable.scheduler.floor ? 0.7 : 0.3)
    )
      timetable.shift(displaced, from, false);
  }

  private findChain(): number[] {
    const { chain, timetable, random } = this;
    const { latecomer, watched, starts, scheduler, finals } = timetable;
    if (chain.length > 0 && finals) return chain;
    let task =
      latecomer >= 0
        ? latecomer
        : watched.length > 0
          ? random.pick(watched)
          : random.between(0, starts.length - 1);
    if (latecomer < 0 && finals) {
      let latest = -Infinity;
      for (let at = 0; at < watched.length; at++) {
        const end =
          starts[watched[at]] +
          scheduler.lengthOf(watched[at]) +
          finals[watched[at]] +
          random.fraction();
        if (end > latest) [task, latest] = [watched[at], end];
      }
      scheduler.work += 6 * watched.length;
    }
    return this.chainFrom(task);
  }

  private chainFrom(last: number): number[] {
    const { chain } = this;
    const { blockers, starts } = this.timetable;
    chain.length = 0;
    for (
      let task = last;
      task !== -1 && chain.length < starts.length;
      task = blockers[task] < -1 ? -2 - blockers[task] : blockers[task]
    )
      chain.push(task);
    return chain;
  }
}
