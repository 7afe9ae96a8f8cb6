import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { spiral, twoStops } from '../../../test-support/sample-problems.js';
import { ChoiceResolver } from '../src/config/choices.js';
import { validateOptions } from '../src/config/validate-options.js';
import {
  builtInPlugins,
  createRegistry,
  expandPreset,
  presets,
  resolveConfig,
  setOption,
  VERSION,
} from '../src/index.js';

const rootFile = (name) =>
  JSON.parse(readFileSync(new URL(`../../../${name}`, import.meta.url), 'utf8'));

const plugin = (kind, name, options) => ({ kind, name, description: name, options, create() {} });
const size = (value) => ({ type: 'integer', minimum: 1, default: value });
const plugins = [
  plugin('perturbation', 'kick', { size: size(3), side: { enum: ['left', 'right'] } }),
  plugin('move', 'nudge', { size: size(1) }),
  plugin('move', 'shove', { size: size(2) }),
  plugin('improver', 'polish', {
    first: { pluginKind: 'move', default: { name: 'nudge', size: 4 } },
    moves: { type: 'array', items: { pluginKind: 'move' }, default: ['nudge', 'shove'] },
  }),
];
const resolved = (config, problem = twoStops()) => resolveConfig(problem, { config, plugins });

describe('presets', () => {
  const registry = createRegistry(builtInPlugins);

  it.each(presets)(
    '$name, printed, is a valid config that resolves to itself',
    async ({ name }) => {
      const printed = JSON.parse(JSON.stringify(await expandPreset(name, registry)));
      expect(await resolved(printed)).toEqual(await resolved({ algorithm: name }));
    },
  );

  it.each(builtInPlugins)('the defaults of $name meet its schemas', async ({ kind, name }) => {
    const resolver = new ChoiceResolver(registry);
    resolver.value({ pluginKind: kind }, kind, name, undefined);
    await expect(validateOptions(resolver.uses)).resolves.toBeUndefined();
  });

  it('runs sisr by default, also under the name "default"', async () => {
    expect(await resolved({})).toMatchObject({ algorithm: 'sisr', seed: 1, threads: 1 });
    expect(await resolved({ algorithm: 'default' })).toEqual(await resolved({}));
  });
});

describe('limits', () => {
  it("applies a preset's limit only when the user gives none", async () => {
    const paper = await resolved({ algorithm: 'vns-ta', targetCost: 1 });
    expect([paper.stages, paper.timeLimit]).toEqual([500, undefined]);
    const timed = await resolved({ algorithm: 'vns-ta', timeLimit: 2 });
    expect([timed.stages, timed.timeLimit]).toEqual([undefined, 2]);
  });

  it.each([
    [2, 0.1],
    [10, 0.45],
    [50, 2],
    [100, 3],
    [1600, 12],
  ])('gives %i customers %f s', async (customers, seconds) => {
    expect((await resolved({}, spiral(customers))).timeLimit).toBe(seconds);
  });

  it.each([
    // 3 s for 100 plain customers, times 2.5 for reloads, times 2 for rush hours.
    [{ maxTrips: 2 }, undefined, 8],
    [{ maxTrips: 2 }, { congestion: 'rush-hour' }, 15],
  ])('gives vehicles with %o and the traffic %o longer', async (fields, traffic, seconds) => {
    const problem = { ...spiral(100), traffic };
    Object.assign(problem.vehicles[0], fields);
    expect((await resolved({}, problem)).timeLimit).toBe(seconds);
  });

  it('picks no time beside another limit', async () => {
    expect((await resolved({ noImprovement: 50 })).timeLimit).toBeUndefined();
  });
});

describe('choices', () => {
  it('prices by carbon when there is traffic, and by distance otherwise', async () => {
    const nameFor = async (...args) => (await resolved(...args)).costModel.name;
    expect(await nameFor({}, twoStops())).toBe('congestion-carbon');
    expect(await nameFor({}, spiral(3))).toBe('distance');
    expect(await nameFor({ congestion: 0 }, spiral(3))).toBe('congestion-carbon');
    expect(await nameFor({ costModel: 'distance' }, twoStops())).toBe('distance');
  });

  it('fills in defaults, weights and nested plugins', async () => {
    const config = await resolved({
      perturbations: ['kick', { name: 'kick', size: 9, weight: 0.5 }],
      improvers: ['polish'],
    });
    expect(config.perturbations).toEqual([
      { name: 'kick', size: 3, weight: 1 },
      { name: 'kick', size: 9, weight: 0.5 },
    ]);
    expect(config.improvers).toEqual([
      {
        name: 'polish',
        first: { name: 'nudge', size: 4 },
        moves: [
          { name: 'nudge', size: 1 },
          { name: 'shove', size: 2 },
        ],
      },
    ]);
  });

  it('drops the options of a plugin that another replaces', async () => {
    const { improvers } = await resolved({ improvers: [{ name: 'polish', first: 'shove' }] });
    expect(improvers[0].first).toEqual({ name: 'shove', size: 2 });
  });

  it("leaves a resolved config, and the caller's, as it is", async () => {
    const given = { improvers: [{ name: 'polish' }], observers: ['progress'] };
    const once = await resolved(given);
    expect(await resolved(JSON.parse(JSON.stringify(once)))).toEqual(once);
    expect(given).toEqual({ improvers: [{ name: 'polish' }], observers: ['progress'] });
  });
});

