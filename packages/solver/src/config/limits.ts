import { speedPeriods, type Config, type Problem } from '@mcvrp/core';

/** All that resolving a config needs to know of a problem. */
export type ProblemSummary = Partial<Omit<Problem, 'customers'>> & {
  customers: { length: number };
};

/** Fields that end a run. `targetCost` is not among them, as it may never be reached. */
const LIMITS = ['timeLimit', 'iterations', 'stages', 'noImprovement'] as const;

export function hasLimit(config: Config): boolean {
  const hasRules = Array.isArray(config.stopRules) && config.stopRules.length > 0;
  return hasRules || LIMITS.some((limit) => config[limit] !== undefined);
}

export function withoutLimits(config: Config): Config {
  const rest = { ...config };
  for (const limit of LIMITS) delete rest[limit];
  return rest;
}

/** How many times longer a search takes to settle, for each rule that slows it. */
const SLOWDOWN = { reloads: 2.5, breaks: 1.3, rushHours: 2, tanks: 1.5, most: 6 };

export function slowdownOf(problem: ProblemSummary): number {
  const { vehicles = [] } = problem;
  const factors = [
    vehicles.some(({ maxTrips = 1 }) => maxTrips > 1) && SLOWDOWN.reloads,
    vehicles.some(({ breaks }) => breaks?.length) && SLOWDOWN.breaks,
    vehicles.some(({ tanks }) => tanks) && SLOWDOWN.tanks,
    speedPeriods(problem).length > 0 && SLOWDOWN.rushHours,
  ];
  return Math.min(
    SLOWDOWN.most,
    factors.reduce<number>((all, factor) => all * (factor || 1), 1),
  );
}

/** A tiny problem is answered at once. Plain ones get 1 to 3 s up to 100 customers, and 52 s at 30,000. */
export function secondsToSuit(problem: ProblemSummary): number {
  const customers = problem.customers.length;
  if (customers <= 10) return customers <= 4 ? 0.1 : 0.45;
  const plain = customers < 100 ? 1 + customers / 50 : 0.3 * Math.sqrt(customers);
  // A few dozen customers are planned in a second or two under any rules.
  return Math.round(plain * slowdownOf(problem) ** Math.min(1, customers / 100));
}
