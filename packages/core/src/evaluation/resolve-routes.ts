import { priceTrip } from '../model/cost-terms.js';
import type { Model } from '../model/model.js';
import type { PlanOutline, StopOutline, Violation } from '../plan/plan.js';
import type { InitialRoute } from '../plugins/rule.js';
import type { Instance } from '../problem/instance.js';
import { checkRoute } from './check-route.js';
import { productsOf } from './outline.js';

/** A route of an outline by number, with its index in that outline. */
export interface ResolvedRoute extends InitialRoute {
  readonly index: number;
}

type Complain = (kind: Violation['kind'], message: string) => void;

/** The nodes that a stop stands for: none, a depot, a customer, or some parts of an order. */
function nodesAt(
  { instance, duties }: Model,
  { id, products }: StopOutline,
  complain: Complain,
): number[] {
  const node = instance.nodeOf(String(id));
  if (node === undefined) {
    complain('unknown-customer', 'the problem has no such customer');
    return [];
  }
  if (node < instance.depotCount) {
    if (duties.some(({ mostCalls }) => mostCalls > 0)) return [node];
    complain('unknown-customer', 'this is a depot, and no vehicle has the maxTrips to reload');
    return [];
  }
  const parts = instance.partsOf(node);
  if (!Array.isArray(products)) return parts;
  const unknown = products.find((product) => !instance.products.includes(product));
  if (unknown !== undefined) complain('split', `the problem has no product "${unknown}"`);
  const brought = parts.filter((part) =>
    productsOf(instance, [part]).every((one) => products.includes(one)),
  );
  if (brought.length > 0) return brought;
  if (instance.settings.splitting) {
    complain('split', 'the visit brings nothing that the customer has ordered');
    return [];
  }
  complain('split', 'the visit brings only some of the order, and the problem allows no splitting');
  return parts;
}

/** The types of vehicle that break fewest rules on these stops, cheapest first. */
function suitableVehicles(model: Model, stops: number[]): number[] {
  const { vehicles } = model.instance;
  if (vehicles.length === 1) return [0];
  const trials = vehicles.map((vehicle) => checkRoute(model, vehicle, stops));
  const fewest = Math.min(...trials.map(({ breaches }) => breaches.length));
  return trials
    .filter(({ breaches }) => breaches.length === fewest)
    .map(({ trip }) => ({ vehicle: trip.vehicle.index, cost: priceTrip(model.cost, trip) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ vehicle }) => vehicle);
}

/** Gives each route one of its choices within the fleet, moving earlier routes over if need be. */
function matchVehicles(instance: Instance, choices: readonly number[][]): number[] {
  const holders = instance.vehicles.map(() => new Set<number>());
  const matched = choices.map(([first]) => first);
  const give = (route: number, vehicle: number): true => {
    holders[matched[route]].delete(route);
    holders[(matched[route] = vehicle)].add(route);
    return true;
  };
  const place = (route: number, visited: Set<number>): boolean => {
    const open = choices[route].filter((vehicle) => !visited.has(vehicle));
    const idle = open.find((vehicle) => holders[vehicle].size < instance.vehicles[vehicle].count);
    if (idle !== undefined) return give(route, idle);
    for (const vehicle of open) visited.add(vehicle);
    const freed = open.find((vehicle) => [...holders[vehicle]].some((r) => place(r, visited)));
    return freed !== undefined && give(route, freed);
  };
  choices.forEach((_, route) => place(route, new Set()));
  return matched;
}

/** Turns ids into nodes, drops empty routes, and infers the vehicles that are not named. */
export function resolveRoutes(
  model: Model,
  outline: PlanOutline,
): { routes: ResolvedRoute[]; violations: Violation[] } {
  const { instance } = model;
  const violations: Violation[] = [];
  const firstRoute = new Map<number, number>();
  const found = outline.routes.flatMap(({ vehicle, stops: visits, pinned }, route) => {
    const pins = new Set<number>();
    const stops = visits.flatMap((visit) => {
      const complain: Complain = (kind, message) =>
        violations.push({ kind, route, stop: visit.id, message });
      const nodes = nodesAt(model, visit, complain);
      const customers = nodes.filter((node) => node >= instance.depotCount);
      const first = customers.map((node) => firstRoute.get(node)).find((one) => one !== undefined);
      if (first !== undefined) complain('duplicate', `visited already on route ${first + 1}`);
      for (const node of customers) {
        if (!firstRoute.has(node)) firstRoute.set(node, route);
        if (visit.pinned === true) pins.add(node);
      }
      return nodes;
    });
    if (stops.every((node) => node < instance.depotCount)) return [];
    const named = instance.vehicles.findIndex(({ id }) => id === vehicle);
    if (named < 0 && vehicle !== undefined) {
      const known = instance.vehicles.map(({ id }) => id).join(', ');
      const message = `the problem has no vehicle "${vehicle}"; it has ${known}`;
      violations.push({ kind: 'unknown-vehicle', route, message });
    }
    const choices = named < 0 ? suitableVehicles(model, stops) : [named];
    return [{ choices, route: { index: route, stops, pins, isPinned: pinned === true } }];
  });
  const vehicles = matchVehicles(
    instance,
    found.map(({ choices }) => choices),
  );
  const routes = found.map(({ route }, i) => ({ ...route, vehicle: vehicles[i] }));
  return { routes, violations };
}
