export type { LinearSolver, SimplexStatus } from './simplex/solver.js';
export { Simplex } from './simplex/simplex.js';
export { Relaxation } from './bounds/relaxation.js';
export { linearise } from './rows/linearise.js';
export { Pilot } from './search/pilot.js';
export type { Hint } from './bounds/relaxation.js';
export type { Columns } from './rows/columns.js';
export { Separation } from './cuts/separation.js';
