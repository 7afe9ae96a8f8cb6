import type { Draft, Insertion, RouteNodes, WorkingPlan } from '../plan/working-plan.js';
import { NO_CALL } from '../plugins/calls.js';
import type { Context } from '../plugins/plugin.js';
import type { Trip } from '../plugins/trip.js';
import type { Pricing } from '../pricing/pricing.js';
import type { Random } from '../random.js';
import { SKIPPED } from './assignment.js';
import { RouteDraft } from './draft.js';
import { InsertionFinder } from './insertion-finder.js';
import { Jobs } from './jobs.js';
import { layRoute } from './lay-route.js';
import { Place } from './place.js';
import { Reviewer } from './reviewer.js';
import type { Route } from './route.js';
import { RouteStore } from './route-store.js';
import { Scanner } from './scanner.js';
import { WholePlan } from './whole-plan.js';

/** The share of candidates whose customers each pay a limit's price as they are put back. */
const SPREADING_SHARE = 0.7;

export interface PlanSetup {
  readonly pricing: Pricing;
  readonly context: Context;
  /** What the guides add to a route's cost. */
  readonly penalty: ((trip: Trip) => number) | undefined;
}

/** What plugins see of the routes. The search itself commits and undoes through `store`. */
export class LivePlan implements WorkingPlan {
  readonly store: RouteStore;
  readonly jobs: Jobs;
  cutoff = Infinity;
  abandoned = false;
  unservedCosts: Float64Array | undefined = undefined;
  focus: readonly number[] = [];
  private readonly whole: WholePlan;
  private readonly scanner: Scanner;
  private readonly finder: InsertionFinder;
  private readonly routeDraft: RouteDraft;
  private trial: Route;
  private readonly place = new Place();
  private readonly insertion = { position: 0, cost: 0.5 };
  private readonly random: Random;
  private spreadsSlack = false;

  constructor({ pricing, context, penalty }: PlanSetup) {
    const { neighbours, random } = context;
    const reviewer = new Reviewer(pricing, penalty);
    const store = (this.store = new RouteStore(pricing, reviewer));
    const whole = (this.whole = new WholePlan(store));
    this.scanner = new Scanner(store, whole, random);
    this.finder = new InsertionFinder(store, neighbours, this.scanner);
    this.routeDraft = new RouteDraft(store, whole);
    this.trial = store.newRoute();
    this.random = random;
    this.jobs = new Jobs(this, store);
    this.jobs.begin(context);
  }

  get cost(): number {
    return this.whole.cost;
  }

  get score(): number {
    return this.whole.score;
  }

  get excess(): number {
    return this.whole.excess;
  }

  get stiffness(): number {
    return this.whole.stiffness;
  }

  /** Its cost is not yet exact. `settle` makes it so. */
  get isEstimate(): boolean {
    return this.store.routes.some(({ quote, size }) => quote.isEstimate && size > 0);
  }

  /** Starts a candidate, which will be refused if it scores above `cutoff`. */
  begin(cutoff: number): void {
    this.abandoned = false;
    // A cost of the whole plan may fall as customers are put back, so no candidate is hopeless early.
    this.cutoff = this.whole.perPlan ? Infinity : cutoff;
    const { limits } = this.store.reviewer;
    this.spreadsSlack = limits.length > 0 && this.random.next() < SPREADING_SHARE;
  }

  /** Finishes what operators leave open. Returns whether the plan may be kept. */
  settle(): boolean {
    const { store } = this;
    const { changed } = store;
    for (let edits = -1; edits !== store.edits;) {
      edits = store.edits;
      for (let i = 0; i < changed.size; i++) store.exactAt(changed.items[i]);
      if (!this.jobs.settle()) return false;
    }
    return true;
  }

  /** Takes note of prices that guides may have changed. */
  reprice(): void {
    const { store } = this;
    const { penalty, limits, memo } = store.reviewer;
    if (!penalty && limits.length === 0) return;
    if (penalty) memo.forget();
    this.whole.adjustPrices();
    this.scanner.forgetPrices();
    for (const route of this.routes()) store.refresh(route);
    store.resum();
  }

