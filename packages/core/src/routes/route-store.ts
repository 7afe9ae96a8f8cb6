import { FLOAT_ZERO } from '../float-zero.js';
import type { Pricing, Tariff } from '../pricing/pricing.js';
import type { Instance } from '../problem/instance.js';
import { Assignment, SKIPPED } from './assignment.js';
import { IndexSet } from './index-set.js';
import type { Route } from './route.js';

const NO_STOPS: readonly number[] = [];

/** A route for each customer, and a few that are opened but not yet filled. */
export function slotsFor({ nodeCount, vehicles }: Instance): number {
  return nodeCount + vehicles.length + 8;
}

/**
 * The routes, their totals and the undo log. The first edit of a route goes to a copy, so undoing
 * puts the original back with everything that was derived from it.
 */
export class RouteStore<Kind extends Route = Route> {
  readonly routes: Kind[] = [];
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
  /** Where each customer last was on its route. Edits ahead of it move it unrecorded. */
  private readonly lastPosition: Int32Array;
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
  private readonly originals: Kind[] = [];
  private readonly spares: Kind[] = [];
  private committedCost = FLOAT_ZERO;
  private committedOverload = FLOAT_ZERO;

  constructor(
    readonly pricing: Pricing,
    readonly newRoute: () => Kind,
  ) {
    const { nodeCount, vehicles } = pricing.instance;
    const slots = slotsFor(pricing.instance);
    this.assignment = new Assignment(pricing.model);
    this.routeOf = this.assignment.routeOf;
    this.unassigned = this.assignment.unassigned;
    this.lastPosition = new Int32Array(nodeCount);
    this.changed = new IndexSet(slots);
    this.room = new Float64Array(slots * pricing.space.dimensions);
    this.available = new IndexSet(slots);
    this.empty = new IndexSet(slots);
    this.locked = new Uint8Array(slots);
    this.used = new Int32Array(vehicles.length);
  }

  /** By a plugin's number for it. */
  at(route: number): Kind {
    return this.routes[route] ?? refuseRoute(route);
  }

  tariffOf(vehicle: number): Tariff {
    const tariff = this.pricing.tariffs[vehicle];
    if (!tariff) throw new RangeError(`there is no type of vehicle ${vehicle}`);
    return tariff;
  }

  /** Looks outwards from where the customer last was, which spares recording every shift. */
  positionOf(customer: number): number {
    if (!(this.routeOf[customer] >= 0)) return -1;
    const { nodes, size } = this.routes[this.routeOf[customer]];
    const last = Math.min(this.lastPosition[customer], size - 1);
    if (nodes[last + 1] === customer) return last;
    for (let step = 1; step < size; step++) {
      const later = last + step;
      const earlier = last - step;
      if (later < size && nodes[later + 1] === customer)
        return (this.lastPosition[customer] = later);
      if (earlier >= 0 && nodes[earlier + 1] === customer)
        return (this.lastPosition[customer] = earlier);
    }
    return -1;
  }

  penalty(overload: number): number {
    return overload === 0 ? 0 : overload * this.overloadPrice;
  }

  /** How the penalty changes with a route's overload. */
  penaltyChange(before: number, after: number): number {
    return after < before && this.overloadPrice === Infinity ? 0 : this.penalty(after - before);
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

  insert(customer: number, index: number, position: number, way = 0): void {
    const route = this.beginEdit(index);
    route.insert(customer, position, way);
    this.assignment.set(customer, index);
    this.lastPosition[customer] = position;
    this.endEdit(index, route);
  }

  remove(index: number, position: number, count: number): void {
    const route = this.beginEdit(index);
    this.release(index, route, position, count);
    route.remove(position, count);
    // Where a detour is the quicker or the only way, or a rule needs company, more stops have to go.
    while (route.cost + this.penalty(route.overtime) === Infinity) {
      position = Math.min(position, route.size - 1);
      this.release(index, route, position, 1);
      route.remove(position, 1);
    }
    this.endEdit(index, route);
  }

  /** Gives a route new stops. Any that stand on another route must leave it in the same step. */
  assign(
    index: number,
    tariff: Tariff,
    stops: ArrayLike<number>,
    size: number,
    reloads?: ArrayLike<number>,
  ): void {
    const route = this.beginEdit(index);
    this.release(index, route, 0, route.size);
    route.assign(tariff, stops, size, reloads);
    this.claim(index, route);
    this.endEdit(index, route);
  }

  /** Derives a route again, as its price may have changed. */
  refresh(index: number): void {
    this.remove(index, 0, 0);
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
    while (this.originals.length > 0) this.spares.push(this.originals.pop() as Kind);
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

  private beginEdit(index: number): Kind {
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
    const { limits } = tariff.capacity;
    for (let d = 0; d < load.length; d++) this.room[index * load.length + d] = limits[d] - load[d];
    if (size > 0 && !this.locked[index]) this.available.add(index);
    else this.available.delete(index);
    if (size > 0) this.empty.delete(index);
    else this.empty.add(index);
  }

  private claim(index: number, { nodes, size }: Route): void {
    for (let k = 0; k < size; k++) {
      this.assignment.set(nodes[k + 1], index);
      this.lastPosition[nodes[k + 1]] = k;
    }
  }

  private release(index: number, { nodes }: Route, position: number, count: number): void {
    for (let k = position + 1; k <= position + count; k++) {
      if (this.routeOf[nodes[k]] === index) this.assignment.set(nodes[k], -1);
    }
  }
}

function refuseRoute(route: number): never {
  const advice = route === -1 ? ': routeOf() and openRoute() give -1 where there is none' : '';
  throw new RangeError(`there is no route ${route}${advice}`);
}
