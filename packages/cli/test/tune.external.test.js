import { existsSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { GATE, machine, outAndBack, tunable, until } from './study-support.js';

const TUNE = 'tune study.json --out out --jobs 1';

describe('mcvrp tune', () => {
  it("finds a plugin's better option, resumes after Ctrl-C, and writes a config", async () => {
    const here = machine({ ...tunable, 'gate.mjs': GATE, hold: '' });
    const first = here.start(TUNE, { HOLD_FROM: 3 });
    await until(() => here.started().includes(3));
    expect((await first.stop('SIGINT')).code).toBe(130);
    expect(existsSync(here.path('out/tuned.yaml'))).toBe(false);
    const kept = here.stored().length;

    rmSync(here.path('hold'));
    const { code, output } = await here.run(TUNE);
    expect(output).toContain(`${kept} of them stored before`);
    expect(output).toMatch(/Held out \(b\): -\d.*\nIt is better than the default/);
    expect(code).toBe(0);
    // Only the run that was interrupted began twice.
    expect(here.started()).toHaveLength(here.stored().length + 1);
    expect(here.stored().length).toBeLessThanOrEqual(100);
    expect(here.read('out/tables.md')).toContain('Winner: challenger');

    await here.run('solve b.json --config out/tuned.yaml --out plan.json');
    const { config } = JSON.parse(here.read('plan.json'));
    const [challenger] = here.csv('out/candidates.csv').filter(({ role }) => role === 'challenger');
    const { limit } = config.stopRules[0];
    expect(limit).toBe(Number(challenger['grid.stopRules.after.limit']));
    expect(limit).toBeGreaterThan(1);
  });

  it('says that nothing beats the default where every plan costs the same', async () => {
    const study = {
      problems: ['p.json'],
      config: { iterations: 2 },
      grid: { acceptance: ['greedy', 'threshold-stage'] },
    };
    const here = machine({ 'p.json': outAndBack, 'study.json': study });
    const { code, output } = await here.run(`${TUNE} --budget 44`);
    expect(output).toMatch(/says nothing of other problems.*\nIt is no better than the default/);
    expect(code).toBe(0);
    expect(here.read('out/tuned.yaml').replace(/^#.*\n/gm, '')).toBe('version: 1\niterations: 2\n');

    here.write({ 'study.json': { ...study, config: 'out/tuned.yaml' } });
    const again = await here.run(TUNE);
    expect(again).toMatchObject({ code: 2, output: expect.stringContaining('reads that file') });
  });
});
