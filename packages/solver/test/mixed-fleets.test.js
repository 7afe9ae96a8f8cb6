import { Random } from '@mcvrp/core';
import { describe, expect, it } from 'vitest';
import { caseCount } from '../../../test-support/cases.js';
import { solve } from '../src/index.js';
import { optimum } from './support/brute-force.js';
import { UNTRACED } from './support/probe.js';

const run = (problem, seed) =>
  solve(problem, { config: { threads: 1, seed, iterations: 2000, ...UNTRACED } });

function problemOf(depots, customers, vehicles) {
  return {
    products: ['goods'],
    depots: depots.map(([x, y], i) => ({ id: `d${i}`, x, y })),
    customers: customers.map(([x, y, goods], i) => ({ id: `c${i}`, x, y, demand: { goods } })),
    vehicles: vehicles.map(([payload, fixedCost, costPerKm, count, depot], i) => ({
      id: `v${i}`,
      depot: `d${depot}`,
      ...{ payload, fixedCost, costPerKm, count },
    })),
  };
}

function tinyFleet(seed) {
  const random = new Random(seed);
  const between = (least, most) => random.between(least, most);
  const place = () => [between(-20, 20), between(-20, 20)];
  return problemOf(
    [place(), place()],
    Array.from({ length: 7 }, () => [...place(), between(1, 6)]),
    [
      [between(5, 9), between(5, 40), 1, between(1, 4), between(0, 1)],
      [between(11, 18), between(30, 90), 1.2, between(1, 2), between(0, 1)],
      [between(22, 40), between(70, 220), 1.5, 1, between(0, 1)],
    ],
  );
}

describe('the default search on a mixed fleet', () => {
  it('trades one large truck for several smaller ones', async () => {
    // prettier-ignore
    const problem = problemOf(
      [[3, 18], [7, 18]],
      [[-16, -14, 4], [-8, 15, 2], [-11, -13, 1], [14, 8, 3], [-10, -14, 4], [-1, 18, 2], [-9, 3, 5], [3, -16, 4]],
      [[7, 24, 1, 3, 0], [14, 67, 1.2, 1, 1], [40, 185, 1.5, 1, 0]],
    );
    // The optimum by brute force. All on the large truck costs 339.46.
    for (const seed of [1, 2, 3]) expect((await run(problem, seed)).cost).toBeCloseTo(306.52, 2);
  });

  it('finds the optimum of tiny fleets', async () => {
    for (let seed = 1; seed <= caseCount({ quick: 8, all: 25 }); seed++) {
      const problem = tinyFleet(seed);
      const { cost } = optimum(problem, 'distance');
      expect((await run(problem, 1)).cost, `fleet ${seed}`).toBeCloseTo(cost, 6);
    }
  });
});
