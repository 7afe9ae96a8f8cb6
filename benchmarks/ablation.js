// Runs the default search beside itself with one plugin left out, and prints what each is worth.
// See docs/default-search.md.
import { wilcoxon } from '@mcvrp/experiments';
import { presets } from '@mcvrp/solver';
import { Command } from 'commander';
import { InfeasiblePlan, readInstances } from './instances.js';
import { runEach, runProduct } from './runners.js';
import { gap, mean, percent, printHeader, printRow } from './table.js';

/** What takes the place of a plugin that a search cannot do without. */
const STAND_INS = {
  zones: 'savings',
  'greedy-insertion': ['regret-insertion'],
  cycles: 'adaptive-roulette',
  annealing: 'greedy',
};

const program = new Command('node benchmarks/ablation.js')
  .argument('<sets...>', 'folders of instances under MCVRP_DATA')
  .requiredOption('--without <plugins>', 'names, with commas between', (text) => text.split(','))
  .option('--seeds <n>', 'runs per instance', Number, 3)
  .option('--seconds <s>', 'time limit', Number, 5)
  .option('--threads <n>', 'threads per run', Number, 1)
  .option('--jobs <n>', 'runs at a time', Number, 1)
  .option('--only <pattern>', 'only instances whose name matches this regular expression')
  .parse();
const { without, seeds, seconds, threads, jobs, only } = program.opts();
const { config } = presets.find(({ name }) => name === 'sisr');

function flagsWithout(plugin) {
  const isIt = (choice) => (choice.name ?? choice) === plugin;
  const slot = Object.keys(config).find((key) => [config[key]].flat().some(isIt));
  if (!slot) throw new Error(`--without: the default search has no plugin "${plugin}".`);
  const rest = STAND_INS[plugin] ?? config[slot].filter((choice) => !isIt(choice));
  return [`--set=${slot}=${JSON.stringify(rest)}`];
}

/** A run that ends without a feasible plan ranks behind every run that has one. */
async function gapOf(instance, settings) {
  try {
    return gap((await runProduct(instance, settings)).cost, instance.best);
  } catch (error) {
    if (error instanceof InfeasiblePlan) return Infinity;
    throw error;
  }
}

const change = (from, to) => (from === to || Math.abs(to - from) < 1e-6 ? 0 : to - from);

function meanOfFeasible(gaps) {
  const feasible = gaps.filter(Number.isFinite);
  const failed = gaps.length - feasible.length;
  if (feasible.length === 0) return 'all infeasible';
  return percent(mean(feasible)) + (failed > 0 ? `, ${failed} infeasible` : '');
}

async function runAll(instances, variants) {
  const runs = instances.flatMap((instance) =>
    Array.from({ length: seeds }, (_, seed) =>
      variants.map((variant) => ({ instance, variant, seed: seed + 1 })),
    ).flat(),
  );
  await runEach(runs, jobs, async (run) => {
    const { instance, variant, seed } = run;
    run.gap = await gapOf(instance, { seed, seconds, threads, flags: variant.flags });
    console.error(`${instance.name} without ${variant.name} seed ${seed}: ${percent(run.gap)}`);
  });
  return variants.map((variant) => runs.filter((run) => run.variant === variant).map((r) => r.gap));
}

try {
  const variants = [
    { name: 'nothing', flags: [] },
    ...without.map((name) => ({ name, flags: flagsWithout(name) })),
  ];
  const instances = [];
  for (const set of program.args) instances.push(...(await readInstances(set, RegExp(only ?? ''))));
  const [whole, ...reduced] = await runAll(instances, variants);
  printHeader(['Without', 'Gap', 'With it', 'Worse:equal:better', 'p']);
  reduced.forEach((gaps, index) => {
    const changes = gaps.map((own, run) => change(whole[run], own));
    const counts = [1, 0, -1].map((sign) => changes.filter((c) => Math.sign(c) === sign).length);
    const { p } = wilcoxon(changes);
    const means = [gaps, whole].map(meanOfFeasible);
    printRow([without[index], ...means, counts.join(':'), p.toFixed(3)]);
  });
} catch (error) {
  program.error(error.message);
}
