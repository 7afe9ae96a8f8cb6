import type { RouteNodes } from '../plan/working-plan.js';
import type { Pricing } from '../pricing/pricing.js';
import type { Tariff } from '../pricing/tariff.js';
import { SEARCH_TOLERANCE } from '../pricing/tolerance.js';
import { NO_CALL } from './place.js';
import type { Care } from './reviewer.js';
import type { Route } from './route.js';

const MAX_DEPOTS_TRIED = 4;
const NONE: readonly number[] = [];
/** Which sides of a customer may get a call, as bits. */
const [BEFORE, AFTER, BOTH] = [1, 2, 4];

function via({ legs }: Tariff, from: number, depot: number, to: number): number {
  return Math.min(legs.empty(from, depot) + legs.empty(depot, to), Number.MAX_VALUE);
}

/** The depot that is cheapest to call at between two nodes. */
export function depotBetween(tariff: Tariff, from: number, to: number): number {
  const depots = tariff.duty.callDepots;
  let best = depots[0];
  for (let i = 1; i < depots.length; i++)
    if (via(tariff, from, depots[i], to) < via(tariff, from, best, to)) best = depots[i];
  return best;
}

/** Decides where a vehicle that makes several trips calls at a depot. No trip is ever empty. */
export class Calls {
  /** By type of vehicle, customer and sides. */
  private readonly ways: (readonly number[] | undefined)[][] = [];
  private readonly call = new Int32Array(1);
  private readonly peak: Float64Array;
  private readonly picked: Float64Array;
  /** For each number of customers: the best trips that serve just those. */
  private readonly labels: { cost: number; time: number; trips: number; previous: number }[] = [];

  constructor(private readonly pricing: Pricing) {
    this.peak = new Float64Array(pricing.space.dimensions);
    this.picked = new Float64Array(pricing.space.dimensions);
  }

  /** Pairs of a call before and a call after the customer, for each way onto the leg that has any. */
  waysOn(route: Route, leg: number, customer: number): readonly number[] {
    const { tariff, nodes, length } = route;
    const spare = tariff.mostCalls - (length - route.size);
    if (spare <= 0) return NONE;
    const { depotCount, nodeCount } = this.pricing;
    let sides = nodes[leg] >= depotCount ? BEFORE : 0;
    if (leg < length && nodes[leg + 1] >= depotCount) sides |= AFTER;
    if (spare > 1 && sides === BEFORE + AFTER) sides = BOTH;
    const known = (this.ways[tariff.vehicle.index] ??= new Array<undefined>(5 * nodeCount));
    return (known[5 * customer + sides] ??= this.listWays(tariff, customer, sides));
  }

  /** Takes customers off a route, and derives it. A call in the gap goes too, if the trips on its two sides can be one. */
  remove(route: Route, position: number, count: number): void {
    const first = route.indexOf(position - 1) + 1;
    const end = route.indexOf(position + count);
    const isBetweenTrips = end - first > count && first > 1 && end <= route.length;
    route.splice(first, end, NONE, 0, 0);
    route.derive('quick', !isBetweenTrips);
    if (!isBetweenTrips) return;
    const { tariff, nodes, legs } = route;
    const depot = (this.call[0] = depotBetween(tariff, nodes[first - 1], nodes[first]));
    const saving =
      tariff.rate * (via(tariff, nodes[first - 1], depot, nodes[first]) - legs[first - 1]);
    if (
      route.cost < Infinity &&
      route.overload === 0 &&
      saving + tariff.wage * tariff.service[depot] >= 0
    )
      return;
    route.splice(first, first, this.call, 0, 1);
    route.derive('quick');
  }

