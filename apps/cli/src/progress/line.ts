// One line on a terminal that is rewritten while a long search runs.
import type { Descriptor, Output } from '../io/output.js';

export interface Terminal {
  /** Whether standard output is shown on it too. */
  readonly showsOutput: boolean;
  readonly hasColour: boolean;
  columns(): number;
  /** Whether the shell has given it to another job. */
  isInBackground(): boolean;
  write(text: string): void;
}

export interface Figures {
  readonly activity?: string;
  readonly nodes?: number;
  readonly solutions?: number;
  readonly objective?: number;
  readonly bound?: number;
  readonly gap?: number;
}

const DELAY_MILLISECONDS = 1000;
const REFRESH_MILLISECONDS = 200;
/** For the cursor, and the ^C that a terminal echoes. */
const SPARE_COLUMNS = 3;
const ERASE = '\r\x1b[K';

const dimmed = (text: string): string => `\x1b[2m${text}\x1b[22m`;
/** The window may have shrunk unnoticed, and a line that wrapped could not be erased. */
const unwrapped = (text: string): string => `\x1b[?7l${text}\x1b[?7h`;

export class ProgressLine {
  private started = 0;
  private due = DELAY_MILLISECONDS;
  private isDrawn = false;

  /** `now` gives the milliseconds since the command started. */
  constructor(
    private readonly output: Output,
    private readonly terminal: Terminal,
    private readonly now: () => number,
  ) {
    output.overlay = this;
  }

  /** Counts the time from here. */
  restart(): void {
    this.started = this.now();
    this.due = this.started + DELAY_MILLISECONDS;
  }

  /** It may be called often, and asks for the figures only when they are due. */
  update(figures: () => Figures): void {
    const { terminal } = this;
    const now = this.now();
    if (now < this.due) return;
    this.due = now + REFRESH_MILLISECONDS;
    const { isInLine } = this.output;
    if (isInLine[2] || (isInLine[1] && terminal.showsOutput)) return;
    if (terminal.isInBackground()) return void (this.isDrawn = false);
    const parts = [duration(now - this.started), ...partsOf(figures())];
    while (parts.length > 0 && parts.join('  ').length > terminal.columns() - SPARE_COLUMNS)
      parts.pop();
    const text = parts.join('  ');
    this.isDrawn = true;
    terminal.write(`\r${unwrapped(terminal.hasColour ? dimmed(text) : text)}\x1b[K`);
  }

  eraseFor(descriptor: Descriptor): void {
    if (!this.isDrawn || (descriptor === 1 && !this.terminal.showsOutput)) return;
    this.terminal.write(ERASE);
    this.isDrawn = false;
  }
}

function partsOf({ activity, nodes, solutions, objective, bound, gap }: Figures): string[] {
  return [
    activity,
    nodes !== undefined && counted(nodes, 'node'),
    objective !== undefined ? `best ${objective}` : solutions && counted(solutions, 'solution'),
    bound !== undefined && `bound ${bound}`,
    gap !== undefined && `gap ${percent(gap)}`,
  ].filter((part) => typeof part === 'string');
}

/** Two significant digits or more, so that no gap looks like none. */
function percent(share: number): string {
  return `${share >= 0.1 ? Math.round(100 * share) : Number((100 * share).toPrecision(2))}%`;
}

function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

function duration(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  if (seconds < 60) return `${(Math.floor(milliseconds / 100) / 10).toFixed(1)} s`;
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes} min ${seconds % 60} s`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
