import { builtInPlugins, solve } from '@mcvrp/solver';
import { InputError } from 'mcvrp';
import { checkPlugin, ConformanceError } from 'mcvrp/testing';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { caseCount } from '../../../test-support/cases.js';
import { outline, twoStops } from '../../../test-support/sample-problems.js';
import { temporaryFolder } from '../../../test-support/temporary-folder.js';
import { inlinePlugin } from './support/probe.js';

afterEach(() => vi.restoreAllMocks());

const mine = (kind, create) => inlinePlugin(kind, 'mine', create);
const failureOf = (plugin, settings) =>
  checkPlugin(plugin, settings).then(expect.unreachable, (e) => e);

/** Moves a customer to the front of a route without asking whether it may. */
function shove(plan, { instance, random }) {
  const customer = random.pick(instance.customers);
  plan.remove(customer);
  if (plan.routeCount > 0) plan.insert(customer, random.pick(plan.routes()), 0);
}

// The built-in formats and sources of roads need files and routers, and have tests of their own.
const searchPlugins = builtInPlugins.filter(({ kind }) => kind !== 'format' && kind !== 'roads');

test.each(searchPlugins)('the built-in $kind $name passes', async (plugin) => {
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const options = plugin.name === 'log' ? { file: join(temporaryFolder(), 'events.jsonl') } : {};
  // Each plugin gets other problems, so that together they cover many.
  const seed = 3 * builtInPlugins.indexOf(plugin);
  const problems = caseCount({ quick: 1, all: 2 });
  expect(await checkPlugin(plugin, { options, seed, problems })).toEqual({ problems });
});

describe('a faulty plugin', () => {
  let outside = 0;
  const FAULTY = [
    [
      'ignores the limits',
      'perturbation',
      'broken-plan',
      /broken plan: route \d/,
      (context) => ({ perturb: (plan) => shove(plan, context) }),
    ],
    [
      'ignores the limits',
      'guide',
      'broken-plan',
      /broken plan: route \d/,
      (context) => ({ steer: (plan) => shove(plan, context) }),
    ],
    [
      'puts everyone on one route',
      'constructor',
      'broken-plan',
      /broken plan: route \d/,
      () => ({
        construct(plan) {
          const route = plan.openRoute(0);
          for (const customer of plan.unassigned()) plan.insert(customer, route, 0);
        },
      }),
    ],
    [
      'copies a stop',
      'improver',
      'broken-plan',
      /visited already/,
      () => ({
        improve(plan) {
          const [first, second] = plan.routes();
          if (second !== undefined) plan.draft().route(first).take(second, 0, 1).apply();
        },
      }),
    ],
    [
      'claims a saving that is none',
      'move',
      'wrong-cost',
      /gave true, but the cost changed/,
      () => ({
        improve(plan, first) {
          const draft = plan.draft().route(first).takeReversed(first, 0, plan.size(first));
          if (draft.delta() < Infinity) draft.apply();
          return true;
        },
      }),
    ],
    [
      'remembers what it was asked',
      'cost-model',
      'wrong-cost',
      /the evaluator/,
      () => {
        let calls = 0;
        return { perLeg: ({ distance }) => distance + ++calls };
      },
    ],
    [
      'divides by a leg of no length',
      'cost-model',
      'wrong-cost',
      /not a finite number/,
      () => ({
        perLeg: ({ distance, minutes }) => (distance * distance) / minutes,
      }),
    ],
    [
      'explains another cost',
      'cost-model',
      'wrong-cost',
      /does not add up/,
      () => ({
        perVehicle: () => 10,
        perKm: () => 1,
        explain: (_, { distance }) => ({ breakdown: { distance } }),
      }),
    ],
    [
      'mistypes a part',
      'cost-model',
      'contract',
      /did you mean perHour/,
      () => ({ perKm: () => 1, perHours: () => 9 }),
    ],
    [
      'uses Math.random',
      'perturbation',
      'unrepeatable',
      /two runs with one seed differ/,
      ({ instance }) => ({
        perturb: (plan) => instance.customers.forEach((c) => Math.random() < 0.5 && plan.remove(c)),
      }),
    ],
    [
      'keeps state between runs',
      'stop-rule',
      'unrepeatable',
      /two runs/,
      ({ search }) => {
        const limit = 1 + (outside++ % 2);
        return { shouldStop: () => search.iteration >= limit };
      },
    ],
    [
      "draws from the search's generator",
      'observer',
      'unrepeatable',
      /without this observer/,
      ({ events, random }) => {
        events.on('iteration', () => random.next());
      },
    ],
    [
      'accepts past its cutoff',
      'acceptance',
      'contract',
      /above its cutoff/,
      () => ({
        cutoff: ({ current }) => current,
        accept: () => true,
      }),
    ],
    [
      'forgets to answer',
      'acceptance',
      'contract',
      /undefined, not true or false/,
      () => ({ accept() {} }),
    ],
    ['is asynchronous', 'improver', 'contract', /promise/, () => ({ async improve() {} })],
    [
      'shares a function',
      'guide',
      'error',
      /could not be cloned/,
      () => ({ share: () => () => {}, receive() {} }),
    ],
    [
      'counts from one',
      'selector',
      'error',
      /no perturbation/,
      ({ perturbations }) => ({ select: () => perturbations.length }),
    ],
    ['lacks its method', 'perturbation', 'error', /the method perturb\(\)/, () => ({ shake() {} })],
  ];

  test.each(FAULTY)('that %s (%s) is reported as %s', async (_, kind, fault, message, create) => {
    const error = await failureOf(mine(kind, create));
    expect(error).toBeInstanceOf(ConformanceError);
    expect(error).toMatchObject({ fault, message: expect.stringMatching(message) });
    expect(error.message).toContain('plugin "mine"');
    // How far a case shrinks is a matter of chance when the plugin is not repeatable.
    if (fault !== 'unrepeatable') expect(error.problem.customers.length).toBeLessThanOrEqual(5);
  });

  test('comes with a small case that shows only what matters, and that solve replays', async () => {
    const forgetsWindows = mine('perturbation', ({ instance, random }) => ({
      perturb(plan) {
        if (plan.routeCount === 0 || !instance.hasTimeWindows) return;
        const route = random.pick(plan.routes());
        plan.draft().route(route).takeReversed(route, 0, plan.size(route)).apply();
      },
    }));
    const { problem, config, message } = await failureOf(forgetsWindows, { seed: 13 });
    expect(message).toContain('after the window closes');
    expect(message).toContain(JSON.stringify(problem));
    expect(problem.customers).toHaveLength(2);
    expect(problem.vehicles).toHaveLength(1);
    expect(config.iterations).toBeLessThan(5);
    await expect(solve(problem, { config, plugins: [forgetsWindows] })).rejects.toThrow(
      /"mine".*after the window closes/,
    );
  });
});

