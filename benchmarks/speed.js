// Compares iterations a second side by side: with another build, with a user's rule or cost term,
// and under rush hours. Each run is a process of its own. See docs/performance.md.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { readInstances } from './instances.js';
import { mean, printHeader, printRow } from './table.js';

const HERE = fileURLToPath(new URL('..', import.meta.url));
const RUN = fileURLToPath(new URL('speed-run.js', import.meta.url));
/** Operators that every release has, so that an iteration is the same work in both builds. */
const COMMON = {
  perturbations: [
    'string-removal',
    { name: 'short-string-removal', weight: 2, windowGrowth: 2 },
    { name: 'segment-exchange', weight: 0.6 },
    { name: 'border-swap', weight: 0.12 },
  ],
  guides: [],
};

const program = new Command('node benchmarks/speed.js')
  .argument('[sets...]', 'folders of instances under MCVRP_DATA, to run with --against')
  .option('--against <folder>', 'another built copy of mcvrp')
  .option('--only <pattern>', 'only instances whose name matches this regular expression')
  .option('--common', 'use the same few operators in both builds, not their default searches')
  .option('--ladder <file>', 'a working day as JSON, whose rules are added one by one')
  .option('--seeds <n>', 'runs of each', Number, 3)
  .option('--seconds <s>', 'for each run', Number, 3)
  .parse();
const { against, only = '', common, ladder, seeds, seconds } = program.opts();

/** The runs take turns on each seed, so that they meet the same noise. Gives the mean rate of each. */
function rates(runs) {
  const bySeed = Array.from({ length: seeds }, (_, seed) =>
    runs.map(({ root = HERE, config, ...rest }) => {
      const task = { root, ...rest, config: { ...config, seed: seed + 1, timeLimit: seconds } };
      return Number(execFileSync(process.execPath, [RUN, JSON.stringify(task)]));
    }),
  );
  return runs.map((_, index) => mean(bySeed.map((row) => row[index])));
}

const thousands = (rate) => `${(rate / 1000).toFixed(0)},000`;
const share = (part) => `${(100 * part).toFixed(0)}%`;

async function compareBuilds() {
  printHeader(['Set', 'Instances', 'Iterations/s, other', 'Iterations/s', 'Mean share']);
  for (const set of program.args) {
    const pairs = (await readInstances(set, new RegExp(only))).map(({ file, rounding }) => {
      const config = { rounding, ...(common && COMMON) };
      return rates([resolve(against), HERE].map((root) => ({ root, file, config })));
    });
    const [theirs, ours] = [0, 1].map((side) => thousands(mean(pairs.map((pair) => pair[side]))));
    printRow([set, pairs.length, theirs, ours, share(mean(pairs.map(([a, b]) => b / a)))]);
  }
}

function compareVariants(customers, variants) {
  const measured = rates(Object.values(variants).map((config) => ({ customers, config })));
  Object.keys(variants).forEach((name, index) => {
    printRow([customers, name, thousands(measured[index]), share(measured[index] / measured[0])]);
  });
}

/** Each rung has the fields of those before it. */
const RUNGS = {
  'Compartments, windows and shifts': [],
  'And an hourly wage': ['costPerHour'],
  'And a break': ['breaks'],
  'And reloads': ['maxTrips', 'reloadTime'],
  'And pickups': ['pickup'],
  'And rush hours, with fuel and carbon': ['traffic', 'emissionClass'],
};

function climbLadder() {
  const roots = against ? [HERE, resolve(against)] : [HERE];
  const fields = Object.values(RUNGS);
  const runs = fields.flatMap((_, rung) =>
    roots.map((root) => ({ root, file: ladder, without: fields.slice(rung + 1).flat() })),
  );
  const measured = rates(runs);
  printHeader(['Rules', 'Iterations/s', 'Share', ...(against ? ['Other', 'Share'] : [])]);
  Object.keys(RUNGS).forEach((name, rung) => {
    const own = measured.slice(rung * roots.length, (rung + 1) * roots.length);
    printRow([name, ...own.flatMap((rate, i) => [thousands(rate), share(rate / measured[i])])]);
  });
}

if (ladder) climbLadder();
else if (against) await compareBuilds();
else {
  printHeader(['Customers', 'Model', 'Iterations/s', 'Share']);
  compareVariants(100, {
    'Built-in rules': {},
    'A fast rule, as a sum': { rules: ['summed'] },
    'A fast rule, as a summary': { rules: ['summarised'] },
    'A plain rule': { rules: ['plain'] },
    'A plain rule that reads times': { rules: ['fresh'] },
    'A `perRoute` term': { costModel: ['distance', 'crowding'] },
    'The recipe `decay`': { costModel: ['distance', 'decay'] },
    'The recipe `decay-fast`': { costModel: ['distance', 'decay-fast'] },
    'The recipe `soft-windows`': { costModel: ['distance', 'soft-windows'] },
    'The recipe `longest`': { costModel: ['distance', 'longest'] },
  });
  compareVariants(1000, {
    '`congestion-carbon`': { costModel: 'congestion-carbon' },
    'With `rush-hour`': { costModel: 'congestion-carbon', congestion: 'rush-hour' },
  });
}
