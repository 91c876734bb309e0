// The words that an automaton accepts. Each position looks up its state, and whether the automaton is
// stuck there, so each has a weight of its own. Where it is stuck, it starts afresh.
import { rangeFrom } from '../domains.js';
import { type Sum, type Table, combine, constant, shifted, tableOf } from '../network/builder.js';
import type { Compilation, Operand } from './compilation.js';
import { MOST_TERMS } from './counting.js';
import type { Encoding } from './encoding.js';

/** The parts of a compiled automaton that are read here. A letter is a range of the alphabet. */
export interface Automaton {
  readonly accepts: Uint8Array;
  readonly starts: Int32Array;
  readonly letters: Int32Array;
  readonly targets: Int32Array;
  readonly alphabet: Int32Array;
}

/** By state and then letter. One more letter stands for the values that have none. */
type Steps = Readonly<Record<'next' | 'stuck' | 'refuses', Table>>;

const STEPS = /* @__PURE__ */ new WeakMap<Automaton, Steps>();

export function encodeWords(
  encoding: Encoding,
  lists: readonly (readonly Operand[])[],
  automaton: Automaton,
): boolean {
  const { to } = encoding;
  const width = automaton.alphabet.length / 2 + 1;
  if (automaton.accepts.length === 0 || width * automaton.accepts.length > MOST_TERMS) return false;
  if (!STEPS.has(automaton)) STEPS.set(automaton, stepsOf(automaton, width));
  const { next, stuck, refuses } = STEPS.get(automaton) as Steps;
  for (const list of lists) {
    let state = constant(0);
    for (const x of list) {
      encoding.parts.push(() => {
        const step = combine([state, letterOf(to, to.operand(x), automaton.alphabet)], [width, 1]);
        encoding.need(to.lookUp(step, stuck), 0);
        state = to.lookUp(step, next);
      });
    }
    encoding.parts.push(() => encoding.need(to.lookUp(state, refuses), 0));
  }
  return true;
}

function stepsOf({ accepts, starts, letters, targets }: Automaton, width: number): Steps {
  const next = new Int32Array(width * accepts.length);
  const stuck = new Int32Array(next.length).fill(1);
  for (let state = 0; state < accepts.length; state++) {
    for (let letter = 0; letter < width; letter++)
      next[state * width + letter] = stuck[letter] ? state : next[letter];
    for (let arc = starts[state]; arc < starts[state + 1]; arc++) {
      next[state * width + letters[arc]] = targets[arc];
      stuck[state * width + letters[arc]] = 0;
    }
  }
  const refuses = accepts.map((isFinal) => 1 - isFinal);
  return { next: tableOf(next), stuck: tableOf(stuck), refuses: tableOf(refuses) };
}

function letterOf(to: Compilation, value: Sum, alphabet: Int32Array): Sum {
  const count = alphabet.length / 2;
  const first = alphabet[0];
  const { min, max } = to.reach(value);
  if (alphabet[2 * count - 1] - first === count - 1 && min >= first && max <= first + count)
    return shifted(value, 0 - first);
  const find = (x: number): number => {
    const at = rangeFrom(alphabet, x);
    return alphabet[at] <= x ? at / 2 : count;
  };
  return to.apply(find, [value], 0, count);
}
