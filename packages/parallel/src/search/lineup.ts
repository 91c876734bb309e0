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

/**
 * Each seat gets all the heuristics and a team of provers. A team has a leader, which always has
 * something to do, and those that run beside it. The more seats there are, the smaller the teams.
 */
export function dealMembers(count: number, members = MEMBERS): Seat[] {
  const heuristics = members.filter(({ weight }) => weight);
  // Tree search comes last, since the workers without a seat run one too.
  const teams = members
    .filter(({ weight, beside }) => !weight && !beside)
    .sort((a, b) => Number(!!a.opens) - Number(!!b.opens))
    .map((leader) => [leader, ...members.filter(({ beside }) => beside === leader)]);
  const firstTeams = [...teams];
  while (teams.length < count) {
    const largest = firstTeams.reduce((most, team) => (team.length > most.length ? team : most));
    if (largest.length === 1) break;
    teams.push([largest[0], ...largest.splice(-1)]);
  }
  return Array.from({ length: count }, (_, at) => {
    // With fewer seats than teams, a seat gets several.
    const own = teams.filter((_, index) => index % count === at % teams.length).flat();
    return { engine: 'auto', members: [...own, ...heuristics].map(({ name }) => name) };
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
