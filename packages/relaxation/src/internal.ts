export type { LinearSolver, SimplexStatus } from './simplex/solver.js';
export { Simplex } from './simplex/simplex.js';
