import { check, solve } from '@mcvrp/solver';
import { describe, expect, test } from 'vitest';
import { outline, spiral, twoStops } from '../../../test-support/sample-problems.js';
import * as browser from '../src/browser.ts';

const plugin = (kind, component) => ({
  kind,
  name: 'mine',
  description: '',
  create: () => component,
});
const rule = (parts) => plugin('rule', { checkRoute() {}, ...parts });
const cost = (parts) => plugin('cost-model', { perKm: () => 1, ...parts });
const perturbing = (perturb) => ({ perturbations: [plugin('perturbation', { perturb })] });
const run = (config, problem = twoStops()) =>
  solve(problem, { config: { iterations: 5, threads: 1, ...config } });

test.each([
  [{ rules: [rule({ timing: () => ({ longes: 5 }) })] }, /timing\(\) gave longes.*longest\?/],
  [{ rules: [rule({ timing: () => ({ serviceTime: () => 5 }) })] }, /gave serviceTime.*shift/],
  [
    { rules: [{ ...rule(), adaptProblem: (one) => one }] },
    /"adaptProblem" is called only for a cost/,
  ],
  [{ costModel: cost({ measure: () => ({ fuel: 1, co2: 2, nox: 3 }) }) }, /measure\(\) gave nox/],
  [{ costModel: cost({ explain: () => ({ breakdowns: {} }) }) }, /explain\(\) gave breakdowns/],
  [{ guides: [plugin('guide', { endstage() {} })] }, /did you mean endStage\?/],
  [{ acceptance: plugin('acceptance', { accept: () => true, cutOff: () => 0 }) }, /mean cutoff\?/],
  [perturbing((plan) => (plan.remove(1), plan.insert(1, -1, 0))), /no route -1: .*openRoute/],
  [perturbing((plan) => plan.draft().route(99)), /there is no route 99/],
  [perturbing((plan) => plan.openRoute(7)), /no type of vehicle 7/],
])("a plugin's slip is refused by name (%#)", async (config, message) => {
  await expect(run(config)).rejects.toThrow(new RegExp(`"mine".*${message.source}`));
});

test.each([check, browser.check])(
  "a check says which of a plan's rules it left out",
  async (how) => {
    const alone = rule({ checkRoute: ({ stops }) => stops.length > 1 && 'one stop only' });
    const { config } = await run({ rules: [alone] });
    const edited = { ...outline(['A', 'B']), config };
    const unchecked = expect.stringContaining('rules that are not checked here (mine)');
    const [plugins, fromFile] = [[alone], { routes: edited.routes, stored: edited }];
    expect((await how(twoStops(), edited, { plugins })).notes).toContainEqual(unchecked);
    expect((await how(twoStops(), fromFile)).notes).toContainEqual(unchecked);
    const whole = await how(twoStops(), edited, { plugins, config });
    expect(whole.feasible).toBe(false);
    expect(whole.notes).not.toContainEqual(unchecked);
  },
);

describe('another selector', () => {
  /** Draws as `cycles` does, so the run is the same if nothing else has changed. */
  const byWeight = (more) => ({
    ...plugin('selector'),
    create({ perturbations, random }) {
      let total = 0;
      const ends = perturbations.map(({ weight }) => (total += weight));
      const select = (drawn = random.next() * total) => ends.findIndex((end) => drawn < end);
      return { select, ...more };
    },
  });
  const search = (selector) =>
    run({ iterations: 15_000, ...(selector && { selector }) }, spiral(12));

  test('changes the choice of operators, and nothing else', async () => {
    const [usual, own] = [await search(), await search(byWeight())];
    const effort = ({ search }) => search.operators.map(({ calls, accepted }) => [calls, accepted]);
    expect(usual.search.stages).toBeGreaterThan(3);
    expect([own.search.stages, effort(own)]).toEqual([usual.search.stages, effort(usual)]);
    expect((await search('adaptive-roulette')).search.stages).toBe(usual.search.stages);
  });

  test('keeps the stages that it ends itself', async () => {
    let calls = 0;
    const { search: own } = await search(byWeight({ update: () => ++calls % 100 === 0 }));
    expect(own.stages).toBe(150);
  });

  test('learns the gain and the time of each move', async () => {
    const effects = [];
    const selector = byWeight({ update: (_, outcome, effect) => void effects.push({ ...effect }) });
    const costs = [];
    const config = {
      algorithm: 'alns',
      construction: 'sweep',
      iterations: 200,
      threads: 1,
      selector,
    };
    const on = {
      construction: ({ cost }) => costs.push(cost),
      iteration: ({ current }) => costs.push(current),
    };
    const { search: record } = await solve(spiral(30), { config, on });
    expect(effects.some(({ gain }) => gain > 0)).toBe(true);
    effects.forEach(({ gain }, k) => expect(gain).toBeCloseTo(costs[k] - costs[k + 1], 6));
    const total = (all) => all.reduce((sum, { seconds }) => sum + seconds, 0);
    expect(total(effects)).toBeCloseTo(total(record.operators), 9);
  });

  test('takes no options under `schedule` while it is the schedule too', async () => {
    await expect(run({ schedule: { shortLength: 5 } })).rejects.toThrow('set selector.shortLength');
  });
});
