import { Random } from '@mcvrp/core';
import { check } from '@mcvrp/solver';
import { describe, expect, test } from 'vitest';
import { dayProblem } from './support/day-problems.js';
import { ALGORITHMS, idsOf, line, mine, outline, run } from './support/line.js';
import { assertSameCost, plainCost, probe } from './support/probe.js';

test('with three breaks, the search prices routes and places as the evaluator does', async () => {
  const tally = { allowed: 0, forbidden: 0 };
  for (let seed = 0; seed < 12; seed++) {
    const extra = [[], ['release times'], ['longest duration'], ['splitting']][seed % 4];
    const problem = dayProblem(seed, 9, ['hourly cost', 'windows', ...extra]);
    const random = new Random(seed);
    problem.vehicles[0].breaks = [20, 55, 90].map((from) => ({
      window: [from, from + random.between(0, 20)],
      duration: random.between(3, 12),
    }));
    await probe(problem, { costModel: 'distance', iterations: 30 }, (plan, context) => {
      const stops = random.shuffle([...context.instance.customers]).slice(0, random.between(1, 4));
      const expected = plainCost(context, [{ vehicle: 0, stops }]);
      assertSameCost(plan.price({ vehicle: 0, stops }), expected, `seed ${seed}, ${stops}`);
      tally[expected < Infinity ? 'allowed' : 'forbidden']++;
    });
  }
  expect(Math.min(tally.allowed, tally.forbidden)).toBeGreaterThan(60);
});

describe('under rush hours', () => {
  const periods = [
    { from: '00:00', speedFactor: 1 },
    { from: '07:00', speedFactor: 0.25 },
    { from: '07:30', speedFactor: 1 },
  ];
  const traffic = { profiles: [{ id: 'jam', periods }] };

  test('a break is taken in the jam', async () => {
    // The van drives 60 km from 06:00, rests through the jam, and has 60 km left at 07:30.
    // Resting at any other time, it would cover 7.5 km in the jam and arrive at 08:52.
    const breaks = [{ window: ['06:10', '07:40'], duration: 30 }];
    const problem = { ...line(1, { shift: ['06:00', '18:00'], breaks }), traffic };
    Object.assign(problem.customers[0], { x: 120, timeWindow: ['08:00', '08:30'] });
    const { feasible, routes } = await run(problem, { iterations: 5 });
    expect(feasible).toBe(true);
    expect(routes[0].breaks).toMatchObject([{ start: 7 * 60, end: 7.5 * 60 }]);
    expect(routes[0].stops[0].arrival).toBeCloseTo(8.5 * 60, 6);
  });

  test('a hasty insertion keeps a departure that avoids the jam', async () => {
    const problem = { ...line(7, { costPerHour: 60, shift: ['06:50', '18:00'] }), traffic };
    let estimate;
    const mover = mine('perturbation', () => ({
      perturb(plan) {
        plan.remove(3);
        plan.insertCheapest(3, 1e-9);
        estimate = plan.cost;
      },
    }));
    const config = { costModel: 'distance', perturbations: [mover], iterations: 1 };
    await run(problem, config, { initial: outline('a b c d e f g') });
    // From 07:30 on: 140 km, and 140 minutes at 1 each.
    expect(estimate).toBeCloseTo(280, 6);
  });

  test('a route of hundreds of stops still leaves at the best time', async () => {
    // 300 stops over 30 km and back take an hour, and only a start at 07:30 or later avoids the jam.
    const problem = {
      ...line(0, { payload: 300, costPerHour: 60, shift: ['06:31', '09:00'] }),
      traffic,
    };
    problem.customers = Array.from({ length: 300 }, (_, k) => ({
      id: `c${k}`,
      x: (k + 1) / 10,
      y: 0,
      demand: { goods: 1 },
    }));
    const plan = { routes: [{ stops: problem.customers.map(({ id }) => ({ id })) }] };
    const { routes } = await check(problem, plan, { config: { costModel: 'distance' } });
    expect(routes[0].start).toBeCloseTo(7.5 * 60, 2);
    expect(routes[0].end - routes[0].start).toBeCloseTo(60, 4);
  });
});

