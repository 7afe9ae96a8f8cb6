// Compares iterations a second side by side: with another build, with a user's rule or cost term,
// and under rush hours. Each run is a process of its own. See docs/performance.md.
import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { Command } from 'commander';
import { readInstances } from './instances.js';
import { gap, mean, percent, printHeader, printRow } from './table.js';

const execute = promisify(execFile);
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
  .option('--seconds <s>', "each run's share of the time", Number, 4)
  .parse();
const { against, only = '', common, ladder, seeds, seconds } = program.opts();

/**
 * A seed's runs go at the same time. Held to one core, they take turns every few milliseconds, and
 * so meet the same noise. Gives the mean rate and cost of each.
 */
async function measure(runs) {
  const bySeed = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const running = runs.map(async ({ root = HERE, config, ...rest }) => {
      const task = { root, ...rest, config: { ...config, seed, timeLimit: seconds * runs.length } };
      return JSON.parse((await execute(process.execPath, [RUN, JSON.stringify(task)])).stdout);
    });
    bySeed.push(await Promise.all(running));
  }
  return runs.map((_, index) => {
    const meanOf = (key) => mean(bySeed.map((row) => row[index][key]));
    return { rate: meanOf('rate'), cost: meanOf('cost') };
  });
}

const rates = async (runs) => (await measure(runs)).map(({ rate }) => rate);

const rounded = (rate) => Number(rate.toPrecision(2)).toLocaleString('en');
const share = (part) => `${(100 * part).toFixed(0)}%`;

async function compareBuilds() {
  printHeader(['Set', 'Iterations/s, other', 'Iterations/s', 'Mean share', 'Gap, other', 'Gap']);
  for (const set of program.args) {
    const rows = [];
    for (const { file, rounding, best } of await readInstances(set, new RegExp(only))) {
      const config = { rounding, ...(common && COMMON) };
      const runs = [resolve(against), HERE].map((root) => ({ root, file, config }));
      rows.push((await measure(runs)).map(({ rate, cost }) => ({ rate, gap: gap(cost, best) })));
    }
    const both = (key) => [0, 1].map((side) => mean(rows.map((row) => row[side][key])));
    const meanShare = mean(rows.map(([theirs, ours]) => ours.rate / theirs.rate));
    printRow([set, ...both('rate').map(rounded), share(meanShare), ...both('gap').map(percent)]);
  }
}

async function compareVariants(customers, variants) {
  const measured = await rates(Object.values(variants).map((config) => ({ customers, config })));
  Object.keys(variants).forEach((name, index) => {
    printRow([customers, name, rounded(measured[index]), share(measured[index] / measured[0])]);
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

async function climbLadder() {
  const roots = against ? [HERE, resolve(against)] : [HERE];
  const fields = Object.values(RUNGS);
  const runs = fields.flatMap((_, rung) =>
    roots.map((root) => ({ root, file: ladder, without: fields.slice(rung + 1).flat() })),
  );
  const measured = await rates(runs);
  printHeader(['Rules', 'Iterations/s', 'Share', ...(against ? ['Other', 'Share'] : [])]);
  Object.keys(RUNGS).forEach((name, rung) => {
    const own = measured.slice(rung * roots.length, (rung + 1) * roots.length);
    printRow([name, ...own.flatMap((rate, i) => [rounded(rate), share(rate / measured[i])])]);
  });
}

if (ladder) await climbLadder();
else if (against) await compareBuilds();
else {
  printHeader(['Customers', 'Model', 'Iterations/s', 'Share']);
  await compareVariants(100, {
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
  await compareVariants(1000, {
    '`congestion-carbon`': { costModel: 'congestion-carbon' },
    'With `rush-hour`': { costModel: 'congestion-carbon', congestion: 'rush-hour' },
  });
}
