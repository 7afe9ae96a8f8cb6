import { describe, expect, it } from 'vitest';
import { machine } from './study-support.js';

/** A at 3 km and B at 4 km on one line from the depot, over roads twice as long as that line. */
const PLUGINS = `
const plugin = (kind, name, create, options) => ({ kind, name, description: '', create, options });
export default [
  plugin('format', 'line', () => ({
    extensions: ['.line'],
    readProblem: ({ text }) => ({
      products: ['dry'],
      roads: 'winding',
      depots: [{ id: 'hub', lat: 0, lon: 0 }],
      customers: text.split(' ').map((km) => ({ id: km, lat: km / 100, lon: 0, demand: { dry: 1 } })),
      vehicles: [{ id: 'van', compartments: { dry: 10 } }],
    }),
  })),
  plugin('roads', 'winding', () => ({
    table(places) {
      const distances = places.map((a) => places.map((b) => Math.round(200 * Math.abs(a[1] - b[1]))));
      return { distances, durations: distances };
    },
  })),
  plugin('rule', 'alone', () => ({ checkRoute: ({ stops }) => (stops.length > 1 ? 'shared' : undefined) })),
  plugin('cost-model', 'toll', (_, { fee }) => ({ perVehicle: () => fee }), {
    fee: { type: 'number', default: 100 },
  }),
  plugin('algorithm', 'hasty', () => ({ algorithm: 'sisr', acceptance: 'greedy' })),
  plugin('service', 'lehmer', ({ seed }) => ({
    next: () => (seed = (seed * 48271) % 2147483647) / 2147483647,
  })),
];`;

describe('a study', () => {
  it('takes every kind of plugin, through configs that extend others', async () => {
    const base = { plugins: ['./all.mjs'], algorithm: 'hasty', costModel: ['distance', 'toll'] };
    const here = machine({
      'p.line': '3 4',
      'lib/all.mjs': PLUGINS,
      'lib/base.json': { ...base, timeLimit: 60, services: { random: 'lehmer' } },
      'study.json': {
        problems: ['p.line'],
        config: { extends: './lib/base.json', timeLimit: null, iterations: 20 },
        variants: { shared: {}, alone: { rules: ['alone'], costModel: { toll: { fee: 10 } } } },
      },
    });
    const run = () => here.run('experiment study.json --out out --jobs 1');
    expect((await run()).code).toBe(0);
    // One van drives 2 × 8 km. Two drive 2 × 6 and 2 × 8.
    expect(here.csv('out/runs.csv').map(({ cost }) => Number(cost))).toEqual([
      16 + 100,
      28 + 2 * 10,
    ]);
    expect((await run()).output).toContain('2 stored, 0 to do');
    here.write({ 'lib/base.json': base });
    expect((await run()).output).toContain('0 stored, 2 to do');
  });
});