  get slotCount(): number {
    return this.store.routes.length;
  }

  get routeCount(): number {
    return this.store.usedCount;
  }

  get unassignedCount(): number {
    return this.store.unassigned.size;
  }

  get overload(): number {
    return this.whole.overload;
  }

  get overloadPrice(): number {
    return this.store.overloadPrice;
  }

  set overloadPrice(price: number) {
    this.store.overloadPrice = price;
  }

  get routePrices(): ArrayLike<number> | undefined {
    return this.store.routePrices;
  }

  set routePrices(prices: ArrayLike<number> | undefined) {
    this.store.routePrices = prices;
  }

  get maxRoutes(): number {
    return this.store.maxRoutes;
  }

  set maxRoutes(count: number) {
    this.store.maxRoutes = count;
  }

  routes(): number[] {
    const used: number[] = [];
    this.store.routes.forEach(({ size }, route) => size > 0 && used.push(route));
    return used;
  }

  size(route: number): number {
    return this.store.at(route).size;
  }

  stopAt(route: number, position: number): number {
    const own = this.store.at(route);
    return own.nodes[own.indexOf(position)];
  }

  stops(route: number): number[] {
    return this.store.at(route).stops();
  }

  vehicleOf(route: number): number {
    return this.store.at(route).tariff.vehicle.index;
  }

  routeCost(route: number): number {
    return this.store.exactAt(route).cost;
  }

  routeVersion(route: number): number {
    return this.store.at(route).version;
  }

  routeOf(customer: number): number {
    return Math.max(-1, this.store.routeOf[customer]);
  }

  positionOf(customer: number): number {
    return this.store.positionOf(customer);
  }

  unassigned(): number[] {
    return this.store.unassigned.toArray();
  }

  unassignedAt(index: number): number {
    return this.store.unassigned.items[index];
  }

  changedRoutes(): number[] {
    return this.store.changed.toArray();
  }

  idleVehicles(vehicle: number): number {
    const { used, usedCount, maxRoutes } = this.store;
    const idle = this.store.tariffOf(vehicle).vehicle.count - used[vehicle];
    return Math.max(0, Math.min(idle, maxRoutes - usedCount));
  }

  prize(customer: number): number {
    return this.jobs.prizeOf(customer);
  }

  isSkipped(customer: number): boolean {
    return this.store.routeOf[customer] === SKIPPED;
  }

  isOverloaded(route: number): boolean {
    return this.store.at(route).overload > 0;
  }

  lock(route: number, locked: boolean): void {
    this.store.lock(route, locked);
  }

  isLocked(route: number): boolean {
    return this.store.locked[route] === 1;
  }

  abandon(): void {
    this.abandoned = true;
  }

  remove(customer: number): void {
    const route = this.store.routeOf[customer];
    if (route >= 0) this.takeOff(route, this.store.positionOf(customer), 1);
    else if (route === SKIPPED) this.jobs.skip(customer, false);
  }

  removeStops(route: number, from: number, to: number): void {
    const { size } = this.store.at(route);
    if (!(from >= 0 && to <= size)) {
      throw new RangeError(`cannot remove stops ${from} to ${to} of a route that has ${size}`);
    }
    if (from < to) this.takeOff(route, from, to - from);
  }

  insertionCost(customer: number, index: number, position: number): number {
    const { store, scanner } = this;
    const { size, tariff } = store.at(index);
    if (size > 0) return scanner.priceAt(customer, index, position);
    return store.isIdle(tariff) ? scanner.alone(tariff, customer) : Infinity;
  }

  cheapestInsertion(customer: number, route: number): Insertion | undefined {
    const { scanner, insertion } = this;
    if (this.size(route) === 0) {
      const cost = this.insertionCost(customer, route, 0);
      return cost < Infinity ? { position: 0, cost } : undefined;
    }
    scanner.begin(customer, 0, Infinity);
    const penalty = scanner.penalty(route);
    if (penalty < Infinity) scanner.scan(route, penalty);
    scanner.finish();
    const { best, cost } = scanner;
    if (best.route !== route) return undefined;
    insertion.position = best.leg - this.store.routes[route].tripAt(best.leg);
    insertion.cost = cost;
    return insertion;
  }

