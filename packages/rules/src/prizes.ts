import { sum, type Context, type JobHooks, type WorkingPlan } from '@mcvrp/core';
import { byNode } from './common.js';
import { field, type BuiltInRule } from './validation/index.js';

const NEIGHBOURS_TRIED = 12;
const MAX_RECALLED = 10;
/** Shares of the candidates: those that look at a far cluster or send a route to it, drop a stop or a route, or take risks. */
const CHANCE = { cluster: 0.1, venture: 0.01, drop: 0.15, dare: 0.4 };
const MAX_DARED = 3;
/** How many customers a new route is offered. */
const MAX_OFFERED = 120;

/** Reconsiders who is left out, so that operators need not: each candidate gets some skipped customers back as unassigned. */
class PrizeHooks implements JobHooks {
  /** How many more customers this candidate serves at a loss, as a cluster may pay where none of it does alone. */
  private dares = 0;

  constructor(
    private readonly plan: WorkingPlan,
    private readonly context: Context,
    /** By node. The parts of an order share its prize. */
    private readonly shares: Float64Array,
  ) {}

  worth(_: number, prize: number): number {
    return this.dares-- > 0 ? Infinity : prize;
  }

  /** Recalls skipped customers near those that were removed, and at times others. */
  perturbed(): void {
    const { plan } = this;
    const { random, instance } = this.context;
    const removed = plan.unassignedCount;
    this.dares = random.next() < CHANCE.dare ? random.between(1, MAX_DARED) : 0;
    for (let tries = Math.min(MAX_RECALLED, removed); tries > 0; tries--) {
      this.recallNear(plan.unassignedAt(random.below(removed)), 1);
    }
    const seed = random.pick(instance.customers);
    if (plan.routeOf(seed) >= 0) {
      if (random.next() < CHANCE.drop) this.drop(seed);
    } else if (random.next() < CHANCE.venture) this.venture(seed);
    else if (random.next() < CHANCE.cluster || removed === 0) {
      plan.remove(seed);
      this.recallNear(seed, random.below(2 * MAX_RECALLED));
    }
  }

  /** An order of which a part found no place is left out whole. */
  settle(): void {
    const { plan } = this;
    this.dares = 0;
    if (!this.context.instance.hasSplitOrders) return;
    for (const customer of plan.unassigned())
      if (this.shares[customer] < Infinity) this.removeWhole(customer);
  }

  /** Grows a route of skipped customers from one of them. Insertions that may give up never get that far. */
  private venture(seed: number): void {
    const { plan, shares } = this;
    const { random, instance, neighbours } = this.context;
    const { index: vehicle } = random.pick(instance.vehicles);
    if (!plan.isSkipped(seed) || plan.loneCost(seed, vehicle) === Infinity) return;
    const route = plan.openRoute(vehicle);
    if (route < 0) return;
    const offered = new Set([seed]);
    for (const customer of offered) {
      const place = plan.isSkipped(customer) ? plan.cheapestInsertion(customer, route) : undefined;
      if (!place || (customer !== seed && place.cost >= shares[customer] * (1 + random.next())))
        continue;
      plan.insert(customer, route, place.position);
      for (const near of neighbours.of(customer).subarray(0, 2 * NEIGHBOURS_TRIED)) {
        if (offered.size < MAX_OFFERED && plan.isSkipped(near)) offered.add(near);
      }
    }
  }

  private recallNear(customer: number, draws: number): void {
    const { neighbours, random } = this.context;
    const { table, count } = neighbours;
    for (; draws > 0 && count > 0; draws--) {
      const near = table[customer * count + random.below(Math.min(count, NEIGHBOURS_TRIED))];
      if (this.plan.isSkipped(near)) this.plan.remove(near);
    }
  }

  /** Removes the customer, or its whole route if that costs more than it earns. */
  private drop(customer: number): void {
    const { plan, shares } = this;
    const route = plan.routeOf(customer);
    if (plan.isLocked(route) || shares[customer] === Infinity) return;
    const earned = sum(plan.stops(route).map((stop) => shares[stop]));
    if (plan.routeCost(route) > earned) plan.removeStops(route, 0, plan.size(route));
    else this.removeWhole(customer);
  }

  private removeWhole(customer: number): void {
    for (const part of this.context.instance.partsOf(customer))
      if (this.plan.routeOf(part) >= 0) this.plan.remove(part);
  }
}

/** Any cost model can put a price on leaving a customer out, with or without the field. */
function jobHooks(plan: WorkingPlan, context: Context): JobHooks | undefined {
  const { instance, costModel } = context;
  const { perSkipped } = costModel;
  if (!instance.customers.some((node) => perSkipped?.(node) !== undefined)) return undefined;
  const shareOf = (node: number): number =>
    (perSkipped?.(node) ?? Infinity) / instance.partsOf(node).length;
  return new PrizeHooks(plan, context, byNode(instance, shareOf));
}

/** A customer with a prize may be left out, at that cost. */
export const prizes: BuiltInRule = {
  name: 'prizes',
  fields: { customer: { prize: field.nonNegative('It may be left out at this cost') } },
  create({ instance }) {
    const perSkipped = (node: number): number | undefined => instance.place(node).prize;
    const isUsed = instance.customers.some((node) => perSkipped(node) !== undefined);
    return { jobHooks, costs: isUsed ? { perSkipped } : undefined };
  },
};
