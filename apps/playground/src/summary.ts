// The line that says how a run stands, and what has been left out of the page.
import { byId, html, showList } from './dom.js';
import { counted, numberText, percentText, timeText } from './format.js';
import { type Cap, MOST } from './run/messages.js';
import type { Run } from './run/run.js';

type Tone = 'idle' | 'busy' | 'good' | 'neutral' | 'bad';

function statusOf({ ending, solutions, program }: Run): [string, Tone] {
  const { number = 0, cost } = solutions.at(-1) ?? {};
  const found = cost === undefined ? counted(number, 'solution') : `best cost ${numberText(cost)}`;
  const soFar = number > 0 ? `: ${found}` : '';
  switch (ending) {
    case undefined:
      return [`Running${soFar}`, 'busy'];
    case 'stopped':
      return [`Stopped${soFar}`, 'neutral'];
    case 'error':
      return ['Error', 'bad'];
    case 'unsatisfiable':
      return [
        program.language === 'eclipse' ? 'No: the goal failed' : 'No solution exists',
        'neutral',
      ];
    case 'complete':
      return [
        cost === undefined ? `Finished: ${found} in all` : `Optimal: cost ${numberText(cost)}`,
        'good',
      ];
    case 'finished':
      return [`Finished${soFar}`, 'good'];
  }
}

function noteFor(cap: Cap, { nodes, solutions }: Run): string {
  return {
    nodes: `The tree shows only the first ${counted(nodes.length, 'node')}.`,
    variables: `Domains are shown only for the first ${counted(MOST.variables, 'variable')}.`,
    solutions: `Only the first ${counted(solutions.length - 1, 'solution')} and the latest are kept.`,
    values: 'Very long solutions are cut short.',
    output: `Only the first ${counted(MOST.output, 'character')} of output are shown.`,
    problems: `Only the first ${MOST.problems} errors and warnings are shown.`,
  }[cap];
}

function figuresOf({ totals: { nodes, failures, time, proved } }: Run): string {
  const { bound, gap } = proved ?? {};
  const search = nodes > 0 ? [counted(nodes, 'node'), counted(failures, 'failure')] : [];
  return [
    ...(bound === undefined ? [] : [`bound ${numberText(bound)}`]),
    ...(gap === undefined ? [] : [`gap ${percentText(gap)}`]),
    ...search,
    timeText(time),
  ].join(' · ');
}

export function showSummary(run: Run | undefined): void {
  const [text, tone] = run === undefined ? ['Ready', 'idle'] : statusOf(run);
  const status = byId('status');
  // A screen reader announces each change.
  if (status.textContent !== text) status.textContent = text;
  status.dataset.tone = tone;
  byId('figures').textContent = run === undefined ? 'Press Run, or Ctrl+Enter' : figuresOf(run);
  showList(byId('caps'), run?.caps.map((cap) => html('li', {}, noteFor(cap, run))) ?? []);
}
