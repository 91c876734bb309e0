// Decides whose turn it is, and for how long. Each member has a weight, and the one that is furthest
// behind its share of the work goes next (stride scheduling). Work is counted, in tanks of the kernel's
// fuel, and never timed, so that a seed repeats a run.
import type { MemberStatistics } from '@gfd/search-gecode/internal';
import type { Board } from './board.js';
import type { Member, MemberKind } from './member.js';

/** The longest turn is this share of all the work so far, so that changing turns costs ever less. */
const TURN_SHARE = 0.1;
/** No turn is shorter than this share of the first. */
const LEAST_TURN_SHARE = 0.25;
/** Before its first solution, a member's hope lasts for a span: a first turn, and a tank for so many terms of the model. */
const TERMS_PER_TANK = 800;
/** Afterwards it lasts for this share of the work that its latest solution took. */
const PATIENCE = 0.5;
/** A heuristic never weighs less than this, where the provers together weigh 1 or more. */
const LEAST_WEIGHT = 0.015;
/**
 * The longer no proof comes, the less likely one is. So the heuristic that found the best solution
 * keeps a weight that grows with all the work, and is at its most after so many tanks.
 */
const LEADERS_WEIGHT = 0.4;
const LONG_SEARCH = 20_000;
/** What the provers gain in weight while they are the ones that find solutions. */
const PROVERS_BONUS = 1.5;

/**
 * A member's first turns are slow, since it sets itself up in code that the JIT has yet to compile. So
 * members join one by one, with a pause between them. The pause lasts for a span of work (see `span`), and
 * up to this many spans while a heuristic keeps improving.
 */
const LONGEST_PAUSE = 8;
/** A heuristic keeps improving if its latest solution is no older than this share of a span. */
const RECENT = 0.7;

/** A member with its record. */
export class Entry {
  member: Member | undefined = undefined;
  hasJoined = false;
  isRetired = false;
  work = 0;
  /** Its work up to its latest solution. */
  fruitfulWork = 0;
  solutions = 0;
  hasProved = false;
  /** Its work, each part divided by the weight that it had then. */
  pass = 0;

  constructor(readonly kind: MemberKind) {}

  get isProver(): boolean {
    return this.kind.weight === undefined;
  }
}

export class Scheduler {
  current: Entry;
  /** The solutions of the present turn. */
  solutions = 0;
  private readonly entries: Entry[];
  private length: number;
  private spent = 0;
  /** The weight that the present member had when its turn began. */
  private weight = 1;
  /** All the work when a member last joined, and when a heuristic last found a solution. */
  private joinedAt = -Infinity;
  private improvedAt = -Infinity;

  constructor(
    private readonly board: Board,
    kinds: readonly MemberKind[],
    private readonly firstTurn: number,
    /** Whether the opener is unlikely to do well. It then has a short turn, and joins again like any other. */
    isHurried = false,
  ) {
    this.entries = kinds.map((kind) => new Entry(kind));
    const opener = this.entries.find(({ kind }) => kind.opens);
    this.current = opener ?? this.entries[0];
    this.current.hasJoined = opener !== undefined && !isHurried;
    this.length = opener ? firstTurn * (isHurried ? LEAST_TURN_SHARE : 1) : -1;
  }

  get isTurnOver(): boolean {
    return this.spent > this.length;
  }

  /** Whether the present turn lasts to the end of the search. */
  get isLastTurn(): boolean {
    return this.length === Infinity;
  }

  get statistics(): MemberStatistics[] {
    const total = this.entries.reduce((sum, { work }) => sum + work, 0);
    const started = this.entries.filter(({ member, work }) => member !== undefined || work > 0);
    return started.map(({ kind: { name }, work, solutions, hasProved }) => ({
      name,
      work,
      share: total === 0 ? 1 / started.length : work / total,
      solutions,
      proved: hasProved,
    }));
  }

  /** Counts a tank of the present member's work. */
  charge(): void {
    this.spent++;
    this.current.work++;
    this.board.work++;
  }

  credit(): void {
    this.solutions++;
    this.current.solutions++;
    this.current.fruitfulWork = this.current.work;
    if (!this.current.isProver) this.improvedAt = this.board.work;
  }

  /** Ends the present member's last turn. */
  retire(): void {
    this.current.isRetired = true;
    this.joinedAt = -Infinity;
    this.length = -1;
  }

