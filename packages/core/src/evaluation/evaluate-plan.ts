import { faultsIn } from '../model/checked-rule.js';
import type { Model } from '../model/model.js';
import type { Plan, PlanOutline, Violation } from '../plan/plan.js';
import type { Trip } from '../plugins/trip.js';
import { sum } from '../problem/fleet.js';
import type { Instance } from '../problem/instance.js';
import { breachOf, checkRoute, type Breach } from './check-route.js';
import { describeRoute } from './describe-route.js';
import { explainCost, totalUsage } from './explain-cost.js';
import { notesOn } from './notes.js';
import { productsAt } from './outline.js';
import { resolveRoutes, type ResolvedRoute } from './resolve-routes.js';
import { unservedExplainer } from './unserved.js';

/** By how much a limit on the plan may be passed through binary noise. */
const TOLERANCE = 1e-6;

function fleetViolations({ vehicles }: Instance, routes: readonly ResolvedRoute[]): Violation[] {
  return vehicles.flatMap(({ index, id, count }): Violation[] => {
    const own = routes.filter(({ vehicle }) => vehicle === index);
    if (own.length <= count) return [];
    const message = `${own.length} routes use vehicle "${id}", whose count is ${count}`;
    return [{ kind: 'fleet', route: own[count].index, amount: own.length - count, message }];
  });
}

function planBreaches({ rules }: Model, trips: readonly Trip[]): Breach[] {
  return rules.flatMap(({ name, planLimit }) => {
    if (!planLimit) return [];
    const total = sum(trips.map((trip) => planLimit.use(trip)));
    const amount = total - planLimit.most;
    if (amount <= TOLERANCE) return [];
    const [fault = { message: 'the plan is over its limit' }] = faultsIn(planLimit.describe(total));
    return breachOf(name, { amount, ...fault });
  });
}

function violationOf(breach: Breach): Violation {
  const violation: Violation & { limit?: string } = { ...breach };
  delete violation.limit;
  return violation;
}

function withPlace(violation: Violation): Violation {
  const { route, stop, message } = violation;
  const place = [
    route !== undefined && `route ${route + 1}`,
    stop !== undefined && `${route === undefined ? 'customer' : 'stop'} "${stop}"`,
  ].filter(Boolean);
  return place.length > 0
    ? { ...violation, message: `${place.join(', ')}: ${message}` }
    : violation;
}

/** The customers on no route. One with a prize may be left out, but only whole. */
function absentees(
  { instance, prizes }: Model,
  routes: readonly ResolvedRoute[],
): { skipped: number[]; unserved: number[][] } {
  const served = new Set(routes.flatMap(({ stops }) => stops));
  const skipped: number[] = [];
  const unserved: number[][] = [];
  for (const node of instance.customers) {
    if (served.has(node)) continue;
    const parts = instance.partsOf(node);
    const missing = parts.filter((part) => !served.has(part));
    if (missing[0] !== node) continue;
    if (prizes && prizes[node] < Infinity && missing.length === parts.length) skipped.push(node);
    else unserved.push(missing);
  }
  return { skipped, unserved };
}

/** Walks each route of a plan. Violations number the routes as the outline does, while the rest leaves empty ones out. */
export function walkRoutes(
  model: Model,
  outline: PlanOutline,
): { resolved: ResolvedRoute[]; trips: Trip[]; violations: Violation[] } {
  const { routes: resolved, violations } = resolveRoutes(model, outline);
  const trips = resolved.map(({ vehicle, stops, index }) => {
    const { trip, breaches } = checkRoute(model, model.instance.vehicles[vehicle], stops);
    for (const breach of breaches) violations.push({ ...violationOf(breach), route: index });
    return trip;
  });
  const all = [...violations, ...fleetViolations(model.instance, resolved)];
  return { resolved, trips, violations: all.map(withPlace) };
}

/**
 * Prices and checks a plan by walking it. It shares no cache with the search. Without `reasons`,
 * which can take longer than all the rest, unserved customers are only listed.
 */
export function evaluatePlan(model: Model, outline: PlanOutline, { reasons = true } = {}): Plan {
  const { instance, cost, prizes } = model;
  const { ids, settings } = instance;
  const { resolved, trips, violations: ofRoutes } = walkRoutes(model, outline);
  const { skipped, unserved } = absentees(model, resolved);
  const reasonFor = reasons
    ? unservedExplainer(model, resolved, unserved.length)
    : () => 'it is on no route';
  const unassigned = unserved.map((nodes) => {
    const products = productsAt(instance, nodes);
    const reason = products
      ? `${products.join(', ')} left over: ${reasonFor(nodes[0])}`
      : reasonFor(nodes[0]);
    return { id: ids[nodes[0]], reason, ...(products && { products }) };
  });
  const violations: Violation[] = [
    ...ofRoutes,
    ...planBreaches(model, trips).map((breach) => withPlace(violationOf(breach))),
    ...unassigned.map(({ id, reason }) =>
      withPlace({ kind: 'unserved', stop: id, message: `unserved: ${reason}` }),
    ),
  ];

  const routes = trips.map((trip, i) => describeRoute(model, trip, resolved[i]));
  const forgone = skipped.map((node) => ({ id: ids[node], prize: prizes?.[node] ?? 0 }));
  const ofPlan =
    (cost.constant ?? 0) + (cost.perPlan?.(trips) ?? 0) + sum(forgone.map(({ prize }) => prize));
  const usage = totalUsage(model, routes);
  const notes = notesOn(model);
  return {
    version: 1,
    ...(settings.name !== undefined && { problem: settings.name }),
    feasible: violations.length === 0,
    cost: sum(routes.map((route) => route.cost)) + ofPlan,
    ...(settings.currency !== undefined && { currency: settings.currency }),
    costModel: model.name,
    rounding: instance.compiled.rounding,
    ...explainCost(model, trips, skipped, usage),
    totals: { vehicles: routes.length, ...usage },
    routes,
    unassigned,
    ...(prizes && { skipped: forgone }),
    violations,
    ...(cost.warnings?.length && { warnings: [...cost.warnings] }),
    ...(notes.length > 0 && { notes }),
  };
}
