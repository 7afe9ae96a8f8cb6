import { figure, FIT, type Fault, type TripLoad, type VehicleType } from '@mcvrp/core';
import { eachTrip, exceeds } from './common.js';
import { chooseLayout } from './compartments.js';
import { field, refuse, type BuiltInRule } from './validation/index.js';

function inSteps(amount: number, step: number): number {
  return step * Math.ceil(amount / (step * FIT));
}

function roomTaken(load: ArrayLike<number>, step: number): number {
  let room = 0;
  for (let p = 0; p < load.length; p++) room += inSteps(load[p], step);
  return room;
}

function checkLoad({ stops }: TripLoad, step: number, { payload }: VehicleType): Fault | undefined {
  // What is on board on each leg, for the trip's first stops alone. The last leg comes last.
  const legs = [stops[0].demand.map(() => 0)];
  let tipping: string | undefined;
  let most = 0;
  for (const { id, demand, pickup } of stops) {
    const last = legs[legs.length - 1].map((amount, p) => amount + pickup[p]);
    for (const leg of legs) demand.forEach((amount, p) => (leg[p] += amount));
    legs.push(last);
    most = Math.max(...legs.map((leg) => roomTaken(leg, step)));
    if (most > payload * FIT) tipping ??= id;
  }
  if (tipping === undefined) return undefined;
  const message = `in steps of ${figure(step)}, the compartments' total of ${exceeds(most, '', 'the payload', payload)}`;
  return {
    kind: 'steps',
    stop: tipping,
    amount: most - payload,
    message,
    limit: 'compartment steps',
  };
}

/** Each product on board takes a whole number of steps, and the steps together fit the payload. */
export const compartmentSteps: BuiltInRule = {
  name: 'compartment-steps',
  fields: {
    vehicle: {
      compartmentStep: field.positive('With payload: compartments come in multiples of this'),
    },
  },
  checkProblem({ vehicles }) {
    vehicles.forEach(({ compartmentStep: step, payload }, index) => {
      if (step === undefined || step <= (payload ?? 0)) return;
      refuse(`vehicles[${index}].compartmentStep`, 'needs a payload of at least one step');
    });
  },
  create({ instance: { vehicles, products, hasPickups } }) {
    if (vehicles.every(({ compartmentStep }) => !compartmentStep)) return undefined;
    return {
      checkRoute(trip) {
        const step = trip.vehicle.compartmentStep;
        return step ? eachTrip(trip, (load) => checkLoad(load, step, trip.vehicle)) : undefined;
      },
      fast({ compartmentStep: step, payload }) {
        if (!step) return {};
        // With pickups the walls move on the way, so each product's fullest moment says too much.
        return hasPickups ? undefined : { holds: (load) => roomTaken(load, step) <= payload * FIT };
      },
      loading({ peak }, vehicle) {
        const { compartmentStep: step, tanks, layouts } = vehicle;
        if (!step || tanks) return undefined;
        const largest = layouts[chooseLayout(vehicle, peak)];
        const all = products.map((product, p) => ({
          product,
          load: peak[p],
          capacity: Math.min(inSteps(peak[p], step), largest[p]),
        }));
        return { compartments: all.filter(({ load }) => load > 0) };
      },
    };
  },
};
