import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, solve } from '@mcvrp/solver';
import { describe, expect, it } from 'vitest';
import { dataFolder } from '../../../test-support/requirements.js';
import { readPlan, readProblem, splitCompartments, writeProblem } from '../src/index.ts';
import { folder } from './files.js';

const data = dataFolder();

/**
 * How each published plan was priced, where its file does not say. Stated costs have about six
 * digits, so a cost has to agree to a share of 5e-6 unless it can be held `within` an amount.
 */
const CONVENTIONS = [
  [/^formats.tai75a/, { rounding: 'exact' }],
  [/^formats.C101|^rich.*_10_1\./, { rounding: 'dimacs' }],
  [/^rich.PR11A/, { rounding: 'exact', scale: 1000 }],
  [/^rich.X1\d\d-/, { rounding: 'exact', scale: 1 / 100 }],
  [/^(trips|prizes)/, { rounding: 'dimacs', scale: 10, within: 1e-6 }],
  // Each leg was rounded to a thousandth.
  [/^access/, { scale: 1000, warning: /there is no DEPOT_SECTION/ }],
  [/^backhauls/, { within: 1e-6 }],
  [/^time-of-day/, { costModel: 'distance', within: 0.01 }],
];

const SETS = [
  'abdulkader',
  'access',
  'backhauls',
  'cmt',
  'congested',
  'formats',
  'large',
  'mcvrp14',
  'prizes',
  'rich',
  'time-of-day',
  'trips',
  'walls',
  'x',
];

const problems = (data ? SETS : [])
  .flatMap((set) => readdirSync(join(data, set)).map((name) => `${set}/${name}`))
  .filter((name) => /\.(vrp|txt|json)$/.test(name));
const planOf = (name) => join(data, name.replace(/\.\w+$/, '.sol'));

describe.skipIf(!data)('published data', () => {
  it('holds problems', () => expect(problems.length).toBeGreaterThan(0));

  it.each(problems.filter((name) => !existsSync(planOf(name))))(
    'reads %s with no warning',
    async (name) => {
      const { customers } = await readProblem(join(data, name), { onWarning: expect.unreachable });
      expect(customers.length).toBeGreaterThan(0);
    },
  );

  it.each(problems.filter((name) => existsSync(planOf(name))))(
    'finds the plan of %s feasible at its cost',
    async (name) => {
      const [, convention = {}] = CONVENTIONS.find(([pattern]) => pattern.test(name)) ?? [];
      const { rounding, costModel, scale = 1, within, warning = /^$/ } = convention;
      const onWarning = (message) => expect(message).toMatch(warning);
      const problem = await readProblem(join(data, name), { onWarning });
      const published = await readPlan(planOf(name), problem);
      const plan = await check(problem, published, { config: { rounding, costModel } });
      expect(plan.violations).toEqual([]);
      const stated = published.statedCost / scale;
      expect(Math.abs(plan.cost - stated)).toBeLessThan(within ?? 5e-6 * stated);
    },
  );

  it.each(problems.filter((name) => name.startsWith('walls/')))(
    'reaches the published value of %s, which comes without a plan',
    async (name) => {
      const problem = await readProblem(join(data, name));
      const rows = readFileSync(join(data, 'reference.csv'), 'utf8').split('\n');
      const [, , , , published] = rows
        .find((row) => row.startsWith(`walls,${problem.name},`))
        .split(',');
      const plan = await solve(problem, { config: { iterations: 30_000, threads: 1, seed: 1 } });
      expect(plan.feasible).toBe(true);
      expect(Math.abs(plan.cost - published)).toBeLessThan(0.01);
    },
  );

  it('still gives route k to vehicle k after converting a mixed fleet to JSON', async () => {
    const original = await readProblem(join(data, 'rich/X115-HVRP.vrp'));
    await writeProblem(join(folder, 'fleet.json'), original);
    const { routes } = await readPlan(
      planOf('rich/X115-HVRP.vrp'),
      await readProblem(join(folder, 'fleet.json')),
    );
    expect(routes.map(({ vehicle }) => vehicle)).toEqual(
      original.vehicles.flatMap(({ id, count }) => Array(count).fill(id)),
    );
  });

  it.each(
    [1, 2, 3, 4, 5, 11, 12].flatMap((n) => [
      [n, 'S2'],
      [n, 'S3'],
    ]),
  )('splits CMT%i by %s into the published instance', async (n, rule) => {
    const split = splitCompartments(await readProblem(join(data, `cmt/CMT${n}.vrp`)), rule);
    const { customers, vehicles } = await readProblem(join(data, `mcvrp14/vrpnc${n}-${rule}.txt`));
    const near = ({ p1, p2 }) => ({ p1: expect.closeTo(p1, 5), p2: expect.closeTo(p2, 5) });
    expect(split.vehicles).toEqual(vehicles);
    expect(split.customers).toEqual(
      customers.map((customer) => ({ ...customer, demand: near(customer.demand) })),
    );
  });
});
