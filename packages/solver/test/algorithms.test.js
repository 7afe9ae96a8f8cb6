import { plugins as criteria } from '@mcvrp/acceptance';
import { presets, solve } from '@mcvrp/solver';
import { describe, expect, test } from 'vitest';
import { spiral } from '../../../test-support/sample-problems.js';

async function run(problem, config, plugins) {
  const events = { iteration: [], construction: [], end: [], stage: [] };
  const record = (list) => (event) => list.push(event);
  const on = Object.fromEntries(Object.entries(events).map(([name, list]) => [name, record(list)]));
  const plan = await solve(problem, { config: { threads: 1, ...config }, plugins, on });
  return { plan, events };
}

describe('vns-ta', () => {
  test('with no limit given it runs 500 stages, with ρ = 0.025 × 0.95 ^ stage', async () => {
    const { events } = await run(spiral(12), { algorithm: 'vns-ta' });
    expect(events.stage).toHaveLength(500);
    for (const stage of [1, 10, 100]) {
      const { iteration, best } = events.stage[stage - 1];
      const { operator, threshold } = events.iteration[iteration];
      expect(operator).toBe('k-opt');
      expect(threshold / (best * 0.025 * 0.95 ** stage)).toBeCloseTo(1, 9);
    }
  });

  test("a user's removal is repaired before the local search", async () => {
    const perturb = (plan) => plan.removeStops(plan.routes()[0], 0, 1);
    const removal = {
      kind: 'perturbation',
      name: 'mine',
      description: 'x',
      create: () => ({ perturb }),
    };
    const config = { algorithm: 'vns-ta', perturbations: ['mine'], stages: 5, verify: true };
    const { events } = await run(spiral(20), config, [removal]);
    expect(events.iteration.map(({ outcome }) => outcome)).not.toContain('rejected');
  });
});

describe.each(presets.map(({ name }) => name))('under %s', (algorithm) => {
  test.each(criteria.map(({ name }) => name))(
    '%s improves a plan, and decides alike when a quota makes its cost negative',
    async (acceptance) => {
      const iterations = algorithm === 'vns-ta' ? 60 : 600;
      const [plain, negative] = await Promise.all(
        [0, 1e6].map((quota) =>
          run(spiral(25), {
            algorithm,
            acceptance,
            iterations,
            construction: 'cheapest-insertion',
            congestion: 'normal',
            costModel: { quota },
          }),
        ),
      );
      expect(plain.plan.feasible).toBe(true);
      expect(plain.plan.cost).toBeLessThan(plain.events.construction[0].cost);
      // Half of the carbon cost is traded, at 0.05 a kg.
      expect(negative.plan.cost).toBeCloseTo(plain.plan.cost - 0.5 * 0.05 * 1e6, 6);
    },
  );
});
