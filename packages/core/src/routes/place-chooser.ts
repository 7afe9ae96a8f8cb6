import { FLOAT_ZERO } from '../float-zero.js';
import type { Tariff } from '../pricing/tariff.js';
import type { Random } from '../random.js';
import { Place } from './place.js';
import type { Care } from './reviewer.js';
import type { Route } from './route.js';
import type { RouteStore } from './route-store.js';
import { Shortlist } from './shortlist.js';
import type { WholePlan } from './whole-plan.js';

/** How many places wait to be confirmed. Plugins that see whole routes upset the order most. */
const SHORTLIST = { usual: 1, shown: 8 };

/**
 * Keeps the cheapest of the places that are offered for one customer. Where the measures give only a
 * bound or an estimate, the most promising places are confirmed by building their routes.
 */
export class PlaceChooser {
  /** The cheapest place. Its route is -1 if there is none, or if `newRoute` is cheaper. */
  readonly best = new Place();
  newRoute: Tariff | undefined = undefined;
  /** Its cost, with any overload penalty. */
  cost = Infinity;
  /** What a place has to be below, to be of interest. */
  limit = Infinity;
  protected customer = 0;
  protected blinkRate = FLOAT_ZERO;
  /** The place in hand. */
  protected readonly place = new Place();
  protected readonly hasShortcuts: boolean;
  private readonly shortlist: Shortlist;
  /** No place is dropped for want of room on the list. */
  private isThorough = false;
  private trial: Route;
  /** The route with the best place, if that was confirmed. */
  private built: Route;
  private isBuilt = false;
  private untilBlink = 100;
  private readonly lone = new Int32Array(1);
  /** By vehicle type: each customer's cost on a route of its own, NaN until asked for. */
  private loneCosts: (Float64Array | undefined)[] = [];
  private readonly loneShares: (number[] | undefined)[][] = [];

  constructor(
    protected readonly store: RouteStore,
    protected readonly whole: WholePlan,
    private readonly random: Random,
  ) {
    const { instance, tariffs } = store.pricing;
    this.hasShortcuts = instance.hasShortcuts;
    this.shortlist = new Shortlist(
      SHORTLIST[tariffs.some((one) => one.isShown) ? 'shown' : 'usual'],
    );
    this.trial = store.newRoute();
    this.built = store.newRoute();
  }

  /** An insertion that may blink is in haste. */
  begin(customer: number, blinkRate: number, below: number): void {
    this.place.stops[1] = this.customer = customer;
    this.place.overloadPrice = this.store.overloadPrice;
    this.blinkRate = blinkRate;
    this.isThorough = blinkRate === 0;
    this.limit = this.cost = below;
    this.best.route = -1;
    this.newRoute = undefined;
    this.shortlist.size = 0;
  }

  /**
   * Confirms the listed places, as far as they could be the best. Returns false if all were refused
   * while others may have been dropped: show the routes again, and none will be.
   */
  finish(): boolean {
    const { shortlist, store } = this;
    if (shortlist.size === 0) return true;
    let isSettled = this.isThorough || !shortlist.isFull;
    for (let i = 0; i < shortlist.size; i++) {
      const place = shortlist.places[i];
      const care = this.isHastyOn(store.routes[place.route]) ? 'hasty' : 'exact';
      if (place.cost >= this.cost || this.confirm(place, care)) isSettled = true;
    }
    shortlist.size = 0;
    this.limit = this.cost;
    this.isThorough ||= !isSettled;
    return isSettled;
  }

  /** Puts the customer in the best place. */
  insert(): void {
    const { store, best, customer, newRoute } = this;
    if (newRoute) {
      this.lone[0] = customer;
      store.assign(store.open(newRoute), newRoute, this.lone, 1);
    } else if (this.isBuilt) this.built = store.adopt(best, this.built);
    else store.insert(best);
  }

