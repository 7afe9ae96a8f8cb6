import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { followWrittenImports } from '../src/code/written-imports.js';
import { layVariant } from '../src/design/overlay.js';
import { experimentSchema } from '../src/design/schema.js';
import { findBacklog, loadStudy } from '../src/index.js';
import { folderWith, outAndBack, writeFiles } from './support.js';

afterEach(() => vi.unstubAllEnvs());

function prepare(experiment, files = {}) {
  const study = { problems: ['a.json'], config: { iterations: 10 }, ...experiment };
  const folder = folderWith(
    { 'a.json': outAndBack, 'study.json': study, ...files },
    onTestFinished,
  );
  const warnings = [];
  const load = () => loadStudy(join(folder, 'study.json'), (message) => warnings.push(message));
  return { folder, warnings, load };
}

const load = (experiment, files) => prepare(experiment, files).load();
const namesIn = ({ manifest }) => manifest.problems.map(({ name }) => name);

describe('an experiment file', () => {
  it('crosses variants with a grid over any option, inside lists too', async () => {
    const { cells } = await load({
      config: { algorithm: 'vns-ta', stages: 1, congestion: 'none' },
      variants: { plain: { costModel: { quota: 0 } }, quota: { costModel: { quota: 2 } } },
      grid: { 'costModel.taxWeight': [0, 1], 'perturbations.0.weight': { light: 1, heavy: 3 } },
    });
    const seen = cells.map(({ config: { costModel, perturbations } }) =>
      [costModel.quota, costModel.taxWeight, perturbations[0].weight].join(' '),
    );
    expect(seen).toEqual(['0 0 1', '0 0 3', '0 1 1', '0 1 3', '2 0 1', '2 0 3', '2 1 1', '2 1 3']);
    expect(cells[1].label).toBe('plain (costModel.taxWeight=0, perturbations.0.weight=heavy) on a');
  });

  it('finds files by pattern and by variable, once each and in natural order', async () => {
    const files = { 'sets (new)/p10.json': outAndBack, 'sets (new)/p2.json': outAndBack };
    const study = prepare({ problems: ['${SETS}/p*.json', 'sets (new)/p2.json'] }, files);
    await expect(study.load()).rejects.toThrow(/problems\[0\].*variable SETS, which is not set/);
    vi.stubEnv('SETS', join(study.folder, 'sets (new)'));
    expect(namesIn(await study.load())).toEqual(['p2', 'p10']);
  });

  it('is not taken for a problem by its own pattern', async () => {
    expect(namesIn(await load({ problems: ['*.json'] }))).toEqual(['a']);
  });

  it('tells apart files of one name by their paths', async () => {
    const study = await load({ problems: ['a.json', 'b/a.json'] }, { 'b/a.json': outAndBack });
    expect(namesIn(study)).toEqual(['a.json', join('b', 'a.json')]);
  });

  it('reads a spreadsheet with its compartments or its vehicles', async () => {
    const problems = [
      { path: 'c.csv', name: 'small', compartments: { dry: 5 } },
      { path: 'c.csv', name: 'fleet', vehicles: 'v.csv' },
    ];
    const files = { 'c.csv': 'id,x,y,dry\ndepot,0,0,\nA,3,4,1\n', 'v.csv': 'id,dry\nvan,7\n' };
    const { cells } = await load({ problems }, files);
    expect(cells.map(({ problem }) => problem.problem.vehicles[0].compartments.dry)).toEqual([
      5, 7,
    ]);
  });

  it('reads references from chosen columns, and warns of a problem without one', async () => {
    const study = prepare(
      {
        problems: ['a.json', 'b.json'],
        reference: { file: 'r.csv', name: 'instance', value: 'best' },
      },
      { 'b.json': outAndBack, 'r.csv': '\uFEFFSet;Instance;Best\nx;a;9,5\nx;b;\nx;other;n/a\n' },
    );
    const { manifest } = await study.load();
    expect(manifest.problems.map(({ reference }) => reference)).toEqual([9.5, undefined]);
    expect(study.warnings).toEqual([expect.stringMatching(/no reference value for b/)]);
  });

  it('runs on one thread, whatever a shared config file says', async () => {
    const study = prepare(
      { config: 'c/own.json' },
      { 'c/own.json': { threads: 4, iterations: 7 } },
    );
    expect((await study.load()).cells[0].config).toMatchObject({ threads: 1, iterations: 7 });
    expect(study.warnings).toEqual([expect.stringMatching(/"threads".*ignored/)]);
  });

  it('runs a range by its steps, and says when it runs only the ends', async () => {
    const limits = ({ cells }) => cells.map(({ config }) => config.timeLimit);
    const stepped = await load({ grid: { timeLimit: { from: 0.1, to: 0.45, step: 0.1 } } });
    expect(limits(stepped)).toEqual([0.1, 0.2, 0.3, 0.4]);
    const bare = prepare({ grid: { timeLimit: { from: 5, to: 15 } } });
    expect(limits(await bare.load())).toEqual([5, 15]);
    expect(bare.warnings).toEqual([
      expect.stringMatching(/timeLimit: only the two ends.*mcvrp tune/),
    ]);
  });

  it('does equal runs once', async () => {
    const study = await load({ seeds: [4, 9], variants: { a: {}, b: { iterations: 10 } } });
    const { total, repeated, missing } = findBacklog(study);
    expect([total, repeated, missing.map(({ seed }) => seed)]).toEqual([4, 2, [4, 9]]);
  });

  it.each([
    [{ seed: 3 }, /unknown field "seed". Did you mean "seeds"/],
    [{ version: 2 }, /version 2 needs a newer mcvrp/],
    [{ seeds: 0 }, /seeds: must be >= 1/],
    [{ seeds: [1, 1] }, /seeds: must NOT have duplicate/],
    [{ seeds: 1e6, grid: { iterations: [1, 2] } }, /2000000 runs are more than the limit/],
    [{ problems: [] }, /problems: must not be empty/],
    [{ problems: ['none/*.json'] }, /problems\[0\]: no file matches/],
    [{ variants: { a: {}, b: { iteratons: 1 } } }, /variant b on a: .*"iterations"/],
    [{ variants: { a: { plugins: ['./none.js'] } } }, /variants.a: cannot find the plugin/],
    [{ variants: { a: { observers: ['log'] } } }, /"log" has one file for all runs/],
    [{ grid: { seed: [1, 2] } }, /grid.seed: the seeds come from "seeds"/],
    [{ grid: { iterations: [5, 5] } }, /grid.iterations: 5 is listed twice/],
    [{ grid: { iterations: [5, -1] } }, /iterations=-1/],
    [{ grid: { congestion: [[[0]]] } }, /on a: .*congestion/],
    [{ grid: { iterations: { from: 1, to: 9, stpe: 2 } } }, /no "stpe". Did you mean "step"/],
    [{ grid: { iterations: { from: 9, to: 1, step: 2 } } }, /"from" the smaller/],
    [{ grid: { iterations: { from: 1, to: 9, log: true } } }, /use mcvrp tune/],
    [{ baseline: 'defualt' }, /Did you mean "default"/],
    [{ reference: {} }, /reference: give "values" or a "file"/],
    [{ reference: { file: 'r.csv', value: 'bets' } }, /no column for "bets" among .*"best"/],
    [{ reference: { file: 'r.csv', value: 'best' } }, /"a" has both 1 and 2/],
    [{ reference: { file: 'r.csv', value: 'note' } }, /r.csv.*"old"/],
  ])('is refused for %j', async (experiment, message) => {
    const files = { 'r.csv': 'problem,best,note\na,1,old\na,2,\n' };
    const error = await load(experiment, files).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
    expect(error.message).toContain('study.json');
  });

  it('has its schema in schemas/', () => {
    const file = new URL('../../../schemas/experiment.schema.json', import.meta.url);
    expect(new Ajv().validateSchema(experimentSchema)).toBe(true);
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(experimentSchema);
  });
});

