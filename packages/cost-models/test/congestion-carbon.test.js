import { InputError } from '@mcvrp/core';
import { describe, expect, test } from 'vitest';
import { twoStops } from '../../../test-support/sample-problems.js';
import { oneLeg, price } from './price.js';

const carbon = (...args) => price('congestion-carbon', ...args);
const leg = (settings, options) => carbon(oneLeg(settings), [['A']], options);
const near = (value, digits = 8) => expect.closeTo(value, digits);

describe('one leg of 10 km', () => {
  test.each([
    [0, 0, 80, 0.125, 4.376294156],
    [0, 1, 80, 0.125, 4.623991481],
    [1.5, 0.5, 45.470692718, 0.219921875, 3.919927599],
    [3, 1, 6.08365019, 1.64375, 16.904944047],
  ])('at congestion %d and load share %d', (congestion, share, speed, hours, co2) => {
    const { totals } = leg({ congestion, share });
    expect(totals).toMatchObject({ hours: near(hours), co2: near(co2), fuel: near(co2 / 2.32) });
    expect(totals.distance / totals.hours).toBeCloseTo(speed, 8);
  });

  test('"none" is congestion 0 and "heavy" is 3', () => {
    expect(leg({ congestion: 'none', share: 1 }).totals.co2).toBeCloseTo(4.623991481, 8);
    expect(leg({ congestion: 'heavy', share: 1 }).totals.co2).toBeCloseTo(16.904944047, 8);
  });

  test('a collecting vehicle drives out empty', () => {
    expect(leg({ share: 1, mode: 'collection' }).totals.co2).toBeCloseTo(4.376294156, 8);
  });

  test('every coefficient of the emission rate and the load correction counts', () => {
    const rate = [100, 1, 0.1, 0.01, 200, 3000, 40000];
    const loadCorrection = [1, 0.4, 0.8, 1.6, 0.01, 0.002, 0.0003, 4];
    // At v = 10: ξ = 100 + 10 + 10 + 10 + 20 + 30 + 40 = 220.
    // At r = 0.5: κ = 1 + 0.2 + 0.2 + 0.2 + 0.1 + 0.2 + 0.3 + 0.4 = 2.6. So 10 × 220 × 2.6 g.
    const asOptions = leg(
      { share: 0.5 },
      { freeFlowSpeed: 10, emissionRate: rate, loadCorrection },
    );
    expect(asOptions.totals.co2).toBeCloseTo(5.72, 9);
    const vehicle = { emissions: { rate, loadCorrection } };
    expect(leg({ share: 0.5, vehicle }, { freeFlowSpeed: 10 }).totals.co2).toBeCloseTo(5.72, 9);
  });

  test("the BPR parameters are options, over the problem's own", () => {
    const traffic = { congestion: 2, freeFlowSpeed: 60, alpha: 0.5, beta: 1 };
    expect(leg({ traffic }).totals.hours).toBeCloseTo((10 / 60) * (1 + 0.5 * 2), 12);
    const options = { freeFlowSpeed: 50, alpha: 0.25, beta: 3 };
    expect(leg({ traffic }, options).totals.hours).toBeCloseTo((10 / 50) * (1 + 0.25 * 8), 12);
  });

  test('a duration matrix sets the speed, and congestion slows it', () => {
    // 7.5 min is 80 km/h, whatever the free-flow speed.
    const durations = [
      [0, 7.5],
      [0, 0],
    ];
    const { totals } = leg({ congestion: 1.5, share: 0.5, durations }, { freeFlowSpeed: 30 });
    expect(totals).toMatchObject({ hours: near(0.219921875), co2: near(3.919927599) });
  });

  test('a leg that takes no time emits as at 200 km/h', () => {
    const durations = [
      [0, 0],
      [0, 0],
    ];
    const grams = (110 + 0.000375 * 200 ** 3 + 8702 / 200) * (1.27 - 0.00235 * 200 - 1.33 / 200);
    expect(leg({ durations }).totals.co2).toBeCloseTo((10 * grams) / 1000, 9);
  });

  test('a crawl has the load correction of 2 km/h, so it never emits less than nothing', () => {
    const grams = (110 + 0.000375 * 0.5 ** 3 + 8702 / 0.5) * (1.27 - 0.00235 * 2 - 1.33 / 2);
    expect(leg({}, { freeFlowSpeed: 0.5 }).totals.co2).toBeCloseTo((10 * grams) / 1000, 9);
  });
});

