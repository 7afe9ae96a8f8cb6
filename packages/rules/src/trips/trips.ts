import { LIMITS, type Fault, type Rule, type Trip } from '@mcvrp/core';
import { TripLoads } from '../trip-loads.js';
import { Reloads } from './reloads.js';
import { field, refuse, type BuiltInRule } from '../validation/index.js';

function checkReloads({ vehicle: { maxTrips, reloadDepots }, stops }: Trip): Fault[] {
  const reloads = stops.filter(({ reload }) => reload);
  const amount = reloads.length + 1 - maxTrips;
  if (amount > 0) {
    const message = `${reloads.length + 1} trips are more than the vehicle's ${maxTrips}`;
    return [{ kind: 'trips', stop: reloads[maxTrips - 1].id, amount, message }];
  }
  return reloads
    .filter(({ node }) => !reloadDepots.includes(node))
    .map(({ id }) => ({
      kind: 'reload-depot',
      stop: id,
      message: 'the vehicle may not reload at this depot',
    }));
}

/** A vehicle makes no more trips than it may, and reloads only where it may. */
export const trips: BuiltInRule = {
  name: 'trips',
  fields: {
    vehicle: {
      maxTrips: field.whole(1, LIMITS.trips, 'Default 1. Between trips it reloads'),
      reloadDepots: field.list(
        field.depot(''),
        LIMITS.depots,
        'Where it may reload. Default: its own depot',
      ),
      reloadTime: field.nonNegative('Minutes for each reload'),
    },
  },
  checkProblem({ vehicles }) {
    vehicles.forEach(({ maxTrips, reloadDepots }, index) => {
      if (reloadDepots && maxTrips === undefined)
        refuse(`vehicles[${index}].reloadDepots`, 'the vehicle makes one trip; give maxTrips too');
    });
  },
  completeVehicle({ maxTrips = 1, reloadDepots, reloadTime = 0, depot }, { depots }) {
    const nodeOf = (id?: string): number =>
      Math.max(
        0,
        depots.findIndex((one) => one.id === id),
      );
    return { maxTrips, reloadTime, reloadDepots: (reloadDepots ?? [depot]).map(nodeOf) };
  },
  create({ instance }) {
    // Any rule can let a vehicle call at depots, with or without the fields.
    const planning: Rule = {
      callPlanner: (tariff) => new Reloads(instance, tariff),
      loadMeasure: ({ duty }) => (duty.mostCalls > 0 ? (route) => new TripLoads(route) : undefined),
    };
    if (instance.vehicles.every(({ maxTrips }) => maxTrips === 1)) return planning;
    return {
      ...planning,
      checkRoute: checkReloads,
      depotCalls: ({ maxTrips, reloadDepots, reloadTime }) => ({
        most: maxTrips - 1,
        depots: reloadDepots,
        minutes: reloadTime,
      }),
      // The search makes only the calls that it is allowed.
      fast: () => ({}),
    };
  },
};
