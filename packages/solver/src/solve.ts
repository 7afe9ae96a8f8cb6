import { setImmediate } from 'node:timers/promises';
import type { Choice, Plan, PlanOutline, Problem, ResolvedConfig } from '@mcvrp/core';
import { validateProblem } from '@mcvrp/rules';
import { builtInPlugins } from './built-in-plugins.js';
import { ChoiceResolver } from './config/choices.js';
import { extendConfig, locateFault } from './config/config-files.js';
import { SLOTS } from './config/fields.js';
import { createRegistry } from './config/registry.js';
import type { Registry } from './config/registry.js';
import { resolve } from './config/resolve.js';
import type { Resolution } from './config/resolve.js';
import { loadPlugins, sourcesOf } from './loading/load-plugins.js';
import { readOptions } from './options.js';
import type { CheckOptions, SolveOptions } from './options.js';
import { openRoads } from './roads.js';
import type { RoadHooks, Roads } from './roads.js';
import type { OnObserverFailure } from './search/audience.js';
import { notingUncheckedRules } from './search/notes.js';
import { assertOutline, createInstance, evaluate } from './search/prepare.js';
import { runSearch } from './search/run.js';
import { chooseThreads } from './threads/choose-threads.js';

/** A validated problem with its config resolved, its plugins loaded and its roads measured. */
export interface Job extends Resolution {
  readonly problem: Problem;
  readonly registry: Registry;
  readonly roads: Roads;
}

type Configured = Omit<Job, 'roads'>;

export interface JobOptions extends Omit<SolveOptions, keyof CheckOptions | 'services'> {
  /** `performance.now()` at the moment from which the time limit counts. */
  readonly startedAt: number;
  /** How much of the time limit the caller needs once it has the plan. */
  readonly reserveSeconds?: number;
  /** Built-in observers for this run alone, which the plan's config does not record. */
  readonly observers?: Choice[];
  readonly onObserverFailure?: OnObserverFailure;
  /** Hears what of `initial` had to be left out. */
  readonly onWarning?: (message: string) => void;
}

async function configure(problem: Problem, options: CheckOptions): Promise<Configured> {
  const { config: own, plugins } = readOptions(options);
  const { config, files } =
    own.extends === undefined ? { config: own, files: [] } : await extendConfig(own, process.cwd());
  const loaded = await loadPlugins(config.plugins ?? [], process.cwd());
  const registry = createRegistry(builtInPlugins, [...loaded, ...plugins]);
  try {
    return { ...(await resolve(problem, config, registry)), problem, registry };
  } catch (error) {
    throw locateFault(error, { files });
  }
}

function withThreads(job: Configured): Configured {
  const threads = chooseThreads(job, job.registry, job.problem.customers.length);
  return { ...job, config: { ...job.config, threads } };
}

/** This comes last, so that a bad config is refused before a road graph is built. */
async function withRoads(job: Configured, hooks?: RoadHooks): Promise<Job> {
  const roads = await openRoads(job.problem, job.registry, hooks);
  return { ...job, problem: roads.problem, roads };
}

/** Everything that can refuse a config, for a problem that is validated already. */
export async function prepareJob(
  problem: Problem,
  options: CheckOptions,
  hooks?: RoadHooks,
): Promise<Job> {
  return withRoads(withThreads(await configure(problem, options)), hooks);
}

/** The moment from which a time limit counts, for work begun before the job's roads were measured. */
export function afterRoads({ roads }: Job, begunAt: number): number {
  return begunAt + roads.seconds * 1000;
}

export async function runJob(job: Job, { observers = [], ...options }: JobOptions): Promise<Plan> {
  const { problem, registry } = job;
  const extra = new ChoiceResolver(registry).value(SLOTS.observers, 'observers', [], observers);
  const config = {
    ...job.config,
    observers: job.config.observers.concat(extra as ResolvedConfig['observers']),
  };
  const crew =
    config.threads > 1
      ? new (await import('./threads/crew.js')).WorkerCrew(
          config.threads,
          sourcesOf(registry.plugins),
          options.signal,
        )
      : undefined;
  try {
    const breathe = (): Promise<void> => setImmediate();
    const plan = await runSearch({ ...options, problem, config, registry, crew, breathe });
    return { ...plan, config: job.config };
  } finally {
    await crew?.dismiss();
  }
}

export function checkJob({ problem, config, registry }: Job, plan: PlanOutline): Plan {
  const checked = evaluate(createInstance(problem, config, registry), config, registry, plan);
  return notingUncheckedRules(checked, plan, config);
}

/** Plans routes. The plan has `feasible: false` when the fleet cannot serve everyone. */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Plan> {
  const begunAt = performance.now();
  const job = await prepareJob(validateProblem(problem), options, { signal: options?.signal });
  const { on, signal, initial } = options;
  const startedAt = afterRoads(job, begunAt);
  return job.roads.draw(await runJob(job, { on, signal, initial, startedAt }));
}

/** Prices a plan and lists the rules that it breaks. */
export async function check(
  problem: Problem,
  plan: PlanOutline,
  options: CheckOptions = {},
): Promise<Plan> {
  assertOutline(plan, 'plan');
  const job = await withRoads(await configure(validateProblem(problem), options));
  return job.roads.draw(checkJob(job, plan));
}

/** The config that `solve` would run, with the preset and every default filled in. */
export async function resolveConfig(
  problem: Problem,
  options: CheckOptions = {},
): Promise<ResolvedConfig> {
  return withThreads(await configure(validateProblem(problem), options)).config;
}