  /**
   * Cuts the first `count` customers into the fewest and then cheapest trips that fit and keep their
   * windows (Beasley, 1983). Puts the calls among them, and returns the new count, or -1.
   */
  split(tariff: Tariff, nodes: Int32Array, count: number): number {
    const { labels } = this;
    while (labels.length <= count) labels.push({ cost: 0.5, time: 0.5, trips: 0, previous: 0 });
    for (let k = 0; k <= count; k++) labels[k].trips = k === 0 ? 0 : tariff.mostCalls + 2;
    labels[0].cost = 0;
    labels[0].time = tariff.duty.earliestStart;
    for (let first = 0; first < count; first++)
      if (labels[first].trips <= tariff.mostCalls) this.extend(tariff, nodes, first, count);
    const { trips } = labels[count];
    if (trips > tariff.mostCalls + 1) return -1;
    for (let end = count, calls = trips - 1; calls > 0; calls--) {
      const first = labels[end].previous;
      const depot = depotBetween(tariff, nodes[first - 1], nodes[first]);
      for (let k = end - 1; k >= first; k--) nodes[k + calls] = nodes[k];
      nodes[first + calls - 1] = depot;
      end = first;
    }
    return count + trips - 1;
  }

  /** Makes `trial` a plugin's route. Unless that has reloads that work, it calls wherever it cannot go on otherwise. */
  lay(trial: Route, tariff: Tariff, { stops, reloads }: RouteNodes, mayOverload: boolean): void {
    const { callDepots } = tariff.duty;
    const isSound = (activities: readonly number[], care: Care, mayBeOver = false): boolean => {
      trial.assign(tariff, activities, activities.length);
      trial.derive(care, mayBeOver);
      return trial.cost < Infinity && trial.overload === 0;
    };
    if (tariff.mostCalls === 0) return void isSound(stops, 'exact', mayOverload);
    const given = stops.flatMap((stop, k) =>
      k > 0 && reloads && callDepots.includes(reloads[stop]) ? [reloads[stop], stop] : stop,
    );
    const mayStand = mayOverload && reloads !== undefined;
    if (isSound(given, 'exact', mayStand) || (mayStand && trial.cost < Infinity)) return;
    const chosen = stops.slice(0, 1);
    const ways = (stop: number): number[][] => [
      [stop],
      ...callDepots.map((depot) => [depot, stop]),
    ];
    let isStuck = false;
    for (const stop of stops.slice(1)) {
      const way: number[] | undefined = isStuck
        ? undefined
        : ways(stop).find((one) => isSound([...chosen, ...one], 'quick'));
      // Only a rule that needs company or a quicker detour can mend a route by a further stop.
      isStuck =
        !way &&
        !tariff.isShown &&
        !this.pricing.instance.hasShortcuts &&
        tariff.summaries.length === 0;
      chosen.push(...(way ?? [stop]));
    }
    isSound(chosen, 'exact', mayOverload);
  }

  private listWays(tariff: Tariff, customer: number, sides: number): number[] {
    const depots = tariff.duty.callDepots
      .toSorted((a, b) => via(tariff, customer, a, customer) - via(tariff, customer, b, customer))
      .slice(0, MAX_DEPOTS_TRIED);
    return depots.flatMap((depot) => [
      ...(sides & (BEFORE | BOTH) ? [depot, NO_CALL] : NONE),
      ...(sides & (AFTER | BOTH) ? [NO_CALL, depot] : NONE),
      ...(sides & BOTH ? depots.flatMap((other) => [depot, other]) : NONE),
    ]);
  }

  /** Tries each trip that begins with customer `first`. */
  private extend(tariff: Tariff, nodes: Int32Array, first: number, count: number): void {
    const { labels, peak, picked } = this;
    const { space, hours } = this.pricing;
    const { dimensions, demand, pickup } = space;
    const { legs, roads, service, duty, vehicle } = tariff;
    const trips = labels[first].trips + 1;
    let { cost, time } = labels[first];
    let from = first > 0 ? depotBetween(tariff, nodes[first - 1], nodes[first]) : vehicle.depot;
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
      if (tariff.capacity.overload(peak) > 0) return;
      if (hours.bind) {
        time = Math.max(time + roads.minutes(from, node), hours.opens[node]);
        if (time > Math.min(hours.closes[node], duty.latestEnd) + SEARCH_TOLERANCE) return;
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
