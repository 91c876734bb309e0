// Runs a program through the packages' public entry points, and tells a recorder what happens.
import { Interpreter, type Outcome } from '@gfd/eclipse';
import { FlatZincError, solveFlatZinc } from '@gfd/flatzinc';
import type { Program } from '../program.js';
import type { Ending, Problem, Report } from './messages.js';
import { Recorder } from './recorder.js';

/** What the interpreter's messages call the program. */
const FILE = 'program';

/** Reads `[program:][line:[column:]] [warning:] cause`. */
function problemIn(text: string): Problem {
  const [prefix, line, column, warning] = /^(?:program:)?(?:(\d+):(?:(\d+):)?)? ?(warning: )?/.exec(
    text,
  ) as RegExpExecArray;
  return {
    severity: warning ? 'warning' : 'error',
    message: text.slice(prefix.length).trimEnd(),
    ...(line && { line: Number(line) }),
    ...(column && { column: Number(column) }),
  };
}

function runEclipse({ source, goal, all }: Program, recorder: Recorder): Ending {
  let hasImproved = false;
  // The message that ends a run is written last, and only the outcome tells it from a log line.
  let held = '';
  const release = (): void => {
    if (held.startsWith(`${FILE}:`) || held.startsWith('warning:'))
      recorder.problem(problemIn(held));
    else recorder.write(held);
    held = '';
  };
  const endingOf = (outcome: Outcome): Ending => {
    if (outcome.status === 'error') {
      held = '';
      const message = outcome.message.replace(
        /^syntax error at line 1,/,
        'syntax error in the goal, at',
      );
      recorder.problem(problemIn(message), true);
      return 'error';
    }
    release();
    if (outcome.status === 'exit' && outcome.code !== 0) {
      recorder.problem({ severity: 'error', message: `exit(${outcome.code}) was called` }, true);
      return 'error';
    }
    return outcome.status === 'failure' ? 'unsatisfiable' : 'finished';
  };
  const eclipse = new Interpreter({
    write(text) {
      release();
      recorder.write(text);
    },
    writeError(text) {
      release();
      held = text;
    },
    shouldStop() {
      release();
      recorder.poll();
      return false;
    },
    trace: (node) => recorder.node(node),
    onImprovement({ cost, bindings }) {
      hasImproved = true;
      recorder.solution(Object.entries(bindings), cost);
    },
  });

  const loaded = endingOf(eclipse.load(source, FILE));
  // A program with faulty clauses is not the one that was meant, so its answers would mislead.
  if (loaded !== 'finished') return 'error';
  if (goal.trim() === '') return loaded;
  const outcome = eclipse.run(goal, {
    wantsMore(bindings) {
      // The answer of an optimisation is its last improvement, with whatever was bound afterwards.
      if (hasImproved) recorder.amend({ values: Object.entries(bindings) });
      else recorder.solution(Object.entries(bindings));
      hasImproved = false;
      recorder.poll();
      return all;
    },
  });
  return endingOf(outcome);
}

async function runFlatZinc({ source, all }: Program, recorder: Recorder): Promise<Ending> {
  const { status } = await solveFlatZinc(source, {
    all,
    intermediate: true,
    print(text) {
      if (!text.endsWith('----------\n')) return;
      const lines = text.matchAll(/^(\w+) = (?:array\d+d\([^[]*(.*)\)|(.*));$/gm);
      recorder.solution(Array.from(lines, ([, name, array, value]) => [name, array ?? value]));
    },
    warn: (message) => recorder.problem(problemIn(message)),
    trace: (node) => recorder.node(node),
    onImprovement: ({ cost }) => recorder.amend({ cost }),
    onBound: (proved) => recorder.prove(proved),
    signal: {
      get aborted(): boolean {
        recorder.poll();
        return false;
      },
    },
  });
  return status === 'complete' || status === 'unsatisfiable' ? status : 'finished';
}

export async function execute(program: Program, send: (report: Report) => void): Promise<void> {
  const recorder = new Recorder(send);
  try {
    recorder.end(
      await (program.language === 'eclipse' ? runEclipse : runFlatZinc)(program, recorder),
    );
  } catch (error) {
    recorder.problem(problemIn(error instanceof FlatZincError ? error.message : `${error}`), true);
    recorder.end('error');
  }
}
