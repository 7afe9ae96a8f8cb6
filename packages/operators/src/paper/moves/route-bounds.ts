import type { Context, SearchState, WorkingPlan } from '@mcvrp/core';
import { legLookup, type LegLookup } from './leg-lookup.js';

/** A saving below this share of the routes' cost is a rounding error. */
const LEAST_SAVING = 1e-10;
/** Wider than the tolerance with which a load fits, so that no load that fits is ruled out. */
const PAYLOAD_MARGIN = 1 + 1e-6;
const ROWS_BETWEEN_CLOCK_READINGS = 64;

/**
 * A route's legs as one type of vehicle would drive them empty. Load and waiting only add to that,
 * so most moves are ruled out by their weight or a few look-ups. A draft decides on the rest.
 * A missing road can make a bound NaN: compare so that the move is then priced.
 */
export class RouteBounds {
  version = -1;
  size = 0;
  vehicle = 0;
  leg: LegLookup = () => 0;
  /** The depot, the stops, and the depot again: stop k is node k + 1. */
  nodes = new Int32Array(0);
  /** The cost from the depot to node k, and from node k back along the same way. */
  forward = new Float64Array(0);
  backward = new Float64Array(0);
  /** The two legs at node k. */
  around = new Float64Array(0);
  /** The weight of the first k stops, and the most that the vehicle carries. */
  weight = new Float64Array(0);
  private payload = 0.5;
  /** What the route costs beyond its empty legs and its vehicle. Infinity if there is no bound. */
  slack = 0.5;

  /** No heavier load can fit, unless a guide has put a price on overload. */
  mostWeight(plan: WorkingPlan): number {
    return plan.overloadPrice === Infinity ? this.payload : Infinity;
  }

  update({ instance, costs, costModel, limits }: Context, plan: WorkingPlan, route: number): void {
    const { vehicle, leg } = this;
    const size = (this.size = plan.size(route));
    if (this.nodes.length < size + 2) this.reserve(2 * (size + 8));
    const { nodes, forward, backward, around, weight } = this;
    this.payload = limits[vehicle].weight * limits[vehicle].trips * PAYLOAD_MARGIN;
    nodes[0] = nodes[size + 1] = instance.vehicles[vehicle].depot;
    for (let k = 0; k < size; k++) {
      nodes[k + 1] = plan.stopAt(route, k);
      weight[k + 1] = weight[k] + instance.weight[nodes[k + 1]];
    }
    for (let k = 0, previous = 0; k <= size; k++) {
      const ahead = size > 0 ? leg(nodes[k], nodes[k + 1]) : 0;
      const back = size > 0 ? leg(nodes[k + 1], nodes[k]) : 0;
      forward[k + 1] = forward[k] + ahead;
      backward[k + 1] = backward[k] + back;
      around[k] = previous + ahead;
      previous = ahead;
    }
    const cost = plan.routeCost(route);
    const slack = cost - costs.fixed(vehicle) - forward[size + 1];
    const { depot, endDepot } = instance.vehicles[vehicle];
    const holds = endDepot === depot && (size === 0 || slack >= -LEAST_SAVING * Math.abs(cost));
    this.slack =
      holds && !(costModel.perRoute ?? costModel.perPlan) && !plan.isOverloaded(route)
        ? slack
        : Infinity;
    this.version = plan.routeVersion(route);
  }

  private reserve(length: number): void {
    this.nodes = new Int32Array(length);
    this.forward = new Float64Array(length);
    this.backward = new Float64Array(length);
    this.around = new Float64Array(length);
    this.weight = new Float64Array(length);
  }
}

/** The bounds of a run's routes, shared by its moves and renewed when a route changes. */
export class BoundsCache {
  private static readonly byRun = new WeakMap<SearchState, BoundsCache>();
  private readonly bounds: RouteBounds[] = [];
  private readonly legs: LegLookup[] = [];

  private constructor(private readonly context: Context) {}

  static of(context: Context): BoundsCache {
    const cache = BoundsCache.byRun.get(context.search) ?? new BoundsCache(context);
    BoundsCache.byRun.set(context.search, cache);
    return cache;
  }

  /** With a `driver`, as another type of vehicle would drive the route; `slack` then means nothing. */
  get(plan: WorkingPlan, route: number, driver?: number): RouteBounds {
    const vehicle = driver ?? plan.vehicleOf(route);
    const slot = 2 * route + (driver === undefined ? 0 : 1);
    while (this.bounds.length <= slot) this.bounds.push(new RouteBounds());
    const bounds = this.bounds[slot];
    if (bounds.version !== plan.routeVersion(route) || bounds.vehicle !== vehicle) {
      bounds.vehicle = vehicle;
      bounds.leg = this.legs[vehicle] ??= legLookup(this.context, vehicle);
      bounds.update(this.context, plan, route);
    }
    return bounds;
  }
}

/** The change in score that a move on these routes must stay below. */
export function worthwhile(plan: WorkingPlan, first: number, second: number): number {
  return -LEAST_SAVING * (Math.abs(plan.routeCost(first)) + Math.abs(plan.routeCost(second)));
}

/** For the outer loop of a move: a scan of very long routes must not outlast the time limit. */
export function timeIsUp(search: SearchState, row: number): boolean {
  return (row + 1) % ROWS_BETWEEN_CLOCK_READINGS === 0 && search.mustStop();
}