  makeTurnLast(): void {
    this.length = Infinity;
  }

  /** Settles the turn that is over, and starts the next. */
  nextTurn(): void {
    const { board, current, firstTurn } = this;
    const able = this.entries.filter(
      (entry) => !entry.isRetired && (entry.kind.isReady?.(board) ?? true),
    );
    const now = current.pass;
    current.pass += this.spent / Math.sqrt(this.weight * this.weightOf(current));
    const newcomer = this.admit(able);
    const ready = able.filter(({ hasJoined }) => hasJoined);
    // A member earns no credit for the time in which it had nothing to do.
    for (const entry of ready) entry.pass = Math.max(entry.pass, now);
    const next =
      newcomer ?? ready.reduce((first, entry) => (entry.pass < first.pass ? entry : first));
    const longest = Math.max(2 * firstTurn, TURN_SHARE * board.work);
    this.weight = this.weightOf(next);
    const length =
      (longest * this.weight) / Math.max(...ready.map((entry) => this.weightOf(entry)));
    // A heuristic's weight is looked at again before its hope has fallen far.
    const useful = next.isProver ? Infinity : this.patienceOf(next) + next.work - next.fruitfulWork;
    this.length = Math.max(Math.min(length, useful), LEAST_TURN_SHARE * firstTurn);
    this.spent = this.solutions = 0;
    this.current = next;
  }

  /** Has every prover start afresh at its next turn. */
  dismissProvers(): void {
    for (const entry of this.entries) if (entry.isProver) entry.member = undefined;
  }

  /** Has every member start afresh at its next turn. */
  dismissAll(): void {
    for (const entry of this.entries) entry.member = undefined;
  }

  /** The first member that has yet to join, if its time has come. */
  private admit(able: readonly Entry[]): Entry | undefined {
    const { board, span } = this;
    const newcomer = able.find(({ hasJoined }) => !hasJoined);
    const members = able.filter(({ hasJoined }) => hasJoined);
    const isBusy =
      board.work - this.improvedAt < RECENT * span ||
      members.some(({ isProver, member }) => !isProver && (member?.promise ?? 0) >= 1);
    const isEarly = board.work - this.joinedAt < (isBusy ? LONGEST_PAUSE * span : span);
    if (newcomer === undefined || (isEarly && members.length > 0)) return undefined;
    newcomer.hasJoined = true;
    this.joinedAt = board.work;
    return newcomer;
  }

  /** About the work in which a member sets itself up and shows what it can do. */
  private get span(): number {
    const terms = this.board.study?.structure.occurrences.items.length ?? 0;
    return this.firstTurn + terms / TERMS_PER_TANK;
  }

  /** The provers divide one weight between them by their promise. */
  private weightOf(entry: Entry): number {
    const { work } = this.board;
    if (entry.kind.weight) {
      const kept = this.leads(entry) ? LEADERS_WEIGHT * Math.min(1, work / LONG_SEARCH) : 0;
      return Math.max(
        LEAST_WEIGHT,
        kept,
        entry.member?.promise ?? 0,
        entry.kind.weight * this.hopeOf(entry),
      );
    }
    const provers = this.entries.filter(
      (each) => each === entry || (each.isProver && each.hasJoined && !each.isRetired),
    );
    const promiseOf = ({ member }: Entry): number => member?.promise ?? 1;
    const leader = provers.find((each) => this.leads(each));
    const total = 1 + (leader ? PROVERS_BONUS * this.hopeOf(leader) : 0);
    return (total * promiseOf(entry)) / provers.reduce((sum, each) => sum + promiseOf(each), 0);
  }

  /**
   * It is 1 when a member has just found a solution, and falls with the square of its work since. It
   * falls with the cube if only others have found any.
   */
  private hopeOf(entry: Entry): number {
    const patience = this.patienceOf(entry);
    const isOutdone = entry.solutions === 0 && this.board.best !== undefined;
    return (patience / (patience + entry.work - entry.fruitfulWork)) ** (isOutdone ? 3 : 2);
  }

  private patienceOf({ fruitfulWork }: Entry): number {
    return this.span + PATIENCE * fruitfulWork;
  }

  /** Whether it found the best solution. */
  private leads({ member }: Entry): boolean {
    return member !== undefined && member === this.board.best?.finder;
  }
}
