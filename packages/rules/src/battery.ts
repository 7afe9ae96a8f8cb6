import type { Fault, InstanceView, Summary, Trip, VehicleType } from '@mcvrp/core';
import { exceeds, firstPast, TOLERANCE } from './common.js';
import { field, refuse, type BuiltInRule } from './validation/index.js';

/** The numbers of a summary: its km, its kg, and the kg × km that its own goods are carried inside it. */
const [KM, KG, WORK] = [0, 1, 2];

/** kWh for some km, over which `work` kg × km were carried. */
function used({ electric, payload }: VehicleType, km: number, work: number): number {
  const [empty, full] = electric?.kWhPerKm ?? [0, 0];
  return empty * km + ((full - empty) * work) / payload;
}

function checkCharge(trip: Trip): Fault | undefined {
  const { vehicle, legs } = trip;
  const most = vehicle.electric?.battery ?? Infinity;
  let total = 0;
  const soFar = legs.map(
    ({ distance, load }) => (total += used(vehicle, distance, distance * load)),
  );
  if (total <= most + TOLERANCE.plain) return undefined;
  const stop = firstPast(trip, (_, k) => soFar[k] > most);
  return {
    kind: 'battery',
    stop,
    amount: total - most,
    message: `the day's use of ${exceeds(total, 'kWh', 'the battery', most)}`,
  };
}

function energy(instance: InstanceView, vehicle: VehicleType, most: number): Summary {
  return {
    size: 3,
    of(node, into) {
      into[KG] = instance.weight[node];
    },
    join(left, right, into, from, to) {
      const link = instance.distance(from, to, vehicle.index);
      const carried = instance.collection
        ? left[KG] * (link + right[KM])
        : right[KG] * (left[KM] + link);
      into[KM] = left[KM] + link + right[KM];
      into[KG] = left[KG] + right[KG];
      into[WORK] = left[WORK] + carried + right[WORK];
    },
    allows: (whole) => used(vehicle, whole[KM], whole[WORK]) <= most + TOLERANCE.fast,
  };
}

const ELECTRIC = field.object(
  {
    kWhPerKm: field.list(field.nonNegative(''), [2, 2], 'Empty and full'),
    battery: field.positive('The most kWh that a day may use'),
  },
  ['kWhPerKm'],
  'For an electric vehicle',
);

/** An electric vehicle's day uses no more than its battery holds. */
export const battery: BuiltInRule = {
  name: 'battery',
  fields: { vehicle: { electric: ELECTRIC } },
  checkProblem({ vehicles }) {
    const index = vehicles.findIndex(
      ({ electric }) => electric && electric.kWhPerKm[1] < electric.kWhPerKm[0],
    );
    if (index >= 0)
      refuse(
        `vehicles[${index}].electric.kWhPerKm`,
        'uses less full than empty; give [empty, full]',
      );
  },
  create({ instance }) {
    if (instance.vehicles.every(({ electric }) => electric?.battery === undefined))
      return undefined;
    return {
      checkRoute: checkCharge,
      fast(vehicle) {
        const most = vehicle.electric?.battery;
        // The summary does not weigh pickups.
        return most === undefined
          ? {}
          : { summary: energy(instance, vehicle, most), partial: instance.hasPickups };
      },
    };
  },
};
