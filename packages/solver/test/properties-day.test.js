import { check, solve } from '@mcvrp/solver';
import { describe, expect, test } from 'vitest';
import { someCases } from '../../../test-support/cases.js';
import { DAY_FEATURE_NAMES, dayFeatures, dayProblem } from './support/day-problems.js';
import { assertSameCost, plainCost, probe, UNTRACED } from './support/probe.js';

const SEEDS = [...DAY_FEATURE_NAMES.keys()];
const modelFor = (seed) => (seed % 2 ? 'distance' : 'congestion-carbon');

/** Every way to put a customer at a position, with the reloads that may go beside it. */
function placings({ vehicles }, route, customer, position) {
  const { maxTrips, reloadDepots } = vehicles[route.vehicle];
  const next = route.stops[position];
  const { [next]: present, ...others } = route.reloads ?? {};
  const choices = (isBetweenStops) => [
    undefined,
    ...(isBetweenStops && maxTrips > 1 ? reloadDepots : []),
  ];
  return choices(position > 0).flatMap((before) =>
    choices(next !== undefined).flatMap((after) => {
      if (present !== undefined && before === undefined && after === undefined) return [];
      const added = Object.entries({ [customer]: before, [next]: after }).filter(
        ([, depot]) => depot !== undefined,
      );
      return {
        ...route,
        stops: route.stops.toSpliced(position, 0, customer),
        reloads: { ...others, ...Object.fromEntries(added) },
      };
    }),
  );
}

function checkInsertions(plan, context, tally) {
  const customer = context.random.pick(context.instance.customers);
  plan.remove(customer);
  const nodes = plan.toRoutes();
  plan.routes().forEach((slot, index) => {
    const before = plainCost(context, [nodes[index]]);
    assertSameCost(plan.routeCost(slot), before, 'routeCost');
    for (let position = 0; position <= plan.size(slot); position++) {
      const ways = placings(context.instance, nodes[index], customer, position);
      const after = Math.min(...ways.map((route) => plainCost(context, [route])));
      const quoted = plan.insertionCost(customer, slot, position);
      // In haste, which choosing a departure can cause, a dearer way to reload may be quoted.
      if (ways.length === 1 || !(quoted > after - before && quoted < Infinity))
        assertSameCost(quoted, after - before, 'insertion');
      tally[after < Infinity ? 'allowed' : 'forbidden']++;
    }
  });
}

function checkTailSwap(plan, { random }, tally) {
  const [a, b] = random.shuffle(plan.routes());
  if (b === undefined) return;
  const [i, j] = [a, b].map((route) => random.between(0, plan.size(route)));
  const draft = plan.draft();
  draft.route(a).take(a, 0, i).takeReversed(b, 0, j);
  draft.route(b).takeReversed(a, i, plan.size(a)).take(b, j, plan.size(b));
  const change = draft.delta();
  if (change === Infinity) return;
  const { score } = plan;
  draft.apply();
  assertSameCost(plan.score - score, change, 'the change made by apply');
  tally.moved++;
}

test('the fast checks and prices of a working day are those of the plain evaluator', async () => {
  const tally = { allowed: 0, forbidden: 0, moved: 0 };
  for (const seed of SEEDS) {
    const features = dayFeatures(seed);
    const run = probe(
      dayProblem(seed, 8, features),
      { costModel: modelFor(seed), iterations: 5 },
      (plan, context) => {
        checkTailSwap(plan, context, tally);
        checkInsertions(plan, context, tally);
      },
    );
    await expect(run, `seed ${seed}: ${features.join(', ')}`).resolves.toBeDefined();
  }
  expect(Math.min(tally.allowed, tally.forbidden)).toBeGreaterThan(150);
  expect(tally.moved).toBeGreaterThan(15);
});

describe.each([
  ['sisr', 150, 0],
  ['alns', 30, 1],
  ['vns-ta', 8, 2],
])('%s', (algorithm, iterations, turn) => {
  test('leaves a sound plan after every operator, which `check` prices the same', async () => {
    for (const seed of someCases(SEEDS, { stride: 3, turn })) {
      const features = dayFeatures(seed + 100);
      const problem = dayProblem(seed, 9, features);
      const config = {
        algorithm,
        costModel: modelFor(seed),
        iterations,
        verify: true,
        threads: 1,
        ...UNTRACED,
      };
      const label = `seed ${seed}: ${features.join(', ')}`;
      const plan = await solve(problem, { config }).catch((error) =>
        expect.fail(`${label}: ${error.stack}`),
      );
      const checked = await check(problem, JSON.parse(JSON.stringify(plan)), { config });
      expect(checked.routes, label).toEqual(plan.routes);
      expect(
        plan.unassigned.filter(({ reason }) => reason.includes('idle')),
        label,
      ).toEqual([]);
    }
  });
});
