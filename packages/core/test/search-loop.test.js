import { InputError } from '@mcvrp/core';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { BY_KM, outlineOf, street } from './support/problems.js';
import { idsOf, runLoop } from './support/search.js';

afterEach(() => vi.restoreAllMocks());

const idle = () => ({ perturb() {} });

describe('stop rules', () => {
  test.each([
    ['iterations', { iterations: 12 }, 12],
    ['iterations', { iterations: 0 }, 0],
    ['stages', { stages: 3 }, 3 * 5],
    ['noImprovement', { noImprovement: 7 }, 7],
    ['targetCost', { targetCost: 120 }, 0],
    ['iterations', { targetCost: 119 }, 30],
  ])('%s ends a run under %j', async (stoppedBy, config, iterations) => {
    const result = await runLoop({ config, parts: { perturbation: idle } });
    expect(result).toMatchObject({ stoppedBy, iterations, cost: 120 });
  });

  test('noImprovement counts from the last new best', async () => {
    let last;
    const on = { best: ({ iteration }) => (last = iteration) };
    const result = await runLoop({ config: { noImprovement: 9 }, on });
    expect(last).toBeGreaterThan(0);
    expect(result.iterations).toBe(last + 9);
  });

  test("targetCost includes the cost model's constant", async () => {
    const parts = { 'cost-model': () => ({ ...BY_KM, constant: -1000 }) };
    const result = await runLoop({ parts, config: { targetCost: -940 } });
    expect(result).toMatchObject({ stoppedBy: 'targetCost', cost: 60 - 1000 });
  });

  test('a plan that leaves customers unserved meets no target', async () => {
    const problem = street({ customers: [{}, { timeWindow: [0, 1] }] });
    const parts = { constructor: () => ({ construct() {} }) };
    const result = await runLoop({ problem, parts, config: { targetCost: 999 } });
    expect(result).toMatchObject({ stoppedBy: 'iterations', unassigned: 1, cost: 20 });
  });

  test('timeLimit counts from the given start', async () => {
    let now = 5000;
    vi.spyOn(performance, 'now').mockImplementation(() => now);
    const parts = { perturbation: () => ({ perturb: () => (now += 250) }) };
    const config = { timeLimit: 3, iterations: undefined };
    // One second has gone before the search starts, and each candidate takes a quarter.
    const result = await runLoop({ parts, config, startedAt: 4000 });
    expect(result).toMatchObject({ stoppedBy: 'timeLimit', iterations: 8 });
  });

  test("a plugin's rule is asked after every candidate, and its budget sets the progress", async () => {
    const seen = [];
    const parts = {
      'stop-rule': ({ search }) => ({
        shouldStop: () => search.iteration === 4,
        progress: () => search.iteration / 4,
      }),
      perturbation: ({ search }) => ({ perturb: () => seen.push(search.progress) }),
    };
    expect(await runLoop({ parts })).toMatchObject({ stoppedBy: 'my-stop-rule', iterations: 4 });
    expect(seen).toEqual([0, 0.25, 0.5, 0.75]);
  });

  test('an abort gives the best plan so far', async () => {
    const controller = new AbortController();
    const result = await runLoop({
      config: { iterations: undefined },
      signal: controller.signal,
      on: { best: ({ cost }) => cost === 60 && controller.abort() },
    });
    expect(result).toMatchObject({ stoppedBy: 'aborted', cost: 60 });
  });
});

