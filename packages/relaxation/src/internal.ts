export type { LinearSolver, SimplexStatus } from './simplex/solver.js';
