import { MEMBERS, isEnumeration } from '@gfd/portfolio/internal';
import type { Task } from '@gfd/search-gecode/internal';
import type { EngineName } from '@gfd/search-learning/internal';
import type { Seat } from './protocol.js';

/** Beyond this many, only every second worker takes a seat. */
const SMALL_PORTFOLIO = 4;

/** The searches of the whole problem. All workers that these leave free share one tree. */
export function lineUp(engine: EngineName, task: Task, workers: number): Seat[] {
  const { restart = 'never', lns, hint, symmetries } = task;
  const isFree = engine === 'learning' || (engine === 'auto' && !symmetries);
  if (isEnumeration(task)) return isFree ? [{ engine: 'learning', retires: 'if unfruitful' }] : [];
  if (workers === 1) return [{ engine }];
  const size = Math.min(workers, Math.ceil((workers + SMALL_PORTFOLIO) / 2));
  const seats = (count: number, seat: Seat): Seat[] => new Array<Seat>(count).fill(seat);
  if (isFree) return engine === 'auto' ? dealMembers(size) : seats(size, { engine });
  // The default search restarts too.
  const isDefault = task.restart === undefined && !task.phases?.length;
  if (lns || isDefault) return seats(size, { engine: 'tree' });
  if (restart !== 'never') return seats(isRandom(task) ? size : 1, { engine: 'tree' });
  return hint ? [{ engine: 'tree', retires: 'at a restart' }] : [];
}

/** Each seat gets one of the portfolio's provers, in turn, and all its heuristics. */
function dealMembers(count: number): Seat[] {
  const heuristics = MEMBERS.filter(({ weight }) => weight).map(({ name }) => name);
  // Tree search comes last, since the workers without a seat run one too.
  const provers = MEMBERS.filter(({ weight, beside }) => !weight && !beside).toSorted(
    (a, b) => Number(!!a.opens) - Number(!!b.opens),
  );
  return Array.from({ length: count }, (_, at) => {
    const prover = provers[at % provers.length];
    const team = MEMBERS.filter((kind) => (kind.beside ?? kind) === prover);
    return { engine: 'auto', members: [...team.map(({ name }) => name), ...heuristics] };
  });
}

/** Whether another seed gives another search. */
function isRandom({ phases = [], restart }: Task): boolean {
  const settings = phases.flatMap(({ select, tiebreak, choice }) => [select, tiebreak, choice]);
  const hasRandomCutoff = typeof restart === 'object' && restart.cutoff === 'rand';
  return (
    phases.length === 0 || hasRandomCutoff || settings.some((name) => /random/.test(`${name}`))
  );
}
