import { loadPlugins } from 'mcvrp';
import { checkPlugin } from 'mcvrp/testing';
import apartFast from './apart-fast.js';
import apart from './apart.js';
import balance from './balance.js';
import decayFast from './decay-fast.js';
import decay from './decay.js';
import guided from './guided.js';
import longest from './longest.js';
import population from './population.js';
import softWindows from './soft-windows.js';

const shipped = await loadPlugins(['./mcvrp-algorithm-shuffle']);

function prepare({ customers }, random) {
  for (const customer of customers)
    customer.data = { value: random.below(500), due: random.below(200) };
}

const costModels = [decay, decayFast, softWindows, balance, longest];
for (const plugin of [apart, apartFast, ...costModels, guided, population, ...shipped]) {
  const options = plugin === population ? { lifetime: 1 } : {};
  const settings = { options, prepare, plugins: shipped, problems: 8, strict: true };
  const { problems } = await checkPlugin(plugin, settings);
  console.log(`${plugin.name} passes on ${problems} problems`);
}
