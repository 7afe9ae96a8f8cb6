import { describe, expect, test } from 'vitest';
import { someCases } from '../../../test-support/cases.js';
import { FEATURE_NAMES } from '../src/testing/features.js';
import { randomFeatures, randomProblem } from '../src/testing/random-problem.js';
import { COST_MODELS } from './support/cost-models.js';
import { checkCheapest, checkDraft, checkInsertions } from './support/price-checks.js';
import { assertSameCost, plainCost, probe } from './support/probe.js';

/** Each optional part alone, then each among others. */
function problems(firstSeed) {
  return FEATURE_NAMES.flatMap((name, index) => {
    const seed = firstSeed + index;
    return [[name], randomFeatures(seed)].map((features) => ({
      label: `seed ${seed}: ${features.join(', ')}`,
      problem: randomProblem(seed, 11, features),
    }));
  });
}

describe.each(COST_MODELS)('under %s', (costModel) => {
  test('insertions and drafts cost what the evaluator says they change', async () => {
    const insertions = { allowed: 0, forbidden: 0 };
    const drafts = { allowed: 0, forbidden: 0 };
    for (const { label, problem } of problems(100 * COST_MODELS.indexOf(costModel))) {
      const run = probe(problem, { costModel, iterations: 4 }, (plan, context) => {
        checkInsertions(plan, context, insertions);
        for (let drafted = 0; drafted < 4; drafted++) checkDraft(plan, context, drafts);
        checkCheapest(plan, context);
      });
      await expect(run, label).resolves.toBeDefined();
    }
    for (const count of [insertions, drafts].flatMap(Object.values)) {
      expect(count).toBeGreaterThan(150);
    }
  });
});

test('a slot that an undone candidate opened can be filled, from any depot', async () => {
  const problem = randomProblem(1, 6, ['two depots']);
  let filled = 0;
  const config = { iterations: 20, acceptance: 'greedy' };
  await probe(problem, config, (plan, context) => {
    const customer = context.random.pick(context.instance.customers);
    const empty = [...Array(plan.slotCount).keys()].find((slot) => plan.size(slot) === 0);
    plan.remove(customer);
    const route = empty ?? plan.openRoute(0);
    const quoted = plan.insertionCost(customer, route, 0);
    plan.insert(customer, route, 0);
    const alone = plainCost(context, [{ vehicle: plan.vehicleOf(route), stops: [customer] }]);
    assertSameCost(quoted, alone, 'the quote');
    assertSameCost(plan.routeCost(route), alone, 'the route');
    if (empty !== undefined) filled++;
    plan.abandon();
  });
  expect(filled).toBe(19);
});

describe('above 2,000 nodes, where legs are worked out and not looked up', () => {
  const hours = ['service times', 'time windows', 'longest distance'];
  const cases = [
    ['distance', ['rounding']],
    ['distance', ['two depots', 'lat and lon', ...hours]],
    ['congestion-carbon', ['congestion scenario', 'mixed fleet', 'collection']],
    ['one-way-tolls', ['tanks', ...hours]],
  ];
  test.each(someCases(cases, { stride: 2 }))(
    'prices are exact under %s with %j',
    async (costModel, features) => {
      const problem = randomProblem(3, 2050, features);
      const tally = { allowed: 0, forbidden: 0 };
      let checked = 0;
      const config = {
        costModel,
        construction: 'in-order',
        iterations: 1,
        verify: false,
      };
      await probe(problem, config, (plan, context) => {
        for (let round = 0; round < 2; round++) checkInsertions(plan, context, tally);
        for (let round = 0; round < 30; round++) checkDraft(plan, context, tally);
        assertSameCost(plan.cost, plainCost(context, plan.toRoutes()), 'the plan');
        checked++;
      });
      expect(checked).toBe(1);
      expect(tally.allowed).toBeGreaterThan(3);
    },
  );
});

describe('on routes so long that their runs are priced from running sums', () => {
  test.each([
    ['distance', []],
    ['one-way-tolls', []],
    ['congestion-carbon', ['congestion scenario']],
    ['congestion-carbon', ['congestion scenario', 'collection']],
  ])('prices are exact under %s with %j', async (costModel, features) => {
    const problem = randomProblem(5, 70, features);
    problem.vehicles = [{ id: 'lorry', compartments: { frozen: 5000, dry: 5000 } }];
    const tally = { allowed: 0, forbidden: 0 };
    let longest = 0;
    await probe(problem, { costModel, iterations: 8 }, (plan, context) => {
      longest = Math.max(longest, ...plan.routes().map((route) => plan.size(route)));
      checkInsertions(plan, context, tally);
      for (let round = 0; round < 4; round++) checkDraft(plan, context, tally);
    });
    expect(longest).toBeGreaterThan(30);
    expect(tally.allowed).toBeGreaterThan(100);
  });
});
