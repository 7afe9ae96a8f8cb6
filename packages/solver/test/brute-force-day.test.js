import { solve } from '@mcvrp/solver';
import { describe, expect, test } from 'vitest';
import { dayOptimum, linesOf, statedCost } from './support/day-brute-force.js';
import { DAY_FEATURE_NAMES, dayFeatures, dayProblem } from './support/day-problems.js';
import { inlinePlugin, UNTRACED } from './support/probe.js';

const MOST_LINES = 5;
const MIXES = 2 * DAY_FEATURE_NAMES.length;

function tinyProblem(seed, features) {
  const sized = [5, 4, 3, 2].map((size) => dayProblem(seed, size, features));
  return sized.find((problem) => linesOf(problem).length <= MOST_LINES);
}

async function expectOptimum(problem) {
  const { unserved, cost } = dayOptimum(problem);
  // Like `targetCost`, but for a partial plan too. It only saves time.
  const reached = inlinePlugin('stop-rule', 'reached', ({ search }) => ({
    shouldStop: () => search.bestUnassigned <= unserved && search.bestCost < cost + 1e-6,
  }));
  const config = {
    costModel: 'distance',
    iterations: 20_000,
    stopRules: ['reached'],
    threads: 1,
    ...UNTRACED,
  };
  const plan = await solve(problem, { config, plugins: [reached] });
  for (const route of plan.routes) expect(statedCost(problem, route)).toBeCloseTo(route.cost, 5);
  const missing = linesOf(problem).filter(({ customer, products: [product] }) =>
    plan.unassigned.some(
      ({ id, products }) => id === customer.id && (!products || products.includes(product)),
    ),
  );
  if (problem.traffic && missing.length < unserved) return;
  expect(missing).toHaveLength(unserved);
  // Under rush hours the best departure may lie between two points of the brute force's grid.
  if (problem.traffic) expect(plan.cost).toBeLessThan(cost + 1e-6);
  else expect(plan.cost).toBeCloseTo(cost, 6);
}

describe('the default search reaches the optimum of a working day', () => {
  test.each(DAY_FEATURE_NAMES.map((name, seed) => [name, seed]))('with %s', (name, seed) =>
    expectOptimum(tinyProblem(seed, [name])),
  );

  test.each(Array.from({ length: MIXES }, (_, seed) => [seed, dayFeatures(seed)]))(
    'seed %d, with %j',
    (seed, features) => expectOptimum(tinyProblem(seed, features)),
  );
});
