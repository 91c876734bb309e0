import type { MemberKind } from '../member.js';
import { DIVES } from './dives.js';
import { LEARNING } from './learning.js';
import { LOCAL_SEARCH } from './local-search.js';
import { NEIGHBOURHOODS } from './neighbourhoods.js';
import { PRESOLVE } from './presolve.js';
import { SEQUENCES } from './sequences.js';
import { TREE } from './tree.js';

/** Of two members that are equally far behind, the earlier goes first. */
export const MEMBERS: readonly MemberKind[] = [
  TREE,
  SEQUENCES,
  DIVES,
  LOCAL_SEARCH,
  NEIGHBOURHOODS,
  LEARNING,
  PRESOLVE,
];
