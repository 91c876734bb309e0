import type { MemberKind } from '../member.js';
import { DIVES } from './dives.js';
import { LEARNING } from './learning.js';
import { LOCAL_SEARCH } from './local-search.js';
import { CORES, PROBING } from './lower-bounds.js';
import { NEIGHBOURHOODS } from './neighbourhoods.js';
import { ORDERED } from './ordered.js';
import { PRESOLVE } from './presolve.js';
import { RELAXATION } from './relaxation.js';
import { ROUNDING } from './rounding.js';
import { SEQUENCES } from './sequences.js';
import { TREE } from './tree.js';

/** In the order in which they join. */
export const MEMBERS: readonly MemberKind[] = [
  SEQUENCES,
  LOCAL_SEARCH,
  LEARNING,
  TREE,
  DIVES,
  NEIGHBOURHOODS,
  PRESOLVE,
  RELAXATION,
  ROUNDING,
  CORES,
  PROBING,
  ORDERED,
];
