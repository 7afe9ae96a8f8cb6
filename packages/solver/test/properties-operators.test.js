import { builtInPlugins, presets, solve } from '@mcvrp/solver';
import { describe, expect, test } from 'vitest';
import { caseCount, someCases } from '../../../test-support/cases.js';
import { caseFor } from '../src/testing/cases.js';
import { randomFeatures, randomProblem } from '../src/testing/random-problem.js';
import { COST_MODELS, testCostModels } from './support/cost-models.js';
import { inlinePlugin, stateOf, UNTRACED } from './support/probe.js';

const OPERATOR_KINDS = ['constructor', 'perturbation', 'improver', 'move', 'guide'];
const ofKinds = (...kinds) => builtInPlugins.filter(({ kind }) => kinds.includes(kind));

/**
 * A selector runs before a candidate is built and after it is judged, so it sees whether a
 * rejected one has left any trace. A guide hands it the plan.
 */
function undoWatchers(tally) {
  let plan;
  return [
    inlinePlugin('guide', 'hand-over', () => ({ steer: (own) => void (plan = own) })),
    inlinePlugin('selector', 'watch-undo', ({ instance, perturbations, search }) => {
      let before;
      return {
        select() {
          before = stateOf(plan, instance);
          return search.iteration % perturbations.length;
        },
        update(_, outcome) {
          if (outcome === 'rejected') {
            expect(stateOf(plan, instance)).toBe(before);
            tally.undone++;
          }
          return search.iteration % 5 === 0;
        },
      };
    }),
    inlinePlugin('acceptance', 'coin', ({ random }) => ({ accept: () => random.next() < 0.5 })),
  ];
}

function expectEachCustomerOnce(plan, problem, label) {
  const ids = [...plan.routes.flatMap(({ stops }) => stops), ...plan.unassigned].map(
    ({ id }) => id,
  );
  expect(ids.sort(), label).toEqual(problem.customers.map(({ id }) => id).sort());
  expect(
    plan.violations.filter(({ kind }) => kind !== 'unserved'),
    label,
  ).toEqual([]);
}

// `verify` runs the plain evaluator after every operator: it throws at a lost or doubled customer,
// a broken limit, or a cost that differs from the incremental one.
describe('every operator keeps the plan sound, and can be undone', () => {
  const ROADS = [[], ['distance matrix', 'congestion matrix'], ['missing roads']];
  const cases = caseCount({ quick: ROADS.length, all: COST_MODELS.length });
  test.each(ofKinds(...OPERATOR_KINDS))('the $kind $name', async (plugin) => {
    const tally = { undone: 0 };
    const offset = 31 * builtInPlugins.indexOf(plugin);
    for (let index = 0; index < cases; index++) {
      const seed = offset + index;
      const features = [...randomFeatures(seed), ...ROADS[index % ROADS.length]];
      const problem = randomProblem(seed, 10, features);
      const { config } = caseFor({ plugin, options: {} }, seed);
      Object.assign(config, {
        observers: config.observers ?? UNTRACED.observers,
        costModel: COST_MODELS[(index + offset) % COST_MODELS.length],
        guides: ['hand-over', ...(config.guides ?? [])],
        selector: 'watch-undo',
        acceptance: 'coin',
        iterations: plugin.kind === 'guide' ? 30 : 12,
      });
      const label = `${JSON.stringify(config)} with ${features}`;
      const plugins = [...testCostModels, ...undoWatchers(tally)];
      const plan = await solve(problem, { config, plugins }).catch((error) => {
        throw new Error(`${error.message}\n${label}`, { cause: error });
      });
      expectEachCustomerOnce(plan, problem, label);
    }
    expect(tally.undone).toBeGreaterThan(10);
  });
});

test.each(someCases(['distance', 'congestion-carbon'], { stride: 2 }))(
  'the default stays sound above 2,000 nodes under %s',
  async (costModel) => {
    const problem = randomProblem(5, 2050, ['congestion scenario', 'two depots', 'movable walls']);
    const costs = [];
    const on = {
      construction: ({ cost }) => costs.push(cost),
      best: ({ cost }) => costs.push(cost),
    };
    const plan = await solve(problem, { config: { costModel, iterations: 1500, threads: 1 }, on });
    expectEachCustomerOnce(plan, problem);
    expect(plan.feasible).toBe(true);
    expect(plan.cost).toBeLessThan(costs[0]);
    expect(plan.cost).toBeCloseTo(costs.at(-1), 4);
  },
);

describe.each(presets.map(({ name }) => name))('under %s', (algorithm) => {
  const problem = randomProblem(8, 18, ['congestion scenario']);
  const routesOf = ({ routes }) => routes.map(({ stops }) => stops.map(({ id }) => id));

  test.each(ofKinds('acceptance'))(
    '$name finds the same routes when a quota makes their cost zero or negative',
    async ({ name: acceptance }) => {
      const run = async (quota) => {
        let first;
        const plan = await solve(problem, {
          config: {
            algorithm,
            acceptance,
            construction: 'cheapest-insertion',
            costModel: { name: 'congestion-carbon', quota },
            iterations: algorithm === 'vns-ta' ? 25 : 300,
            threads: 1,
            ...UNTRACED,
          },
          on: { construction: ({ cost }) => (first = cost) },
        });
        expect(plan.feasible).toBe(true);
        expect(plan.cost).toBeLessThan(first);
        return plan;
      };
      const plain = await run(0);
      // Each kg of quota is worth w2 × λ = 0.5 × 0.05.
      for (const wanted of [0, -1e5]) {
        const plan = await run((plain.cost - wanted) / 0.025);
        expect(plan.cost).toBeCloseTo(wanted, 6);
        expect(routesOf(plan)).toEqual(routesOf(plain));
      }
    },
  );

  test.each(ofKinds('acceptance'))(
    '$name copes with routes that cost nothing',
    async ({ name }) => {
      const free = { ...problem, vehicles: [{ ...problem.vehicles[0], costPerKm: 0 }] };
      const config = {
        algorithm,
        acceptance: name,
        costModel: 'distance',
        iterations: 20,
        threads: 1,
      };
      expect(await solve(free, { config })).toMatchObject({ feasible: true, cost: 0 });
    },
  );
});
