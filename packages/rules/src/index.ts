import * as core from '@mcvrp/core';
import type { CompileOptions, InstanceData, Problem } from '@mcvrp/core';
import { builtInRules } from './built-in-rules.js';
import { schemasOf, type Holder } from './validation/field.js';
import { fieldsOf } from './validation/validate-problem.js';

export { builtInRules };
export { validateProblem } from './validation/validate-problem.js';

/** Compiles a valid problem. */
export function compileProblem(problem: Problem, options?: CompileOptions): InstanceData {
  return core.compileProblem(problem, builtInRules, options);
}

/** The JSON Schema of each field that belongs to a rule. */
export function ruleFieldSchemas(): Record<Holder, Record<string, object>> {
  const of = (holder: Holder): Record<string, object> => schemasOf(fieldsOf(holder));
  return { problem: of('problem'), customer: of('customer'), vehicle: of('vehicle') };
}
