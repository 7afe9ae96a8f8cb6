import { byProduct, figure, FIT, LIMITS, sum, tippedBy } from '@mcvrp/core';
import type { Fault, TripLoad, VehicleType } from '@mcvrp/core';
import { eachTrip } from './common.js';
import { field, refuse, type BuiltInRule } from './validation/index.js';

/** The first layout that holds the load, or -1. */
function findLayout({ layouts }: VehicleType, load: ArrayLike<number>): number {
  for (let index = 0; index < layouts.length; index++) {
    const layout = layouts[index];
    let product = 0;
    while (product < layout.length && load[product] <= layout[product] * FIT) product++;
    if (product === layout.length) return index;
  }
  return -1;
}

/** The layout that holds the load, or else comes nearest to it. */
export function chooseLayout(vehicle: VehicleType, load: readonly number[]): number {
  const fitting = findLayout(vehicle, load);
  if (fitting >= 0) return fitting;
  const excess = vehicle.layouts.map((layout) =>
    sum(layout.map((cap, p) => Math.max(0, load[p] - cap))),
  );
  return excess.indexOf(Math.min(...excess));
}

function checkLoad(products: readonly string[], vehicle: VehicleType, load: TripLoad): Fault[] {
  const { peak } = load;
  const capacities = vehicle.layouts[chooseLayout(vehicle, peak)];
  // Where any product may take the whole payload, that is the only limit to speak of.
  if (capacities.length > 1 && capacities.every((capacity) => capacity >= vehicle.payload))
    return [];
  return capacities.flatMap((capacity, p): Fault | [] => {
    if (peak[p] <= capacity * FIT) return [];
    const product = products[p];
    const amount = peak[p] - capacity;
    const excess = `${product} load ${figure(peak[p])} exceeds its compartment (${figure(capacity)}) by ${figure(amount)}`;
    if (vehicle.layouts.length === 1) {
      const stop = tippedBy(load, (part) => part.peak[p] <= capacity * FIT);
      return {
        kind: 'compartment',
        stop,
        product,
        amount,
        message: excess,
        limit: `${product} compartment`,
      };
    }
    const stop = tippedBy(load, (part) => findLayout(vehicle, part.peak) >= 0);
    return {
      kind: 'layout',
      stop,
      product,
      amount,
      message: `no layout holds the load; in the nearest, ${excess}`,
      limit: 'layouts',
    };
  });
}

/** Each product fits its compartment, in one of the vehicle's layouts for the whole trip. */
export const compartments: BuiltInRule = {
  name: 'compartments',
  fields: {
    vehicle: {
      compartments: field.amounts('The capacity for each product'),
      layouts: field.list(
        field.amounts(''),
        LIMITS.layouts,
        'Alternative compartments; one is chosen for each trip',
      ),
    },
  },
  checkProblem({ vehicles }) {
    vehicles.forEach((vehicle, index) => {
      const key = vehicle.layouts ? 'layouts' : 'compartments';
      const layouts = vehicle.layouts ?? (vehicle.compartments && [vehicle.compartments]);
      if (layouts?.every((layout) => sum(Object.values(layout)) === 0)) {
        refuse(`vehicles[${index}].${key}`, 'holds nothing; give a capacity above 0');
      }
    });
  },
  completeVehicle(vehicle, { products }) {
    const listed = vehicle.layouts ?? (vehicle.compartments && [vehicle.compartments]);
    const layouts = listed?.map((layout) => byProduct(layout, products));
    return layouts ? { layouts, payload: vehicle.payload ?? Math.max(...layouts.map(sum)) } : {};
  },
  create: ({ instance: { products } }) => ({
    checkRoute: (trip) =>
      !trip.vehicle.tanks && eachTrip(trip, (load) => checkLoad(products, trip.vehicle, load)),
    fast: (vehicle) => ({
      room: products.map((_, p) => Math.max(...vehicle.layouts.map((layout) => layout[p]))),
      holds: vehicle.layouts.length > 1 ? (load) => findLayout(vehicle, load) >= 0 : undefined,
    }),
    loading({ peak }, vehicle) {
      if (vehicle.tanks) return undefined;
      const layout = chooseLayout(vehicle, peak);
      const all = products.map((product, p) => ({
        product,
        load: peak[p],
        capacity: vehicle.layouts[layout][p],
      }));
      return {
        compartments: all.filter(({ load, capacity }) => capacity > 0 || load > 0),
        ...(vehicle.layouts.length > 1 && { layout }),
      };
    },
  }),
};
