import { solve } from '@mcvrp/solver';
import { inlinePlugin } from './probe.js';

export const ALGORITHMS = [
  ['sisr', 400],
  ['alns', 100],
  ['vns-ta', 20],
];

/** Customers a, b, c and so on, 10 km apart on a road from the depot, driven at a km a minute. */
export const line = (count, vehicle = {}, customer = {}) => ({
  products: ['goods'],
  speed: 60,
  depots: [{ id: 'hub', x: 0, y: 0 }],
  customers: Array.from({ length: count }, (_, k) => ({
    id: 'abcdefgh'[k],
    x: 10 * (k + 1),
    y: 0,
    demand: { goods: 1 },
    ...customer,
  })),
  vehicles: [{ id: 'van', payload: 9, ...vehicle }],
});
export const outline = (ids) => ({ routes: [{ stops: ids.split(' ').map((id) => ({ id })) }] });
export const idsOf = ({ routes }) => routes.map(({ stops }) => stops.map(({ id }) => id).join(' '));
export const mine = (kind, create) => inlinePlugin(kind, 'mine', create);
export const run = (problem, config, options) =>
  solve(problem, { config: { threads: 1, iterations: 200, verify: true, ...config }, ...options });
