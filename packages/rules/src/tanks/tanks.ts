import { figure, loadsOf, sum, tippedBy } from '@mcvrp/core';
import type {
  Compartment,
  FastCheck,
  InstanceView,
  Rule,
  TripLoad,
  VehicleType,
} from '@mcvrp/core';
import { byNode, eachTrip } from '../common.js';
import { listedFit } from './divisions.js';
import { fillTanks, nearestPacking } from './packing.js';
import { TankPacker } from './tank-packer.js';
import { Stowage, UnmeteredTrips } from './unmetered.js';
import { field, refuse, type BuiltInRule } from '../validation/index.js';

/** The packing is exact, and its time grows exponentially. */
const MAX_TANKS = 20;

/** What cannot share a tank with anything else. */
interface Lots {
  readonly amounts: readonly number[];
  readonly labels: readonly Pick<Compartment, 'product' | 'customer'>[];
}

/** With a meter each product is a lot. Without one each delivery is, and pickups pool by product. */
function lotsOf(
  { products }: InstanceView,
  { metered }: VehicleType,
  { peak, pickup, stops }: TripLoad,
): Lots {
  if (metered !== false) return { amounts: peak, labels: products.map((product) => ({ product })) };
  const amounts = [...pickup];
  const labels: Lots['labels'][number][] = products.map((product) => ({ product }));
  for (const { id, demand } of stops) {
    demand.forEach((amount, p) => {
      if (amount === 0) return;
      amounts.push(amount);
      labels.push({ product: products[p], customer: id });
    });
  }
  return { amounts, labels };
}

/** Each delivery takes at least so many tanks, which rules most trips out before any is packed. */
function unmeteredCheck(instance: InstanceView, tanks: readonly number[]): FastCheck {
  const largest = Math.max(...tanks) * (1 + 1e-6);
  const needed = byNode(instance, (node) =>
    sum(instance.products.map((_, p) => Math.ceil(instance.demand(node, p) / largest))),
  );
  return { sums: [{ of: needed, most: tanks.length }] };
}

function tankRule(instance: InstanceView): Rule {
  const packers = instance.vehicles.map(({ tanks = [] }) => new TankPacker(tanks));
  const unmetered = new Map<string, FastCheck>();
  return {
    checkRoute(trip) {
      const { vehicle } = trip;
      const { tanks, metered, index } = vehicle;
      const fits = (load: TripLoad): boolean =>
        packers[index].assign(lotsOf(instance, vehicle, load).amounts) !== undefined;
      if (!tanks || loadsOf(trip).every(fits)) return undefined;
      return eachTrip(trip, (load) => {
        if (fits(load)) return undefined;
        const { leftOver } = nearestPacking(tanks, lotsOf(instance, vehicle, load).amounts);
        const lot = metered === false ? 'one product for one customer' : 'one product';
        const message = `the load does not fit the tanks, at ${lot} a tank: ${figure(leftOver)} is left over`;
        return { kind: 'tanks', stop: tippedBy(load, fits), amount: leftOver, message };
      });
    },
    fast({ tanks, metered, index }) {
      if (!tanks) return {};
      if (metered !== false)
        return {
          holds:
            listedFit(tanks, instance.products.length) ?? ((load) => packers[index].fits(load)),
        };
      const key = tanks.join();
      if (!unmetered.has(key)) unmetered.set(key, unmeteredCheck(instance, tanks));
      return unmetered.get(key);
    },
    routeMeasure({ vehicle: { tanks, metered } }) {
      if (!tanks || metered !== false) return undefined;
      const stowage = new Stowage(instance, tanks);
      return (route) => new UnmeteredTrips(route, stowage);
    },
    loading(load, vehicle) {
      const { tanks, index } = vehicle;
      if (!tanks) return undefined;
      const { amounts, labels } = lotsOf(instance, vehicle, load);
      const holders = packers[index].assign(amounts) ?? nearestPacking(tanks, amounts).holders;
      return { compartments: fillTanks(tanks, holders, amounts, labels) };
    },
  };
}

/** Any product goes in any tank, and a tank holds one product for the whole trip. */
export const tanks: BuiltInRule = {
  name: 'tanks',
  fields: {
    vehicle: {
      tanks: field.list(
        field.positive(''),
        MAX_TANKS,
        'Any product goes in any tank, and a tank holds one product',
      ),
      metered: field.flag(
        'With false, a tank is emptied whole, so it holds one product for one customer',
      ),
    },
  },
  checkProblem({ vehicles }) {
    const index = vehicles.findIndex(({ metered, tanks }) => metered === false && !tanks);
    if (index >= 0)
      refuse(`vehicles[${index}].metered`, 'only tanks have a meter; give tanks, or remove this');
  },
  completeVehicle: ({ tanks, payload }, { products }) =>
    tanks
      ? { tanks, payload: payload ?? sum(tanks), layouts: [products.map(() => sum(tanks))] }
      : { tanks },
  create: ({ instance }) =>
    instance.vehicles.some(({ tanks }) => tanks) ? tankRule(instance) : undefined,
};
