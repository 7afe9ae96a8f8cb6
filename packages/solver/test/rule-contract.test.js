import { InputError } from '@mcvrp/core';
import { check } from '@mcvrp/solver';
import { describe, expect, test } from 'vitest';
import { ALGORITHMS, idsOf, line, mine, outline, run } from './support/line.js';

describe("a user's break planner", () => {
  /** A quarter of an hour after every second stop, unless the vehicle is then home. */
  const breather = mine('rule', () => ({
    breakPlanner: () => ({
      tryDays(driver, offer) {
        while (driver.leg < driver.legCount) {
          if (driver.leg > 0 && driver.leg % 2 === 0)
            driver.rest({ from: 0, to: Infinity, duration: 15 }, driver.time);
          driver.serveNext();
        }
        offer();
      },
    }),
  }));
  const config = { rules: [breather] };

  test('gives a checked plan its times and its wages', async () => {
    const plan = await check(line(4, { costPerHour: 60 }), outline('a b c d'), { config });
    const [{ stops, breaks, end }] = plan.routes;
    expect(stops.map(({ arrival }) => arrival)).toEqual([10, 20, 45, 55]);
    expect(breaks).toEqual([
      { start: 20, end: 35, before: 2 },
      { start: 55, end: 70, before: 4 },
    ]);
    expect([end, plan.cost]).toEqual([110, 80 + 110]);
  });

  test.each(ALGORITHMS)('is heeded by %s', async (algorithm, iterations) => {
    // One route takes 80 + 30 minutes. Without a, the rest take 80 + 15.
    const plan = await run(line(4, { maxDuration: 100 }), { ...config, algorithm, iterations });
    expect([plan.feasible, plan.cost]).toEqual([true, 80 + 20]);
  });

  test('replaces the built-in one, and a stated break that it leaves out is a violation', async () => {
    const problem = line(2, { breaks: [{ window: [5, 6], duration: 30 }] });
    const { routes, violations } = await check(problem, outline('a b'), { config });
    expect(violations).toMatchObject([{ kind: 'break', route: 0, stop: 'a', amount: 30 }]);
    expect(routes[0].breaks).toEqual([{ start: 20, end: 35, before: 2 }]);
  });
});

test("a user's call planner chooses the reloads", async () => {
  const problem = line(2, { payload: 1, count: 1, maxTrips: 2, reloadDepots: ['hub', 'far'] });
  problem.depots.push({ id: 'far', x: 50, y: 0 });
  const FAR = 1;
  const farOnly = mine('rule', () => ({
    callPlanner: () => ({
      waysOn: ({ tripCount }, leg) => (tripCount > 1 ? [] : leg === 0 ? [-1, FAR] : [FAR, -1]),
      depotBetween: () => FAR,
      split: () => -1,
    }),
  }));
  const config = { algorithm: 'alns', construction: 'cheapest-insertion' };
  expect((await run(problem, config)).cost).toBe(20 + 40);
  expect((await run(problem, { ...config, rules: [farOnly] })).cost).toBe(50 + 50);
});

test.each(ALGORITHMS)("a user's measure of the load holds in %s", async (algorithm, iterations) => {
  // Each order needs twice its room, so a van for four holds two.
  const bulky = mine('rule', () => ({
    checkRoute: () => undefined,
    loadMeasure({ capacity }) {
      const over = (stops) => capacity.overload(new Float64Array(2).fill(2 * stops));
      return (route) => ({
        update: () => (route.overload += over(route.length)) < Infinity,
        price: (place) => place.overload(over(route.length + 1) - over(route.length)),
      });
    },
  }));
  const plan = await run(line(4, { payload: 4 }), { algorithm, iterations, rules: [bulky] });
  expect(plan.cost).toBe(40 + 80);
});

describe("a user's order splitter", () => {
  const problem = {
    ...line(1, { payload: 2 }, { demand: { frozen: 1, chilled: 1, dry: 1 } }),
    products: ['frozen', 'chilled', 'dry'],
    splitting: 'by-product',
  };
  const splitting = (split) => ({ ...mine('rule', () => ({})), orderSplitter: () => split });
  const frozenApart = splitting((products) => [products.slice(0, 1), products.slice(1)]);

  test.each(ALGORITHMS)('keeps its groups together under %s', async (algorithm, iterations) => {
    const config = { algorithm, iterations, rules: [frozenApart] };
    const plan = await run(problem, config);
    expect(idsOf(plan)).toEqual(['a', 'a']);
    const brought = plan.routes.map(({ stops }) => stops[0].products.join());
    expect(brought.sort()).toEqual(['chilled,dry', 'frozen']);
    expect(await check(problem, plan, { config })).toMatchObject({ feasible: true, cost: 40 });
  });

  test('needs a problem that allows splitting', async () => {
    const refusal = run(
      { ...problem, vehicles: line(1).vehicles, splitting: undefined },
      { rules: [frozenApart] },
    );
    await expect(refusal).rejects.toThrow(InputError);
    await expect(refusal).rejects.toThrow('set splitting to "by-product"');
  });

  test.each([
    [[['frozen'], ['dry']]],
    [
      [
        ['frozen', 'dry'],
        ['chilled', 'dry'],
      ],
    ],
    [['frozen', 'chilled', 'dry']],
  ])('may not lose or double a product (%#)', async (groups) => {
    await expect(run(problem, { rules: [splitting(() => groups)] })).rejects.toThrow(
      /"mine".*each product of "a" \(frozen, chilled, dry\) into exactly one list/,
    );
  });
});

test.each([
  [{ breakPlanner: () => ({}) }, 'without tryDays()'],
  [{ breakPlanner: () => ({ tryDays() {} }) }, 'at least one day'],
  [{ breakPlanner: () => ({ tryDays: (_, offer) => offer() }) }, 'driven to its end'],
  [{ breakPlanner: () => ({ tryDays() {}, nextReleif() {} }) }, 'did you mean nextRelief?'],
  [{ callPlanner: () => ({ waysOn: () => [] }) }, 'without depotBetween()'],
  [{ checkRoute() {}, loadMeasure: () => () => ({ update: () => true }) }, 'without price()'],
])('a part that is incomplete is refused by name (%#)', async (parts, message) => {
  const refusal = run(line(2, { maxTrips: 2 }), { rules: [mine('rule', () => parts)] });
  await expect(refusal).rejects.toThrow('"mine"');
  await expect(refusal).rejects.toThrow(message);
});

test.each(ALGORITHMS)('%s keeps pickups last on each trip', async (algorithm, iterations) => {
  const problem = { ...line(4, { payload: 1, count: 1, maxTrips: 2 }), pickupsLast: true };
  for (const k of [0, 1]) Object.assign(problem.customers[k], { demand: {}, pickup: { goods: 1 } });
  const plan = await run(problem, { algorithm, iterations });
  // A trip to c and one to d, each with a pickup on its way home.
  expect(plan.cost).toBe(60 + 80);
  expect(idsOf(plan)[0]).toMatch(/^[cd] [ab] hub [cd] [ab]$/);
});
