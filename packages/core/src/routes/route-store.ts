import { FLOAT_ZERO } from '../float-zero.js';
import type { Pricing } from '../pricing/pricing.js';
import type { Tariff } from '../pricing/tariff.js';
import type { Instance } from '../problem/instance.js';
import { Assignment, SKIPPED } from './assignment.js';
import { IndexSet } from './index-set.js';
import type { Place } from './place.js';
import { removeVisits, shed } from './removal.js';
import type { Care, Reviewer } from './reviewer.js';
import { Route } from './route.js';

const NO_STOPS: readonly number[] = [];

/** A route for each customer, and a few that are opened but not yet filled. */
export function slotsFor({ nodeCount, vehicles }: Instance): number {
  return nodeCount + vehicles.length + 8;
}

/**
 * The routes, their totals and the undo log. The first edit of a route goes to a copy, so undoing
 * puts the original back with everything that was derived from it.
 */
export class RouteStore {
  readonly routes: Route[] = [];
  readonly routeOf: Int32Array;
  readonly unassigned: IndexSet;
  /** The routes edited since the last commit. */
  readonly changed: IndexSet;
  /** Spare capacity at `route * dimensions + dimension`, in one array for a quick first look. */
  room: Float64Array;
  /** The routes that have stops and are not locked. */
  readonly available: IndexSet;
  readonly locked: Uint8Array;
  private readonly empty: IndexSet;
  readonly assignment: Assignment;
  /** Where each customer last stood among its route's nodes. Edits ahead of it move it unrecorded. */
  private readonly lastIndex: Int32Array;
  /** Routes with stops, by vehicle type and in all. */
  readonly used: Int32Array;
  usedCount = 0;
  maxRoutes = Infinity;
  /** Counts every edit and every undo. */
  edits = 0;
  cost = FLOAT_ZERO;
  overload = FLOAT_ZERO;
  overloadedCount = 0;
  /** The cost of carrying one average customer too many. Infinity forbids it. */
  overloadPrice = Infinity;
  /** By type of vehicle: what a guide adds to the score for each route. */
  routePrices: ArrayLike<number> | undefined = undefined;
  private readonly originals: Route[] = [];
  private readonly spares: Route[] = [];
  private committedCost = FLOAT_ZERO;
  private committedOverload = FLOAT_ZERO;

  constructor(
    readonly pricing: Pricing,
    readonly reviewer: Reviewer,
  ) {
    const { nodeCount, vehicles } = pricing.instance;
    const slots = slotsFor(pricing.instance);
    this.assignment = new Assignment(pricing.model);
    this.routeOf = this.assignment.routeOf;
    this.unassigned = this.assignment.unassigned;
    this.lastIndex = new Int32Array(nodeCount);
    this.changed = new IndexSet(slots);
    this.room = new Float64Array(slots * pricing.space.dimensions);
    this.available = new IndexSet(slots);
    this.empty = new IndexSet(slots);
    this.locked = new Uint8Array(slots);
    this.used = new Int32Array(vehicles.length);
  }

  newRoute(): Route {
    return new Route(this.pricing, this.reviewer);
  }

  /** The route, no longer an estimate if it was one. */
  exactAt(index: number): Route {
    if (this.at(index).quote.isEstimate) this.refresh(index);
    return this.routes[index];
  }

  /** By a plugin's number for it. */
  at(route: number): Route {
    return this.routes[route] ?? refuseRoute(route);
  }

  tariffOf(vehicle: number): Tariff {
    const tariff = this.pricing.tariffs[vehicle];
    if (!tariff) throw new RangeError(`there is no type of vehicle ${vehicle}`);
    return tariff;
  }

  positionOf(customer: number): number {
    if (!(this.routeOf[customer] >= 0)) return -1;
    const route = this.routes[this.routeOf[customer]];
    const last = this.lastIndex[customer];
    const index =
      last <= route.length && route.nodes[last] === customer ? last : this.indexOf(customer);
    return index - 1 - route.tripAt(index);
  }