describe('events', () => {
  async function listen(settings) {
    const heard = [];
    const types = ['start', 'construction', 'iteration', 'best', 'stage', 'end', 'custom'];
    const on = Object.fromEntries(types.map((type) => [type, (e) => heard.push({ type, ...e })]));
    const result = await runLoop({ ...settings, on });
    return { heard, result, of: (wanted) => heard.filter(({ type }) => type === wanted) };
  }

  test('run from start to end, with one for each iteration and stage', async () => {
    const { heard, of } = await listen({ config: { seed: 7 } });
    expect(heard.slice(0, 2)).toMatchObject([
      { type: 'start', customers: 3, seed: 7, thread: 0 },
      { type: 'construction', cost: 120, unassigned: 0, operator: 'my-constructor' },
    ]);
    expect(idsOf(heard[1])).toEqual(['A', 'B', 'C']);
    expect(heard.at(-1)).toMatchObject({ type: 'end', cost: 60, stoppedBy: 'iterations' });
    expect(of('iteration').map((e) => e.iteration)).toEqual([...Array(31).keys()].slice(1));
    expect(of('stage').map((e) => [e.stage, e.iteration])).toEqual(
      [1, 2, 3, 4, 5, 6].map((n) => [n, 5 * n]),
    );
  });

  test('give each outcome with the costs and the threshold, and the statistics agree', async () => {
    // Nodes 1, 2 and 3 are A, B and C.
    const script = [
      [[[1], [2, 3]], true, 'best', 80],
      [[[1], [2], [3]], true, 'accepted', 120],
      [[[1, 2], [3]], false, 'rejected', 100],
      [[[1, 2], [3]], true, 'better', 100],
      [[[2, 1], [3]], true, 'unchanged', 100],
      [[[1, 2, 3]], false, 'best', 60],
    ];
    let asked = 0;
    const parts = {
      perturbation: () => ({
        perturb: (plan) => plan.setRoutes(script[asked][0].map((stops) => ({ vehicle: 0, stops }))),
      }),
      acceptance: () => ({ accept: () => script[asked++][1], threshold: 0.25 }),
    };
    const { of, result } = await listen({ parts, config: { iterations: 6 } });
    const current = [80, 120, 120, 100, 100, 60];
    expect(of('iteration')).toMatchObject(
      script.map(([, , outcome, candidate], i) => ({
        operator: 'my-perturbation',
        outcome,
        candidate,
        current: current[i],
        best: i < 5 ? 80 : 60,
        threshold: 0.25,
      })),
    );
    expect(asked).toBe(6);
    expect(of('best').map(idsOf)).toEqual(
      [['A', 'BC'], ['ABC']].map((r) => expect.arrayContaining(r)),
    );
    expect(result.operators).toMatchObject([{ calls: 6, accepted: 4, newBests: 2 }]);
  });

  test('an abandoned candidate is undone, has no cost, and skips the improvers', async () => {
    const improve = vi.fn();
    const parts = {
      perturbation: () => ({ perturb: (plan) => (plan.remove(1), plan.abandon()) }),
      improver: () => ({ improve }),
      acceptance: () => ({ accept: () => true }),
    };
    const { of } = await listen({ parts, config: { iterations: 1 } });
    expect(of('iteration')).toMatchObject([{ outcome: 'rejected', candidate: null, current: 120 }]);
    expect(improve).not.toHaveBeenCalled();
  });

  test('a plugin can send its own', async () => {
    const parts = { perturbation: ({ emit }) => ({ perturb: () => emit('kick', { size: 3 }) }) };
    const { of } = await listen({ parts, config: { iterations: 1 } });
    expect(of('custom')).toMatchObject([{ name: 'kick', data: { size: 3 } }]);
  });

  test('the same seed gives the same run, and another seed another', async () => {
    const draws = async (seed) => {
      const drawn = [];
      const perturbation = ({ random }) => ({ perturb: () => drawn.push(random.next()) });
      await runLoop({ parts: { perturbation }, config: { seed } });
      return drawn;
    };
    expect(await draws(1)).toEqual(await draws(1));
    expect(await draws(1)).not.toEqual(await draws(2));
  });
});

test('dropping a customer is no saving, even when the criterion takes everything', async () => {
  const parts = { improver: () => ({ improve() {} }), acceptance: () => ({ accept: () => true }) };
  expect(await runLoop({ parts })).toMatchObject({ unassigned: 0, cost: 120 });
});

test('an overloaded plan that serves more than the best one keeps its allowance', async () => {
  // The one truck holds two of the three orders, until the guide forces the third onto it.
  const problem = street({ vehicle: { count: 1, compartments: { frozen: 20, dry: 10 } } });
  const route = (...stops) => [{ vehicle: 0, stops }];
  const allowances = [];
  const parts = {
    constructor: () => ({ construct: (plan) => plan.setRoutes(route(1, 2)) }),
    guide: () => ({
      steer(plan) {
        plan.overloadPrice = 100;
        plan.setRoutes(route(1, 2, 3));
      },
    }),
    perturbation: () => ({ perturb: (plan) => allowances.push(plan.cutoff - plan.score) }),
    acceptance: () => ({ cutoff: ({ current }) => current + 5, accept: () => false }),
  };
  const result = await runLoop({ problem, parts, config: { iterations: 1 } });
  expect(result.unassigned).toBe(1);
  expect(allowances).toEqual([expect.closeTo(5, 5)]);
});

describe('a warm start', () => {
  const from = (routes, problem, iterations = 0) =>
    runLoop({ problem, initial: outlineOf(...routes), config: { iterations, verify: true } });

  test('keeps sound routes as they are', async () => {
    const result = await from(['CA', 'B']);
    expect(idsOf(result)).toEqual(['CA', 'B']);
    expect(result.cost).toBe(60 + 40);
  });

  test('never returns worse, however the search strays', async () => {
    const parts = {
      perturbation: () => ({
        perturb: (plan) => plan.setRoutes([1, 2, 3].map((stop) => ({ vehicle: 0, stops: [stop] }))),
      }),
      acceptance: () => ({ accept: () => true }),
    };
    expect(idsOf(await runLoop({ parts, initial: outlineOf('CBA') }))).toEqual(['CBA']);
  });

  test.each([
    ['a forgotten customer', ['AC'], {}, 60],
    ['a customer listed twice', ['ABC', 'B'], {}, 60],
    ['too many routes', ['A', 'B', 'C'], { count: 1 }, 60],
    ['an overloaded route', ['ABC'], { payload: 30 }, 40 + 60],
  ])('mends %s', async (_, routes, vehicle, cost) => {
    const result = await from(routes, street({ vehicle }));
    expect(result).toMatchObject({ unassigned: 0, cost });
    expect([...idsOf(result).join('')].sort()).toEqual(['A', 'B', 'C']);
  });

  test('refuses a plan for another problem', async () => {
    const run = from(['XY', 'Z']);
    await expect(run).rejects.toThrow(InputError);
    await expect(run).rejects.toThrow('has no customer of this problem: its first stop is "X"');
  });

  test('drops a customer that the problem lacks, and keeps the rest', async () => {
    expect(idsOf(await from(['CZA', 'B']))).toEqual(['CA', 'B']);
  });
});
