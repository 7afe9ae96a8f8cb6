import { FLOAT_ZERO } from '../float-zero.js';
import { added } from '../model/cost-terms.js';
import type { CostModel } from '../plugins/cost-model.js';
import type { Trip } from '../plugins/trip.js';
import { SEARCH_TOLERANCE } from '../pricing/tolerance.js';
import { sum } from '../problem/fleet.js';
import { CombinedCosts, type Shares } from './combined-costs.js';
import type { Route } from './route.js';
import type { RouteStore } from './route-store.js';

/** A limit's price, in units of the plan's cost over what it uses. */
const PRICE = { first: 0.3, least: 1e-3, most: 1e3, leap: 3, rise: 1.2, fall: 1.15 };

/** A new version of the route in a slot. A slot of -1 is a new one. */
export interface Change {
  readonly slot: number;
  readonly trial: Route;
}

/** What no single route decides: the cost of the plan as a whole, and the limits on all routes together. */
export class WholePlan {
  /** The routes' cost without the penalties that steer the search. */
  private routeCosts = FLOAT_ZERO;
  private ownCost = FLOAT_ZERO;
  private overLimits = FLOAT_ZERO;
  /** At the limits' prices: all that they allow, and what is left of it. */
  private allowance = FLOAT_ZERO;
  unused = FLOAT_ZERO;
  /**
   * While true, `change` leaves out that staying under a limit earns nothing. A plan with stops
   * removed is under every limit, and the first to be put back should not use up all the slack.
   */
  isLinear = false;
  /** How many times dearer the limits' prices make a usual change to the routes. Acceptance criteria are fitted to the cost. */
  stiffness = 1;
  /** The costs of the whole plan that need its trips, and those that come from summaries. */
  readonly perPlan: CostModel['perPlan'];
  readonly combined: CombinedCosts;
  private readonly totals: Float64Array;
  /** Its cost is more than the sum of its routes, or their costs hold penalties. */
  private readonly needsTotals: boolean;
  private edits = -1;
  /** Until then, prices leap. */
  private wasKept = false;

  constructor(private readonly store: RouteStore) {
    this.perPlan = added(store.pricing.terms.map(({ perPlan }) => perPlan));
    this.combined = new CombinedCosts(store);
    this.totals = new Float64Array(store.reviewer.limits.length);
    this.needsTotals = !!store.reviewer.penalty || this.matters;
  }

  get cost(): number {
    const { store } = this;
    if (!this.needsTotals) return store.cost + store.assignment.forgone;
    const { routeCosts, ownCost } = this.current();
    return routeCosts + ownCost + store.assignment.forgone;
  }

  /** A route's cost holds a price on all that a limit counts, of which only what is over the limit stays. */
  get score(): number {
    const { store } = this;
    const { used, routePrices } = store;
    let score = store.cost + store.assignment.forgone + store.penalty(this.overload);
    for (let type = 0; routePrices && type < used.length; type++)
      score += used[type] * routePrices[type];
    if (!this.needsTotals) return score;
    const { ownCost, allowance, unused } = this.current();
    return score + ownCost - allowance + unused;
  }

  get overload(): number {
    return this.store.overloadedCount > 0 ? Math.max(this.store.overload, Number.MIN_VALUE) : 0;
  }

  /** How far the plan is over the limits on all of its routes together. */
  get excess(): number {
    return this.needsTotals ? this.current().overLimits : 0;
  }

  /** A move can change the score by more than it changes its routes' costs. */
  get matters(): boolean {
    return this.needsTrials || this.combined.exist;
  }

  /** Only built routes can tell by how much. */
  get needsTrials(): boolean {
    return !!this.perPlan || (this.totals.length > 0 && !this.isLinear);
  }

  /** Brings the figures up to date. */
  current(): this {
    const { store, totals, combined } = this;
    const { limits, limitPrices } = store.reviewer;
    if (this.edits === store.edits) return this;
    this.edits = store.edits;
    this.routeCosts = this.overLimits = this.allowance = this.unused = 0;
    for (let i = 0; i < totals.length; i++) totals[i] = 0;
    for (const { size, quote, tariff, cost } of store.routes) {
      if (size === 0) continue;
      this.routeCosts += tariff.isReviewed ? quote.cost : cost;
      for (let i = 0; i < totals.length; i++) totals[i] += quote.uses[i];
    }
    limits.forEach(({ most }, i) => {
      if (totals[i] > most + SEARCH_TOLERANCE) this.overLimits += totals[i] - most;
      this.allowance += limitPrices[i] * most;
      this.unused += limitPrices[i] * Math.max(0, most - totals[i]);
    });
    combined.update();
    this.ownCost = combined.total + (this.perPlan?.(this.tripsOf(store.routes)) ?? 0);
    return this;
  }

  /** What the score changes by, beyond the routes' own costs. */
  change(changes: readonly Change[]): number {
    const { ownCost, unused, totals, store, combined } = this.current();
    const { limits, limitPrices } = store.reviewer;
    let change = combined.totalWith(changes.map(sharesOf)) - ownCost;
    if (this.perPlan) {
      const others = store.routes.filter((_, index) => changes.every(({ slot }) => slot !== index));
      change += this.perPlan(this.tripsOf([...others, ...changes.map(({ trial }) => trial)]));
    }
    if (this.isLinear) return change;
    limits.forEach(({ most }, i) => {
      const more = sum(
        changes.map(
          ({ slot, trial }) => trial.quote.uses[i] - (store.routes[slot]?.quote.uses[i] ?? 0),
        ),
      );
      change += limitPrices[i] * Math.max(0, most - totals[i] - more);
    });
    return change - unused;
  }

  /** The part of that which summaries tell. */
  combinedChange(changes: readonly Shares[]): number {
    const { combined } = this.current();
    return combined.totalWith(changes) - combined.total;
  }

  /** The most that new versions of these routes can save in that way. A further route is taken to lower no combined cost. */
  mostSaved(changes: readonly Change[]): number {
    if (this.perPlan) return Infinity;
    const emptied = changes.map(({ slot }) => ({ route: slot, shares: undefined }));
    return this.current().unused - this.combinedChange(emptied);
  }

  /** Raises the price of each limit that the plan is over, and lowers the others'. */
  adjustPrices(): void {
    const { limits, limitPrices } = this.store.reviewer;
    const { totals, routeCosts, overLimits } = this.current();
    this.wasKept ||= overLimits === 0;
    const rise = this.wasKept ? PRICE.rise : PRICE.leap;
    limits.forEach(({ most }, i) => {
      const unit =
        (Math.abs(routeCosts + this.store.assignment.forgone) || 1) /
        (Math.max(totals[i], most) || 1);
      const step = totals[i] > most + SEARCH_TOLERANCE ? rise : 1 / PRICE.fall;
      const share = (limitPrices[i] / unit) * step || PRICE.first;
      limitPrices[i] = unit * Math.min(PRICE.most, Math.max(PRICE.least, share));
    });
    const legCosts = sum(this.store.routes.map(({ tariff, legTotal }) => tariff.rate * legTotal));
    this.stiffness =
      legCosts > 0 ? 1 + sum(limitPrices.map((price, i) => price * totals[i])) / legCosts : 1;
    this.edits = -1;
  }

  private tripsOf(routes: readonly Route[]): Trip[] {
    const used = routes.filter(({ size }) => size > 0);
    return used.map((route) => (route.quote.trip ??= this.store.reviewer.tripOf(route)));
  }
}

function sharesOf({ slot, trial }: Change): Shares {
  return { route: slot, shares: trial.size > 0 ? trial.summaries.costs : undefined };
}
