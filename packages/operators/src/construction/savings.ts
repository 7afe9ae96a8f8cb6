import { definePlugin, type Context, type Draft, type WorkingPlan } from '@mcvrp/core';
import { drivingCosts } from '../edges/driving-costs.js';
import { SavingsOrder } from './savings-order.js';

/** The shape terms of Paessens (1988), which favour short links that point at the depot. */
const LINK_WEIGHT = 1.4;
const RADIAL_BONUS = 0.5;
const JOINS_PER_TURN = 100;
/** With more ends than this the routes are short, and neighbours have done the work. */
const MAX_ENDS = 1500;

class Savings {
  /** The type of vehicle that each customer starts on, or -1. */
  private readonly vehicles: Int32Array;
  /** The cost of the drive from each customer's depot, and back to it. */
  private readonly outward: Float64Array;
  private readonly homeward: Float64Array;

  constructor(
    private readonly context: Context,
    private readonly plan: WorkingPlan,
  ) {
    const { nodeCount, depotCount } = context.instance;
    this.vehicles = Int32Array.from({ length: nodeCount }, (_, node) =>
      node < depotCount ? -1 : this.startingVehicle(node),
    );
    const { instance } = context;
    const drive = drivingCosts(context);
    const depot = (vehicle: number): number => instance.vehicles[Math.max(0, vehicle)].depot;
    this.outward = Float64Array.from(this.vehicles, (v, node) => drive(depot(v), node));
    this.homeward = Float64Array.from(this.vehicles, (v, node) => drive(node, depot(v)));
  }

  /** Tries `count` numbered pairs of customers, the greatest saving first. */
  *joinPairs(
    count: number,
    from: (pair: number) => number,
    to: (pair: number) => number,
  ): Iterable<void> {
    const drive = drivingCosts(this.context);
    const order = new SavingsOrder(count);
    for (let pair = 0; pair < count; pair++) {
      const first = from(pair);
      const second = to(pair);
      if (first === second || this.vehicles[first] < 0 || this.vehicles[second] < 0) continue;
      const home = this.homeward[first];
      const out = this.outward[second];
      const shape = RADIAL_BONUS * Math.abs(home - out) - LINK_WEIGHT * drive(first, second);
      order.add(pair, home + out + shape);
    }
    const pairs = order.ranked();
    for (let rank = 0; rank < pairs.length; rank++) {
      this.join(from(pairs[rank]), to(pairs[rank]));
      if (rank % JOINS_PER_TURN === 0) yield;
    }
  }

  /** Puts `to` after `from` if both are at ends and that pays. An unassigned customer is alone. */
  private join(from: number, to: number): void {
    const { plan } = this;
    const first = plan.routeOf(from);
    const second = plan.routeOf(to);
    if (!this.isAtEnd(from) || !this.isAtEnd(to) || (first === second && first >= 0)) return;
    const target = first >= 0 ? first : second >= 0 ? second : plan.openRoute(this.vehicles[from]);
    if (target < 0) return;
    const draft = plan.draft().route(target);
    const alone = this.take(draft, from, true) + this.take(draft, to, false);
    if (second >= 0 && second !== target) draft.route(second);
    if (draft.delta(alone) < alone) draft.apply();
  }

  isAtEnd(customer: number): boolean {
    const route = this.plan.routeOf(customer);
    const position = this.plan.positionOf(customer);
    return route < 0 || position === 0 || position === this.plan.size(route) - 1;
  }

  /** Adds the customer's route with the customer last or first. Returns the cost of a lone one. */
  private take(draft: Draft, customer: number, last: boolean): number {
    const { plan } = this;
    const route = plan.routeOf(customer);
    if (route < 0) draft.add(customer);
    else if (last === plan.positionOf(customer) > 0) draft.take(route, 0, plan.size(route));
    else draft.takeReversed(route, 0, plan.size(route));
    return route < 0 ? plan.loneCost(customer, this.vehicles[customer]) : 0;
  }

  /** The roomiest type that can serve a customer alone, from the nearest depot. */
  private startingVehicle(customer: number): number {
    const { instance, costs, limits } = this.context;
    let chosen = -1;
    let least = Infinity;
    for (const { index, depot } of instance.vehicles) {
      if (this.plan.loneCost(customer, index) === Infinity) continue;
      const reach = costs.between(depot, customer);
      if (reach > least || (reach === least && limits[index].weight <= limits[chosen].weight))
        continue;
      [chosen, least] = [index, reach];
    }
    return chosen;
  }
}

/** Clarke and Wright (1964), over each customer's neighbours. Routes already there may grow. */
export function* joinBySavings(context: Context, plan: WorkingPlan): Iterable<unknown> {
  const { table, count } = context.neighbours;
  const joiner = new Savings(context, plan);
  yield* joiner.joinPairs(
    table.length,
    (pair) => Math.floor(pair / count),
    (pair) => table[pair],
  );
  // The ends of long routes are seldom neighbours.
  const ends = context.instance.customers.filter((customer) => joiner.isAtEnd(customer));
  const { length } = ends;
  if (length <= MAX_ENDS && count < context.instance.customerCount - 1) {
    yield* joiner.joinPairs(
      length ** 2,
      (pair) => ends[Math.floor(pair / length)],
      (pair) => ends[pair % length],
    );
  }
  const { weight } = context.instance;
  const heaviestFirst = plan.unassigned().sort((a, b) => weight[b] - weight[a] || a - b);
  for (const customer of heaviestFirst) yield plan.insertCheapest(customer);
}

export const savings = definePlugin({
  kind: 'constructor',
  name: 'savings',
  description: 'Joins the route ends that save most, then inserts the customers left over',
  create: (context) => ({ construct: (plan) => joinBySavings(context, plan) }),
});
