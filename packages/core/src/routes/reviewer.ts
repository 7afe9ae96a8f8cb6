import { Scheduler } from '../clock/scheduler.js';
import type { PlanLimit } from '../plugins/rule.js';
import type { Trip } from '../plugins/trip.js';
import type { Pricing } from '../pricing/pricing.js';
import type { Tariff } from '../pricing/tariff.js';
import { overtime } from './measures/clock.js';
import { QuoteMemo } from './quote.js';
import type { Route } from './route.js';

/**
 * How far a review goes where the best departure is hard to find. `exact` looks for it. `quick` is
 * content with a lawful one. `hasty` also refuses a route if the likely departure does not suit it.
 */
export type Care = 'exact' | 'quick' | 'hasty';

/** The best departure is hard to find if that takes more tries, or if rush hours meet more stops. */
const FEW = { tries: 12, stops: 4 };

/** Prices what is no measure, by showing the whole route to the evaluator's clock and to the plugins. */
export class Reviewer {
  readonly limits: readonly PlanLimit[];
  /** What the search pays for each unit that a limit on the plan counts. */
  readonly limitPrices: Float64Array;
  readonly memo: QuoteMemo;
  /** Until a review shows otherwise, it is taken to add to what the measures make a route cost. */
  onlyAdds: boolean;
  private readonly scheduler: Scheduler;
  private readonly stops: Int32Array;

  constructor(
    private readonly pricing: Pricing,
    readonly penalty: ((trip: Trip) => number) | undefined,
  ) {
    const { model } = pricing;
    this.limits = model.rules.flatMap(({ planLimit }) => planLimit ?? []);
    this.limitPrices = new Float64Array(this.limits.length);
    this.memo = new QuoteMemo(this.limits.length);
    this.onlyAdds = !model.hasRushHours;
    this.scheduler = new Scheduler(model);
    this.stops = new Int32Array(2 * model.instance.nodeCount);
  }

  isLaborious({ tariff, quote, length }: Route): boolean {
    if (!tariff.isReviewed) return false;
    return this.pricing.model.hasRushHours ? length > FEW.stops : quote.tries > FEW.tries;
  }

  /** Replaces the cost and the overtime that the measures gave. */
  review(route: Route, care: Care): void {
    const { quote, tariff, cost: measured } = route;
    const isHard = this.pricing.model.hasRushHours || this.isLaborious(route);
    const mayEstimate = care !== 'exact' && isHard;
    if (!(mayEstimate && this.estimate(route, care)) && !this.memo.recall(route)) {
      this.lay(route);
      this.findDay(route);
      this.memo.store(quote);
    }
    route.cost = quote.cost + quote.penalty;
    for (let i = 0; i < this.limits.length; i++) route.cost += this.limitPrices[i] * quote.uses[i];
    route.overload -= route.overtime;
    route.overload += route.overtime = overtime(tariff, quote.duration, route.size);
    quote.unmeasured = route.cost - measured;
    if (quote.unmeasured < -1e-9 * Math.abs(measured)) this.onlyAdds = false;
  }

  /** A lawful route as plugins see it, to keep. */
  tripOf(route: Route): Trip {
    this.lay(route);
    this.scheduler.timetable.run(route.quote.start);
    return this.scheduler.view.copy();
  }

  /** Prices the route at its likely departure. Returns whether that settles it. */
  private estimate(route: Route, care: Care): boolean {
    const { scheduler } = this;
    const { quote, tariff, clock } = route;
    const { hasRushHours } = this.pricing.model;
    if (!tariff.isShown) {
      quote.cost = route.cost;
      quote.start = clock.start;
      quote.duration = clock.end - clock.start;
    } else if (route.cost === Infinity) quote.cost = Infinity;
    else {
      this.lay(route);
      const likely = hasRushHours ? clock.start : scheduler.likelyStart(quote.start);
      if (!this.suits(likely) && !this.suits(scheduler.route.earliestStart)) return false;
      this.record(route);
    }
    const isLawful = quote.cost < Infinity && overtime(tariff, quote.duration, 1) === 0;
    return (quote.isEstimate = isLawful || care === 'hasty');
  }

  private findDay(route: Route): void {
    const { scheduler } = this;
    // If time costs nothing and nobody is shown it, any lawful departure will do.
    const isAnyGood = route.tariff.isTimeless && this.suits(scheduler.route.earliestStart);
    if (isAnyGood && scheduler.day.cost === 0) route.quote.tries = 1;
    else {
      scheduler.leaveAtBest();
      route.quote.tries = scheduler.tries;
    }
    this.record(route);
  }

  private record({ quote, tariff }: Route): void {
    const { scheduler, limits, penalty } = this;
    const { day } = scheduler;
    quote.reset();
    quote.cost = Infinity;
    if (day.late > 0 || scheduler.isRefused) return;
    quote.cost = tariff.fixed + this.timelessCost(tariff) + day.cost;
    quote.start = day.start;
    quote.duration = day.end - day.start;
    if (!penalty && limits.length === 0) return;
    const trip = scheduler.view.trip();
    quote.penalty = penalty?.(trip) ?? 0;
    limits.forEach((limit, index) => (quote.uses[index] = limit.use(trip)));
  }

  private suits(start: number): boolean {
    const { scheduler } = this;
    scheduler.leaveAt(start);
    return scheduler.day.isLawful && !scheduler.isRefused;
  }

  /** What the laid route costs beside its vehicle and what the clock prices. */
  private timelessCost({ legs, rate, duty, vehicle }: Tariff): number {
    const { nodes, load, legCount, distance, driving } = this.scheduler.route;
    const { hasRushHours, cost } = this.pricing.model;
    if (hasRushHours) return (cost.perKm?.(vehicle) ?? 0) * distance;
    let total = 0;
    for (let leg = 0; leg < legCount; leg++)
      total += legs.loaded(nodes[leg], nodes[leg + 1], load[leg]);
    return rate * total - duty.costPerMinute * driving;
  }

  private lay({ nodes, length, tariff }: Route): void {
    const { stops } = this;
    for (let k = 0; k < length; k++) stops[k] = nodes[k + 1];
    this.scheduler.lay(tariff.duty, stops, length, tariff.roads);
  }
}