describe("a cost model's", () => {
  test.each([
    [605, 620],
    [850, 851],
  ])('key times find a slot from minute %d to %d', async (from, to) => {
    const fee = mine('cost-model', () => ({
      perRoute: ({ stops: [{ arrival }] }) => (arrival >= from && arrival <= to ? 0 : 100),
      keyTimes: () => [from, to],
    }));
    const plan = await run(line(1), { costModel: ['distance', fee], iterations: 1 });
    expect(plan.cost).toBe(20);
  });

  /** Each stop costs its x for every stop before it, so the far end of a line is served first. */
  const queue = (flags) =>
    mine('cost-model', ({ instance }) => ({
      perRoute: ({ stops }) =>
        stops
          .filter(({ reload }) => !reload)
          .reduce((cost, { node }, k) => cost + (k * instance.x[node]) / 10, 0),
      routeSummary: () => ({
        size: 3,
        ...flags,
        of: (node, into) => into.set([Number(node > 0), instance.x[node] / 10, 0]),
        join: (left, right, into) =>
          into.set([
            left[0] + right[0],
            left[1] + right[1],
            left[2] + right[2] + left[0] * right[1],
          ]),
        cost: (whole) => whole[2],
      }),
    }));

  describe.each([[{}], [{ fromDepot: true }]])('summary with the flags %o', (flags) => {
    test.each(ALGORITHMS)('leads %s to the optimum', async (algorithm, iterations) => {
      const plan = await run(line(4), {
        algorithm,
        iterations,
        costModel: ['distance', queue(flags)],
      });
      // 80 km, and 0 × 4 + 1 × 3 + 2 × 2 + 3 × 1.
      expect([idsOf(plan), plan.cost]).toEqual([['d c b a'], 90]);
    });
  });

  test.each([[{}], [{ spansTrips: true }]])('summary with %o holds with reloads', async (flags) => {
    const problem = line(4, { payload: 2, maxTrips: 2, count: 1 });
    const plan = await run(problem, { costModel: ['distance', queue(flags)] });
    expect([idsOf(plan), plan.cost]).toEqual([['d c hub b a'], 80 + 40 + 10]);
  });

  test.each(ALGORITHMS)('combined routes lead %s to the optimum', async (algorithm, iterations) => {
    const fullest = (counts) => 100 * Math.max(0, ...counts);
    const model = mine('cost-model', () => ({
      perPlan: (trips) => fullest(trips.map(({ stops }) => stops.length)),
      routeSummary: () => ({
        size: 1,
        of: (node, into) => void (into[0] = Number(node > 0)),
        join: (left, right, into) => void (into[0] = left[0] + right[0]),
        cost: ([count]) => count,
      }),
      combineRoutes: fullest,
    }));
    const config = { algorithm, iterations, costModel: ['distance', model] };
    // Two routes of two stops, 40 and 80 km long.
    expect((await run(line(4, { count: 2 }), config)).cost).toBe(120 + 200);
  });

  test.each([
    [{ perKm: () => 1, routeSummary: () => ({}) }, 'routeSummary() needs perRoute() too'],
    [{ perPlan: () => 0, combineRoutes: () => 0 }, 'combineRoutes() needs routeSummary()'],
    [{ perRoute: () => 0, routeSummary: () => ({ size: 1 }) }, 'must give size, of(), join()'],
  ])('part is refused without its companion', async (parts, message) => {
    await expect(run(line(2), { costModel: mine('cost-model', () => parts) })).rejects.toThrow(
      message,
    );
  });
});

