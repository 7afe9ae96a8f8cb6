import type { Plan, PlanOutline, Problem, ResolvedConfig } from '@mcvrp/core';
import { validateProblem } from '@mcvrp/rules';
import { ConfigError } from './config/errors.js';
import { createRegistry } from './config/registry.js';
import type { Registry } from './config/registry.js';
import { resolve } from './config/resolve.js';
import { readOptions } from './options.js';
import type { CheckOptions, SolveOptions } from './options.js';
import { portablePlugins } from './portable-plugins.js';
import { notingUncheckedRules } from './search/notes.js';
import { assertOutline, createInstance, evaluate } from './search/prepare.js';
import { runSearch } from './search/run.js';

export * from './public/common.js';

/** Browsers delay repeated timers by 4 ms, and messages not at all. */
function breathe(): Promise<void> {
  return new Promise((done) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => {
      port1.close();
      done();
    });
    port1.start();
    port2.postMessage(null);
  });
}

async function prepare(
  input: Problem,
  options: SolveOptions,
): Promise<{ problem: Problem; config: ResolvedConfig; registry: Registry }> {
  const problem = validateProblem(input);
  const { config: given, plugins } = readOptions(options);
  if (given.plugins?.length) {
    throw new ConfigError(
      'plugins',
      'a browser loads no files. Import them, and pass them in the `plugins` option.',
    );
  }
  if (given.extends !== undefined) {
    throw new ConfigError('extends', 'a browser loads no files. Import the config, and spread it.');
  }
  const registry = createRegistry(portablePlugins, plugins);
  const { config } = await resolve(problem, given, registry);
  return { problem, config, registry };
}

/** Plans routes on the calling thread. */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Plan> {
  const startedAt = performance.now();
  const prepared = await prepare(problem, options);
  if (prepared.config.threads > 1) {
    throw new ConfigError('threads', 'in a browser the search has one thread');
  }
  const { on, signal, initial } = options;
  return runSearch({ ...prepared, on, signal, initial, startedAt, breathe });
}

/** Prices a plan and lists the rules that it breaks. */
export async function check(
  problem: Problem,
  plan: PlanOutline,
  options: CheckOptions = {},
): Promise<Plan> {
  assertOutline(plan, 'plan');
  const { config, registry, problem: valid } = await prepare(problem, options);
  const checked = evaluate(createInstance(valid, config, registry), config, registry, plan);
  return notingUncheckedRules(checked, plan, config);
}
