import type { Problem, RuleSource } from '@mcvrp/core';
import type { FieldSet, Holder } from './field.js';

export { field } from './field.js';
export { child, refuse, show, suggestion } from './fields.js';

/** A rule that has fields in the problem, and is on whenever they are used. */
export interface BuiltInRule extends RuleSource {
  readonly fields?: { readonly [Key in Holder]?: FieldSet };
  /** Refuses contradictions, once each field has been checked by itself. */
  checkProblem?(problem: Problem): void;
}
