// Solves a set of instances over several seeds, each run in a process of its own, and prints the
// gaps to the best known costs. See docs/performance.md.
import { Command } from 'commander';
import { readInstances } from './instances.js';
import { runEach, runPeer, runProduct } from './runners.js';
import { gap, mean, percent, printHeader, printRow } from './table.js';

const collect = (value, list = []) => [...list, value];
const program = new Command('node benchmarks/quality.js')
  .argument('<sets...>', 'folders of instances under MCVRP_DATA')
  .option('--seeds <n>', 'runs per instance', Number, 3)
  .option('--seconds <s>', "time limit; default: the instance's in reference.csv, or 10", Number)
  .option('--threads <n>', 'threads per run', Number, 1)
  .option('--jobs <n>', 'runs at a time', Number, 1)
  .option('--only <pattern>', 'only instances whose name matches this regular expression')
  .option('--flag <flag>', 'a flag for mcvrp, such as --flag=--algorithm=alns', collect)
  .option(
    '--peer <name=command>',
    'another solver; {problem}, {seconds}, {seed} and {out}, a .sol file, are filled in',
    collect,
  )
  .parse();
const options = program.opts();

const peers = (options.peer ?? []).map((peer) => {
  const [name, command] = peer.split(/=(.*)/s);
  if (!command) program.error(`--peer ${peer}: write it as name=command`);
  return { name, run: (instance, run) => runPeer(command, instance, run) };
});
const solvers = [{ name: 'mcvrp', run: runProduct }, ...peers];

/** The solvers take turns on each instance and seed, so that they meet the same noise. */
async function runAll(instances) {
  const runs = instances.flatMap((instance) =>
    Array.from({ length: options.seeds }, (_, seed) =>
      solvers.map((solver) => ({ instance, solver, seed: seed + 1 })),
    ).flat(),
  );
  await runEach(runs, options.jobs, async (run) => {
    const { instance, solver, seed } = run;
    const seconds = options.seconds ?? instance.seconds;
    const { threads, flag: flags = [] } = options;
    Object.assign(run, await solver.run(instance, { seed, seconds, threads, flags }));
    console.error(`${instance.name} ${solver.name} seed ${seed}: ${run.cost.toFixed(4)}`);
  });
  return runs;
}

function printTable(set, instances, runs) {
  const meanGap = (some, solver) =>
    mean(some.filter((run) => run.solver === solver).map((r) => gap(r.cost, r.instance.best)));
  const row = (name, some, best) => {
    const own = some.filter((run) => run.solver === solvers[0]);
    printRow([
      name,
      ...solvers.map((solver) => percent(meanGap(some, solver))),
      percent(mean(own.map((run) => gap(run.costAtQuarter, run.instance.best)))),
      best(own),
      Math.round(mean(own.map((run) => run.iterationsPerSecond))),
      Math.round(Math.max(...own.map((run) => run.megabytes))),
      Math.max(...own.map((run) => run.overrun)).toFixed(2),
    ]);
  };
  const names = solvers.map(({ name }) => name);
  const header = [
    set,
    ...names,
    'at a quarter',
    'best of seeds',
    'iterations/s',
    'peak MB',
    'overrun s',
  ];
  printHeader(header);
  for (const instance of instances) {
    const some = runs.filter((run) => run.instance === instance);
    row(instance.name, some, (own) => Math.min(...own.map((run) => run.cost)).toFixed(4));
  }
  row('mean', runs, () => '');
}

try {
  for (const set of program.args) {
    const instances = await readInstances(set, new RegExp(options.only ?? ''));
    printTable(set, instances, await runAll(instances));
    console.log();
  }
} catch (error) {
  program.error(error.message);
}