  tryNewRoute(tariff: Tariff): void {
    const cost = this.alone(tariff, this.customer);
    if (cost >= this.cost) return;
    this.limit = this.cost = cost;
    this.best.route = -1;
    this.newRoute = tariff;
  }

  /** The cost of a route with this customer alone, or Infinity if that breaks any limit. */
  alone(tariff: Tariff, customer: number): number {
    const { nodeCount } = this.store.pricing;
    const costs = (this.loneCosts[tariff.vehicle.index] ??= new Float64Array(nodeCount).fill(NaN));
    if (Number.isNaN(costs[customer])) {
      const { overload, cost } = this.tryAlone(tariff, customer);
      costs[customer] = overload > 0 ? Infinity : cost;
    }
    const cost = costs[customer] + this.store.routePrice(tariff);
    const { whole } = this;
    if (!whole.matters || cost === Infinity) return cost;
    if (whole.needsTrials)
      return cost + whole.change([{ slot: -1, trial: this.tryAlone(tariff, customer) }]);
    const known = (this.loneShares[tariff.vehicle.index] ??= new Array<undefined>(nodeCount));
    const shares = (known[customer] ??= [...this.tryAlone(tariff, customer).summaries.costs]);
    return cost + whole.combinedChange([{ route: -1, shares }]);
  }

  forgetPrices(): void {
    this.loneCosts = [];
  }

  protected isHastyOn(route: Route): boolean {
    return this.blinkRate > 0 || this.store.reviewer.isLaborious(route);
  }

  /** The most by which a review could find a place cheaper than its measures do. */
  protected unmeasured({ tariff, quote }: Route): number {
    if (!tariff.isReviewed) return 0;
    return this.store.reviewer.onlyAdds && !this.whole.matters ? quote.unmeasured : Infinity;
  }

  /** Takes a place that the measures have priced, and found to be of interest. */
  protected offer(route: Route, place: Place): void {
    const { shortlist } = this;
    if (this.blinks()) return;
    if (route.tariff.isExact) return this.keep(place);
    if (!place.isHasty) place.cost -= this.unmeasured(route);
    shortlist.add(place);
    if (this.isThorough && shortlist.isFull) this.finish();
    else this.limit = Math.min(this.cost, shortlist.worst);
  }

  /** Builds the route with the place, and keeps it if it is the cheapest. Returns whether it is lawful. */
  protected confirm(place: Place, care: Care): boolean {
    const { store, trial, whole } = this;
    const route = store.routes[place.route];
    trial.copy(route);
    trial.insert(place);
    if (care === 'hasty' && store.pricing.model.hasRushHours)
      trial.quote.start = Math.min(trial.quote.start, place.latestStart);
    trial.derive(care, store.overloadPrice < Infinity || route.overload > 0);
    place.cost = trial.cost - route.cost + store.penaltyChange(route.overload, trial.overload);
    if (!(place.cost < Infinity)) return false;
    if (whole.matters) place.cost += whole.change([{ slot: place.route, trial }]);
    if (place.cost >= this.cost) return true;
    this.keep(place);
    this.trial = this.built;
    this.built = trial;
    return (this.isBuilt = true);
  }

  protected keep(place: Place): void {
    this.best.copy(place);
    this.cost = place.cost;
    if (place.cost < this.limit) this.limit = place.cost;
    this.newRoute = undefined;
    this.isBuilt = false;
  }

  /** Counts down to the next blink, which spares a random number for each place. */
  protected blinks(): boolean {
    if (this.blinkRate === 0 || --this.untilBlink > 0) return false;
    const wait = Math.log(1 - this.random.next()) / Math.log1p(-this.blinkRate);
    this.untilBlink = (1 + Math.min(wait, 1e6)) | 0;
    return true;
  }

  private tryAlone(tariff: Tariff, customer: number): Route {
    this.lone[0] = customer;
    this.trial.assign(tariff, this.lone, 1);
    this.trial.derive('exact');
    return this.trial;
  }
}
