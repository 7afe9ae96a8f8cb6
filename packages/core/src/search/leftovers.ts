import type { LivePlan } from '../routes/live-plan.js';
import type { RunState } from './state.js';

/** Once the run should be over: for how many seconds places are still chosen with care, and in haste. */
const GRACE = { careful: 0.05, hasty: 0.2 };
/** Any chance of blinking makes an insertion hasty. */
const HASTE = 1e-9;

/** Gives a customer an idle vehicle of its own, if there is one that suits. */
function sendAlone(plan: LivePlan, customer: number): void {
  const vehicle = plan.store.pricing.instance.vehicles.find(
    ({ index }) =>
      plan.idleVehicles(index) > 0 && plan.loneCost(customer, index) < plan.prize(customer),
  );
  if (vehicle) plan.insert(customer, plan.openRoute(vehicle.index), 0);
}

/** Puts in every unassigned customer that has a place, ever more hastily once time is up. */
export function* serveLeftovers(plan: LivePlan, state: RunState): Iterable<void> {
  // One customer can open the only road to another, so go round until nothing changes.
  for (let before = Infinity; plan.unassignedCount < before;) {
    before = plan.unassignedCount;
    for (const customer of plan.unassigned()) {
      const over = state.secondsOver();
      if (over < GRACE.hasty) plan.insertCheapest(customer, over < GRACE.careful ? 0 : HASTE);
      else if (plan.store.unassigned.has(customer)) sendAlone(plan, customer);
      yield;
    }
  }
}
