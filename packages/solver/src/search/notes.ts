import type { Plan, PlanOutline, ResolvedConfig } from '@mcvrp/core';

export function withNotes(plan: Plan, notes: readonly string[]): Plan {
  return notes.length === 0 ? plan : { ...plan, notes: [...(plan.notes ?? []), ...notes] };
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
