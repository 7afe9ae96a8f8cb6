import type { Fault, InstanceView, Summary, Trip, VehicleType } from '@mcvrp/core';
import { exceeds, firstPast, TOLERANCE } from './common.js';
import { field, type BuiltInRule } from './validation/index.js';

function checkDistance(trip: Trip): Fault | undefined {
  const {
    distance,
    legs,
    vehicle: { maxDistance: longest },
  } = trip;
  if (distance <= longest + TOLERANCE.plain) return undefined;
  let driven = 0;
  const stop = firstPast(trip, (_, k) => (driven += legs[k].distance) > longest);
  const message = `the route's distance of ${exceeds(distance, 'km', 'the longest allowed', longest)}`;
  return { kind: 'distance', stop, amount: distance - longest, message, limit: 'longest distance' };
}

function kmDriven(instance: InstanceView, { index, maxDistance: longest }: VehicleType): Summary {
  return {
    size: 1,
    spansTrips: true,
    of() {},
    join(left, right, into, from, to) {
      into[0] = left[0] + instance.distance(from, to, index) + right[0];
    },
    allows: (whole) => whole[0] <= longest + TOLERANCE.fast,
  };
}

export const maxDistance: BuiltInRule = {
  name: 'max-distance',
  fields: { vehicle: { maxDistance: field.positive('km in a day') } },
  completeVehicle: ({ maxDistance = Infinity }) => ({ maxDistance }),
  create: ({ instance }) =>
    instance.vehicles.some((vehicle) => vehicle.maxDistance < Infinity)
      ? {
          checkRoute: checkDistance,
          fast: (vehicle) =>
            vehicle.maxDistance < Infinity ? { summary: kmDriven(instance, vehicle) } : {},
        }
      : undefined,
};
