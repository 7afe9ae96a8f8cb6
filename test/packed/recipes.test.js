import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { DEADLINE, installPackage } from '../../test-support/installed-package.js';

const PAGE = readFileSync(new URL('../../docs/recipes.md', import.meta.url), 'utf8');
const COMMANDS = [...PAGE.matchAll(/```sh\n(.*?)\n```/gs)].map(([, command]) => command);
const PACKAGE = 'mcvrp-algorithm-shuffle';
const FILES = [
  'apart',
  'apart-fast',
  'decay',
  'decay-fast',
  'soft-windows',
  'longest',
  'balance',
  'guided',
  'population',
  'check',
  `${PACKAGE}/index`,
];
const MINUTES = 60_000;

let installed;
let folder;
let output = '';
const read = (name) => readFileSync(join(folder, name), 'utf8');
const planIn = (name) => JSON.parse(read(`${name}.json`));

function run(command, expected = 0) {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd: folder,
    shell: true,
    encoding: 'utf8',
    ...DEADLINE,
  });
  expect(status, `${command}\n${stderr}`).toBe(expected);
  return stdout;
}

beforeAll(async () => {
  installed = await installPackage();
  folder = join(installed.folder, 'recipes');
  cpSync(join(installed.folder, 'node_modules/mcvrp/examples/recipes'), folder, {
    recursive: true,
  });
  for (const command of COMMANDS) output += run(command);
  run('npx mcvrp solve market.yaml --iterations 3000 --out plain.json');
}, 10 * MINUTES);
afterAll(() => installed?.remove());

test.each(FILES)('the page shows %s.js as it ships, in under 60 lines', (name) => {
  const source = read(`${name}.js`);
  expect(PAGE).toContain(`\n${source}\`\`\``);
  expect(source.split('\n').length).toBeLessThan(60);
});

test('each passes the conformance check', () => {
  expect(output.match(/passes on 8 problems/g)).toHaveLength(11);
});

test('two neighbours are kept apart, and check finds them together in the plain plan', () => {
  const share = ({ routes }) =>
    routes.some(({ stops }) => stops.filter(({ id }) => id === 'c1' || id === 'c2').length === 2);
  expect(['plain', 'apart', 'apart-fast'].map(planIn).map(share)).toEqual([true, false, false]);
  const checked = run('npx mcvrp check market.yaml plain.json --config apart.json --json', 1);
  expect(JSON.parse(checked).violations).toMatchObject([{ kind: 'rule', rule: 'apart' }]);
});

test.each(['decay', 'decay-fast'])("%s is what the plan's own times give", (name) => {
  const { customers } = parse(read('market.yaml'));
  const { routes, breakdown } = planIn(name);
  let lost = 0;
  for (const { start, stops } of routes) {
    for (const { id, arrival } of stops) {
      const value = customers.find((customer) => customer.id === id).data?.value ?? 0;
      lost += value * (1 - 0.5 ** ((arrival - start) / 600));
    }
  }
  expect(breakdown[name]).toBeCloseTo(lost, 6);
});

test('a stop that is due before it can be reached is driven to first', () => {
  // c6 lies at (14, -9), so at 40 km/h it is reached after 24.96 minutes, and was due after 20.
  const late = 1.5 * Math.hypot(14, 9) - 20;
  const { routes, breakdown } = planIn('soft-windows');
  expect(routes.map(({ stops }) => stops[0].id)).toContain('c6');
  expect(breakdown['soft-windows']).toBeGreaterThanOrEqual(0.01 * late ** 2 - 1e-9);
});

test('the longest route gets shorter', () => {
  const longest = ({ routes }) => Math.max(...routes.map(({ distance }) => distance));
  const plan = planIn('longest');
  expect(longest(plan)).toBeLessThan(longest(planIn('plain')));
  expect(plan.cost).toBeCloseTo(plan.totals.distance + 10 * longest(plan), 6);
});

test('balanced routes differ less in length', () => {
  const spread = ({ routes }) => {
    const lengths = routes.map(({ distance }) => distance);
    return Math.max(...lengths) - Math.min(...lengths);
  };
  const balanced = planIn('balance');
  expect(spread(balanced)).toBeLessThan(spread(planIn('plain')) / 2);
  expect(balanced.cost).toBeCloseTo(balanced.totals.distance + 2 * spread(balanced), 6);
});

test.each(['guided', 'population', 'shuffle'])(
  '%s reports its plain distance, near the default',
  (name) => {
    const { cost, totals } = planIn(name);
    expect(cost).toBeCloseTo(totals.distance, 6);
    expect(cost).toBeLessThan(1.05 * planIn('plain').cost);
  },
);

test('an installed package gives its algorithm by `extends`, on two threads', () => {
  cpSync(join(folder, PACKAGE), join(installed.folder, 'node_modules', PACKAGE), {
    recursive: true,
  });
  writeFileSync(join(folder, 'mine.yaml'), `extends: ${PACKAGE}\niterations: 500\nthreads: 2\n`);
  const { config, search } = JSON.parse(
    run('npx mcvrp solve market.yaml --config mine.yaml --json'),
  );
  expect([config.algorithm, search.iterations]).toEqual(['shuffle', 1000]);
  expect(search.operators.find(({ name }) => name === 'whole-route-removal').calls).toBeGreaterThan(
    0,
  );
});
