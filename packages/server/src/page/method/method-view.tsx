import type { Config } from '@mcvrp/core';
import type { JSX } from 'preact';
import type { Catalogue } from '../../api.js';
import { setConfig } from '../actions/editing.js';
import { Select } from '../controls.js';
import { state } from '../state.js';
import { spelledOut } from '../words.js';
import { Option } from './options.js';
import { ConfigText, Runs } from './runs.js';

const MODEL = ['costModel', 'costTerms', 'rules'] as const;
const SEARCH = [
  'construction',
  'perturbations',
  'improvers',
  'guides',
  'selector',
  'schedule',
  'acceptance',
  'stopRules',
] as const;
const SETTINGS = {
  seed: { type: 'integer', default: 1 },
  threads: { type: 'integer', default: 'To suit' },
  timeLimit: { type: 'number', default: 'To suit', description: 'Seconds' },
  iterations: { type: 'integer', default: 'No limit', description: 'For each thread' },
} as const;
const CONGESTION = {
  enum: ['none', 'normal', 'heavy', 'rush-hour'],
  description: 'Instead of the problem’s own',
};

export function MethodView({ catalogue }: { catalogue: Catalogue }): JSX.Element {
  const { algorithms, plugins, slots } = catalogue;
  const { config, reading } = state;
  const algorithm = algorithms.find(({ name }) => name === config.algorithm) ?? algorithms[0];
  const automatic =
    config.congestion === undefined ? (reading?.costModel ?? 'distance') : 'congestion-carbon';
  const defaults: Config = {
    costModel: automatic,
    schedule: algorithm.config.selector,
    ...algorithm.config,
  };
  const field = (name: keyof Config, schema = slots[name], fallback?: unknown): JSX.Element => (
    <Option
      key={name}
      plugins={plugins}
      label={spelledOut(name)}
      schema={schema}
      value={config[name] ?? fallback}
      onChange={(value) => setConfig({ ...config, [name]: value })}
    />
  );
  // The parts of one algorithm make no sense in another.
  const setAlgorithm = (name: string): void =>
    setConfig({
      ...config,
      ...Object.fromEntries(SEARCH.map((slot) => [slot, undefined])),
      algorithm: name,
    });
  return (
    <div class="sheet two">
      <div>
        <section class="card">
          <h2>Costs and rules</h2>
          {MODEL.map((name) => field(name, slots[name], defaults[name]))}
          <div class="fields roomy">{field('congestion', CONGESTION)}</div>
        </section>
        <section class="card">
          <h2>Search</h2>
          <Select
            label="Algorithm"
            hint={algorithm.description}
            value={config.algorithm ?? algorithm.name}
            options={algorithms.map(({ name }) => [name, name])}
            onPick={setAlgorithm}
          />
          <div class="fields">
            {Object.entries(SETTINGS).map(([name, schema]) => field(name as keyof Config, schema))}
          </div>
          <details>
            <summary>The parts of {algorithm.name}</summary>
            {SEARCH.map((name) => field(name, slots[name], defaults[name]))}
          </details>
        </section>
      </div>
      <div>
        <Runs />
        <ConfigText />
      </div>
    </div>
  );
}