test('a plugin gets its options, and may keep private state in a class', async () => {
  class Every {
    #count = 0;
    constructor(period) {
      this.period = period;
    }
    accept() {
      return ++this.#count % this.period === 0;
    }
  }
  const create = vi.fn((_, { period }) => new Every(period));
  const plugin = { ...mine('acceptance', create), options: { period: { type: 'integer' } } };
  expect(await checkPlugin(plugin, { options: { period: 3 }, problems: 2 })).toEqual({
    problems: 2,
  });
  expect(create).toHaveBeenCalledWith(expect.anything(), { period: 3 });
});

test('a plugin may refuse some problems, but not all', async () => {
  const needs = (least) =>
    mine('perturbation', ({ instance }) => {
      if (instance.customerCount < least) throw new InputError(`needs ${least} customers`);
      return { perturb() {} };
    });
  // The first problems have 7, 12 and 1 customers.
  expect(await checkPlugin(needs(2), { problems: 3 })).toEqual({ problems: 2 });
  await expect(checkPlugin(needs(99), { problems: 3 })).rejects.toThrow('needs 99 customers');
});

test.each([
  [{ problem: 3 }, 'Did you mean "problems"'],
  [{ problems: 0 }, 'problems must be a whole number from 1 up, got 0'],
  [{ seed: -1 }, 'seed must be a whole number'],
  [{ options: { size: 3 } }, 'size'],
  [{ plugins: {} }, 'plugins must be a list'],
])('the settings %j are refused as bad input', async (settings, message) => {
  const error = await failureOf(
    mine('perturbation', () => ({ perturb() {} })),
    settings,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test('a fault that only richer problems show is a warning, unless the check is strict', async () => {
  const trusting = mine('perturbation', ({ instance }) => ({
    perturb() {
      if (instance.hasPickups) throw new Error('written for deliveries');
    },
  }));
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const settings = { seed: 11, problems: 1 };
  expect(await checkPlugin(trusting, settings)).toEqual({ problems: 1 });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('written for deliveries'));
  const { problem } = await failureOf(trusting, { ...settings, strict: true });
  expect(problem.customers).toMatchObject([{ pickup: expect.anything() }]);
});

describe('a rule', () => {
  const atMost = (plain, fast) =>
    mine('rule', ({ instance }) => ({
      checkRoute: ({ stops }) => stops.filter(({ reload }) => !reload).length > plain && 'too many',
      fast: () => ({
        summary: {
          size: 1,
          of: (node, into) => (into[0] = node < instance.depotCount ? 0 : 1),
          join: (left, right, into) => (into[0] = left[0] + right[0]),
          allows: ([count]) => count <= fast,
        },
      }),
    }));

  test('passes when its two checks agree', async () => {
    expect(await checkPlugin(atMost(2, 2), { seed: 0, problems: 1 })).toEqual({ problems: 1 });
  });

  test('gets the data that `prepare` gives', async () => {
    const picky = mine('rule', () => ({
      checkRoute: ({ stops }) => stops[0].data?.fish.toFixed(),
    }));
    const prepare = ({ customers }) => customers.forEach((one) => (one.data = { fish: null }));
    expect((await failureOf(picky, { seed: 2, prepare })).fault).toBe('error');
  });

  test.each([
    [1, /fast check refuses the route \[c\d+, c\d+\].* checkRoute\(\) allows/],
    [3, /fast check allows the route \[c\d+, c\d+, c\d+\].* checkRoute\(\) refuses/],
  ])('of two stops fails with a fast check of %i', async (fast, message) => {
    const error = await failureOf(atMost(2, fast), { seed: 13 });
    expect(error).toMatchObject({ fault: 'contract', message: expect.stringMatching(message) });
  });
});

describe('a format', () => {
  const lines = (parts) =>
    mine('format', () => ({
      writePlan: ({ routes }) =>
        JSON.stringify(routes.map(({ stops }) => stops.map(({ id }) => id))),
      readPlan: ({ text }) => outline(...JSON.parse(text)),
      writeProblem: (problem) => JSON.stringify(problem),
      readProblem: ({ text }) => JSON.parse(text),
      ...parts,
    }));

  test('passes when it reads what it writes', async () => {
    expect(await checkPlugin(lines(), { problems: 2 })).toEqual({ problems: 2 });
  });

  test.each([
    [{ readPlan: () => outline(['c1']) }, /are read back as \[c1\]/],
    [{ writePlan: () => ({}) }, /not text or bytes/],
    [{ recognises: () => false }, /does not know its own file/],
    [{ readProblem: ({ text }) => ({ ...JSON.parse(text), detour: 2 }) }, /read back, the plan/],
  ])('fails with %o', async (parts, message) => {
    expect((await failureOf(lines(parts), { seed: 4 })).message).toMatch(message);
  });

  test('that only reads is checked on samples', async () => {
    const reader = mine('format', () => ({ readProblem: ({ text }) => JSON.parse(text) }));
    const samples = { 'a.txt': JSON.stringify(twoStops()) };
    expect(await checkPlugin(reader, { samples })).toEqual({ problems: 1 });
    expect(await failureOf(reader, { samples: { 'b.txt': '{}' } })).toBeInstanceOf(
      ConformanceError,
    );
    expect(await failureOf(reader)).toBeInstanceOf(InputError);
  });
});

test.each([
  ['service', { token: 'random' }, () => ({ next: () => 0.5 }), () => ({ next: () => 1 })],
  ['service', {}, () => ({ of: () => [] }), () => ({ of: (customer) => [customer] })],
  ['algorithm', {}, () => ({ algorithm: 'alns' }), () => JSON.parse('')],
  [
    'guide',
    {},
    () => ({ steeringCost: ({ stops }) => stops.length }),
    () => ({ steeringCost: Math.random }),
  ],
  [
    'cost-model',
    {},
    () => ({ perPlan: (trips) => trips.length }),
    () => ({ perPlan: ([trip]) => trip?.distance ?? 0 }),
  ],
  [
    'roads',
    {},
    () => ({ table: (places) => grid(places.length) }),
    () => ({ table: () => grid(1) }),
  ],
])('a sound %s passes with %j, and a faulty one fails', async (kind, more, sound, faulty) => {
  const settings = { seed: 0, problems: 1, strict: true, ...more };
  expect(await checkPlugin(mine(kind, sound), settings)).toEqual({ problems: 1 });
  expect(await failureOf(mine(kind, faulty), settings)).toBeInstanceOf(ConformanceError);
});

/** Places one km and one minute apart. */
function grid(size) {
  const row = (from) => Array.from({ length: size }, (_, to) => (from === to ? 0 : 1));
  const distances = Array.from({ length: size }, (_, from) => row(from));
  return { distances, durations: distances };
}