describe("a user's rule", () => {
  test.each(ALGORITHMS)('is kept by %s through its measure', async (algorithm, iterations) => {
    const pairs = mine('rule', () => ({
      checkRoute: () => undefined,
      routeMeasure: () => (route) => ({
        update: () => route.length <= 2,
        price: () => route.length < 2,
      }),
    }));
    const plan = await run(line(4), { algorithm, iterations, rules: [pairs] });
    // The plain check allows anything, so only the measure can have split the line in two.
    expect(plan.cost).toBe(40 + 80);
  });

  const calls = mine('rule', () => ({ depotCalls: () => ({ most: 1, depots: [0], minutes: 7 }) }));

  test('can let vehicles reload', async () => {
    const plan = await run(line(4, { payload: 2, count: 1 }), { rules: [calls] });
    const [{ start, end }] = plan.routes;
    expect([plan.feasible, plan.cost, end - start]).toEqual([true, 120, 127]);
  });

  test('cannot do that beside maxTrips', async () => {
    await expect(run(line(4, { maxTrips: 2 }), { rules: [calls] })).rejects.toThrow(
      'the rule "trips" gives depotCalls() too',
    );
  });

  test('sees the initial plan, and can keep its stops where they are', async () => {
    const keep = mine('rule', ({ initial }) => ({
      jobHooks: (plan) => ({
        settle: () => `${plan.toRoutes()[0].stops}` === `${initial[0].stops}`,
      }),
    }));
    const plan = await run(line(4), { rules: [keep] }, { initial: outline('c a d b') });
    expect(idsOf(plan)).toEqual(['c a d b']);
  });

  test.each(['b', 'e'])('that needs company sheds no bystander when %s is removed', async (id) => {
    const together = mine('rule', () => ({
      checkRoute: ({ stops }) =>
        stops.filter((stop) => 'be'.includes(stop.id)).length === 1 && 'apart',
    }));
    let unassigned;
    const remover = mine('perturbation', ({ instance }) => ({
      perturb(plan) {
        plan.remove(instance.nodeOf(id));
        unassigned = plan.unassigned().map((node) => instance.ids[node]);
      },
    }));
    const config = { rules: [together], perturbations: [remover], iterations: 1 };
    await run(line(6), config, { initial: outline('a b c d e f') });
    expect(unassigned.sort()).toEqual(['b', 'e']);
  });

  test('that the search cannot meet leaves a lawful initial plan as it is', async () => {
    const tipLast = mine('rule', () => ({
      checkRoute: ({ stops }) => !stops.at(-1).reload && 'comes home loaded',
    }));
    const problem = { ...line(2, { payload: 1, maxTrips: 3, count: 1 }), mode: 'collection' };
    const plan = await run(problem, { rules: [tipLast] }, { initial: outline('a hub b hub') });
    expect([plan.feasible, idsOf(plan)]).toEqual([true, ['a hub b hub']]);
    expect(plan.notes).toContain('The search found nothing better, so this is the initial plan.');
  });
});

test.each(ALGORITHMS)(
  '%s leaves out a split order that loses money',
  async (algorithm, iterations) => {
    const problem = {
      products: ['a', 'b'],
      splitting: 'by-product',
      depots: [{ id: 'hub', x: 0, y: 0 }],
      customers: [
        { id: 'near', x: 1, y: 0, demand: { a: 5 } },
        { id: 'far', x: 0, y: 60, demand: { a: 45, b: 43 }, prize: 90 },
      ],
      vehicles: [{ id: 'van', payload: 100 }],
    };
    // 2 km for the near one, and the prize instead of 119 km more.
    expect((await run(problem, { algorithm, iterations: 10 * iterations })).cost).toBe(92);
  },
);

describe('a construction that would never end', () => {
  const endless = (onStep) =>
    mine('constructor', () => ({
      *construct() {
        for (;;) yield onStep?.();
      },
    }));

  test('is cut off by an abort, and everyone is still served', async () => {
    const abort = new AbortController();
    const config = { construction: endless(() => abort.abort()) };
    const plan = await run(line(6), config, { signal: abort.signal });
    expect([plan.feasible, plan.search.stoppedBy]).toEqual([true, 'aborted']);
  });

  test('is cut off by the time limit, and the plan says that it had no search', async () => {
    const plan = await run(line(6), { construction: endless(), timeLimit: 0.05 });
    expect(plan.feasible).toBe(true);
    expect(plan.notes).toEqual([expect.stringContaining('room for 0 iterations only')]);
  });
});

test("a guide's route prices are in the score and in every price, and never in the cost", async () => {
  let seen;
  const guide = mine('guide', () => ({
    steer(plan) {
      plan.routePrices = [1000];
      const [route] = plan.routes();
      const first = plan.stopAt(route, 0);
      const emptied = plan.draft().route(route).delta();
      seen = [
        plan.cost,
        plan.score,
        plan.loneCost(first, 0),
        plan.price({ vehicle: 0, stops: [first] }),
        emptied,
      ];
    },
  }));
  const plan = await run(line(1), { guides: [guide], iterations: 1 });
  expect(seen).toEqual([20, 1020, 1020, 1020, -1020]);
  expect(plan.cost).toBe(20);
});
