import type { Context, RouteNodes, WorkingPlan } from '@mcvrp/core';

/** Where a detour can be the quicker or the only way, a route may fit again once it is longer. */
const LOOKAHEAD = 8;
/** How often a route goes to any vehicle that can start it, and not to the cheapest per stop. */
const ANY_VEHICLE_RATE = 0.2;
/** How often, in a cut at random, a route ends before its vehicle is full. */
const EARLY_END_RATE = 0.3;

/**
 * Cuts a sequence of customers into routes, in its order. A route that the sequence holds whole
 * stays as it is; the customers between two such routes fill one vehicle after another.
 */
export class SequenceCutter {
  private atRandom = false;

  constructor(private readonly context: Context) {}

  /**
   * Replaces the routes that are not locked. A customer that starts no route, or comes after time is up, is left out.
   * A cut `atRandom` keeps no route whole, and can give any routes that follow the sequence.
   */
  cut(plan: WorkingPlan, sequence: readonly number[], atRandom = false): void {
    this.atRandom = atRandom;
    // A guide may have put a price on overload, under which a vehicle would never be full.
    const { overloadPrice } = plan;
    plan.overloadPrice = Infinity;
    const routes = this.findRoutes(plan, sequence);
    plan.overloadPrice = overloadPrice;
    plan.setRoutes(routes);
  }

  private findRoutes(plan: WorkingPlan, sequence: readonly number[]): RouteNodes[] {
    const routes: RouteNodes[] = [];
    const idle = this.context.instance.vehicles.map(({ count }) => count);
    const keep = (route: RouteNodes): void => {
      routes.push(route);
      idle[route.vehicle]--;
    };
    for (const route of plan.routes()) if (plan.isLocked(route)) keep(nodesOf(plan, route));
    const loose: number[][] = [[]];
    for (let start = 0; start < sequence.length;) {
      const intact = this.atRandom ? undefined : intactRoute(plan, sequence, start);
      if (intact) {
        keep(intact);
        loose.push([]);
      } else loose[loose.length - 1].push(sequence[start]);
      start += intact?.stops.length ?? 1;
    }
    for (const stretch of loose) {
      for (let start = 0; start < stretch.length && !this.context.search.mustStop();) {
        const route = this.fill(plan, stretch, start, idle);
        if (route) keep(route);
        start += route?.stops.length ?? 1;
      }
    }
    return routes;
  }

  /** The next route, on one of the idle vehicles. */
  private fill(
    plan: WorkingPlan,
    sequence: readonly number[],
    start: number,
    idle: readonly number[],
  ): RouteNodes | undefined {
    const { random } = this.context;
    const choices: RouteNodes[] = [];
    for (let vehicle = 0; vehicle < idle.length; vehicle++) {
      const stops = idle[vehicle] > 0 ? this.longestRun(plan, sequence, start, vehicle) : [];
      if (stops.length > 0) choices.push({ vehicle, stops });
    }
    if (choices.length < 2) return choices[0];
    if (this.atRandom || random.next() < ANY_VEHICLE_RATE) return random.pick(choices);
    const perStop = choices.map((route) => plan.price(route) / route.stops.length);
    return choices[perStop.indexOf(Math.min(...perStop))];
  }

  /** The most customers from `start` on that one vehicle can serve, by doubling and halving. */
  private longestRun(
    plan: WorkingPlan,
    sequence: readonly number[],
    start: number,
    vehicle: number,
  ): number[] {
    const { instance, random } = this.context;
    const endsEarly = this.atRandom && random.next() < EARLY_END_RATE;
    const left = endsEarly ? random.between(1, sequence.length - start) : sequence.length - start;
    const fits = (length: number): boolean =>
      length <= left &&
      plan.price({ vehicle, stops: sequence.slice(start, start + length) }) < Infinity;
    let length = 0;
    let step = 1;
    for (; fits(length + step); step *= 2) length += step;
    for (step >>= 1; step > 0; step >>= 1) if (fits(length + step)) length += step;
    if (instance.hasShortcuts) {
      for (let more = length + 2; more <= length + LOOKAHEAD; more++) if (fits(more)) length = more;
    }
    return sequence.slice(start, start + length);
  }
}

/** The plan's route whose stops come next in the sequence, forwards or backwards, if any. */
function intactRoute(
  plan: WorkingPlan,
  sequence: readonly number[],
  start: number,
): RouteNodes | undefined {
  const route = plan.routeOf(sequence[start]);
  if (route < 0) return undefined;
  const size = plan.size(route);
  const forwards = plan.positionOf(sequence[start]) === 0;
  for (let k = 0; k < size; k++) {
    if (sequence[start + k] !== plan.stopAt(route, forwards ? k : size - 1 - k)) return undefined;
  }
  return nodesOf(plan, route);
}

function nodesOf(plan: WorkingPlan, route: number): RouteNodes {
  return { vehicle: plan.vehicleOf(route), stops: plan.stops(route) };
}
