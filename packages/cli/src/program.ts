import { createRequire } from 'node:module';
import { Command } from 'commander';
import * as check from './commands/check.js';
import * as convert from './commands/convert.js';
import * as experiment from './commands/experiment.js';
import * as plugins from './commands/plugins.js';
import * as report from './commands/report.js';
import * as serve from './commands/serve.js';
import * as solve from './commands/solve.js';
import * as tradeoff from './commands/tradeoff.js';
import * as tune from './commands/tune.js';
import * as worker from './commands/worker.js';
import { writeResult } from './terminal.js';

const { version } = createRequire(import.meta.url)('@mcvrp/cli/package.json') as {
  version: string;
};

const EPILOGUE = `
Examples:
  mcvrp solve problem.json --out plan.json --report plan.html
  mcvrp solve customers.csv --compartments frozen=1200,dry=800 --out routes.csv
  mcvrp check problem.json plan.json

Exit codes:
  0    done
  1    the plan breaks a rule or leaves customers unserved
  2    bad input or usage, an output cannot be written, or a plugin failed
  3    mcvrp itself failed
  130  interrupted; the best plan so far is written`;

/** Every command loads the solver only when it runs, so that `--help` answers at once. */
export function createProgram(): Command {
  const program = new Command('mcvrp')
    .description('Plans routes for multi-compartment vehicles under congestion and carbon pricing.')
    .version(version)
    .addHelpText('after', EPILOGUE)
    .showHelpAfterError('(add --help to see the usage)')
    .configureOutput({ writeOut: writeResult })
    .exitOverride();
  for (const command of [
    solve,
    check,
    tradeoff,
    serve,
    report,
    convert,
    plugins,
    experiment,
    tune,
    worker,
  ]) {
    command.register(program);
  }
  return program;
}