  /** Looks outwards from where the customer last stood, which spares recording every shift. */
  indexOf(customer: number): number {
    const { nodes, length } = this.routes[this.routeOf[customer]];
    const last = Math.min(this.lastIndex[customer], length);
    if (nodes[last] === customer) return last;
    for (let step = 1; step < length; step++) {
      const later = last + step;
      const earlier = last - step;
      if (later <= length && nodes[later] === customer) return (this.lastIndex[customer] = later);
      if (earlier > 0 && nodes[earlier] === customer) return (this.lastIndex[customer] = earlier);
    }
    return 0;
  }

  penalty(overload: number): number {
    return overload === 0 ? 0 : overload * this.overloadPrice;
  }

  /** How the penalty changes with a route's overload. */
  penaltyChange(before: number, after: number): number {
    return after < before && this.overloadPrice === Infinity ? 0 : this.penalty(after - before);
  }

  routePrice({ vehicle }: Tariff): number {
    return this.routePrices ? this.routePrices[vehicle.index] : 0;
  }

  isIdle({ vehicle }: Tariff): boolean {
    return this.used[vehicle.index] < vehicle.count && this.usedCount < this.maxRoutes;
  }

  /** An empty route, given to a vehicle of this type. */
  open(tariff: Tariff): number {
    const { routes, empty } = this;
    const index = empty.size > 0 ? empty.items[empty.size - 1] : routes.length;
    if (index === routes.length) routes.push(this.newRoute());
    this.locked[index] = 0;
    this.assign(index, tariff, NO_STOPS, 0);
    return index;
  }

  insert(place: Place, care: Care = 'exact'): void {
    const route = this.beginEdit(place.route);
    route.insert(place);
    route.derive(care);
    this.seat(place, route);
  }

  /** Takes a route that has been built with the place. Returns a route to use in its stead. */
  adopt(place: Place, built: Route): Route {
    const spare = this.swap(place.route, built);
    this.seat(place, built);
    return spare;
  }

  /** The same for any new version of a route. Stops that it takes from others must leave those in the same step. */
  replace(index: number, built: Route): Route {
    this.release(index, this.routes[index], 0, this.routes[index].size);
    const spare = this.swap(index, built);
    this.claim(index, built);
    this.endEdit(index, built);
    return spare;
  }

  remove(index: number, position: number, count: number): void {
    const route = this.beginEdit(index);
    this.release(index, route, position, count);
    removeVisits(route, position, count);
    this.mend(route, position);
    this.endEdit(index, route);
  }

  assign(index: number, tariff: Tariff, activities: ArrayLike<number>, count: number): void {
    const route = this.spares.pop() ?? this.newRoute();
    route.assign(tariff, activities, count);
    route.derive('exact');
    this.spares.push(this.replace(index, route));
  }

  /** Derives a route again, as its price may have changed. */
  refresh(index: number): void {
    const route = this.beginEdit(index);
    route.derive('exact');
    this.mend(route, 0);
    this.endEdit(index, route);
  }

  /** Leaves an optional customer out, or makes a skipped one unassigned again. */
  skip(customer: number, isSkipped: boolean): void {
    this.assignment.set(customer, isSkipped ? SKIPPED : -1);
    this.edits++;
  }

  lock(index: number, locked: boolean): void {
    this.locked[index] = locked ? 1 : 0;
    this.publish(index, this.routes[index]);
  }

  commit(): void {
    while (this.originals.length > 0) this.spares.push(this.originals.pop() as Route);
    this.changed.clear();
    this.assignment.commit();
    if (this.overloadedCount === 0) this.overload = 0;
    this.committedCost = this.cost;
    this.committedOverload = this.overload;
  }