describe('a variant over the shared config', () => {
  const x = { name: 'x', p: 1 };

  it.each([
    ['acceptance', x, { q: 2 }, { ...x, q: 2 }],
    ['acceptance', 'x', { q: 2 }, { name: 'x', q: 2 }],
    ['acceptance', x, 'x', x],
    ['acceptance', x, 'y', 'y'],
    ['acceptance', x, { p: null }, { name: 'x' }],
    ['guides', ['x', 'y'], ['z'], ['z']],
    ['guides', ['x', 'y'], { y: { p: 1 } }, ['x', { name: 'y', p: 1 }]],
    ['guides', ['x'], [{ name: 'y', p: null }], [{ name: 'y', p: null }]],
    ['costModel', ['x', 'y'], { p: 1 }, [x, 'y']],
    ['costModel', ['x', 'y'], null, undefined],
    ['timeLimit', 5, null, undefined],
  ])('%s: %j under %j', (field, shared, variant, laid) => {
    expect(layVariant({ [field]: shared }, { [field]: variant })).toEqual({ [field]: laid });
  });
});

describe("a run's key", () => {
  const original = {
    'a.json': { ...outAndBack, distances: 'roads.csv' },
    'roads.csv': '0,5\n5,0\n',
    'jam.csv': '0,1\n1,0\n',
    'own.mjs': `import './lib/part.mjs';
      export default { kind: 'observer', name: 'own', description: '', create() {} };`,
    'lib/part.mjs': 'export * from "../deep.mjs";',
    'deep.mjs': 'export const x = 1;',
  };
  const config = { iterations: 10, congestion: 'jam.csv', plugins: ['./own.mjs'] };
  const keyAfter = async (edits, name = 'v') => {
    const { cells } = await load({ config, variants: { [name]: {} } }, { ...original, ...edits });
    return cells[0].digest;
  };

  // Each key takes a thread that loads the plugin, so the tests share the one that they compare with.
  let unedited;
  const originalKey = async () => (unedited ??= await keyAfter({}));

  it('is the same in another folder and under another name', async () => {
    expect(await keyAfter({}, 'renamed')).toBe(await originalKey());
  });

  it('is the same for a problem file without a name that was renamed', async () => {
    const { cells } = await load({ problems: ['a.json', 'b.json'] }, { 'b.json': outAndBack });
    expect(cells[1].digest).toBe(cells[0].digest);
  });

  it.each([
    ['a.json', { ...original['a.json'], mode: 'collection' }],
    ['roads.csv', '0,6\n5,0\n'],
    ['jam.csv', '0,2\n1,0\n'],
    ['deep.mjs', 'export const x = 2;'],
    ['study.json', { problems: ['a.json'], config: { ...config, iterations: 11 } }],
  ])('changes with %s', async (file, content) => {
    expect(await keyAfter({ [file]: content })).not.toBe(await originalKey());
  });

  it.each([
    ["import { x } from './part.js';", 'part.ts', 'export const x = 2;'],
    ["const { x } = require('./part');", 'part.js', 'exports.x = 2;'],
    ["await import('./part.json');", 'part.json', '2'],
    ["import 'helper/x';", 'node_modules/helper/package.json', { version: '2.0.0' }],
  ])('follows %s', (code, file, edited) => {
    const folder = folderWith({ 'own.ts': code, [file]: { version: '1.0.0' } }, onTestFinished);
    const before = followWrittenImports(join(folder, 'own.ts')).digest;
    writeFiles(folder, { [file]: edited });
    expect(followWrittenImports(join(folder, 'own.ts')).digest).not.toBe(before);
  });
});
