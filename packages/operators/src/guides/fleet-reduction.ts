import { definePlugin, type Context, type Guide, type WorkingPlan } from '@mcvrp/core';

/** A vehicle is worth saving when its fixed cost is at least this share of a route's cost. */
const WORTH_SAVING = 0.1;
const MAX_FAILURES = 2;
/** Points of a cycle at which attempts begin, last begin, and are given up. */
const TIMING = { first: 0.05, last: 0.45, giveUp: 0.6 };
/** From here on a plan that is still not sound may have another route after all. */
const RELEASE = 0.92;
const PRESSURE = { rise: 1.05, most: 30 };

/** No plan can carry the demand on fewer vehicles. */
function fewestRoutes({ instance, limits }: Context): number {
  const { products, customers, weight } = instance;
  const needed = (demand: (customer: number) => number, capacity: number): number =>
    Math.ceil(customers.reduce((total, c) => total + demand(c), 0) / capacity - 1e-6) || 1;
  const largest = (product: number): number =>
    Math.max(...limits.map(({ room, trips }) => trips * room[product]));
  return Math.max(
    needed((c) => weight[c], Math.max(...limits.map((one) => one.trips * one.weight))),
    ...products.map((_, product) => needed((c) => instance.demand(c, product), largest(product))),
  );
}

/** Where a customer can be left out or served late, any fleet will do, however dear its plan. */
function anyFleetWillDo({ instance, costModel: { perSkipped, perLateMinute } }: Context): boolean {
  return instance.customers.some(
    (node) => (perSkipped?.(node) ?? perLateMinute?.(node)) !== undefined,
  );
}

class FleetReduction implements Guide {
  private readonly fewest: number;
  /** The fewest routes that a sound plan has had. */
  private reached = Infinity;
  private failures = 0;
  /** The present cycle is one to reduce the fleet in. */
  private active = false;
  /** Multiplies the overload price during an attempt; 0 between attempts. */
  private pressure = 0;

  constructor(private readonly context: Context) {
    this.fewest = fewestRoutes(context);
  }

  steer(plan: WorkingPlan): void {
    const { search } = this.context;
    if (search.iteration === 0) this.beginCycle(plan);
    const isSound = plan.overload === 0 && plan.unassignedCount === 0;
    if (isSound) this.reached = Math.min(this.reached, plan.routeCount);
    if (!isSound && search.cycleProgress > RELEASE) plan.maxRoutes = Infinity;
    if (!this.active) return;
    const elapsed = search.cycleProgress;
    if (this.pressure > 0 && !isSound) {
      if (elapsed > TIMING.giveUp) return this.giveUp(plan);
      this.pressure = Math.min(PRESSURE.most, this.pressure * PRESSURE.rise);
      plan.overloadPrice *= this.pressure;
      return;
    }
    this.pressure = 0;
    if (elapsed < TIMING.first || elapsed > TIMING.last || this.reached === Infinity) return;
    const mayReduce = this.reached > this.fewest && this.failures < MAX_FAILURES;
    if (mayReduce) this.pressure = 1;
    this.limit(plan, mayReduce ? this.reached - 1 : this.reached);
  }

  endStage(plan: WorkingPlan): void {
    const { search, instance } = this.context;
    plan.maxRoutes = Infinity;
    this.active = false;
    this.pressure = 0;
    // In a mixed fleet, fewer and larger vehicles may cost more: every other cycle is left free.
    const isTurn = instance.vehicles.length === 1 || search.stage % 2 === 1;
    if (search.cycleProgress === 0 && isTurn) this.beginCycle(plan);
  }

  private beginCycle(plan: WorkingPlan): void {
    const { search, costs, instance } = this.context;
    if (search.stage === 0 && instance.vehicles.length > 1) return;
    const fixed = plan.routes().reduce((total, r) => total + costs.fixed(plan.vehicleOf(r)), 0);
    this.active = fixed > WORTH_SAVING * Math.abs(plan.cost);
  }

  private limit(plan: WorkingPlan, routes: number): void {
    plan.maxRoutes = routes;
    if (plan.routeCount <= routes) return;
    const own = plan.routes().filter((route) => !plan.isLocked(route));
    const [smallest] = own.sort((a, b) => plan.size(a) - plan.size(b));
    if (smallest !== undefined) plan.removeStops(smallest, 0, plan.size(smallest));
  }

  private giveUp(plan: WorkingPlan): void {
    this.failures++;
    this.pressure = 0;
    this.active = false;
    plan.maxRoutes = Infinity;
  }
}

export const fleetReduction = definePlugin({
  kind: 'guide',
  name: 'fleet-reduction',
  description: 'Where vehicles have a fixed cost, tries early in each cycle to do with one fewer',
  create: (context) => (anyFleetWillDo(context) ? {} : new FleetReduction(context)),
});
