import type { Draft, Insertion, RouteNodes, WorkingPlan } from '../plan/working-plan.js';
import type { Neighbours } from '../pricing/neighbours.js';
import type { Random } from '../random.js';
import { SKIPPED } from './assignment.js';
import { InsertionFinder } from './insertion-finder.js';
import { OptionalCustomers } from './optional-customers.js';
import type { Route } from './route.js';
import type { RouteDraft } from './route-draft.js';
import type { RouteStore } from './route-store.js';
import type { Scanner } from './scanner.js';

/** The parts that price one kind of route. */
export interface Engine<Kind extends Route> {
  readonly store: RouteStore<Kind>;
  readonly scanner: Scanner<Kind>;
  readonly draft: RouteDraft<Kind>;
}

/** What plugins see of the routes. The search itself commits and undoes through `store`. */
export class LivePlan<Kind extends Route = Route> implements WorkingPlan {
  readonly store: RouteStore<Kind>;
  readonly optional: OptionalCustomers | undefined;
  cutoff = Infinity;
  abandoned = false;
  unservedCosts: Float64Array | undefined = undefined;
  focus: readonly number[] = [];
  protected readonly scanner: Scanner<Kind>;
  protected readonly trial: Kind;
  private readonly finder: InsertionFinder;
  private readonly routeDraft: RouteDraft<Kind>;

  constructor({ store, scanner, draft }: Engine<Kind>, neighbours: Neighbours, random: Random) {
    const { instance, prizes } = store.pricing.model;
    this.store = store;
    this.scanner = scanner;
    this.finder = new InsertionFinder(store, neighbours, scanner);
    this.routeDraft = draft;
    this.trial = store.newRoute();
    this.optional = prizes && new OptionalCustomers(this, instance, prizes, neighbours, random);
  }

  get cost(): number {
    return this.store.cost + this.store.assignment.forgone;
  }

  get score(): number {
    const { store } = this;
    return store.cost + store.assignment.forgone + store.penalty(this.overload);
  }

  /** How far the plan is over the limits on all of its routes together. */
  get excess(): number {
    return 0;
  }

  /** How many times more the score moves than the cost would. Acceptance criteria are fitted to the cost. */
  get stiffness(): number {
    return 1;
  }

  /** Its cost is not yet exact. `settle` makes it so. */
  get isEstimate(): boolean {
    return false;
  }

  /** Starts a candidate, which will be refused if it scores above `cutoff`. */
  begin(cutoff: number): void {
    this.abandoned = false;
    this.cutoff = cutoff;
  }

  /** Finishes what operators leave open. Returns whether the plan may be kept. */
  settle(): boolean {
    this.optional?.skipRest();
    return true;
  }

  /** Takes note of prices that guides may have changed. */
  reprice(): void {}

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
    return this.store.overloadedCount > 0 ? Math.max(this.store.overload, Number.MIN_VALUE) : 0;
  }

  get overloadPrice(): number {
    return this.store.overloadPrice;
  }

  set overloadPrice(price: number) {
    this.store.overloadPrice = price;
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
    return this.store.at(route).nodes[position + 1];
  }

  stops(route: number): number[] {
    return this.store.at(route).stops();
  }

  vehicleOf(route: number): number {
    return this.store.at(route).tariff.vehicle.index;
  }

  routeCost(route: number): number {
    return this.store.at(route).cost;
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
    return this.optional?.prizeOf(customer) ?? Infinity;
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
    else if (route === SKIPPED) this.optional?.recall(customer);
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
    const { scanner } = this;
    if (this.size(route) === 0) {
      const cost = this.insertionCost(customer, route, 0);
      return cost < Infinity ? { position: 0, cost } : undefined;
    }
    scanner.begin(customer, 0, Infinity);
    const penalty = scanner.penalty(route);
    if (penalty < Infinity) scanner.scan(route, penalty);
    return scanner.route === route ? scanner : undefined;
  }

  loneCost(customer: number, vehicle: number): number {
    return this.scanner.alone(this.store.tariffOf(vehicle), customer);
  }

  insert(customer: number, route: number, position: number): void {
    this.assertUnassigned(customer);
    const { size } = this.store.at(route);
    if (!(position >= 0 && position <= size)) {
      throw new RangeError(`cannot insert at position ${position} of a route of ${size} stops`);
    }
    this.store.insert(customer, route, position, this.wayIn?.(customer, route, position));
  }

  insertCheapest(customer: number, blinkRate = 0, below = Infinity): boolean {
    const { scanner, store, optional } = this;
    if (store.routeOf[customer] === SKIPPED) return true;
    this.assertUnassigned(customer);
    const worth = optional ? Math.min(below, optional.worthPaying(customer)) : below;
    if (!this.findPlace(customer, blinkRate, worth))
      return optional?.skip(customer, below) ?? false;
    if (scanner.newRoute) store.insert(customer, store.open(scanner.newRoute), 0);
    else store.insert(customer, scanner.route, scanner.position, scanner.way);
    return true;
  }

  openRoute(vehicle: number): number {
    const tariff = this.store.tariffOf(vehicle);
    return this.store.isIdle(tariff) ? this.store.open(tariff) : -1;
  }

  draft(): Draft {
    return this.routeDraft.reset();
  }

  price(route: RouteNodes): number {
    this.tryRoute(route);
    return this.trial.cost + this.store.penalty(this.trial.overload);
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
      const reloads = this.tryRoute(route);
      if (this.trial.cost + store.penalty(this.trial.overload) === Infinity) continue;
      store.assign(store.open(tariff), tariff, route.stops, route.stops.length, reloads);
    }
    this.optional?.skipAbsent();
  }

  /** Makes `trial` this route. Returns its reloads as `Route.assign` takes them, if it has any. */
  protected tryRoute({ vehicle, stops }: RouteNodes): ArrayLike<number> | undefined {
    this.trial.assign(this.store.tariffOf(vehicle), stops, stops.length);
    return undefined;
  }

  /** How a route best takes a customer at a position. */
  protected wayIn?(customer: number, route: number, position: number): number;

  /** Whether there is a place cheaper than `below`. The scanner then holds it. */
  protected findPlace(customer: number, blinkRate: number, below: number): boolean {
    return this.finder.find(customer, blinkRate, below);
  }

  protected takeOff(route: number, position: number, count: number): void {
    this.store.remove(route, position, count);
  }

  protected findRoute({ vehicle, stops }: RouteNodes): number {
    const route = stops.length > 0 ? this.store.routeOf[stops[0]] : -1;
    if (!(route >= 0) || this.size(route) !== stops.length) return -1;
    const { nodes, tariff, overload } = this.store.at(route);
    const same =
      tariff.vehicle.index === vehicle && stops.every((stop, k) => nodes[k + 1] === stop);
    return same && this.store.penalty(overload) < Infinity ? route : -1;
  }

  private assertUnassigned(customer: number): void {
    if (this.store.routeOf[customer] === SKIPPED) this.optional?.recall(customer);
    if (!this.store.unassigned.has(customer)) {
      throw new RangeError(`node ${customer} is not an unassigned customer`);
    }
  }
}
