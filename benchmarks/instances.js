import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, parse as parsePath } from 'node:path';
import { parse } from 'csv-parse/sync';
import { check, readPlan, readProblem } from 'mcvrp';

const DEFAULT_SECONDS = 10;
/** Sets whose best costs are not in the cost model that their problems get by default. */
const COST_MODELS = { 'time-of-day': 'distance' };

function referenceRows(data) {
  const file = join(data, 'reference.csv');
  return existsSync(file) ? parse(readFileSync(file), { columns: true, bom: true }) : [];
}

export class InfeasiblePlan extends Error {}

/** The cost of a plan file by the plain evaluator, which must find nothing wrong with it. */
export async function checkedCost({ file, rounding, costModel }, planFile) {
  const problem = await readProblem(file);
  const config = { rounding, costModel };
  const plan = await check(problem, await readPlan(planFile, problem), { config });
  if (!plan.feasible) throw new InfeasiblePlan(`a plan for ${file}: ${plan.violations[0].message}`);
  return plan.cost;
}

/** A set's instances. The best cost comes from reference.csv, or else from the .sol beside it. */
export async function readInstances(set, pattern) {
  const data = process.env.MCVRP_DATA;
  if (!data || !existsSync(join(data, set))) {
    throw new Error(`Set MCVRP_DATA to a folder that holds the folder "${set}".`);
  }
  const references = referenceRows(data);
  const instances = [];
  for (const entry of readdirSync(join(data, set)).sort()) {
    const { name, ext } = parsePath(entry);
    if (!['.vrp', '.txt', '.json'].includes(ext) || !pattern.test(name)) continue;
    const row = references.find((one) => one.set === set && one.instance === name);
    const instance = {
      name,
      file: join(data, set, entry),
      rounding: row?.rounding || undefined,
      costModel: COST_MODELS[set],
    };
    const best = Number(row?.best) || (await checkedCost(instance, join(data, set, `${name}.sol`)));
    instances.push({ ...instance, best, seconds: Number(row?.seconds) || DEFAULT_SECONDS });
  }
  if (instances.length === 0) throw new Error(`"${set}" has no instance that matches.`);
  return instances;
}
