import { describe, expect, it } from 'vitest';
import { GATE, gated, gatedFiles, machine, scattered, until } from './study-support.js';

const STUDY = 'experiment study.json --out out';
const seedsIn = (rows) => rows.map(({ seed }) => Number(seed));

describe('a study that is cut short', () => {
  it('holds each run exactly once after a kill, and keeps a second study out', async () => {
    const here = machine(gatedFiles);
    const first = here.start(`${STUDY} --jobs 1`, { HOLD_FROM: 4 });
    await until(() => here.started().includes(4));
    const second = await here.run(STUDY);
    expect(second).toMatchObject({ code: 2, output: expect.stringContaining('another study') });
    await first.stop('SIGKILL');
    expect(here.stored()).toHaveLength(3);

    const again = await here.run(`${STUDY} --jobs 1`);
    expect(again).toMatchObject({ code: 0, output: expect.stringContaining('3 stored, 3 to do') });
    expect(here.started()).toEqual([1, 2, 3, 4, 4, 5, 6]);
    expect(seedsIn(here.csv('out/runs.csv'))).toEqual([1, 2, 3, 4, 5, 6]);
    expect(here.stored()).toHaveLength(6);
  });

  it('keeps no half-done run on Ctrl-C, and then does what is new, damaged or stale', async () => {
    const here = machine(gatedFiles);
    const first = here.start(`${STUDY} --jobs 1`, { HOLD_FROM: 3 });
    await until(() => here.started().includes(3));
    expect((await first.stop('SIGINT')).code).toBe(130);
    const rows = here.csv('out/runs.csv');
    expect(seedsIn(rows)).toEqual([1, 2]);

    const variants = { default: {}, longer: { iterations: 30 } };
    here.write({ 'study.json': { ...gated, seeds: 3, variants }, [`out/${rows[0].file}`]: '{"ru' });
    expect((await here.run(STUDY)).output).toContain('1 stored, 5 to do');
    expect(here.csv('out/runs.csv')[1]).toEqual(rows[1]);

    here.write({ 'gate.mjs': `${GATE}\nvoid 0;` });
    expect((await here.run(`${STUDY} --jobs 1`)).output).toContain('0 stored, 6 to do');
    expect(here.csv('out/runs.csv')).toHaveLength(6);
  });

  it('records runs that throw, hang or end their thread, and does the rest', async () => {
    const faults = {
      throws: 'throw new Error("no luck")',
      loops: 'for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);',
      exits: 'process.exit(7)',
    };
    const plugins = Object.entries(faults).map(
      ([name, code]) => `{ kind: 'perturbation', name: '${name}', description: '',
        create: () => ({ perturb() { if (!process.env.MENDED) { ${code} } } }) }`,
    );
    const variants = Object.keys(faults).map((name) => [name, { perturbations: [name] }]);
    const here = machine({
      'p.json': scattered(8),
      'faults.mjs': `export default [${plugins}];`,
      'study.json': {
        problems: ['p.json'],
        timeout: 3,
        config: { iterations: 20, plugins: ['./faults.mjs'] },
        variants: { ...Object.fromEntries(variants), sound: {} },
      },
    });
    expect((await here.run(`${STUDY} --jobs 1`)).code).toBe(1);
    expect(here.csv('out/runs.csv')).toMatchObject([
      { status: 'failed', cost: '', error: 'plugin "throws": no luck' },
      { status: 'failed', error: expect.stringMatching(/^hung/) },
      { status: 'failed', error: expect.stringMatching(/exited with code: 7/) },
      { status: 'done', error: '' },
    ]);
    const retried = await here.run(`${STUDY} --retry-failed`, { MENDED: 1 });
    expect(retried).toMatchObject({
      code: 0,
      output: expect.stringContaining('1 stored, 3 to do'),
    });
  });
});
