import { NO_CALL } from '@mcvrp/core';
import type { CallPlanner, InstanceView, MeasuredRoute, TariffView } from '@mcvrp/core';
import { TOLERANCE } from '../common.js';

const MAX_DEPOTS_TRIED = 4;
const NONE: readonly number[] = [];
/** Which sides of a customer may get a call, as bits. */
const [BEFORE, AFTER, BOTH] = [1, 2, 4];

/** Decides where a vehicle that makes several trips reloads. No trip is ever empty. */
export class Reloads implements CallPlanner {
  /** By customer and sides. */
  private readonly ways: (readonly number[] | undefined)[];
  private readonly peak: Float64Array;
  private readonly picked: Float64Array;
  /** For each number of customers: the best trips that serve just those. */
  private readonly labels: { cost: number; time: number; trips: number; previous: number }[] = [];
  private readonly depotCount: number;

  constructor(
    { nodeCount, depotCount }: InstanceView,
    private readonly tariff: TariffView,
  ) {
    this.depotCount = depotCount;
    this.ways = new Array<undefined>(5 * nodeCount);
    this.peak = new Float64Array(tariff.capacity.space.dimensions);
    this.picked = this.peak.slice();
  }

  waysOn(
    { nodes, length, tripCount }: MeasuredRoute,
    leg: number,
    customer: number,
  ): readonly number[] {
    const { depotCount } = this;
    const spare = this.tariff.duty.mostCalls + 1 - tripCount;
    if (spare <= 0) return NONE;
    let sides = nodes[leg] >= depotCount ? BEFORE : 0;
    if (leg < length && nodes[leg + 1] >= depotCount) sides |= AFTER;
    if (spare > 1 && sides === BEFORE + AFTER) sides = BOTH;
    return (this.ways[5 * customer + sides] ??= this.listWays(customer, sides));
  }

  depotBetween(from: number, to: number): number {
    const depots = this.tariff.duty.callDepots;
    let best = depots[0];
    for (let i = 1; i < depots.length; i++)
      if (this.via(from, depots[i], to) < this.via(from, best, to)) best = depots[i];
    return best;
  }

  /** The fewest and then cheapest trips that fit and keep their windows (Beasley, 1983). */
  split(nodes: Int32Array, count: number): number {
    const { labels } = this;
    const { mostCalls, earliestStart } = this.tariff.duty;
    while (labels.length <= count) labels.push({ cost: 0.5, time: 0.5, trips: 0, previous: 0 });
    for (let k = 0; k <= count; k++) labels[k].trips = k === 0 ? 0 : mostCalls + 2;
    labels[0].cost = 0;
    labels[0].time = earliestStart;
    for (let first = 0; first < count; first++)
      if (labels[first].trips <= mostCalls) this.extend(nodes, first, count);
    const { trips } = labels[count];
    if (trips > mostCalls + 1) return -1;
    for (let end = count, calls = trips - 1; calls > 0; calls--) {
      const first = labels[end].previous;
      const depot = this.depotBetween(nodes[first - 1], nodes[first]);
      for (let k = end - 1; k >= first; k--) nodes[k + calls] = nodes[k];
      nodes[first + calls - 1] = depot;
      end = first;
    }
    return count + trips - 1;
  }

  private via(from: number, depot: number, to: number): number {
    const { legs } = this.tariff;
    return Math.min(legs.empty(from, depot) + legs.empty(depot, to), Number.MAX_VALUE);
  }

  private listWays(customer: number, sides: number): number[] {
    const depots = this.tariff.duty.callDepots
      .toSorted((a, b) => this.via(customer, a, customer) - this.via(customer, b, customer))
      .slice(0, MAX_DEPOTS_TRIED);
    return depots.flatMap((depot) => [
      ...(sides & (BEFORE | BOTH) ? [depot, NO_CALL] : NONE),
      ...(sides & (AFTER | BOTH) ? [NO_CALL, depot] : NONE),
      ...(sides & BOTH ? depots.flatMap((other) => [depot, other]) : NONE),
    ]);
  }

  /** Tries each trip that begins with customer `first`. */
  private extend(nodes: Int32Array, first: number, count: number): void {
    const { labels, peak, picked } = this;
    const { legs, roads, service, duty, vehicle, hours, capacity } = this.tariff;
    const { dimensions, demand, pickup } = capacity.space;
    const trips = labels[first].trips + 1;
    let { cost, time } = labels[first];
    let from = first > 0 ? this.depotBetween(nodes[first - 1], nodes[first]) : vehicle.depot;
    if (first > 0) {
      cost += legs.empty(nodes[first - 1], from);
      time = Math.max(time + roads.minutes(nodes[first - 1], from), hours.opens[from]);
      time += service[from];
    }
    for (let d = 0; d < dimensions; d++) peak[d] = picked[d] = 0;
    for (let k = first; k < count; k++) {
      const node = nodes[k];
      for (let d = 0, own = node * dimensions; d < dimensions; d++)
        peak[d] = Math.max(peak[d] + demand[own + d], (picked[d] += pickup[own + d]));
      if (capacity.overload(peak) > 0) return;
      if (hours.bind) {
        time = Math.max(time + roads.minutes(from, node), hours.opens[node]);
        if (time > Math.min(hours.closes[node], duty.latestEnd) + TOLERANCE.fast) return;
        time += service[node];
      }
      cost += legs.empty(from, (from = node));
      const label = labels[k + 1];
      if (trips > label.trips || (trips === label.trips && cost >= label.cost)) continue;
      label.cost = cost;
      label.time = time;
      label.trips = trips;
      label.previous = first;
    }
  }
}
