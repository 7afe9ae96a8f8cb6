import type { Preset } from './preset.js';

export const sisr: Preset = {
  name: 'sisr',
  description: 'String removal and greedy insertion under annealing: the best plans per second',
  config: {
    construction: 'zones',
    perturbations: [
      { name: 'string-removal', weight: 0.6, windowGrowth: 0.4 },
      { name: 'short-string-removal', weight: 2, windowGrowth: 0.5 },
      { name: 'segment-exchange', weight: 0.6 },
      { name: 'tail-crossing', weight: 1 },
      { name: 'border-swap', weight: 0.12 },
      { name: 'fleet-change', weight: 0.3 },
    ],
    improvers: ['greedy-insertion', 'chain-insertion', 'vehicle-change'],
    guides: [
      'overload-pricing',
      'territories',
      'route-exchange',
      'fleet-reduction',
      'route-pricing',
      'urgency',
    ],
    selector: 'cycles',
    schedule: 'cycles',
    acceptance: 'annealing',
  },
};
