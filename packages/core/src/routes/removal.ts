import type { Route } from './route.js';

const NONE: readonly number[] = [];
const call = new Int32Array(1);

/** Takes customers off a route, and derives it. A call in the gap goes too, if the trips on its two sides can be one. */
export function removeVisits(route: Route, position: number, count: number): void {
  const first = route.indexOf(position - 1) + 1;
  const end = route.indexOf(position + count);
  const isBetweenTrips = end - first > count && first > 1 && end <= route.length;
  route.splice(first, end, NONE, 0, 0);
  route.derive('quick', !isBetweenTrips);
  const { tariff, nodes, legs } = route;
  if (!isBetweenTrips || !tariff.calls) return;
  const [from, to] = [nodes[first - 1], nodes[first]];
  const depot = (call[0] = tariff.calls.depotBetween(from, to));
  const detour = tariff.legs.empty(from, depot) + tariff.legs.empty(depot, to) - legs[first - 1];
  const callPays = tariff.rate * detour + tariff.wage * tariff.service[depot] < 0;
  if (route.cost < Infinity && route.overload === 0 && !callPays) return;
  route.splice(first, first, call, 0, 1);
  route.derive('quick');
}

/**
 * Where a detour is the quicker or the only way, or a rule needs company, more stops have to go.
 * Takes them off from `from` on until the route is lawful, and returns them.
 */
export function shed(route: Route, from: number, overloadPrice: number): Set<number> {
  const stops = route.stops();
  const gone = new Set<number>();
  for (let position = from; !route.isLawful(overloadPrice);) {
    position = Math.min(position, route.size - 1);
    gone.add(route.nodes[route.indexOf(position)]);
    removeVisits(route, position, 1);
  }
  // Only the last is known to have been in the way.
  for (const customer of [...gone].slice(0, -1).reverse()) {
    const ahead = stops.slice(0, stops.indexOf(customer)).filter((stop) => !gone.has(stop));
    const [at, { overload }] = [route.indexOf(ahead.length - 1) + 1, route];
    route.splice(at, at, [customer], 0, 1);
    route.derive('quick');
    if (route.isLawful(overloadPrice) && route.overload <= overload) gone.delete(customer);
    else {
      route.splice(at, at + 1, NONE, 0, 0);
      route.derive('quick');
    }
  }
  return gone;
}
