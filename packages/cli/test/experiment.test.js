import { cpSync, existsSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { gated, gatedFiles, machine, outAndBack, scattered } from './study-support.js';

const STUDY = 'experiment study.json --out out';

describe('mcvrp experiment', () => {
  it('writes the runs, their statistics, the tables and the report', async () => {
    const here = machine({
      'sub/p.json': outAndBack,
      'sub/study.json': {
        problems: ['p.json'],
        seeds: 2,
        config: { iterations: 300 },
        variants: { short: {}, '=jam_1': { congestion: 'none' } },
        reference: { values: { p: 8 } },
      },
    });
    const { code, output } = await here.run('experiment sub/study.json --out out');
    expect(output).toContain('may be noise');
    expect(code).toBe(0);

    const runs = here.csv('out/runs.csv');
    expect(runs.map(({ variant, seed }) => variant + seed)).toEqual([
      'short1',
      'short2',
      "'=jam_11",
      "'=jam_12",
    ]);
    expect(runs[0]).toMatchObject({ problem: 'p', cost: '10', gap_percent: '25', km: '10' });
    // 10 km at 80 km/h: 150 for the vehicle, and 15 an hour.
    expect(runs[2]).toMatchObject({ hours: '0.125', cost_management: '151.875', vehicles: '1' });
    expect(runs[2].co2_kg / runs[2].litres).toBeCloseTo(2.32, 9);
    expect(new Set(runs.map(({ routes }) => routes)).size).toBe(1);
    const figures = { runs: '2', best: '10', mean: '10', worst: '10', sd: '0', range: '0' };
    expect(here.csv('out/summary.csv')[0]).toMatchObject({ ...figures, mean_gap_percent: '25' });
    const calls = here.csv('out/operators.csv').filter(({ variant }) => variant === 'short');
    expect(calls.reduce((total, row) => total + Number(row.calls), 0)).toBe(2 * 300);
    expect(here.read('out/tables.md')).toContain('=jam\\_1');
    for (const text of [output, here.read('out/tables.md'), here.read('out/report.html')]) {
      expect(text).toContain('No winner: short comes first');
    }
    expect(here.read('out/tables.tex')).toContain('=jam\\_1');
    expect(here.read('out/report.html')).toContain('=jam_1');

    const stored = JSON.parse(here.read(`out/${runs[1].file}`));
    expect(stored).toMatchObject({ run: { version: 1 }, config: { seed: 2, iterations: 300 } });
    expect(stored.search.trace.length).toBeLessThanOrEqual(100);
    expect(stored.search.trace.at(-1).best).toBe(10);
    expect((await here.run(`check sub/p.json out/${runs[1].file}`)).code).toBe(0);
  });

  it('keeps a plan that leaves customers unserved out of the statistics', async () => {
    const vehicles = [{ id: 'van', compartments: { frozen: 4, dry: 8 }, count: 1 }];
    const here = machine({
      'p.json': { ...scattered(8), vehicles },
      'study.json': { problems: ['p.json'], config: { iterations: 20 } },
    });
    expect((await here.run(STUDY)).code).toBe(1);
    expect(here.csv('out/runs.csv')).toMatchObject([{ status: 'infeasible' }]);
    expect(here.csv('out/summary.csv')).toMatchObject([{ runs: '0', infeasible: '1', best: '' }]);
  });

  it('counts runs and time in a dry run, and writes nothing', async () => {
    const study = { problems: ['p.json'], seeds: 4, grid: { timeLimit: [10, 20] } };
    const here = machine({ ...gatedFiles, 'timed.json': study });
    // (4 × 10 s + 4 × 20 s) / 2.
    const timed = await here.run('experiment timed.json --dry-run --jobs 2 --out out');
    expect(timed.output).toMatch(/^8 runs .*\nExpected time: about 60 s/);
    const counted = await here.run('experiment study.json --dry-run');
    expect(counted.output).toMatch(/^6 runs .*\nExpected time: about .* 1 short trial/);
    expect([existsSync(here.path('out')), here.started()]).toEqual([false, []]);
  });

  it('refuses bad input before any run', async () => {
    const here = machine(gatedFiles);
    const blocked = await here.run('experiment study.json --out hold');
    expect(blocked).toMatchObject({ code: 2, output: expect.stringMatching(/^error: hold: /) });
    here.write({
      'study.json': { ...gated, variants: { good: {}, bad: { acceptance: 'gredy' } } },
    });
    expect(await here.run(STUDY)).toMatchObject({
      code: 2,
      output: expect.stringMatching(/greedy/),
    });
    expect([existsSync(here.path('out')), here.started()]).toEqual([false, []]);
  });

  it.each([
    ['summary.csv', 'problem,cost\np,8\n', { reference: { file: 'summary.csv' } }],
    ['runs.csv', '0,5\n5,0\n', { problems: ['roads.json'] }],
    ['operators.csv', '0,1\n1,0\n', { grid: { congestion: ['operators.csv'] } }],
  ])('does not replace %s, which it read', async (name, text, fields) => {
    const here = machine({
      'p.json': outAndBack,
      'roads.json': { ...outAndBack, distances: name },
      'study.json': { problems: ['p.json'], ...fields },
      [name]: text,
    });
    const { code, output } = await here.run('experiment study.json --out .');
    expect(output).toContain(`${name}: this command reads that file`);
    expect([code, here.read(name), existsSync(here.path('runs'))]).toEqual([2, text, false]);
  });

  it("mixes no runs of another build into a study, and keeps that build's results", async () => {
    const here = machine();
    const fixture = new URL('../../experiments/test/fixtures/study-v1', import.meta.url);
    cpSync(fixture, here.path(''), { recursive: true });
    const earlier = here.stored();
    const filesInResults = () => here.csv('out/runs.csv').map(({ file }) => basename(file));

    const { output } = await here.run('experiment study.yaml --out out --jobs 1');
    expect(output).toContain('0 stored, 2 to do');
    expect(output).toMatch(/made by mcvrp 1\.0\.0, and this is .* all are done again/);
    expect(filesInResults().filter((file) => earlier.includes(file))).toEqual([]);

    here.write({ 'out/study-manifest.json': here.read('out/study-manifest.1.0.0.json') });
    await here.run('experiment --rebuild --out out');
    expect(filesInResults().sort()).toEqual(earlier.sort());
  });

  it('opens a version 1 result, and refuses a newer one', async () => {
    const here = machine();
    const fixture = new URL('../../experiments/test/fixtures/result-v1', import.meta.url);
    cpSync(fixture, here.path('out'), { recursive: true });
    await here.run('experiment --rebuild --out out');
    // Depot, (3, 4), (3, 0) and back is 5 + 4 + 3 km, and the reference is 10.
    expect(here.csv('out/summary.csv')).toMatchObject([
      { problem: 'harbour', variant: 'default', runs: '2', best: '12', mean_gap_percent: '20' },
      { variant: 'broken', runs: '0', failed: '2' },
    ]);
    expect(here.read('out/report.html')).toContain('harbour');

    rmSync(here.path('out/runs.csv'));
    here.write({ [`out/runs/${here.stored()[0]}`]: { run: { version: 2 } } });
    const newer = await here.run('experiment --rebuild --out out');
    expect(newer).toMatchObject({
      code: 2,
      output: expect.stringContaining('needs a newer mcvrp'),
    });
    expect(existsSync(here.path('out/runs.csv'))).toBe(false);
  });
});
