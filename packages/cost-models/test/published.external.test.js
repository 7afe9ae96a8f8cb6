import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { dataFolder } from '../../../test-support/requirements.js';
import { price } from './price.js';

const near = (value, digits) => expect.closeTo(value, digits);
const data = dataFolder();

describe.skipIf(!data)('the best routes of vrpnc1-S2', () => {
  function priceUnder(congestion) {
    const read = (extension) => readFileSync(join(data, `mcvrp14/vrpnc1-S2.${extension}`), 'utf8');
    const lines = read('txt').trim().split('\n');
    const [depot, ...customers] = lines.map((line) => {
      const [id, x, y, first, second] = line.trim().split(/\s+/).map(Number);
      return { id: String(id), x, y, demand: { first, second } };
    });
    const problem = {
      products: ['first', 'second'],
      depots: [{ id: depot.id, x: depot.x, y: depot.y }],
      customers,
      vehicles: [{ id: 'truck', compartments: depot.demand }],
      traffic: { congestion },
    };
    const routes = [...read('sol').matchAll(/#\d+:(.*)/g)].map(([, ids]) => ids.match(/\d+/g));
    return price('congestion-carbon', problem, routes, { taxWeight: 0.25 });
  }

  test('cost more under heavy congestion, by what the formulas give', () => {
    const [free, heavy] = ['none', 'heavy'].map(priceUnder);
    expect(free).toMatchObject({ feasible: true, cost: near(1856.635771, 5) });
    expect(heavy.cost).toBeCloseTo(5375.146941, 5);
    const figures = ({ cost, breakdown, totals }) => {
      return [
        cost,
        breakdown.management,
        breakdown.fuel,
        breakdown.carbon,
        totals.fuel,
        totals.co2,
      ];
    };
    const increase = figures(heavy).map((value, index) => value - figures(free)[index]);
    expect(increase).toEqual(
      [3518.51, 1254.55, 2229.58, 34.38, 282.23, 654.76].map((v) => near(v, 2)),
    );
    // Section 4.3.1 of the paper.
    [3519.51, 1257.2, 2227.96, 34.35, 282.02, 654.29].forEach((published, index) => {
      expect(Math.abs(increase[index] / published - 1)).toBeLessThan(0.0025);
    });
  });
});
