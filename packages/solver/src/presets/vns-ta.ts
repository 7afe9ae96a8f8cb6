import type { Preset } from './preset.js';

/** Fan, Yao and Yang (2023), doi:10.3390/app131810304. The plugins' defaults are the paper's. */
export const vnsTa: Preset = {
  name: 'vns-ta',
  description: 'Variable neighbourhood search with threshold accepting (Fan, Yao and Yang, 2023)',
  config: {
    construction: 'sweep',
    perturbations: ['k-opt', 'cross-exchange', 'icross-exchange', 'cross-insert', 'icross-insert'],
    improvers: [
      // All but the local search are idle on the paper's problems: one vehicle type, no limit on it.
      { name: 'greedy-insertion', giveUp: false },
      'chain-insertion',
      'neighbour-route-pairs',
      'vehicle-change',
    ],
    selector: 'neighbourhood-stages',
    schedule: 'neighbourhood-stages',
    acceptance: 'threshold-stage',
    stages: 500,
  },
};
