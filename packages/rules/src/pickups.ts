import { TripLoads } from './trip-loads.js';
import { field, type BuiltInRule } from './validation/index.js';

/** Goods go on at customers too, so a trip may be at its fullest anywhere. The rules on capacity check that moment. */
export const pickups: BuiltInRule = {
  name: 'pickups',
  fields: {
    customer: {
      pickup: field.amounts('Taken on board after the delivery, and brought to the depot'),
    },
  },
  create: ({ instance }) =>
    instance.hasPickups ? { loadMeasure: () => (route) => new TripLoads(route) } : undefined,
};
