import { type OpenEngine, type Run, type Summary, loadRun } from '@gfd/flatzinc/internal';
import { located, locatedError } from '../flatzinc-messages.js';
import { readPieces, sizeOf } from '../io/input.js';
import type { MiniZinc } from '../minizinc/minizinc.js';
import type { Session } from '../session.js';
import type { SolveFlags } from './flags.js';
import { type Printer, printEnding, textPrinter } from './printer.js';
import type { Source } from './source.js';

const SURELY_SMALL = 1 << 20;

/** `miniZinc` is the one that compiled the source, if this process had it compiled. */
export async function solveSource(
  source: Source,
  session: Session<SolveFlags>,
  openEngine: OpenEngine | undefined,
  miniZinc?: MiniZinc,
): Promise<void> {
  const size = sizeOf(source.path);
  // A small file does not wait for these modules to load.
  const large = size > SURELY_SMALL ? await import('./large.js') : undefined;
  if (large?.isLarge(size)) {
    miniZinc?.dismiss();
    if (!(await large.solveWithMoreHeap(source, session))) await printEnding(session);
    return;
  }
  const printer = await printerFor(source, session, miniZinc);
  const load = (): Run | undefined => loadSource(source, session, openEngine, printer);
  // Ctrl-C while a FlatZinc file is read may just end the process, unless a result is promised or
  // there are compiled files to remove.
  const run =
    session.flags.json || source.outputModel !== undefined
      ? (await import('../io/interruption.js')).untilCtrlC(load)
      : load();
  await printEnding(session, run && (await search(run, session, printer)));
}

async function printerFor(
  { outputModel }: Source,
  session: Session<SolveFlags>,
  miniZinc: MiniZinc | undefined,
): Promise<Printer> {
  if (outputModel !== undefined) {
    const { ModelPrinter } = await import('./model-printer.js');
    return new ModelPrinter(outputModel, session, miniZinc);
  }
  if (!session.flags.json) return textPrinter(session);
  return (await import('./json-printer.js')).jsonPrinter(session);
}

function loadSource(
  { path, name, outputModel }: Source,
  { flags, timeLeft, signal, warn }: Session<SolveFlags>,
  openEngine: OpenEngine | undefined,
  { layout }: Printer,
): Run | undefined {
  const file = { name, isCompiled: outputModel !== undefined };
  try {
    return loadRun(readPieces(path), {
      all: flags.allSolutions || flags.numSolutions === 0,
      count: flags.numSolutions || undefined,
      intermediate: flags.intermediate,
      relativeGap: flags.relativeGap,
      absoluteGap: flags.absoluteGap,
      freeSearch: flags.freeSearch,
      seed: flags.randomSeed,
      timeout: timeLeft,
      signal,
      openEngine,
      layout,
      warn: (message) => warn(located(file, message)),
    });
  } catch (error) {
    throw locatedError(file, error);
  }
}

async function search(run: Run, session: Session, printer: Printer): Promise<Summary> {
  // Only now that the model is read: until then there is nothing to save, and a signal must work
  // while input is awaited.
  session.heedSignals();
  session.figures = () => {
    const { statistics, objective, bound, gap } = run.summary();
    return { nodes: statistics.nodes, solutions: statistics.solutions, objective, bound, gap };
  };
  try {
    return await run.toEnd(printer.open(run.isOptimising));
  } finally {
    session.figures = undefined;
    await printer.close?.();
  }
}
