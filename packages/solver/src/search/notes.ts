import type { Plan, PlanOutline, Problem, ResolvedConfig, SearchResult } from '@mcvrp/core';
import { secondsToSuit } from '../config/limits.js';

export function withNotes(plan: Plan, notes: readonly string[]): Plan {
  return notes.length === 0 ? plan : { ...plan, notes: [...(plan.notes ?? []), ...notes] };
}

/** A run that spent most of its time on the first plan has hardly improved it. */
export function shortRunNotes(result: SearchResult, problem: Problem, seconds: number): string[] {
  const { stoppedBy, iterations, firstPlanSeconds } = result;
  const isShort = seconds < 2 * firstPlanSeconds && iterations < problem.customers.length;
  if (stoppedBy !== 'timeLimit' || !isShort) return [];
  return [
    `The time limit left room for ${iterations} iterations only, so this is little more than a first plan. Give it ${secondsToSuit(problem)} s or more.`,
  ];
}

/** The rules that a plan records, by itself or as read from a file, and that this config lacks. */
export function uncheckedRules(given: PlanOutline, config: ResolvedConfig): string[] {
  const { stored, config: own = stored?.config } = given as Partial<Plan> & { stored?: Plan };
  const checked = new Set(config.rules?.map(({ name }) => name));
  return (Array.isArray(own?.rules) ? own.rules : [])
    .map((rule) => rule?.name)
    .filter((name) => typeof name === 'string' && !checked.has(name));
}

/** "Feasible" would mislead if the plan was made under rules that this check does not know. */
export function notingUncheckedRules(plan: Plan, given: PlanOutline, config: ResolvedConfig): Plan {
  const missing = uncheckedRules(given, config);
  if (missing.length === 0) return plan;
  return withNotes(plan, [
    `The plan was made under rules that are not checked here (${missing.join(', ')}). Give the plan's own config to check them.`,
  ]);
}
