import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { installPackage } from '../../test-support/installed-package.js';
import { spiral, twoStops } from '../../test-support/sample-problems.js';
import { temporaryFolder, writeFiles } from '../../test-support/temporary-folder.js';

const TSC = fileURLToPath(new URL('../../node_modules/.bin/tsc', import.meta.url));

const PLUGIN = `import { definePlugin } from 'mcvrp';
export default definePlugin({
  kind: 'guide',
  name: 'hello',
  description: 'Greets from each thread',
  options: { word: { type: 'string', default: 'hello' } },
  create: ({ emit }, { word }) => ({ steer: () => emit(word.toUpperCase()) }),
});
`;

const PROGRAM = `import { readProblem, solve, type Plan } from 'mcvrp';
import * as browser from 'mcvrp/browser';
import * as testing from 'mcvrp/testing';

const threads = new Set<number>();
const plan: Plan = await solve(await readProblem('two-stops.json'), {
  config: { plugins: ['./hello.js'], guides: ['hello'], costModel: 'distance', threads: 2, iterations: 50 },
  on: { custom: (event) => void threads.add(event.thread) },
});
// @ts-expect-error: the types are real, and not \`any\`.
export const wrong: string = plan.cost;
console.log(JSON.stringify([plan.cost, [...threads].sort(), typeof browser.solve, Object.keys(testing).length > 0]));
`;

let installed;
beforeAll(async () => {
  installed = await installPackage();
  writeFiles(installed.folder, { 'two-stops.json': twoStops(), 'spiral.json': spiral(30) });
}, 240_000);
afterAll(() => installed?.remove());

it('bundles its own packages, and leaves the others to npm', () => {
  expect(
    readdirSync(join(installed.folder, 'node_modules/mcvrp/node_modules')).filter(
      (name) => name !== '.bin',
    ),
  ).toEqual(['@mcvrp']);
});

it('runs a plugin in threads under a global install', { timeout: 240_000 }, () => {
  const mcvrp = installed.installGlobally();
  const cwd = temporaryFolder({ 'hello.ts': PLUGIN, 'two-stops.json': twoStops() });
  const flags =
    '--plugin ./hello.ts --set guides=[hello] --cost-model distance --threads 2 --iterations 50 --json';
  const run = mcvrp(['solve', 'two-stops.json', ...flags.split(' ')], { cwd });
  expect(run.status, run.stderr).toBe(0);
  expect(JSON.parse(run.stdout).cost).toBe(3 + 4 + 5);
});

it('solves the example that it ships, and writes a report', () => {
  const example = 'node_modules/mcvrp/examples/harbour.json';
  const run = installed.mcvrp(['solve', example, '--iterations', '500', '--report', 'plan.html']);
  expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining('congestion-carbon') });
  expect(existsSync(join(installed.folder, 'plan.html'))).toBe(true);
});

it.each(['hello.js', 'hello.mjs', 'hello.ts'])(
  'loads %s in threads, from a folder that cannot see mcvrp',
  (name) => {
    const elsewhere = temporaryFolder({ [name]: PLUGIN });
    const log = join(elsewhere, 'events.jsonl');
    const flags = '--set guides=[hello] --threads 2 --iterations 50 --quiet'.split(' ');
    const run = installed.mcvrp([
      'solve',
      'spiral.json',
      '--plugin',
      join(elsewhere, name),
      '--log',
      log,
      ...flags,
    ]);
    expect(run).toMatchObject({ status: 0, stderr: '' });
    const greetings = readFileSync(log, 'utf8')
      .split('\n')
      .filter((line) => line.includes('HELLO'));
    expect(greetings.map((line) => JSON.parse(line).thread).sort()).toEqual([0, 1]);
  },
);

it("has a typed import that solves with a user's plugin", () => {
  writeFiles(installed.folder, { 'hello.ts': PLUGIN, 'main.ts': PROGRAM });
  const compiled = installed.node([TSC, '--strict', '--module', 'nodenext', 'main.ts', 'hello.ts']);
  expect(compiled).toMatchObject({ status: 0, stdout: '' });
  const run = installed.node(['main.js']);
  expect(run.stderr).toBe('');
  expect(JSON.parse(run.stdout)).toEqual([12, [0, 1], 'function', true]);
});

it('runs a study', () => {
  const study = {
    problems: ['two-stops.json'],
    seeds: 2,
    config: { iterations: 20 },
    variants: { default: {} },
  };
  writeFiles(installed.folder, { 'study.json': study });
  expect(installed.mcvrp(['experiment', 'study.json', '--out', 'results']).status).toBe(0);
  expect(
    readFileSync(join(installed.folder, 'results/runs.csv'), 'utf8').trim().split('\n'),
  ).toHaveLength(3);
});
