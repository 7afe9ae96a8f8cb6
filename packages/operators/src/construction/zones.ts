import { definePlugin, type Context, type InstanceView, type WorkingPlan } from '@mcvrp/core';
import { joinBySavings } from './savings.js';

/** A zone is as many times longer than wide as it has this many stops. */
const STOPS_PER_ASPECT = 15;
const LEAST_ROUTES = 10;

/** Each customer's share of a vehicle, by the limit that fills the fleet first. */
function loadShares({ instance, limits: [own] }: Context): Float64Array {
  const { weight, products } = instance;
  const byLimit = products.map((_, product) => {
    const room = own.room[product];
    return weight.map((__, node) => (room > 0 ? instance.demand(node, product) / room : 0));
  });
  const total = (shares: Float64Array): number => shares.reduce((sum, share) => sum + share, 0);
  return byLimit.reduce(
    (fullest, shares) => (total(shares) > total(fullest) ? shares : fullest),
    weight.map((kg) => kg / own.weight),
  );
}

/** Zones are cut by the map and the load alone, so nothing else may shape the routes. */
function suitsZones({ instance, limits }: Context): boolean {
  return (
    limits.length === 1 && limits[0].isPlain && instance.hasCoordinates && !instance.hasShortcuts
  );
}

function mean(zone: readonly number[], values: Float64Array): number {
  return zone.reduce((sum, node) => sum + values[node], 0) / zone.length;
}

function spread(zone: readonly number[], values: Float64Array): number {
  const centre = mean(zone, values);
  return zone.reduce((sum, node) => sum + Math.abs(values[node] - centre), 0) / zone.length;
}

class Zones {
  private readonly radius: Float64Array;
  private readonly angle: Float64Array;
  /** Customers that their own zone's vehicle could not take. */
  private passedOn: number[] = [];

  constructor(
    private readonly plan: WorkingPlan,
    { x, y, customers, vehicles: [{ depot }] }: InstanceView,
    private readonly shares: Float64Array,
    private readonly aspect: number,
  ) {
    this.radius = x.map((_, node) => Math.hypot(x[node] - x[depot], y[node] - y[depot]));
    // Angles wrap round behind the depot, on the side away from most customers.
    const ahead = Math.atan2(mean(customers, y) - y[depot], mean(customers, x) - x[depot]);
    this.angle = x.map(
      (_, node) =>
        (Math.atan2(y[node] - y[depot], x[node] - x[depot]) - ahead + 3 * Math.PI) % (2 * Math.PI),
    );
  }

  /** Halves a zone, across or along, until one vehicle serves it. The outer half is made full. */
  *serve(zone: number[]): Iterable<void> {
    const { radius, angle, shares } = this;
    const vehicles = Math.ceil(zone.length * mean(zone, shares) - 1e-6);
    if (!(vehicles > 1 && zone.length > 1)) return yield this.fillRoute(zone);
    const isTooLong = spread(zone, radius) > this.aspect * spread(zone, angle) * mean(zone, radius);
    zone.sort(isTooLong ? (a, b) => radius[b] - radius[a] : (a, b) => angle[a] - angle[b]);
    const halves: number[][] = [[], []];
    let room = (vehicles >> 1) + 1e-9;
    for (const customer of zone) {
      const fits = shares[customer] <= room || halves[0].length === 0;
      if (fits) room -= shares[customer];
      halves[fits ? 0 : 1].push(customer);
    }
    for (const half of halves) yield* this.serve(half);
  }

  private fillRoute(zone: readonly number[]): void {
    const { plan, radius } = this;
    const route = plan.openRoute(0);
    if (route < 0) return;
    const farthestFirst = [...zone, ...this.passedOn].sort((a, b) => radius[b] - radius[a]);
    this.passedOn = farthestFirst.filter((customer) => {
      const place = plan.cheapestInsertion(customer, route);
      if (place) plan.insert(customer, route, place.position);
      return !place;
    });
  }
}

function* construct(context: Context, plan: WorkingPlan, minStops: number): Iterable<unknown> {
  const { instance } = context;
  if (suitsZones(context)) {
    const shares = loadShares(context);
    const stops = 1 / mean(instance.customers, shares);
    if (stops >= minStops && instance.customerCount >= LEAST_ROUTES * stops) {
      const aspect = stops / STOPS_PER_ASPECT;
      yield* new Zones(plan, instance, shares, aspect).serve([...instance.customers]);
      if (plan.unassignedCount === 0) return;
    }
  }
  yield* joinBySavings(context, plan);
}

/**
 * A long route pays least when it serves customers on its way out and back, so its zone is a strip
 * that points at the depot: Daganzo (1984), doi:10.1287/trsc.18.4.331. Savings gives round zones.
 */
export const zones = definePlugin({
  kind: 'constructor',
  name: 'zones',
  description:
    'Gives each long route a strip that points at the depot; else builds as savings does',
  options: {
    minStops: {
      type: 'number',
      minimum: 1,
      default: 40,
      description: 'Strips are used when a vehicle holds at least this many average customers',
    },
  },
  create: (context, { minStops }) => ({ construct: (plan) => construct(context, plan, minStops) }),
});