describe('setOption', () => {
  it('keeps the options of a plugin that is named again, and not those of another', () => {
    const config = setOption({ costModel: 'congestion-carbon' }, 'costModel.quota', 2);
    expect(config).toEqual({ costModel: { name: 'congestion-carbon', quota: 2 } });
    expect(setOption(config, 'costModel', 'congestion-carbon')).toEqual(config);
    expect(setOption(config, 'costModel', 'distance')).toEqual({ costModel: 'distance' });
  });

  it("reaches into the preset's lists, whichever preset is chosen later", async () => {
    const config = setOption({ algorithm: 'vns-ta' }, 'perturbations.string-removal.weight', 2);
    const { perturbations } = await resolved(setOption(config, 'algorithm', 'sisr'));
    expect(perturbations.find(({ name }) => name === 'string-removal').weight).toBe(2);
  });

  it.each(['improvers.polish.moves.shove.size', 'improvers[0].moves.1.size'])(
    'reaches %s',
    async (path) => {
      const { improvers } = await resolved(setOption({ improvers: ['polish'] }, path, 7));
      expect(improvers[0].moves.map((move) => move.size)).toEqual([1, 7]);
    },
  );

  it('refuses a path that leads nowhere', () => {
    expect(() => setOption({}, 'costModel..quota', 1)).toThrow('expected a path');
    expect(() => setOption({ improvers: ['polish'] }, 'improvers.polsh.x', 1)).toThrow(
      'improvers: unknown entry "polsh". Did you mean "polish"?',
    );
  });
});

describe('a bad config', () => {
  it.each([
    [[], 'config: expected an object, got a list'],
    [{ timelimit: 1 }, 'timelimit: unknown config field "timelimit". Did you mean "timeLimit"?'],
    [{ timeLimit: '5' }, 'timeLimit: expected a number of seconds, 0 or more, got "5"'],
    [{ iterations: 2.5 }, 'iterations: expected a whole number from 0 up, got 2.5'],
    [{ threads: 0 }, 'threads: expected a whole number from 1 to 256, got 0'],
    [{ version: 2 }, 'this config has version 2'],
    [{ algorithm: 'vns' }, 'Known: sisr, vns-ta, alns, default.'],
    [
      { acceptance: 'anealing' },
      'acceptance: unknown acceptance "anealing". Did you mean "annealing"?',
    ],
    [{ acceptance: 'kick' }, '"kick" is of the kind perturbation'],
    [{ acceptance: null }, "acceptance: expected a plugin's name or its options, got null"],
    [{ costModel: { taxweight: 1 } }, 'Did you mean "taxWeight"?'],
    [{ costModel: { taxWeight: 3 } }, 'costModel.taxWeight: must be <= 1, got 3'],
    [{ costModel: { taxWeight: NaN } }, 'costModel.taxWeight: must be number, got NaN'],
    [{ costModel: { quota: -1 } }, 'costModel.quota: must be >= 0, got -1'],
    [
      { costModel: { quota: 'historic' } },
      'costModel.quota: must be number or "historical", got "historic"',
    ],
    [{ costModel: { name: 'distance', quota: 1 } }, '"congestion-carbon" has this option'],
    [{ perturbations: [] }, 'perturbations: the search needs at least one'],
    [{ perturbations: 'kick' }, 'perturbations: expected a list, such as [kick]'],
    [{ perturbations: [{ size: 1 }] }, 'perturbations[0].name'],
    [{ perturbations: [{ name: 'kick', weight: 0 }] }, 'perturbations[0].weight: must be > 0'],
    [{ perturbations: [{ name: 'kick', side: 'lft' }] }, 'Did you mean "left"?'],
    [
      { improvers: [{ name: 'polish', moves: [{ name: 'nudge', size: 1.5 }] }] },
      'improvers[0].moves[0].size: must be integer, got 1.5',
    ],
  ])('%j is refused', async (config, message) => {
    await expect(resolved(config)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(message),
    });
  });
});

describe('a bad plugin', () => {
  it.each([
    [plugin('acceptance', 'greedy'), 'two acceptance plugins are called "greedy"'],
    [plugin('perturbaton', 'odd'), 'Did you mean "perturbation"?'],
    [{ ...plugin('improver', 'odd'), create: undefined }, '"create" must be a function'],
    [plugin('improver', 'odd', { size: 5 }), '"options" must give a JSON Schema for each option'],
    [plugin('improver', 'odd', { size: { minimun: 1 } }), 'unknown keyword: "minimun"'],
    [plugin('improver', 'odd', { size: size(0) }), 'improvers[0].size: must be >= 1, got 0'],
    [
      plugin('improver', 'odd', { inner: { pluginKind: 'improver', default: 'odd' } }),
      'nested too deeply',
    ],
  ])('is refused: %#', async (odd, message) => {
    const options = { config: { improvers: ['odd'] }, plugins: [odd] };
    await expect(resolveConfig(twoStops(), options)).rejects.toThrow(message);
  });
});

describe('the schema for editors', () => {
  const validate = new Ajv({ strict: false }).compile(rootFile('schemas/config.schema.json'));

  it("accepts users' plugins and options without a name", () => {
    expect(validate({ perturbations: ['mine'], costModel: { quota: 2 }, timeLimit: 3 })).toBe(true);
  });

  it('refuses a mistyped field or option', () => {
    expect(validate({ timelimit: 3 })).toBe(false);
    expect(validate({ costModel: { name: 'congestion-carbon', qouta: 2 } })).toBe(false);
  });
});

it('states the version of the package', () => {
  const manifests = ['package.json', 'packages/cli/package.json'].map(rootFile);
  expect(manifests.map(({ version }) => version)).toEqual([VERSION, VERSION]);
});
