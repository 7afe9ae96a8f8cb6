// One run of speed.js. It prints the plan's cost, and the iterations for each second of processor
// time once the compiler has warmed up.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const { root, file, without = [], customers, config } = JSON.parse(process.argv[2]);
const { readProblem, solve, ...rest } = await import(pathToFileURL(join(root, 'entry/index.js')));

/** A town of 40 km, with about 11 stops to a route. Every seventh customer gets fish. */
function town() {
  const random = new rest.Random(1);
  return {
    products: ['goods'],
    depots: [{ id: 'depot', x: 20, y: 20, timeWindow: ['05:00', '22:00'] }],
    customers: Array.from({ length: customers }, (_, index) => ({
      id: `c${index}`,
      x: 40 * random.next(),
      y: 40 * random.next(),
      demand: { goods: random.between(5, 15) },
      serviceTime: 5,
      data: {
        fish: index % 7 === 0,
        value: 50 + ((index * 37) % 300),
        due: 30 + ((index * 53) % 120),
      },
    })),
    vehicles: [{ id: 'van', payload: 115 }],
    speed: 50,
  };
}

const MOST_STOPS = 13;
const checkRoute = ({ stops }) => (stops.length > MOST_STOPS ? 'too many stops' : undefined);
const count = {
  size: 1,
  of: (node, into) => void (into[0] = node > 0 ? 1 : 0),
  join: (left, right, into) => void (into[0] = left[0] + right[0]),
  allows: (whole) => whole[0] <= MOST_STOPS,
};
const plugin = (kind, name, create) => ({ kind, name, description: name, create });

/** A share of the time. */
const WARM_UP = 0.4;
let before;
const plugins = [
  plugin('observer', 'stopwatch', ({ events }) => {
    events.on('progress', ({ iteration, seconds }) => {
      if (seconds > WARM_UP * config.timeLimit) before ??= { iteration, usage: process.cpuUsage() };
    });
  }),
];
if (!file) {
  for (const name of ['soft-windows', 'decay', 'decay-fast', 'longest'])
    plugins.push((await import(`../examples/recipes/${name}.js`)).default);
  plugins.push(
    plugin('rule', 'plain', () => ({ checkRoute })),
    plugin('rule', 'summarised', () => ({ checkRoute, fast: () => ({ summary: count }) })),
    plugin('rule', 'summed', ({ instance }) => {
      const sums = [{ of: new Float64Array(instance.nodeCount).fill(1), most: MOST_STOPS }];
      return { checkRoute, fast: () => ({ sums }) };
    }),
    plugin('rule', 'fresh', () => ({
      checkRoute: (trip) =>
        trip.stops.some((stop) => stop.data.fish && stop.arrival - trip.start > 90) &&
        'fish arrives late',
    })),
    plugin('cost-model', 'crowding', () => ({ perRoute: ({ legs }) => 0.05 * legs.length ** 2 })),
  );
}

const problem = file ? await readProblem(file) : town();
for (const holder of [problem, ...problem.customers, ...problem.vehicles])
  for (const field of without) delete holder[field];
// The depot's hours are there to keep routes out of the night, which only matters under rush hours.
if (!file && !config.costModel?.includes('congestion-carbon')) delete problem.depots[0].timeWindow;
const plan = await solve(problem, {
  plugins,
  config: { ...config, threads: 1, observers: ['stopwatch'] },
});
const { user, system } = process.cpuUsage(before.usage);
const rate = (plan.search.iterations - before.iteration) / ((user + system) / 1e6);
console.log(JSON.stringify({ rate, cost: plan.cost }));
