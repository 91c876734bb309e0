// The text of solutions, and what the FlatZinc specification asks a solver to print after them.
import type { Kernel, StopReason, Var } from '@gfd/core/internal';
import type { Bound } from '@gfd/search-gecode';
import type { Poll } from './poll.js';
import type { OutputItem } from './syntax/model.js';
import { intOf } from './variables.js';

export const SOLUTION_END = '----------\n';
export const UNKNOWN = '=====UNKNOWN=====\n';

/** What a search has found. The first four mean what they do in the result of `solve`, and 'unbounded' that there is no best solution. */
export interface Summary extends Bound {
  readonly status: 'optimal' | 'satisfied' | 'unsatisfiable' | 'unbounded' | 'unknown';
  readonly exhausted: boolean;
  readonly stopReason?: StopReason;
  readonly objective?: number;
  /** Under MiniZinc's names, with times in seconds. */
  readonly statistics: Readonly<Record<string, number>>;
}

/** Fills a format with the text and the values of a model's output. */
export type Layout = (format: SolutionFormat, outputs: readonly OutputItem[]) => void;

/** A text with gaps for the values of variables. */
export class SolutionFormat {
  /** In the order in which `text` takes their values. */
  readonly vars: Var[] = [];
  /** What stands before each value, and lastly after them all. */
  private readonly texts: string[] = [''];
  private readonly isBoolean: boolean[] = [];

  constructor(private readonly poll: Poll) {}

  append(text: string): void {
    this.poll();
    this.texts[this.vars.length] += text;
  }

  appendValue({ values, isBoolean }: OutputItem, index: number): void {
    const x = intOf(values[index]);
    if (typeof x === 'number') return this.append(valueText(x, isBoolean));
    this.vars.push(x.handle);
    this.isBoolean.push(isBoolean);
    this.texts.push('');
  }

  /** The solution that the kernel stands at. */
  text(kernel: Kernel): string {
    const { vars, texts, isBoolean } = this;
    let text = texts[0];
    for (let i = 0; i < vars.length; i++) {
      text += valueText(kernel.min(vars[i]), isBoolean[i]) + texts[i + 1];
    }
    return text;
  }
}

function valueText(value: number, isBoolean: boolean): string {
  return isBoolean ? (value === 1 ? 'true' : 'false') : `${value}`;
}

export function standardLayout(format: SolutionFormat, outputs: readonly OutputItem[]): void {
  for (const item of outputs) {
    const { name, dimensions, values } = item;
    const indexSets = dimensions?.map(({ from, to }) => `${from}..${to}, `).join('');
    format.append(dimensions ? `${name} = array${dimensions.length}d(${indexSets}[` : `${name} = `);
    for (let i = 0; i < values.length; i++) {
      if (i > 0) format.append(', ');
      format.appendValue(item, i);
    }
    format.append(dimensions ? ']);\n' : ';\n');
  }
  format.append(SOLUTION_END);
}

export function statusText({ status, exhausted }: Summary): string {
  if (status === 'unknown') return UNKNOWN;
  if (status === 'unbounded') return '=====UNBOUNDED=====\n';
  if (status === 'unsatisfiable') return '=====UNSATISFIABLE=====\n';
  return exhausted ? '==========\n' : '';
}

export function statisticsText({ statistics, objective, bound, gap }: Summary): string {
  const lines = Object.entries({ ...statistics, objective, objectiveBound: bound, gap })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `%%%mzn-stat: ${name}=${value}\n`);
  return `${lines.join('')}%%%mzn-stat-end\n`;
}
