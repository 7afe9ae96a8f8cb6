import { Instance } from '@mcvrp/core';
import { compileProblem } from '@mcvrp/rules';
import { presets, solve } from '@mcvrp/solver';
import { describe, expect, test } from 'vitest';
import { someCases } from '../../../test-support/cases.js';
import { twoStops } from '../../../test-support/sample-problems.js';
import { FEATURE_NAMES } from '../src/testing/features.js';
import { randomFeatures, randomProblem } from '../src/testing/random-problem.js';
import { optimum, servesAlone } from './support/brute-force.js';
import { inlinePlugin, UNTRACED } from './support/probe.js';

const MODELS = ['distance', 'congestion-carbon'];
/** An iteration of vns-ta holds a whole local search. */
const iterationsFor = (algorithm) => (algorithm === 'vns-ta' ? 3000 : 20_000);

/** The brute force reads congestion from a matrix, so the random scenario is written out. */
function spelledOut(problem) {
  if (problem.traffic?.congestion !== 'normal') return problem;
  const instance = new Instance(compileProblem(problem));
  const congestion = instance.ids.map((_, a) =>
    instance.ids.map((_, b) => instance.congestion(a, b)),
  );
  return { ...problem, traffic: { congestion } };
}

function expectNoIdleVehicle(problem, plan, label) {
  const idle = problem.vehicles.filter(
    ({ id, count = Infinity }) =>
      plan.routes.filter(({ vehicle }) => vehicle === id).length < count,
  );
  for (const { id } of plan.unassigned) {
    const index = problem.customers.findIndex((customer) => customer.id === id);
    expect(
      idle.filter((vehicle) => servesAlone(problem, vehicle, index)),
      label,
    ).toEqual([]);
  }
}

async function expectOptimum(problem, models = MODELS) {
  for (const costModel of models) {
    const { served, cost } = optimum(spelledOut(problem), costModel);
    // Like `targetCost`, but for a partial plan too. It only saves time.
    const reached = inlinePlugin('stop-rule', 'reached', ({ search }) => ({
      shouldStop: () =>
        search.bestUnassigned <= problem.customers.length - served && search.bestCost < cost + 1e-7,
    }));
    for (const { name: algorithm } of presets) {
      const iterations = iterationsFor(algorithm);
      const config = {
        algorithm,
        costModel,
        iterations,
        stopRules: ['reached'],
        threads: 1,
        ...UNTRACED,
      };
      const plan = await solve(problem, { config, plugins: [reached] });
      const found = { served: problem.customers.length - plan.unassigned.length, cost: plan.cost };
      const wanted = { served, cost: expect.closeTo(cost, 6) };
      expect.soft(found, `${algorithm} under ${costModel}`).toEqual(wanted);
    }
  }
}

test('the brute force finds the cheaper direction of the two-stop round', () => {
  // Management and fuel of the order B, A, and its CO2 at the default 0.055 a kg.
  const cost = 153.7125 + 18.913873674 + 0.055 * 5.554454041;
  expect(optimum(twoStops(), 'congestion-carbon')).toEqual({
    served: 2,
    cost: expect.closeTo(cost, 8),
  });
  expect(optimum(twoStops(), 'distance')).toEqual({ served: 2, cost: 12 });
});

describe('every algorithm reaches the optimum', () => {
  const modelsFor = (seed) => someCases(MODELS, { stride: 2, turn: seed });

  test.each([1, 2, 3, 5, 8])('of %d plain customers', (size) =>
    expectOptimum(randomProblem(size, size)),
  );

  test.each(FEATURE_NAMES.map((name, seed) => [name, seed]))('with %s', (name, seed) =>
    expectOptimum(randomProblem(seed, 8 - (seed % 3), [name]), modelsFor(seed)),
  );

  const mixes = FEATURE_NAMES.map((_, index) => [randomFeatures(25 + index), 25 + index]);
  test.each(mixes)('with %j', (features, seed) =>
    expectOptimum(randomProblem(seed, 8 - (seed % 3), features), modelsFor(seed)),
  );
});

describe('when the fleet is short', () => {
  test('most customers served comes before cost', async () => {
    // The truck holds the near customer, or both far ones.
    const customers = [
      { id: 'near', x: 1, y: 0, demand: { frozen: 100 } },
      { id: 'east', x: 400, y: 0, demand: { frozen: 60 } },
      { id: 'west', x: -400, y: 0, demand: { frozen: 60 } },
    ];
    const vehicles = [{ ...twoStops().vehicles[0], count: 1 }];
    const problem = { ...twoStops(), traffic: undefined, customers, vehicles };
    expect(optimum(problem, 'distance')).toEqual({ served: 2, cost: 1600 });
    await expectOptimum(problem);
  });

  test.each(presets)(
    '$name leaves nobody while a suitable vehicle is idle, even at once',
    async ({ name }) => {
      let unserved = 0;
      for (let seed = 0; seed < 25; seed++) {
        const features = [...randomFeatures(seed), 'short fleet', 'mixed fleet', 'time windows'];
        const problem = randomProblem(seed, 14, features);
        const config = { algorithm: name, iterations: seed % 3, threads: 1, ...UNTRACED };
        const plan = await solve(problem, { config });
        expectNoIdleVehicle(spelledOut(problem), plan, `seed ${seed}`);
        expect(plan.unassigned.filter(({ reason }) => reason.includes('though'))).toEqual([]);
        unserved += plan.unassigned.length;
      }
      expect(unserved).toBeGreaterThan(25);
    },
  );
});
