import type { Context, Perturbation, WorkingPlan } from '@mcvrp/core';
import { SeedPicker } from '../sisr/seed-picker.js';

/** Of giving another route a larger vehicle, and of looking for it anywhere rather than nearby. */
const CHANCES = { enlarge: 0.6, anywhere: 0.5 };
const ENLARGING_TRIES = 10;

/** Empties a short route, whose stops can then become further trips of other vehicles. */
export class RouteRemoval implements Perturbation {
  private readonly seeds: SeedPicker;

  constructor(
    private readonly context: Context,
    private readonly ruinAround: (plan: WorkingPlan, seed: number) => void,
  ) {
    this.seeds = new SeedPicker(context);
  }

  perturb(plan: WorkingPlan): void {
    const sizeAt = (stop: number): number =>
      plan.routeOf(stop) < 0 ? Infinity : plan.size(plan.routeOf(stop));
    const [first, second] = [this.seeds.next(plan), this.seeds.next(plan)];
    const seed = sizeAt(first) <= sizeAt(second) ? first : second;
    const route = plan.routeOf(seed);
    if (route < 0 || plan.isLocked(route)) return plan.abandon();
    plan.removeStops(route, 0, plan.size(route));
    if (this.context.random.next() < CHANCES.enlarge) this.enlarge(plan, seed);
    this.ruinAround(plan, seed);
  }

  /** Every trip starts at a depot, so a far route can use the room as well as a near one. */
  private enlarge(plan: WorkingPlan, seed: number): void {
    const { random, instance, neighbours, limits } = this.context;
    for (let tries = 0; tries < ENLARGING_TRIES && neighbours.count > 0; tries++) {
      const isNear = random.next() >= CHANCES.anywhere;
      const route = plan.routeOf(
        isNear
          ? neighbours.of(seed)[random.below(neighbours.count)]
          : random.pick(instance.customers),
      );
      const vehicle = random.below(limits.length);
      if (route < 0 || plan.isLocked(route)) continue;
      if (limits[vehicle].weight <= limits[plan.vehicleOf(route)].weight) continue;
      const draft = plan.draft().route(route, vehicle).take(route, 0, plan.size(route));
      if (draft.delta(plan.cutoff - plan.score) < Infinity) return draft.apply();
    }
  }
}
