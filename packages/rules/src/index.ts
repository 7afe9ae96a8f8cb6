import * as core from '@mcvrp/core';
import type { CompileOptions, Holder, InstanceData, Problem } from '@mcvrp/core';
import { builtInRules } from './built-in-rules.js';

export { builtInRules };

/** Gives a checked copy of a problem, or throws an InputError that names the first fault's place and cause. */
export function validateProblem(input: unknown): Problem {
  return core.validateProblem(input, builtInRules);
}

/** Compiles a valid problem. */
export function compileProblem(problem: Problem, options?: CompileOptions): InstanceData {
  return core.compileProblem(problem, builtInRules, options);
}

/** The JSON Schema of each field that belongs to a rule. */
export function ruleFieldSchemas(): Record<Holder, Record<string, object>> {
  const of = (holder: Holder): Record<string, object> =>
    core.schemasOf(core.fieldsOf(builtInRules, holder));
  return { problem: of('problem'), customer: of('customer'), vehicle: of('vehicle') };
}
