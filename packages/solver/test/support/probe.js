import { createModel, definePlugin } from '@mcvrp/core';
import { builtInRules } from '@mcvrp/rules';
import { solve } from '@mcvrp/solver';
import { checkRoute } from '../../../core/src/evaluation/check-route.js';
import { withReloads } from '../../../core/src/evaluation/outline.js';
import { priceTrip } from '../../../core/src/model/cost-terms.js';
import { testCostModels } from './cost-models.js';

/** On a small problem, measuring the trace's CO2 takes longer than the search. */
export const UNTRACED = { observers: [{ name: 'trace', points: 0 }] };

const models = new WeakMap();

/** The context's cost model is the sum of all terms, so the built-in rules must not add theirs again. */
function modelOf({ instance, costModel }) {
  const withoutCosts = builtInRules.map((rule) => ({
    ...rule,
    create: (context) => {
      const component = rule.create?.(context);
      return component?.costs ? undefined : component;
    },
  }));
  const findPlugin = () => ({ create: () => ({ ...costModel, explain: undefined }) });
  const config = { costModel: { name: 'probe' } };
  if (!models.has(instance)) {
    models.set(instance, createModel({ instance, config, findPlugin, builtInRules: withoutCosts }));
  }
  return models.get(instance);
}

/** The plain evaluator's cost of routes alone. Infinity if they break a rule. */
export function plainCost(context, routes) {
  const model = modelOf(context);
  let total = 0;
  // Route by route: `evaluatePlan` would also list each customer who is on none of them.
  for (const route of routes.filter(({ stops }) => stops.length > 0)) {
    const vehicle = context.instance.vehicles[route.vehicle];
    const { trip, breaches } = checkRoute(model, vehicle, withReloads(route));
    if (breaches.length > 0) return Infinity;
    total += priceTrip(model.cost, trip);
  }
  return total;
}

/** Cheaper than `expect`, which matters for a hundred thousand comparisons. */
export function assertSameCost(actual, expected, what) {
  if (actual === expected) return;
  if (Math.abs(actual - expected) <= 1e-7 * (1 + Math.min(Math.abs(actual), 1e6))) return;
  throw new Error(`${what}: the search says ${actual}, the evaluator ${expected}`);
}

/** All that a plugin can see of a plan's routes, as text to compare. */
export function stateOf(plan, { customers, vehicles }) {
  return JSON.stringify({
    routes: plan
      .routes()
      .map((r) => [r, plan.vehicleOf(r), plan.stops(r), plan.routeCost(r), plan.routeVersion(r)]),
    places: customers.map((c) => plan.routeOf(c) >= 0 && [plan.routeOf(c), plan.positionOf(c)]),
    unassigned: plan.unassigned().sort((a, b) => a - b),
    idle: vehicles.map(({ index }) => String(plan.idleVehicles(index))),
    counts: [plan.routeCount, plan.unassignedCount],
    cost: plan.cost.toFixed(5).replace(/^-(?=[0.]*$)/, ''),
  });
}

export function inlinePlugin(kind, name, create) {
  return definePlugin({ kind, name, description: name, create });
}

/** Fills routes with the customers as they are listed, which is quick at any size. */
const inOrder = inlinePlugin('constructor', 'in-order', ({ instance }) => ({
  construct(plan) {
    let route = -1;
    const fits = (customer) => plan.insertionCost(customer, route, plan.size(route)) < Infinity;
    for (const customer of instance.customers) {
      if (route < 0 || !fits(customer)) route = plan.openRoute(customer % instance.vehicles.length);
      if (fits(customer)) plan.insert(customer, route, plan.size(route));
    }
  },
}));

/** Runs the search with `perturb(plan, context)` as its perturbation. Half the candidates stay. */
export function probe(problem, config, perturb) {
  const plugins = [
    ...testCostModels,
    inOrder,
    inlinePlugin('perturbation', 'probe', (context) => ({
      perturb: (plan) => perturb(plan, context),
    })),
    inlinePlugin('acceptance', 'coin', ({ random }) => ({ accept: () => random.next() < 0.5 })),
  ];
  return solve(problem, {
    plugins,
    config: {
      construction: 'cheapest-insertion',
      perturbations: ['probe'],
      improvers: ['greedy-insertion'],
      guides: [],
      ...UNTRACED,
      acceptance: 'coin',
      threads: 1,
      verify: true,
      ...config,
    },
  });
}
