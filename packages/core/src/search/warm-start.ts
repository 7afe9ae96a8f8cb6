import { InputError } from '../errors.js';
import { checkRoute } from '../evaluation/check-route.js';
import { withoutReloads, withReloads } from '../evaluation/outline.js';
import { resolveRoutes, type ResolvedRoute } from '../evaluation/resolve-routes.js';
import type { Model } from '../model/model.js';
import type { PlanOutline } from '../plan/plan.js';
import type { RouteNodes, WorkingPlan } from '../plan/working-plan.js';
import type { Pins } from './pins.js';

/** What becomes of each fault that keeps a plan from being read as it is. */
const REMEDIES: Record<string, string> = {
  'unknown-customer': 'The stop is dropped.',
  'unknown-vehicle': 'The route gets another.',
  duplicate: 'One visit is kept.',
  split: 'The order is planned as the problem has it.',
};

/** The routes of a user's plan. A customer who is there twice keeps a pinned place, or else the first. */
export function readInitial(
  model: Model,
  initial: PlanOutline,
  warn?: (message: string) => void,
): ResolvedRoute[] {
  const { routes, violations } = resolveRoutes(model, initial);
  const stranger = violations.find(({ kind }) => kind === 'unknown-customer');
  if (stranger && routes.length === 0) {
    throw new InputError(
      `the initial plan has no customer of this problem: its first stop is "${stranger.stop}". Use the problem that the plan was made for.`,
    );
  }
  for (const { kind, route = 0, stop, message } of violations) {
    const place = `route ${route + 1}${stop === undefined ? '' : `, stop "${stop}"`}`;
    warn?.(`The initial plan, ${place}: ${message}. ${REMEDIES[kind]}`);
  }
  const owners = new Map<number, ResolvedRoute>();
  const claim = (route: ResolvedRoute, stops: Iterable<number>): void => {
    for (const stop of stops) if (!owners.has(stop)) owners.set(stop, route);
  };
  for (const route of routes) claim(route, route.isPinned ? route.stops : route.pins);
  for (const route of routes) claim(route, route.stops);
  const { depotCount } = model.instance;
  return routes.map((route) => {
    const own = route.stops.filter(
      (stop) => stop < depotCount || (owners.get(stop) === route && owners.delete(stop)),
    );
    // A reload before the first stop or after the last carries nothing.
    const stops = own.filter(
      (stop, k) =>
        stop >= depotCount ||
        (own[k + 1] >= depotCount && own.slice(0, k).some((one) => one >= depotCount)),
    );
    return { ...route, stops };
  });
}

/** A route with pins as it was given or, failing that, with its pinned stops alone. */
function pinnedRoute(
  plan: WorkingPlan,
  model: Model,
  pins: Pins,
  route: ResolvedRoute,
  earlier: readonly RouteNodes[],
): RouteNodes {
  const { instance } = model;
  const vehicle = instance.vehicles[route.vehicle];
  const whole = withoutReloads(instance, route.vehicle, route.stops);
  const least = { ...whole, stops: pins.pinnedOn(route) };
  const lawful = [whole, least].find((one) => plan.price(one) < Infinity);
  const hasVehicle = earlier.filter((one) => one.vehicle === route.vehicle).length < vehicle.count;
  if (lawful && hasVehicle) return lawful;
  const cause = lawful
    ? `more routes are pinned to vehicle "${vehicle.id}" than its count of ${vehicle.count}`
    : checkRoute(model, vehicle, withReloads(least))
        .breaches.map(({ message }) => message)
        .join('; ');
  throw new InputError(
    `the initial plan, route ${route.index + 1}: what is pinned there cannot be kept: ${cause}. Unpin or move some stops.`,
  );
}

/** Starts from a user's plan. Its sound routes stay as they are, and the rest keep what they can. */
export function warmStart(
  plan: WorkingPlan,
  model: Model,
  initial: readonly ResolvedRoute[],
  pins: Pins,
): void {
  const { instance } = model;
  const fixed: RouteNodes[] = [];
  for (const route of pins.routes) fixed.push(pinnedRoute(plan, model, pins, route, fixed));
  const free = initial
    .filter((route) => !pins.routes.includes(route))
    .map(({ vehicle, stops }) => withoutReloads(instance, vehicle, stops));
  plan.setRoutes([...fixed, ...free]);
  pins.routes.forEach(
    ({ isPinned }, i) =>
      isPinned && fixed[i].stops.length > 0 && plan.lock(plan.routeOf(fixed[i].stops[0]), true),
  );
  for (const { vehicle, stops } of free) {
    const route = stops.length > 0 && plan.routeOf(stops[0]) < 0 ? plan.openRoute(vehicle) : -1;
    if (route < 0) continue;
    for (const stop of stops) {
      const end = plan.size(route);
      if (plan.insertionCost(stop, route, end) < Infinity) plan.insert(stop, route, end);
    }
  }
  // Optional customers that the plan does not know get their chance too.
  for (const customer of instance.customers) if (plan.routeOf(customer) < 0) plan.remove(customer);
}
