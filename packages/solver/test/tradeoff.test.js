import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { check, Random, solve, tradeoff } from 'mcvrp';
import { describe, expect, it } from 'vitest';
import { someCases } from '../../../test-support/cases.js';
import { spiral } from '../../../test-support/sample-problems.js';

const PAYLOAD = 3000;
const KMH = 50;
const PRICES = {
  fuelPrice: 1.5,
  electricityPrice: 0.9,
  co2PerKWh: 0.1,
  taxPrice: 0,
  tradingPrice: 0,
};
const costModel = { name: 'congestion-carbon', ...PRICES };

function mixedFleet(seed, size) {
  const random = new Random(seed);
  const common = { payload: PAYLOAD, costPerHour: 20 };
  return {
    products: ['goods'],
    speed: KMH,
    depots: [{ id: 'hub', x: 0, y: 0 }],
    customers: Array.from({ length: size }, (_, index) => ({
      id: `c${index}`,
      x: random.between(-30, 30),
      y: random.between(-30, 30),
      demand: { goods: random.between(700, 1600) },
    })),
    vehicles: [
      { id: 'diesel', ...common, fixedCost: 40, emissionClass: '7.5-16t' },
      { id: 'electric', ...common, fixedCost: 70, electric: { kWhPerKm: [0.8, 1.1] } },
    ],
  };
}

/** A route's cost and kg of CO2 on either vehicle, by MEET's curves for 7.5 to 16 t. */
function figuresOf(stops) {
  const emptyRate = 871 - 16 * KMH + 0.143 * KMH ** 2 + 32031 / KMH ** 2;
  const fullFactor = 1.26 - 2.03e-7 * KMH ** 3 - 1.14 / KMH;
  let load = stops.reduce((sum, { demand }) => sum + demand.goods, 0);
  if (load > PAYLOAD) return [];
  let [km, dieselCo2, kWh, at] = [0, 0, 0, { x: 0, y: 0 }];
  for (const to of [...stops, { x: 0, y: 0, demand: { goods: 0 } }]) {
    const leg = Math.hypot(to.x - at.x, to.y - at.y);
    km += leg;
    dieselCo2 += (leg * emptyRate * (1 + (load / PAYLOAD) * (fullFactor - 1))) / 1000;
    kWh += leg * (0.8 + 0.3 * (load / PAYLOAD));
    [load, at] = [load - to.demand.goods, to];
  }
  const wages = (20 * km) / KMH;
  return [
    { cost: 40 + wages + (PRICES.fuelPrice * dieselCo2) / 2.64, co2: dieselCo2 },
    { cost: 70 + wages + PRICES.electricityPrice * kWh, co2: PRICES.co2PerKWh * kWh },
  ];
}

/** Every order of every subset of `rest` that has `first` in it. */
function* routesWith(first, rest, route = []) {
  if (route.includes(first)) yield route;
  for (const next of [first, ...rest].filter((one) => !route.includes(one))) {
    yield* routesWith(first, rest, [...route, next]);
  }
}

/** The cost and CO2 of every plan. */
function everyPlan([first, ...rest]) {
  if (!first) return [{ cost: 0, co2: 0 }];
  return [...routesWith(first, rest)].flatMap((route) =>
    figuresOf(route).flatMap((own) =>
      everyPlan(rest.filter((one) => !route.includes(one))).map(({ cost, co2 }) => ({
        cost: cost + own.cost,
        co2: co2 + own.co2,
      })),
    ),
  );
}

function trueFront({ customers }) {
  const front = [];
  for (const point of everyPlan(customers).sort((a, b) => a.cost - b.cost)) {
    if (point.co2 < (front.at(-1)?.co2 ?? Infinity) - 1e-9) front.push(point);
  }
  return front;
}

const figures = (points) => points.map(({ cost, co2 }) => [cost.toFixed(5), co2.toFixed(5)]);
const config = { costModel, iterations: 8000 };

