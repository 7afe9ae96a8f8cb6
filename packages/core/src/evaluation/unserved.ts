import type { Model } from '../model/model.js';
import { sum, type VehicleType } from '../problem/fleet.js';
import { checkRoute, type Breach } from './check-route.js';
import type { ResolvedRoute } from './resolve-routes.js';

/** For all the explanations of one plan, which keeps them linear in its size. */
const MAX_STOPS_WALKED = { steady: 100_000, inRushHours: 10_000 };
const MAX_VEHICLES_NAMED = 3;

/** The route's stops with the customer in each place, the last first, and with each reload that could go beside it. */
function* placings(
  { instance, duties }: Model,
  customer: number,
  { vehicle, stops }: ResolvedRoute,
): Iterable<number[]> {
  const { mostCalls, callDepots } = duties[vehicle];
  const calls = stops.filter((stop) => stop < instance.depotCount).length;
  for (let position = stops.length; position >= 0; position--) {
    yield stops.toSpliced(position, 0, customer);
    for (const depot of calls < mostCalls ? callDepots : []) {
      if (position > 0) yield stops.toSpliced(position, 0, depot, customer);
      if (position < stops.length) yield stops.toSpliced(position, 0, customer, depot);
    }
  }
}

/** What keeps a customer off these routes, as far as `budget` stops can be walked. */
function obstacles(
  model: Model,
  customer: number,
  routes: readonly ResolvedRoute[],
  budget: number,
): { limits: string[]; roomOn?: ResolvedRoute } {
  const excess = (breaches: Breach[]): number => sum(breaches.map(({ amount }) => amount ?? 1e9));
  const limits = new Set<string>();
  for (const route of routes) {
    const vehicle = model.instance.vehicles[route.vehicle];
    let nearest: Breach[] | undefined;
    for (const stops of placings(model, customer, route)) {
      if ((budget -= stops.length) < 0) break;
      const { breaches } = checkRoute(model, vehicle, stops);
      if (breaches.length === 0) return { limits: [], roomOn: route };
      if (!nearest || excess(breaches) <= excess(nearest)) nearest = breaches;
    }
    for (const { limit } of nearest ?? []) limits.add(limit);
    if (budget <= 0) break;
  }
  return { limits: [...limits] };
}

/** Says for each of `count` unserved customers which limit stops it. */
export function unservedExplainer(
  model: Model,
  routes: readonly ResolvedRoute[],
  count: number,
): (customer: number) => string {
  const { vehicles, hasShortcuts } = model.instance;
  const budget = MAX_STOPS_WALKED[model.hasRushHours ? 'inRushHours' : 'steady'] / count;
  const byVehicle = vehicles.map(({ index }) => routes.filter((r) => r.vehicle === index));
  const isIdle = ({ index, count }: VehicleType): boolean => byVehicle[index].length < count;
  return (customer) => {
    const alone: Breach[][] = [];
    const faultsAlone = (vehicle: VehicleType): Breach[] =>
      (alone[vehicle.index] ??= checkRoute(model, vehicle, [customer]).breaches);
    const suits = (vehicle: VehicleType): boolean => faultsAlone(vehicle).length === 0;
    const idle = vehicles.find((vehicle) => isIdle(vehicle) && suits(vehicle));
    if (idle) return `it is on no route, though an idle vehicle (${idle.id}) could serve it`;
    const suitable = vehicles.filter((vehicle) => !isIdle(vehicle) && suits(vehicle));

    // A vehicle may serve in the company of others a customer that it cannot serve alone.
    const mayJoin = hasShortcuts || suitable.length === 0;
    const tried = mayJoin ? routes : suitable.flatMap((v) => byVehicle[v.index]);
    const { limits, roomOn } = obstacles(model, customer, tried, budget);
    if (roomOn) return `it is on no route, though route ${roomOn.index + 1} has a place for it`;
    if (suitable.length === 0) {
      const causes = vehicles
        .slice(0, MAX_VEHICLES_NAMED)
        .map(
          (vehicle) =>
            `${vehicle.id}: ${faultsAlone(vehicle)
              .map((f) => f.message)
              .join(', ')}`,
        )
        .join('; ');
      return hasShortcuts
        ? `it fits into no route, and no vehicle can serve it alone (${causes})`
        : `no vehicle can serve it, even alone (${causes})`;
    }
    const fleet = suitable.map(({ id, count }) => `${id}: count ${count}`).join(', ');
    const blocked = limits.length > 0 ? `, and it fits into no route (${limits.join(', ')})` : '';
    return `every suitable vehicle is in use (${fleet})${blocked}`;
  };
}