  loneCost(customer: number, vehicle: number): number {
    return this.scanner.alone(this.store.tariffOf(vehicle), customer);
  }

  insert(customer: number, route: number, position: number): void {
    this.assertUnassigned(customer);
    const { store, scanner, place } = this;
    const own = store.at(route);
    const { size } = own;
    if (!(position >= 0 && position <= size)) {
      throw new RangeError(`cannot insert at position ${position} of a route of ${size} stops`);
    }
    const mayCall = own.tariff.mostCalls > 0 && size > 0;
    if (mayCall && scanner.priceAt(customer, route, position) < Infinity) return scanner.insert();
    place.route = route;
    place.stops[1] = customer;
    place.set(own.indexOf(position) - 1, NO_CALL, NO_CALL);
    store.insert(place, own.quote.isEstimate ? 'quick' : 'exact');
  }

  insertCheapest(customer: number, blinkRate = 0, below = Infinity): boolean {
    const { store, jobs, whole } = this;
    if (store.routeOf[customer] === SKIPPED) return true;
    this.assertUnassigned(customer);
    whole.isLinear = blinkRate > 0 && this.spreadsSlack;
    if (whole.isLinear) below += whole.current().unused;
    const prize = jobs.prizeOf(customer);
    const worth = prize < Infinity ? Math.min(below, jobs.worthPaying(customer, prize)) : below;
    const isFound = this.finder.find(customer, blinkRate, worth);
    whole.isLinear = false;
    if (isFound) this.scanner.insert();
    else if (prize < below) jobs.skip(customer, true);
    return isFound || prize < below;
  }

  openRoute(vehicle: number): number {
    const tariff = this.store.tariffOf(vehicle);
    return this.store.isIdle(tariff) ? this.store.open(tariff) : -1;
  }

  draft(): Draft {
    return this.routeDraft.reset();
  }

  price(route: RouteNodes): number {
    const { store, trial } = this;
    layRoute(trial, store.tariffOf(route.vehicle), route, store.overloadPrice < Infinity);
    return (
      trial.cost +
      store.penalty(trial.overload) +
      (trial.size > 0 ? store.routePrice(trial.tariff) : 0)
    );
  }

  toRoutes(): RouteNodes[] {
    return this.routes().map((route) => this.store.at(route).toNodes());
  }

  setRoutes(routes: readonly RouteNodes[]): void {
    const { store } = this;
    const kept = new Set<number>();
    const fresh = routes.filter((route) => {
      const present = this.findRoute(route);
      kept.add(present);
      return present < 0 && route.stops.length > 0;
    });
    for (const route of this.routes())
      if (!kept.has(route)) store.remove(route, 0, this.size(route));
    for (const route of fresh) {
      const tariff = store.tariffOf(route.vehicle);
      for (const customer of route.stops) this.assertUnassigned(customer);
      if (store.used[route.vehicle] >= tariff.vehicle.count) continue;
      if (this.price(route) < Infinity) this.trial = store.replace(store.open(tariff), this.trial);
    }
    this.jobs.skipAbsent();
  }

  private takeOff(route: number, position: number, count: number): void {
    const { store, jobs } = this;
    if (!jobs.guardsRemoval) return store.remove(route, position, count);
    for (const stop of this.stops(route).slice(position, position + count)) {
      if (store.routeOf[stop] === route && jobs.mayRemove(stop))
        store.remove(route, store.positionOf(stop), 1);
    }
  }

  private findRoute(wanted: RouteNodes): number {
    const { store } = this;
    const index = wanted.stops.length > 0 ? store.routeOf[wanted.stops[0]] : -1;
    const route = index >= 0 ? store.routes[index] : undefined;
    return route?.matches(wanted) && store.penalty(route.overload) < Infinity ? index : -1;
  }

  private assertUnassigned(customer: number): void {
    if (this.store.routeOf[customer] === SKIPPED) this.jobs.skip(customer, false);
    if (!this.store.unassigned.has(customer)) {
      throw new RangeError(`node ${customer} is not an unassigned customer`);
    }
  }
}
