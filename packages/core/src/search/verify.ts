import { walkRoutes } from '../evaluation/evaluate-plan.js';
import { priceTrip } from '../model/cost-terms.js';
import { sum } from '../problem/fleet.js';
import { SKIPPED } from '../routes/assignment.js';
import type { LivePlan } from '../routes/live-plan.js';
import type { RunState } from './state.js';

function isInOrder(plan: LivePlan): boolean {
  const { routeOf, pricing } = plan.store;
  const routes = plan.routes();
  const skipped = routeOf.filter((route) => route === SKIPPED).length;
  const placed = sum(routes.map((route) => plan.size(route)));
  return (
    placed + skipped + plan.unassignedCount === pricing.instance.customerCount &&
    routes.every((route) =>
      plan.stops(route).every((c, k) => plan.routeOf(c) === route && plan.positionOf(c) === k),
    )
  );
}

/** Throws if the plan under search is broken, or its cost is not the plain evaluator's. */
export function verifyPlan(plan: LivePlan, state: RunState): void {
  const { model } = plan.store.pricing;
  const { resolved, trips, violations } = walkRoutes(model, {
    routes: state.outline(plan.toRoutes()),
  });
  const isExcused = (route?: number): boolean =>
    plan.overloadPrice < Infinity &&
    resolved.some(
      ({ index, stops }) =>
        index === route && plan.routeOf(stops[0]) >= 0 && plan.isOverloaded(plan.routeOf(stops[0])),
    );
  const broken = violations.find(({ route }) => !isExcused(route));
  if (broken) throw new Error(`it left a broken plan: ${broken.message}`);
  if (!isInOrder(plan)) throw new Error('it left a broken plan: a customer is lost or misplaced');

  // Replacing an estimate here would change the run. The settled candidate is checked again.
  if (plan.isEstimate) return;
  // An optional customer may be unassigned as yet, so prizes are left out on both sides.
  const cost = plan.cost - plan.store.assignment.forgone + state.constant;
  const expected =
    sum(trips.map((trip) => priceTrip(model.cost, trip))) +
    state.constant +
    (model.cost.perPlan?.(trips) ?? 0);
  const tolerance = 1e-7 * (1 + Math.abs(plan.cost) + Math.abs(state.constant));
  if (!(Math.abs(cost - expected) <= tolerance)) {
    throw new Error(`it left a wrong cost: the search has ${cost}, the evaluator ${expected}`);
  }
}
