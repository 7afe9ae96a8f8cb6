import { check } from '@mcvrp/solver';
import { describe, expect, test } from 'vitest';

const LORRY = { emissionClass: 'van' };
const ELECTRIC = { electric: { kWhPerKm: [0.3, 0.3] } };
// MEET's van at 60 km/h: 429.51 - 7.8227 × 60 + 0.0617 × 60² = 182.268 g/km, over 100 km.
const CO2 = 18.2268;
const LITRES = CO2 / 2.64;

function roundTrip(fields, vehicle = LORRY, config = {}) {
  const problem = {
    products: ['dry'],
    speed: 60,
    depots: [{ id: 'hub', x: 0, y: 0 }],
    customers: [{ id: 'A', x: 50, y: 0, demand: { dry: 1 } }],
    vehicles: [{ id: 'van', payload: 10, fixedCost: 0, costPerHour: 0, ...vehicle }],
    ...fields,
  };
  return check(problem, { routes: [{ stops: [{ id: 'A' }] }] }, { config });
}

describe("the problem's prices", () => {
  const prices = { currency: 'EUR', fuelPrice: 1.6, electricityPrice: 0.2, carbonPrice: 0.08 };

  test('are charged with no config', async () => {
    const plan = await roundTrip(prices);
    expect(plan.cost).toBeCloseTo(1.6 * LITRES + 0.08 * CO2, 9);
    expect([plan.warnings, plan.notes]).toEqual([undefined, undefined]);
    expect((await roundTrip(prices, ELECTRIC)).cost).toBeCloseTo(30 * (0.2 + 0.25 * 0.08), 9);
  });

  test("give way to a config's, even to the paper's own, with a note", async () => {
    const plan = await roundTrip(prices, LORRY, { costModel: { fuelPrice: 7.9 } });
    expect(plan.breakdown.fuel).toBeCloseTo(7.9 * LITRES, 9);
    expect(plan.notes).toEqual([expect.stringContaining("the problem's fuelPrice of 1.6")]);
  });

  test('are said to be unused under distance', async () => {
    const { notes } = await roundTrip(prices, LORRY, { costModel: 'distance' });
    expect(notes).toEqual([expect.stringContaining("does not charge the problem's fuelPrice")]);
  });

  test.each([
    [{ currency: 'EUR', traffic: {} }, LORRY, /paper's 7.9, which is not in EUR/],
    [{ currency: 'EUR' }, LORRY, /a km of "van" costs 1 EUR/],
    [{ currency: 'EUR' }, { costPerKm: 0.5 }, /^$/],
    [{ currency: 'EUR', electricityPrice: 0.2 }, ELECTRIC, /^$/],
    [{ traffic: {} }, LORRY, /^$/],
  ])('are missed where a cost in a currency would mislead (%#)', async (fields, vehicle, text) => {
    expect((await roundTrip(fields, vehicle)).warnings?.join() ?? '').toMatch(text);
  });
});

test('a cap on CO2 leaves the cost model at distance', async () => {
  expect(await roundTrip({ co2Cap: 1000 })).toMatchObject({ costModel: 'distance', cost: 100 });
});

test.each([
  ['diesel', {}, LORRY, 3.24 * LITRES],
  ["the problem's factor", { co2ePerLitre: 3 }, LORRY, 3 * LITRES],
  ['electricity', {}, ELECTRIC, 30 * (0.25 + 0.07)],
  ["a supplier's factor", { co2ePerKWh: 0.05 }, ELECTRIC, 30 * 0.05],
])('CO2e from well to wheel follows %s', async (_, fields, vehicle, expected) => {
  const { totals, routes } = await roundTrip(fields, vehicle);
  for (const { co2e } of [totals, routes[0], routes[0].stops[0]]) {
    expect(co2e).toBeCloseTo(expected, 9);
  }
  expect(totals.co2).toBeCloseTo(vehicle.electric ? 30 * 0.25 : CO2, 9);
});