describe('on a tiny problem', () => {
  it.each(someCases([1, 2, 3], { stride: 3 }))(
    'the front of seed %i equals brute force',
    async (seed) => {
      const problem = mixedFleet(seed, 6);
      const front = trueFront(problem);
      const perTonne = front
        .slice(1)
        .map(({ cost, co2 }, k) => (1000 * (cost - front[k].cost)) / (front[k].co2 - co2));
      // Where the next tonne is cheaper than the last, no price of carbon makes that point the best.
      expect(perTonne.some((price, k) => price > perTonne[k + 1])).toBe(true);

      const { points, feasible } = await tradeoff(problem, { config });
      expect(feasible).toBe(true);
      expect(figures(points)).toEqual(figures(front));
      expect(points.map(({ costPerTonne }) => costPerTonne)).toEqual([
        undefined,
        ...perTonne.map((price) => expect.closeTo(price, 2)),
      ]);
      for (const { plan, cost } of points) {
        expect(await check(problem, plan, { config })).toMatchObject({ feasible: true, cost });
      }
    },
  );

  const problem = mixedFleet(1, 5);
  const front = trueFront(problem);
  const quick = { costModel, iterations: 4000 };

  it("keeps to the problem's own cap", async () => {
    const co2Cap = (front[1].co2 + front[2].co2) / 2;
    const { points } = await tradeoff({ ...problem, co2Cap }, { config: quick });
    expect(figures(points)).toEqual(figures(front.slice(2)));
  });

  it('gives the cleanest plan, as not feasible, under a cap that none meets', async () => {
    const capped = { ...problem, co2Cap: front.at(-1).co2 / 2 };
    const result = await tradeoff(capped, { config: quick });
    expect([result.feasible, figures(result.points)]).toEqual([false, figures(front.slice(-1))]);

    const { feasible, cost, totals, violations } = await solve(capped, { config: quick });
    expect([feasible, figures([{ cost, ...totals }])]).toEqual([false, figures(front.slice(-1))]);
    expect(violations.map(({ kind }) => kind)).toEqual(['co2-cap']);
  });

  it('keeps a pinned route in every plan', async () => {
    const pinned = { vehicle: 'diesel', pinned: true, stops: [{ id: 'c1' }] };
    const { points } = await tradeoff(problem, { config: quick, initial: { routes: [pinned] } });
    expect(points.length).toBeGreaterThan(1);
    for (const { plan } of points)
      expect(plan.routes.find((one) => one.pinned)).toMatchObject(pinned);
  });

  it('never saves CO2 by leaving more customers out', async () => {
    const vehicles = problem.vehicles.map((vehicle) => ({ ...vehicle, count: 1, maxStops: 2 }));
    const { points, feasible } = await tradeoff({ ...problem, vehicles }, { config: quick });
    expect(feasible).toBe(false);
    expect(new Set(points.map(({ plan }) => plan.unassigned.length))).toEqual(new Set([1]));
  });
});

it('repeats under an iteration limit, and meets its schema', async () => {
  const run = () => tradeoff(spiral(15), { config: { iterations: 1000 } });
  const [first, second] = [await run(), await run()];
  expect(first.points).toEqual(second.points);
  expect(first.search).toMatchObject({ iterations: 1000, stoppedBy: 'iterations' });

  const schema = (name) =>
    JSON.parse(readFileSync(new URL(`../../../schemas/${name}.schema.json`, import.meta.url)));
  const ajv = new Ajv({ strict: false }).addSchema(schema('plan'), 'plan.schema.json');
  expect(ajv.validate(schema('tradeoff'), first), ajv.errorsText()).toBe(true);
});

it('gives what it has when it is aborted', async () => {
  const options = { config: { timeLimit: 50 }, signal: AbortSignal.abort() };
  const { points, search } = await tradeoff(spiral(15), options);
  expect([points.length, points[0].plan.feasible, search.stoppedBy]).toEqual([1, true, 'aborted']);
});

const flat = {
  kind: 'cost-model',
  name: 'flat',
  description: 'By km',
  create: () => ({ perKm: () => 1 }),
};

it.each([
  [{ costModel: flat }, 'the cost model "flat" measures no CO2'],
  [{ targetCost: 9 }, 'targetCost: a trade-off has plans of many costs'],
])('refuses %j', async (given, message) => {
  await expect(tradeoff(spiral(3), { config: given })).rejects.toThrow(message);
});
