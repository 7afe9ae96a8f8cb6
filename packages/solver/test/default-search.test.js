import { Random } from '@mcvrp/core';
import { describe, expect, it } from 'vitest';
import { solve } from '../src/index.js';

function problemOf(customers, vehicles) {
  return {
    products: ['goods'],
    depots: [{ id: 'depot', x: 0, y: 0 }],
    customers: customers.map(([x, y, goods], i) => ({ id: `c${i}`, x, y, demand: { goods } })),
    vehicles: vehicles.map(({ holds, ...rest }, i) => ({
      id: `v${i}`,
      compartments: { goods: holds },
      ...rest,
    })),
  };
}

function scattered(count, vehicle = {}) {
  const random = new Random(count);
  const at = () => random.between(-100, 100);
  const customers = Array.from({ length: count }, () => [at(), at(), random.between(1, 9)]);
  return problemOf(customers, [{ holds: 40, ...vehicle }]);
}

const run = (problem, config, on) => solve(problem, { config: { threads: 1, ...config }, on });

describe('the default search', () => {
  it('starts from the joins that save most', async () => {
    // Two customers on each side of the depot: 2 × 11 + 2 × 21.
    const line = [
      [10, 0, 1],
      [-20, 0, 1],
      [11, 0, 1],
      [-21, 0, 1],
    ];
    let built;
    await run(
      problemOf(line, [{ holds: 2 }]),
      { iterations: 1 },
      { construction: (e) => (built = e.cost) },
    );
    expect(built).toBe(64);
  });

  describe('with long routes', () => {
    // Twelve rays from the depot, each with a customer at 1, 2, … 40.
    const rays = Array.from({ length: 12 * 40 }, (_, i) => {
      const angle = (Math.floor(i / 40) * Math.PI) / 6;
      return [(1 + (i % 40)) * Math.cos(angle), (1 + (i % 40)) * Math.sin(angle), 1];
    });
    const firstPlan = async (problem) => {
      let built;
      const plan = await run(
        problem,
        { iterations: 1, verify: true },
        { construction: (e) => (built = e) },
      );
      return { built, plan };
    };

    it('starts from zones that point at the depot', async () => {
      const { built } = await firstPlan(problemOf(rays, [{ holds: 40 }]));
      // A vehicle for each ray, 40 out and 40 back.
      expect(built.cost).toBeCloseTo(12 * 80, 6);
    });

    it('keeps to the fleet', async () => {
      const { built } = await firstPlan(problemOf(rays, [{ holds: 40, count: 11 }]));
      expect([built.routes.length, built.unassigned]).toEqual([11, 40]);
    });

    it("serves those for whom their own zone's vehicle has no room", async () => {
      const problem = problemOf(rays, [{ holds: 40 }]);
      problem.products.push('ice');
      problem.vehicles[0].compartments.ice = 10;
      // All the ice goes to one ray, and needs four vehicles.
      for (const customer of problem.customers.slice(0, 40)) customer.demand.ice = 1;
      const { built, plan } = await firstPlan(problem);
      expect([built.unassigned, plan.feasible]).toEqual([0, true]);
    });
  });

  it('swaps two stops, each to its own best place', async () => {
    const east = [10, 20, 30].map((x) => [x, 0, 1]);
    const north = [10, 20, 30].map((y) => [0, y, 1]);
    const route = (...stops) => ({ stops: stops.map((i) => ({ id: `c${i}` })) });
    const plan = await solve(problemOf([...east, ...north], [{ holds: 3 }]), {
      initial: { routes: [route(5, 0, 1), route(3, 4, 2)] },
      config: { perturbations: ['border-swap'], improvers: [], guides: [], iterations: 1 },
    });
    // 60 for each axis. Swapped in place, the eastern route would be 30 + 20 + 10 + 20.
    expect(plan.cost).toBeCloseTo(120, 9);
  });

  it('crosses the ends of two full routes, and moves the stops that were in the way', async () => {
    // Each route starts on one axis and ends on the other.
    const east = [10, 20, 30, 40].map((x) => [x, 0, x === 10 ? 3 : 1]);
    const north = [10, 20, 30, 40].map((y) => [0, y, y === 40 ? 3 : 1]);
    const route = (...stops) => ({ stops: stops.map((i) => ({ id: `c${i}` })) });
    const plan = await solve(problemOf([...east, ...north], [{ holds: 6, count: 2 }]), {
      initial: { routes: [route(0, 1, 5, 6), route(4, 7, 2, 3)] },
      config: { perturbations: ['tail-crossing'], guides: [], iterations: 300, verify: true },
    });
    // 40 out and 40 back on each axis.
    expect(plan.cost).toBeCloseTo(160, 9);
  });

  it('saves a vehicle by a packing that ignores the map', async () => {
    // Six 6s in the east and six 4s in the west fill six vehicles of 10 exactly, each driving 40.
    const customers = Array.from({ length: 12 }, (_, i) => (i < 6 ? [10, 0, 6] : [-10, 0, 4]));
    const plan = await run(problemOf(customers, [{ holds: 10, fixedCost: 1000 }]), {
      iterations: 5000,
    });
    expect(plan.cost).toBeCloseTo(6 * 1040, 6);
  });

  it('moves a route to the vehicle that makes it cheapest', async () => {
    const fleet = [
      { holds: 100, fixedCost: 50 },
      { holds: 10, fixedCost: 5, costPerKm: 2 },
    ];
    const plan = await run(
      problemOf(
        [
          [3, 0, 4],
          [4, 0, 4],
        ],
        fleet,
      ),
      { iterations: 200 },
    );
    // 5 + 2 × 8 against 50 + 8.
    expect([plan.routes[0].vehicle, plan.cost]).toEqual(['v1', 21]);
  });

  it('keeps an exact cost through full cycles, crossings and overload', async () => {
    const stages = [];
    const plan = await run(
      scattered(16, { fixedCost: 300, maxDuration: 400 }),
      { iterations: 6000, verify: true, selector: { shortLength: 200 } },
      { stage: (event) => stages.push(event.iteration) },
    );
    expect(plan.feasible).toBe(true);
    expect(stages.at(-3) - stages.at(-4)).toBe(200);
  });

  it('runs one long cycle when the budget is small for the size', async () => {
    const plan = await run(scattered(200), { iterations: 3000 });
    expect(plan.search.stages).toBe(1);
  });

  it('has cooled once by a quarter of the budget, unless told not to', async () => {
    const cooledBy = async (selector) => {
      const heat = [];
      const on = { iteration: ({ threshold }) => heat.push(threshold) };
      await run(scattered(200), { iterations: 4000, selector }, on);
      return Math.min(...heat.slice(0, 1000)) / heat.at(-1);
    };
    expect(await cooledBy({})).toBeLessThan(1.2);
    expect(await cooledBy({ checkpoints: [] })).toBeGreaterThan(2);
  });

  it('ends at a limit of stages, and without any budget', async () => {
    expect((await run(scattered(12), { stages: 3 })).search.stoppedBy).toBe('stages');
    expect((await run(scattered(12), { noImprovement: 500 })).search.stoppedBy).toBe(
      'noImprovement',
    );
  });

  it('copes with no customers and with no vehicles', async () => {
    expect((await run(problemOf([], [{ holds: 1 }]), { iterations: 10 })).cost).toBe(0);
    const plan = await run(scattered(5, { count: 0 }), { iterations: 500 });
    expect([plan.routes.length, plan.unassigned.length]).toEqual([0, 5]);
  });
});
