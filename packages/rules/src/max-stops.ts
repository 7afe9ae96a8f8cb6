import { LIMITS, type Fault, type Trip } from '@mcvrp/core';
import { byNode } from './common.js';
import { field, type BuiltInRule } from './validation/index.js';

function checkCount({ stops, vehicle: { maxStops: most = Infinity } }: Trip): Fault | undefined {
  const visits = stops.length > most ? stops.filter(({ reload }) => !reload) : stops;
  if (visits.length <= most) return undefined;
  const message = `${visits.length} stops are more than the vehicle's ${most}`;
  return {
    kind: 'stops',
    stop: visits[most].id,
    amount: visits.length - most,
    message,
    limit: 'most stops',
  };
}

export const maxStops: BuiltInRule = {
  name: 'max-stops',
  fields: { vehicle: { maxStops: field.whole(1, LIMITS.vehicles, 'Customer visits in a day') } },
  create({ instance }) {
    if (instance.vehicles.every((vehicle) => vehicle.maxStops === undefined)) return undefined;
    const ones = byNode(instance, () => 1);
    return {
      checkRoute: checkCount,
      fast({ maxStops: most, maxTrips }) {
        if (most === undefined) return {};
        // A sum counts nodes and starts again at a reload.
        return instance.hasSplitOrders
          ? undefined
          : { sums: [{ of: ones, most }], partial: maxTrips > 1 };
      },
    };
  },
};
