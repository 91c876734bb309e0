import { Command, Option } from 'commander';
import {
  amount,
  fraction,
  redisFromEnvironment,
  seed,
  takingModel,
  wholeNumber,
} from '../flags.js';
import type { SolveFlags } from './flags.js';

const AFTERWORD = `
Each solution ends with "----------". After the last comes "==========" if the search
was complete, "=====UNSATISFIABLE=====" if there is none, or "=====UNKNOWN=====" if it
was stopped before the first. A time limit or Ctrl-C prints the best solution so far.

The exit status is 0 for all of these, and 2 for an error.

Examples:
  gfd solve model.mzn data.dzn
  gfd solve model.mzn -D 'n = 8' --json
  gfd solve -a -s -t 60000 model.fzn`;

export function solveCommand(): Command {
  const command = new Command('solve')
    .description('solve a MiniZinc or FlatZinc model')
    .option('-a, --all-solutions', 'print all solutions, or when optimising, each improvement')
    .option('-n, --num-solutions <n>', 'stop after n solutions; 0 means all', wholeNumber)
    .option('-i, --intermediate', 'when optimising, print each improvement')
    .option('--relative-gap <x>', 'stop within this share of the optimum; 0.01 is 1%', fraction)
    .option('--absolute-gap <n>', 'stop within this distance of the optimum', amount)
    .option('-f, --free-search', "use gfd's own search instead of the model's")
    .option('-r, --random-seed <seed>', 'the seed of all random choices', seed)
    .option('-s, --statistics', 'print statistics at the end')
    .option('-p, --parallel <n>', 'search on n threads; 0 means one a core', wholeNumber)
    .option('--redis <url>', 'search where `gfd worker` runs with this URL; by default $GFD_REDIS');
  takingModel(command);
  for (const option of [
    new Option('--output-mode <mode>', "the model's output item, or data").choices([
      'item',
      'dzn',
      'json',
    ]),
    new Option('--output-objective', 'add the objective to dzn or json output'),
    new Option('--output-output-item', 'add the output item to dzn or json output'),
  ])
    command.addOption(option.conflicts('json'));
  return command
    .addHelpText('after', AFTERWORD)
    .action(async (files: string[], flags: SolveFlags) => {
      const { solve } = await import('./solve.js');
      // -p asks for this machine's threads.
      const usual = flags.parallel === undefined ? redisFromEnvironment() : undefined;
      await solve(files, { redis: usual, ...flags });
    });
}
