import type { Context, InstanceView, WorkingPlan } from '@mcvrp/core';

/** Forgives binary noise. The plan has the last word on every limit. */
const SLACK = 1 + 1e-6;

/** Customers to be visited one after the other, which grows and shrinks at both ends. */
export class Chain {
  readonly stops: number[] = [];
  /** How many of the stops are on a route already. */
  borrowed = 0;
  private readonly members = new Set<number>();
  private weight = 0;
  private readonly instance: InstanceView;
  private readonly largestPayload: number;

  constructor(
    { instance, limits }: Context,
    private readonly plan: WorkingPlan,
  ) {
    this.instance = instance;
    this.largestPayload = Math.max(...limits.map(({ weight }) => weight));
  }

  get head(): number {
    return this.stops[0];
  }

  get tail(): number {
    return this.stops[this.stops.length - 1];
  }

  /** How many more customers a plan with this chain serves. */
  get gain(): number {
    return this.stops.length - this.borrowed;
  }

  has(customer: number): boolean {
    return this.members.has(customer);
  }

  grow(end: 'head' | 'tail', customer: number): void {
    if (end === 'head') this.stops.unshift(customer);
    else this.stops.push(customer);
    this.members.add(customer);
    this.count(customer, 1);
  }

  shrink(end: 'head' | 'tail'): void {
    const customer = (end === 'head' ? this.stops.shift() : this.stops.pop()) as number;
    this.members.delete(customer);
    this.count(customer, -1);
  }

  /** No route can hold these stops, nor any chain that grows from them. */
  isHopeless(): boolean {
    const { instance, stops } = this;
    if (this.weight > this.largestPayload * SLACK) return true;
    if (!instance.hasTimeWindows) return false;
    let time = 0;
    return stops.some((stop, k) => {
      const drive = k > 0 ? instance.minutes(stops[k - 1], stop) : 0;
      const begins = Math.max(time + drive, instance.opens[stop]);
      time = begins + instance.serviceTime[stop];
      return begins > instance.closes[stop] * SLACK;
    });
  }

  private count(customer: number, sign: number): void {
    this.weight += sign * this.instance.weight[customer];
    if (this.plan.routeOf(customer) >= 0) this.borrowed += sign;
  }
}
