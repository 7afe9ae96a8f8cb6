import { exec, execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { checkedCost } from './instances.js';

const BIN = fileURLToPath(new URL('../bin/mcvrp.js', import.meta.url));
const PEAK_MEMORY = new URL('./peak-memory.js', import.meta.url).href;
const EXIT_INFEASIBLE = 1;
const ROOMY = { maxBuffer: 2 ** 28 };

export async function withScratchFile(name, use) {
  const folder = await mkdtemp(join(tmpdir(), 'mcvrp-benchmark-'));
  try {
    return await use(join(folder, name));
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Does the runs in their order, `jobs` at a time. */
export async function runEach(runs, jobs, perform) {
  const queue = [...runs];
  const work = async () => {
    for (let run; (run = queue.shift());) await perform(run);
  };
  await Promise.all(Array.from({ length: jobs }, work));
}

export function runProduct(instance, { seed, seconds, threads, flags }) {
  return withScratchFile('plan.json', async (out) => {
    const rounding = instance.rounding ? [`--rounding=${instance.rounding}`] : [];
    const model = instance.costModel ? [`--cost-model=${instance.costModel}`] : [];
    const limits = [`--time-limit=${seconds}`, `--seed=${seed}`, `--threads=${threads}`];
    const solve = [
      BIN,
      'solve',
      instance.file,
      `--out=${out}`,
      ...limits,
      ...rounding,
      ...model,
      ...flags,
    ];
    const began = performance.now();
    const node = promisify(execFile);
    const solving = node(process.execPath, ['--import', PEAK_MEMORY, ...solve], ROOMY);
    // An infeasible plan is still written, and its check says what is wrong with it.
    const { stderr } = await solving.catch((error) => {
      if (error.code === EXIT_INFEASIBLE && existsSync(out)) return error;
      throw error;
    });
    const overrun = (performance.now() - began) / 1000 - seconds;
    const { search } = JSON.parse(await readFile(out, 'utf8'));
    const firstPlan = search.trace[0].seconds;
    return {
      cost: await checkedCost(instance, out),
      costAtQuarter: (
        search.trace.findLast((best) => best.seconds <= seconds / 4) ?? search.trace[0]
      ).best,
      firstPlan,
      iterationsPerSecond: search.iterations / (search.seconds - firstPlan),
      megabytes: Number(/peak kB (\d+)/.exec(stderr)[1]) / 1024,
      overrun,
    };
  });
}

export function runPeer(command, instance, { seed, seconds }) {
  return withScratchFile('plan.sol', async (out) => {
    const values = { problem: instance.file, seconds, seed, out };
    const quoted = (_, key) => `'${String(values[key]).replaceAll("'", "'\\''")}'`;
    await promisify(exec)(command.replace(/\{(problem|seconds|seed|out)\}/g, quoted), ROOMY);
    return { cost: await checkedCost(instance, out) };
  });
}
