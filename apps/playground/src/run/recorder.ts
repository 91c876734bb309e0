// Gathers what a run does into a few reports a second, each of bounded size.
import type { Bound, TraceNode } from '@gfd/search-gecode';
import { DomainChanges } from './domains.js';
import {
  type Cap,
  type Ending,
  MOST,
  type Problem,
  type Report,
  type Solution,
  type Totals,
  type Values,
} from './messages.js';

const MILLISECONDS_BETWEEN_REPORTS = 60;
const LONGEST_MESSAGE = 500;
const MOST_VALUES = 500;

export class Recorder {
  private readonly start = performance.now();
  private readonly totals: Totals = { nodes: 0, failures: 0, time: 0 };
  private readonly domains = new DomainChanges();
  private readonly caps = new Set<Cap>();
  private report = this.emptyReport();
  private latest: Solution | undefined = undefined;
  /** The last node, if it was recorded and can stand for a solution. */
  private leaf: number | undefined = undefined;
  private written = 0;
  private solutionsText = 0;
  private problems = 0;

  constructor(private readonly send: (report: Report) => void) {}

  node(node: TraceNode): void {
    const { id, parent = -1, label, outcome } = node;
    this.totals.nodes++;
    if (outcome === 'failed') this.totals.failures++;
    this.leaf = undefined;
    if (id >= MOST.nodes || this.domains.count >= MOST.domains) return this.reach('nodes');
    this.report.nodes.push({ parent, label, outcome, changes: this.domains.at(node) });
    if (outcome !== 'failed') this.leaf = id;
    if (this.domains.hasOmitted) this.reach('variables');
    this.poll();
  }

  solution(values: Values, cost?: number): void {
    const number = (this.latest?.number ?? 0) + 1;
    const isKept = number <= MOST.solutions && this.solutionsText < MOST.solutionsText;
    if (!isKept) this.reach('solutions');
    const time = this.elapsed();
    this.put({ number, values: this.shortened(values), cost, time, node: this.leaf, isKept });
  }

  /** Adds to what is known of the latest solution. */
  amend({ values, cost }: { values?: Values; cost?: number }): void {
    const { latest } = this;
    if (latest === undefined) return;
    const known = values === undefined ? latest.values : this.shortened(values);
    this.put({ ...latest, values: known, cost: cost ?? latest.cost });
  }

  prove(proved: Bound): void {
    this.totals.proved = proved;
  }

  write(text: string): void {
    this.report.output += text.slice(0, Math.max(0, MOST.output - this.written));
    if ((this.written += text.length) > MOST.output) this.reach('output');
  }

  /** The error that ends a run is always shown. */
  problem(problem: Problem, isFatal = false): void {
    if (++this.problems > MOST.problems && !isFatal) return this.reach('problems');
    this.report.problems.push({ ...problem, message: problem.message.slice(0, LONGEST_MESSAGE) });
  }

  /** Stop ends the worker without warning, so this must be called often, also inside propagation. */
  poll(): void {
    if (this.elapsed() - this.totals.time >= MILLISECONDS_BETWEEN_REPORTS) this.flush();
  }

  end(ending: Ending): void {
    this.report.ending = ending;
    this.flush();
  }

  private put(solution: Solution): void {
    const { solutions } = this.report;
    const last = solutions.at(-1);
    if (last?.number === solution.number || last?.isKept === false) solutions.pop();
    solutions.push((this.latest = solution));
    // The first solutions leave at once, in case the program then enters one long operation.
    if (solution.number <= 10) this.flush();
  }

  private shortened(values: Values): Values {
    let room = MOST.solutionText;
    const shown: [string, string][] = [];
    for (const [name, value] of values) {
      if (room <= 0 || shown.length === MOST_VALUES) break;
      shown.push([name, value.length > room ? `${value.slice(0, room)}…` : value]);
      room -= value.length;
    }
    if (room < 0 || shown.length < values.length) this.reach('values');
    this.solutionsText += MOST.solutionText - Math.max(room, 0);
    return shown;
  }

  private reach(cap: Cap): void {
    if (!this.caps.has(cap)) this.report.caps.push(cap);
    this.caps.add(cap);
  }

  private flush(): void {
    this.totals.time = this.elapsed();
    this.send(this.report);
    this.report = this.emptyReport();
  }

  private elapsed(): number {
    return performance.now() - this.start;
  }

  private emptyReport(): Report {
    return { nodes: [], solutions: [], problems: [], caps: [], output: '', totals: this.totals };
  }
}
