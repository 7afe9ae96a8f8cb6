import { FLOAT_ZERO } from '../../float-zero.js';
import { NO_VALUES } from '../../pricing/leg-table.js';
import { SEARCH_TOLERANCE } from '../../pricing/tolerance.js';
import type { Route } from '../route.js';

/**
 * The times along a route, breaks aside. Any run of stops is three numbers: the minutes for which it
 * is busy, the latest that it may start, and the earliest that it can end. Lists are by node.
 */
export class Schedule {
  /** Of the head up to the departure from each node. */
  busyUntil = NO_VALUES;
  latestStart = NO_VALUES;
  departs = NO_VALUES;
  /** Of the tail from the arrival at each node. */
  latest = NO_VALUES;
  earliestEnd = NO_VALUES;
  /** With release times: when each node opens, which for a call is when loading ends as the goods are ready. */
  private opensAt = NO_VALUES;
  /** Of the whole route: driving and service, and the day that is shortest and then earliest. */
  busy = FLOAT_ZERO;
  start = FLOAT_ZERO;
  duration = FLOAT_ZERO;

  constructor(private readonly route: Route) {}

  /** Returns whether the route keeps its windows, if its legs take these minutes. */
  keepsWindows(minutes: Float64Array): boolean {
    const { nodes, length, tariff, pricing } = this.route;
    if (this.departs.length < length + 2) this.grow(nodes.length);
    const { opens, closes } = pricing.hours;
    const { duty, service } = tariff;
    const { departs, latest } = this;
    const opensAt = duty.release && this.waitForGoods(duty.release);
    let time = (departs[0] = opensAt ? opensAt[0] : duty.earliestStart);
    let isLate = time > duty.latestStart + SEARCH_TOLERANCE;
    let by = (latest[length + 1] = duty.latestEnd);
    // One loop goes both ways, as the processor can then work on the two at once.
    for (let k = 1, back = length; k <= length; k++, back--) {
      const node = nodes[k];
      const opening = opensAt ? opensAt[k] : opens[node];
      time += minutes[k - 1];
      if (time < opening) time = opening;
      if (time > closes[node] + SEARCH_TOLERANCE) isLate = true;
      departs[k] = time += service[node];
      const other = nodes[back];
      by -= minutes[back] + service[other];
      if (by > closes[other]) by = closes[other];
      latest[back] = by;
    }
    departs[length + 1] = time += minutes[length];
    return !isLate && time <= duty.latestEnd + SEARCH_TOLERANCE;
  }

  /** Finds the duration. Where hours bind, `keepsWindows` comes first. */
  measure(minutes: Float64Array): void {
    const { nodes, length, tariff, pricing } = this.route;
    if (this.departs.length < length + 2) this.grow(nodes.length);
    const { closes, bind } = pricing.hours;
    const { duty, service } = tariff;
    const { busyUntil, latestStart, earliestEnd } = this;
    let busy = 0;
    let start = (latestStart[0] = duty.latestStart);
    for (let k = 1; k <= length; k++) {
      const node = nodes[k];
      busy += minutes[k - 1];
      if (closes[node] - busy < start) start = closes[node] - busy;
      latestStart[k] = start;
      busyUntil[k] = busy += service[node];
    }
    this.busy = this.duration = busy += minutes[length];
    busyUntil[length + 1] = busy + service[duty.end];
    if (!bind) return;

    let end = (earliestEnd[length + 1] = 0);
    for (let k = length; k >= 1; k--) {
      const forced = this.opening(k) + service[nodes[k]] + busy - busyUntil[k];
      earliestEnd[k] = end = forced > end ? forced : end;
    }
    end = this.departs[length + 1];
    latestStart[length + 1] = start = Math.min(start, duty.latestEnd - busy);
    this.start = Math.min(start, end - busy);
    this.duration = end - this.start;
  }

  /** When the route may leave. It has to be asked before `opening`, unless `keepsWindows` has been. */
  earliestStart(): number {
    const { release, earliestStart } = this.route.tariff.duty;
    return release ? this.waitForGoods(release)[0] : earliestStart;
  }

  /** When service may start at node `k`. */
  opening(k: number): number {
    const { nodes, tariff, pricing } = this.route;
    return tariff.duty.release ? this.opensAt[k] : pricing.hours.opens[nodes[k]];
  }

  /** The driving and service from the arrival at node `k` to the end. */
  busyFrom(k: number): number {
    const { nodes, tariff } = this.route;
    return this.busy - this.busyUntil[k] + tariff.service[nodes[k]];
  }

  private waitForGoods(release: ArrayLike<number>): Float64Array {
    const { nodes, length, tariff, pricing } = this.route;
    if (this.opensAt.length < nodes.length) this.opensAt = new Float64Array(nodes.length);
    const { opensAt } = this;
    let ready = 0;
    for (let k = length; k >= 1; k--) {
      const node = nodes[k];
      const isCall = node < pricing.depotCount;
      opensAt[k] = Math.max(pricing.hours.opens[node], isCall ? ready - tariff.service[node] : 0);
      ready = isCall ? 0 : Math.max(ready, release[node]);
    }
    opensAt[0] = Math.max(tariff.duty.earliestStart, ready);
    return opensAt;
  }

  private grow(length: number): void {
    this.departs = new Float64Array(length);
    this.latest = new Float64Array(length);
    this.busyUntil = new Float64Array(length);
    this.latestStart = new Float64Array(length);
    this.earliestEnd = new Float64Array(length);
  }
}
