import type { Problem } from '@mcvrp/core';
import { validateProblem } from '@mcvrp/rules';
import { ConfigError } from '../config/errors.js';
import { secondsToSuit } from '../config/limits.js';
import type { SolveOptions } from '../options.js';
import { afterRoads, prepareJob } from '../solve.js';
import type { Job } from '../solve.js';
import { runTradeoff } from './explore.js';
import type { Tradeoff } from './result.js';

/** Without a limit, a trade-off gets this many times as long as one plan would. */
const TIMES_ONE_PLAN = 5;

/** A job with the limit that all the searches of a trade-off share. */
export function forTradeoff(job: Job): Job {
  const { timeLimit, iterations, targetCost } = job.config;
  if (targetCost !== undefined) {
    throw new ConfigError('targetCost', 'a trade-off has plans of many costs. Leave this out.');
  }
  const pickedTime = job.pickedTime || (timeLimit === undefined && iterations === undefined);
  const picked = TIMES_ONE_PLAN * secondsToSuit(job.problem);
  const config = pickedTime ? { ...job.config, timeLimit: picked } : job.config;
  return { ...job, config, pickedTime };
}

/** Finds the plans that no other beats on both cost and CO2, all within the config's one limit. */
export async function tradeoff(problem: Problem, options: SolveOptions = {}): Promise<Tradeoff> {
  const begunAt = performance.now();
  const hooks = { signal: options?.signal };
  const job = forTradeoff(await prepareJob(validateProblem(problem), options, hooks));
  const { on, signal, initial } = options;
  return runTradeoff(job, { on, signal, initial, startedAt: afterRoads(job, begunAt) });
}
