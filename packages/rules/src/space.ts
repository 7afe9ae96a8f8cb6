import { FIT, sum, tippedBy, type InstanceView, type TripLoad } from '@mcvrp/core';
import { byNode, eachTrip, exceeds } from './common.js';
import { child, field, refuse, type BuiltInRule } from './validation/index.js';

/** The parts of a split order share its space by their weight. */
function shareOf(instance: InstanceView, node: number): number {
  if (!instance.hasSplitOrders) return 1;
  const weigh = (part: number): number =>
    instance.weight[part] + sum(instance.products.map((_, p) => instance.pickup(part, p)));
  const whole = sum(instance.partsOf(node).map(weigh));
  return whole > 0 ? weigh(node) / whole : 1;
}

function takenBy({ stops }: TripLoad, amounts: Float64Array): number {
  return sum(stops.flatMap(({ nodes }) => nodes.map((node) => amounts[node])));
}

/** Measures other than weight: a trip's sum fits the vehicle's, where the vehicle states that measure. */
export const space: BuiltInRule = {
  name: 'space',
  fields: {
    customer: { space: field.measures('What its order takes up in measures other than weight') },
    vehicle: { space: field.measures('What a trip may take up in each measure other than weight') },
  },
  checkProblem({ customers, vehicles, splitting }) {
    customers.forEach(({ space: wanted = {}, prize }, index) => {
      for (const [measure, amount] of splitting || prize !== undefined
        ? []
        : Object.entries(wanted)) {
        const most = Math.max(...vehicles.map((vehicle) => vehicle.space?.[measure] ?? Infinity));
        if (amount > most * FIT)
          refuse(
            child(`customers[${index}].space`, measure),
            `${amount} exceeds every vehicle's space (${most})`,
          );
      }
    });
  },
  create({ instance }) {
    const { customers, vehicles } = instance;
    const names = new Set(
      customers.flatMap((node) => Object.keys(instance.place(node).space ?? {})),
    );
    if (names.size === 0) return undefined;
    const measures = [...names].map((name) => ({
      name,
      of: byNode(
        instance,
        (node) => (instance.place(node).space?.[name] ?? 0) * shareOf(instance, node),
      ),
    }));
    const unlimited = [...names].filter((name) =>
      vehicles.every((vehicle) => vehicle.space?.[name] === undefined),
    );
    return {
      notes: unlimited.map(
        (name) => `No vehicle states its space in ${name}, so that measure limits nothing.`,
      ),
      checkRoute: (trip) =>
        eachTrip(trip, (load) =>
          measures.flatMap(({ name, of }) => {
            const [taken, most] = [takenBy(load, of), trip.vehicle.space?.[name] ?? Infinity];
            if (taken <= most * FIT) return [];
            const stop = tippedBy(load, (part) => takenBy(part, of) <= most * FIT);
            return {
              kind: 'space',
              stop,
              amount: taken - most,
              message: exceeds(taken, name, "the vehicle's space", most),
              limit: name,
            };
          }),
        ),
      fast: ({ space: room = {} }) => ({
        sums: measures
          .filter(({ name }) => name in room)
          .map(({ name, of }) => ({ of, most: room[name] })),
      }),
      loading: (load) => ({
        space: Object.fromEntries(measures.map(({ name, of }) => [name, takenBy(load, of)])),
      }),
    };
  },
};
