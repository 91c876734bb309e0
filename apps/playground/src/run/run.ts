import type { Program } from '../program.js';
import type { Cap, Ending, NodeRecord, Problem, Report, Solution, Totals } from './messages.js';

const MOST_COSTS = 2000;

export interface CostPoint {
  readonly number: number;
  readonly time: number;
  readonly cost: number;
}

export interface BoundPoint {
  readonly time: number;
  readonly bound: number;
}

/** One run of a program in a worker of its own, and all that it has reported. */
export class Run {
  readonly nodes: NodeRecord[] = [];
  readonly solutions: Solution[] = [];
  readonly problems: Problem[] = [];
  readonly caps: Cap[] = [];
  costs: CostPoint[] = [];
  /** A report adds one at most, so they stay few. */
  readonly bounds: BoundPoint[] = [];
  output = '';
  totals: Totals = { nodes: 0, failures: 0, time: 0 };
  ending: Ending | undefined = undefined;
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

  constructor(
    readonly program: Program,
    private readonly onChange: () => void,
  ) {
    this.worker.addEventListener('message', ({ data }) => this.take(data));
    this.worker.addEventListener('error', ({ message }) => {
      const cause = message ?? 'it could not be loaded';
      this.problems.push({ severity: 'error', message: `The solver has stopped: ${cause}` });
      this.end('error');
    });
    this.worker.postMessage(program);
  }

  /** A busy worker reads no messages, and shared memory needs special headers, so it is ended. */
  stop(): void {
    this.end('stopped');
  }

  private end(ending: Ending): void {
    this.worker.terminate();
    this.ending ??= ending;
    this.onChange();
  }

  private take({ nodes, solutions, problems, caps, output, totals, ending }: Report): void {
    if (this.ending !== undefined) return;
    for (const node of nodes) this.nodes.push(node);
    for (const solution of solutions) this.add(solution);
    this.problems.push(...problems);
    this.caps.push(...caps);
    this.output += output;
    this.totals = totals;
    const bound = totals.proved?.bound;
    if (bound !== undefined && bound !== this.bounds.at(-1)?.bound)
      this.bounds.push({ time: totals.time, bound });
    if (ending === undefined) this.onChange();
    else this.end(ending);
  }

  private add(solution: Solution): void {
    const { number, time, cost, node } = solution;
    const last = this.solutions.at(-1);
    if (last?.number === number || last?.isKept === false) this.solutions.pop();
    this.solutions.push(solution);
    // A program may accept a node at which some variables are still open.
    if (node !== undefined) this.nodes[node].outcome = 'solution';
    if (cost === undefined || !Number.isFinite(cost)) return;
    if (this.costs.at(-1)?.number === number) this.costs.pop();
    if (this.costs.length >= MOST_COSTS) this.costs = this.costs.filter((_, at) => at % 2 === 0);
    this.costs.push({ number, time, cost });
  }
}