  undo(): void {
    const { changed, routes, originals } = this;
    for (let i = 0; i < changed.size; i++) {
      const index = changed.items[i];
      const route = routes[index];
      const original = originals[i];
      this.count(route, -1);
      this.count(original, 1);
      this.publish(index, original);
      routes[index] = original;
      originals[i] = route;
    }
    this.assignment.undo();
    this.edits++;
    this.cost = this.committedCost;
    this.overload = this.committedOverload;
    this.commit();
  }

  /** Drops the empty slots that a construction leaves. Route numbers change, and there is no undo. */
  compact(): void {
    const used = this.routes.filter(({ size }) => size > 0);
    const locks = this.locked.filter((_, index) => this.routes[index]?.size > 0);
    this.locked.fill(0).set(locks);
    this.commit();
    this.routes.length = this.spares.length = 0;
    this.available.clear();
    this.empty.clear();
    for (const route of used) {
      const index = this.routes.push(route) - 1;
      this.claim(index, route);
      this.publish(index, route);
    }
    this.edits++;
  }

  /** Sums the totals afresh, which clears the rounding errors of many small changes. */
  resum(): void {
    this.assignment.resum();
    this.cost = this.overload = 0;
    for (const route of this.routes) {
      this.cost += route.cost;
      this.overload += route.overload;
    }
  }

  private mend(route: Route, position: number): void {
    if (route.isLawful(this.overloadPrice)) return;
    for (const customer of shed(route, position, this.overloadPrice))
      this.assignment.set(customer, -1);
  }

  private seat({ route: index, customer, leg }: Place, route: Route): void {
    this.assignment.set(customer, index);
    this.lastIndex[customer] = leg + 1;
    this.endEdit(index, route);
  }

  /** Puts another route in a slot. Returns one that is free for other use. */
  private swap(index: number, built: Route): Route {
    const route = this.routes[index];
    this.count(route, -1);
    this.routes[index] = built;
    if (this.changed.has(index)) return route;
    this.changed.add(index);
    this.originals.push(route);
    return this.spares.pop() ?? this.newRoute();
  }

  private beginEdit(index: number): Route {
    const route = this.routes[index];
    this.count(route, -1);
    if (this.changed.has(index)) return route;
    const copy = this.spares.pop() ?? this.newRoute();
    copy.copy(route);
    this.changed.add(index);
    this.originals.push(route);
    return (this.routes[index] = copy);
  }

  private endEdit(index: number, route: Route): void {
    route.version = ++this.edits;
    this.count(route, 1);
    this.publish(index, route);
  }

  private count(route: Route, sign: number): void {
    if (route.size === 0) return;
    this.cost += sign * route.cost;
    this.used[route.tariff.vehicle.index] += sign;
    this.usedCount += sign;
    if (route.overload === 0) return;
    this.overload += sign * route.overload;
    this.overloadedCount += sign;
  }

  private publish(index: number, { load, tariff, size }: Route): void {
    const limits = tariff.capacity.dayLimits;
    for (let d = 0; d < load.length; d++) this.room[index * load.length + d] = limits[d] - load[d];
    if (size > 0 && !this.locked[index]) this.available.add(index);
    else this.available.delete(index);
    if (size > 0) this.empty.delete(index);
    else this.empty.add(index);
  }

  private claim(index: number, { nodes, length }: Route): void {
    for (let k = 1; k <= length; k++) {
      if (nodes[k] < this.pricing.depotCount) continue;
      this.assignment.set(nodes[k], index);
      this.lastIndex[nodes[k]] = k;
    }
  }

  private release(index: number, route: Route, position: number, count: number): void {
    const { nodes } = route;
    for (let k = route.indexOf(position), end = route.indexOf(position + count); k < end; k++) {
      if (this.routeOf[nodes[k]] === index) this.assignment.set(nodes[k], -1);
    }
  }
}

function refuseRoute(route: number): never {
  const advice = route === -1 ? ': routeOf() and openRoute() give -1 where there is none' : '';
  throw new RangeError(`there is no route ${route}${advice}`);
}
