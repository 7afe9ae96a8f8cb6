import { blame, createModel, evaluatePlan, InputError, Instance } from '@mcvrp/core';
import type { Config, Model, Plan, PlanOutline, Problem, ResolvedConfig } from '@mcvrp/core';
import { builtInRules, compileProblem, validateProblem } from '@mcvrp/rules';
import { show } from '../config/errors.js';
import type { Registry } from '../config/registry.js';
import { isFields } from '../config/values.js';
import { usersSplitter } from './splitter.js';

/** The problem with another rounding or congestion. Its other traffic settings stay. */
export function overridden(original: Problem, { rounding, congestion }: Config): Problem {
  const problem = rounding ? { ...original, rounding } : original;
  if (congestion === undefined) return problem;
  const congested = { ...problem, traffic: { ...problem.traffic, congestion } };
  return Array.isArray(congestion) ? validateProblem(congested) : congested;
}

/** The problem as the config and the cost models' options change it. */
export function adapt(original: Problem, config: ResolvedConfig, registry: Registry): Problem {
  let problem = overridden(original, config);
  for (const term of [config.costModel, ...(config.costTerms ?? [])]) {
    try {
      const plugin = registry.find('cost-model', term.name);
      problem = plugin.adaptProblem?.(problem, term as never) ?? problem;
    } catch (error) {
      throw blame(term.name, error);
    }
  }
  return problem;
}

export function createInstance(
  problem: Problem,
  config: ResolvedConfig,
  registry: Registry,
  shared = false,
): Instance {
  const splitter = usersSplitter(problem, config, registry);
  return new Instance(compileProblem(adapt(problem, config, registry), { shared, splitter }));
}

export function modelOf(instance: Instance, config: ResolvedConfig, registry: Registry): Model {
  return createModel({ instance, config, findPlugin: registry.find, builtInRules });
}

/** Prices and checks a plan with the plain evaluator. */
export function evaluate(
  instance: Instance,
  config: ResolvedConfig,
  registry: Registry,
  outline: PlanOutline,
): Plan {
  return evaluatePlan(modelOf(instance, config, registry), outline);
}

/** Refuses a caller's plan that does not have the shape of one. `place` is the argument's name. */
export function assertOutline(outline: unknown, place: string): asserts outline is PlanOutline {
  const refuse = (path: string, expected: string, value: unknown): never => {
    throw new InputError(`${place}${path}: expected ${expected}, got ${show(value)}`);
  };
  const listIn = (holder: unknown, path: string, key: string): unknown[] => {
    if (!isFields(holder)) return refuse(path, `an object with "${key}"`, holder);
    return Array.isArray(holder[key])
      ? holder[key]
      : refuse(`${path}.${key}`, 'a list', holder[key]);
  };
  listIn(outline, '', 'routes').forEach((route, r) => {
    listIn(route, `.routes[${r}]`, 'stops').forEach((stop, s) => {
      if (isFields(stop) && typeof stop.id === 'string') return;
      refuse(`.routes[${r}].stops[${s}]`, 'an object with a text "id"', stop);
    });
  });
}
