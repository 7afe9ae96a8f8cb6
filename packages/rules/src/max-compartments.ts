import { LIMITS, tippedBy } from '@mcvrp/core';
import { eachTrip } from './common.js';
import { field, type BuiltInRule } from './validation/index.js';

function productsIn(load: ArrayLike<number>): number {
  let count = 0;
  for (let p = 0; p < load.length; p++) if (load[p] > 0) count++;
  return count;
}

/** A trip carries no more products than the vehicle has compartments. */
export const maxCompartments: BuiltInRule = {
  name: 'max-compartments',
  fields: {
    vehicle: { maxCompartments: field.whole(1, LIMITS.words, 'The most products on one trip') },
  },
  create({ instance: { vehicles, products } }) {
    if (vehicles.every(({ maxCompartments: most = Infinity }) => most >= products.length))
      return undefined;
    return {
      checkRoute(trip) {
        const { maxCompartments: most = Infinity } = trip.vehicle;
        return eachTrip(trip, (load) => {
          const count = productsIn(load.peak);
          if (count <= most) return undefined;
          const stop = tippedBy(load, ({ peak }) => productsIn(peak) <= most);
          const message = `${count} products need more compartments than the vehicle's ${most}`;
          return {
            kind: 'compartments',
            stop,
            amount: count - most,
            message,
            limit: 'number of compartments',
          };
        });
      },
      fast: ({ maxCompartments: most = Infinity }) =>
        most < products.length ? { holds: (load) => productsIn(load) <= most } : {},
    };
  },
};