describe('one route of two stops', () => {
  test.each([
    [['A', 'B'], 5.559780574, 18.932011436, 0.21688848, 172.861399916],
    [['B', 'A'], 5.554454041, 18.913873674, 0.216608837, 172.842982511],
  ])('in the order %j', (order, co2, fuel, carbonCost, cost) => {
    expect(carbon(twoStops(), [order], { taxWeight: 0.25, quota: 2 })).toMatchObject({
      cost: near(cost),
      breakdown: { management: near(153.7125), fuel: near(fuel), carbon: near(carbonCost) },
      carbon: { tax: near(0.25 * 0.06 * co2), trading: near(0.75 * 0.05 * (co2 - 2)), quota: 2 },
      totals: { vehicles: 1, distance: 12, hours: near(0.2475), co2: near(co2) },
    });
  });

  const CO2 = 5.559780574;
  const route = (options, problem = twoStops()) => carbon(problem, [['A', 'B']], options);

  test.each([1, 0.75, 0.5, 0.25, 0])('under the policy with tax weight %d', (taxWeight) => {
    const wanted = taxWeight * 0.06 * CO2 + (1 - taxWeight) * 0.05 * (CO2 - 3);
    expect(route({ taxWeight, quota: 3 }).breakdown.carbon).toBeCloseTo(wanted, 8);
  });

  test('every price is an option', () => {
    const plan = route({
      dispatchCost: 70,
      vehicleCostPerHour: 8,
      labourCostPerHour: 32,
      fuelPrice: 2,
      co2PerLitre: 2.5,
      taxPrice: 1,
      tradingPrice: 3,
    });
    const parts = [70 + 40 * 0.2475, (2 * CO2) / 2.5, 0.5 * 1 * CO2 + 0.5 * 3 * CO2];
    expect(Object.values(plan.breakdown)).toEqual(parts.map((part) => near(part)));
    expect(plan.cost).toBeCloseTo(parts[0] + parts[1] + parts[2], 8);
  });

  test("management covers service, waiting and the vehicle's own costs", () => {
    const problem = twoStops();
    Object.assign(problem.vehicles[0], { fixedCost: 20, costPerKm: 2 });
    // A is served at 10:00 for 6 min and B not before 11:00, then 3 km at 80 / 3.4 km/h.
    Object.assign(problem.customers[0], { timeWindow: [600, 600], serviceTime: 6 });
    problem.customers[1].timeWindow = [660, 700];
    const hours = 5 / 80 + 1 + (3 * 3.4) / 80;
    const plan = route({}, problem);
    expect(plan.breakdown.management).toBeCloseTo(20 + 2 * 12 + 15 * hours, 9);
    expect(plan.totals.co2).toBeCloseTo(CO2, 8);
  });

  test('spare quota is sold, which can make the whole cost negative', () => {
    const plan = route({ quota: 10_000 });
    expect(plan.breakdown.carbon).toBeCloseTo(0.055 * CO2 - 250, 8);
    expect(plan.cost).toBeCloseTo(153.7125 + 18.932011436 + 0.055 * CO2 - 250, 8);
  });

  test('the historical quota comes from the reference distance, not from the plan', () => {
    const options = { quota: 'historical', referenceDistance: 500 };
    const wanted = 0.0000793 * 0.995 * 500 * 120;
    expect(route(options).carbon.quota).toBeCloseTo(wanted, 12);
    expect(carbon(twoStops(), [['A'], ['B']], options).carbon.quota).toBeCloseTo(wanted, 12);
    expect(route({ referenceDistance: 500 }).carbon.quota).toBeCloseTo(wanted, 12);
    const own = { ...options, quotaIntensity: 0.001, quotaControl: 0.5 };
    expect(route(own).carbon.quota).toBeCloseTo(0.001 * 0.5 * 500 * 120, 12);
  });

  test('the historical quota without a reference distance is refused', () => {
    expect(() => route({ quota: 'historical' })).toThrow(InputError);
    expect(() => route({ quota: 'historical' })).toThrow('costModel.referenceDistance');
  });
});
