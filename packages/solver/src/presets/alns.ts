import type { Preset } from './preset.js';

/** Ropke and Pisinger (2006), doi:10.1287/trsc.1050.0135. */
export const alns: Preset = {
  name: 'alns',
  description: 'Adaptive large neighbourhood search: three removals and regret insertion',
  config: {
    construction: 'savings',
    perturbations: ['random-removal', 'worst-removal', 'related-removal'],
    improvers: ['regret-insertion', 'chain-insertion', 'vehicle-change'],
    selector: 'adaptive-roulette',
    schedule: 'adaptive-roulette',
    acceptance: 'record-to-record',
  },
};
