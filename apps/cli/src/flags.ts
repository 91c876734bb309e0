// The flags that commands share, and readers of flags' values.
import { type Command, InvalidArgumentError } from 'commander';
import { Failure } from './failure.js';

export interface ModelFlags {
  readonly timeLimit?: number;
  readonly json?: true;
  readonly data?: string[];
  readonly cmdlineData?: string[];
  readonly searchDir?: string[];
}

/** The URL of a Redis server from the environment, where other users of the machine cannot see it. */
export function redisFromEnvironment(): string | undefined {
  return process.env.GFD_REDIS || undefined;
}

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}

const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

export function amount(text: string): number {
  if (DECIMAL.test(text) && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0 up.');
}

export function fraction(text: string): number {
  if (DECIMAL.test(text) && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0 to 1, such as 0.05 for 5%.');
}

/** MiniZinc passes seeds of 64 bits, with or without a sign. */
export function seed(text: string): number {
  if (/^-?\d+$/.test(text)) return Number(BigInt.asUintN(32, BigInt(text)));
  throw new InvalidArgumentError('It must be an integer.');
}

export function repeatable(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** Adds the files and `ModelFlags`. Flags that are added afterwards are listed as for .mzn models. */
export function takingModel(command: Command): Command {
  return command
    .argument(
      '<files...>',
      'a .mzn model with its .dzn or .json data, or a .fzn or .fzn.json file; - is standard input',
    )
    .option(
      '-t, --time-limit <ms>',
      'stop after this many milliseconds; 0 means never',
      wholeNumber,
    )
    .option('--json', 'print JSON, one object a line')
    .optionsGroup('For a .mzn model:')
    .option('-d, --data <file>', 'one more data file', repeatable)
    .option('-D, --cmdline-data <text>', 'data, as in a .dzn file', repeatable)
    .option('-I, --search-dir <folder>', 'also look here for included files', repeatable);
}

export const isModel = (path: string): boolean => /\.mzn$/i.test(path);

/** Whether the files are MiniZinc and not FlatZinc. Standard input is the model if one is lacking. */
export function needCompiler(files: string[], flags: ModelFlags, hasOutputFlags = false): boolean {
  if (files.some(isModel)) return true;
  // JSON alone is taken for FlatZinc, whose reader says so if it looks like data.
  const hasData = files.length > 1 || /\.dzn$/i.test(files[0]);
  if (!(hasData || hasOutputFlags || flags.data || flags.cmdlineData || flags.searchDir))
    return false;
  if (files.includes('-')) return true;
  throw new Failure('gfd: data and MiniZinc options need a .mzn model; FlatZinc is one file alone');
}
