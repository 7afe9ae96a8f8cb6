import { FIT, sum, tippedBy, type Problem, type Vehicle, type VehicleType } from '@mcvrp/core';
import { eachTrip, exceeds } from './common.js';
import { child, field, refuse, type BuiltInRule } from './validation/index.js';

const HOLDS = ['compartments', 'layouts', 'tanks'] as const;

/** A payload that the compartments imply would only repeat their violation. */
function binds({ payload, tanks, layouts }: VehicleType): boolean {
  return tanks ? payload < sum(tanks) : layouts.some((layout) => payload < sum(layout));
}

/** The most of one product that fits when it travels alone, whatever the payload. */
function roomFor({ tanks, layouts, compartments }: Vehicle, product: string): number {
  if (tanks) return sum(tanks);
  const listed = layouts ?? (compartments && [compartments]);
  return listed ? Math.max(...listed.map((layout) => layout[product] ?? 0)) : Infinity;
}

/**
 * Refuses an amount that no vehicle could carry even alone, which is nearly always a slip of
 * units. An order whose products only fail to fit together is left for the plan to explain.
 */
function checkAmountsFit({ customers, vehicles, products }: Problem): void {
  for (const product of products) {
    const room = Math.max(...vehicles.map((vehicle) => roomFor(vehicle, product)));
    const most = Math.max(
      ...vehicles.map((vehicle) =>
        Math.min(roomFor(vehicle, product), vehicle.payload ?? Infinity),
      ),
    );
    for (const key of ['demand', 'pickup'] as const) {
      const index = customers.findIndex(
        (one) => (one[key]?.[product] ?? 0) > most * FIT && one.prize === undefined,
      );
      if (index < 0) continue;
      const space = vehicles.every((vehicle) => vehicle.tanks) ? 'tanks' : 'compartment';
      refuse(
        child(`customers[${index}].${key}`, product),
        `${customers[index][key]?.[product]} exceeds every vehicle's ${most < room ? 'payload' : space} (${most})`,
      );
    }
  }
}

/** All that is on board fits the payload, on every leg. */
export const payload: BuiltInRule = {
  name: 'payload',
  fields: { vehicle: { payload: field.positive('The limit on the total load') } },
  checkProblem(problem) {
    problem.vehicles.forEach((vehicle, index) => {
      const given = HOLDS.filter((key) => vehicle[key]);
      if (given.length > 1)
        refuse(`vehicles[${index}]`, `has ${given.join(' and ')}; give only one of them`);
      if (given.length === 0 && vehicle.payload === undefined) {
        refuse(
          `vehicles[${index}]`,
          'has no capacity; give compartments, layouts, tanks or a payload',
        );
      }
    });
    checkAmountsFit(problem);
  },
  create: ({ instance }) =>
    instance.vehicles.some(binds)
      ? {
          checkRoute(trip) {
            const { payload: most } = trip.vehicle;
            return eachTrip(trip, (load) => {
              if (load.heaviest <= most * FIT || !binds(trip.vehicle)) return undefined;
              const stop = tippedBy(load, ({ heaviest }) => heaviest <= most * FIT);
              return {
                kind: 'payload',
                stop,
                amount: load.heaviest - most,
                message: `load ${exceeds(load.heaviest, '', 'the payload', most)}`,
              };
            });
          },
          fast: (vehicle) => (binds(vehicle) ? { payload: vehicle.payload } : {}),
        }
      : undefined,
};
