import type { Fault, Trip } from '@mcvrp/core';
import { exceeds, firstPast, TOLERANCE } from './common.js';
import { field, type BuiltInRule } from './validation/index.js';

function checkDuration(trip: Trip): Fault | undefined {
  const {
    start,
    end,
    vehicle: { maxDuration: longest },
  } = trip;
  const amount = end - start - longest;
  if (amount <= TOLERANCE.plain) return undefined;
  const stop = firstPast(trip, ({ departure }) => departure - start > longest);
  const message = `the route's duration of ${exceeds(end - start, 'min', 'the longest allowed', longest)}`;
  return { kind: 'duration', stop, amount, message, limit: 'longest duration' };
}

export const maxDuration: BuiltInRule = {
  name: 'max-duration',
  fields: {
    vehicle: { maxDuration: field.positive('Minutes from departure to the end of the day') },
  },
  completeVehicle: ({ maxDuration = Infinity }) => ({ maxDuration }),
  create: ({ instance }) =>
    instance.vehicles.some((vehicle) => vehicle.maxDuration < Infinity)
      ? {
          checkRoute: checkDuration,
          timing: (vehicle) => ({ longest: vehicle.maxDuration }),
          fast: () => ({}),
        }
      : undefined,
};
