import { FLOAT_ZERO } from '@mcvrp/core';
import type { InstanceView, Measure, MeasuredPlace, MeasuredRoute } from '@mcvrp/core';
import { field, type BuiltInRule } from './validation/index.js';

/** A lower bound on what a place costs in late minutes, which spares most places the clock. */
class LateMinutes implements Measure {
  /** By node: the latest arrival at which nobody from there on is late. */
  private readonly onTimeBy: number[] = [0.5];
  private leastPrice = FLOAT_ZERO;

  constructor(
    private readonly route: MeasuredRoute,
    private readonly instance: InstanceView,
    private readonly vehicle: number,
    /** By node. Infinity where the window is hard. */
    private readonly prices: Float64Array,
  ) {}

  update(): boolean {
    const { onTimeBy, prices } = this;
    const { nodes, minutes, length } = this.route;
    const { closes, serviceTime } = this.instance;
    while (onTimeBy.length < length + 2) onTimeBy.push(0);
    onTimeBy[length + 1] = this.leastPrice = Infinity;
    for (let k = length; k >= 1; k--) {
      const node = nodes[k];
      const onward = onTimeBy[k + 1] - minutes[k] - serviceTime[node];
      onTimeBy[k] = Math.min(onward, prices[node] < Infinity ? closes[node] : Infinity);
      this.leastPrice = Math.min(this.leastPrice, prices[node]);
    }
    return true;
  }

  price(place: MeasuredPlace): boolean {
    const { instance, vehicle, prices } = this;
    const { nodes, minutes, schedule, length } = this.route;
    const { leg, customer } = place;
    const leaves = schedule.departs[leg];
    const arrival = leaves + instance.minutes(nodes[leg], customer, vehicle);
    const begins = Math.max(arrival, instance.opens[customer]);
    if (begins > instance.closes[customer] && prices[customer] < Infinity)
      place.cost += prices[customer] * (begins - instance.closes[customer]);
    if (leg === length) return true;
    const onward =
      instance.serviceTime[customer] + instance.minutes(customer, nodes[leg + 1], vehicle);
    const delay = begins + onward - Math.max(leaves + minutes[leg], this.onTimeBy[leg + 1]);
    if (delay > 0) place.cost += this.leastPrice * delay;
    return true;
  }
}

/** Service may start after a customer's last window has closed, at a price a minute. */
export const lateness: BuiltInRule = {
  name: 'lateness',
  fields: {
    customer: { latePenalty: field.nonNegative('Service may start late, at this cost a minute') },
  },
  create({ instance }) {
    const perLateMinute = (node: number): number | undefined => instance.place(node).latePenalty;
    if (instance.customers.every((node) => perLateMinute(node) === undefined)) return undefined;
    const prices = Float64Array.from(instance.ids, (_, node) => perLateMinute(node) ?? Infinity);
    // The parts of a split order are late together, and pay once.
    const isMeasured = instance.hasTimeWindows && !instance.hasSplitOrders;
    return {
      costs: { perLateMinute },
      routeMeasure: ({ vehicle: { index } }) =>
        isMeasured ? (route) => new LateMinutes(route, instance, index, prices) : undefined,
    };
  },
};
