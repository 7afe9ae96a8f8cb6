import type { Neighbours } from '../pricing/neighbours.js';
import { Marks } from './marks.js';
import type { RouteStore } from './route-store.js';
import type { Scanner } from './scanner.js';

/** Above this many customers, far routes are tried only for a customer with no place nearby. */
const MAX_FULL_SCAN = 1500;
/** With more routes than this, a blinking insertion tries the far ones only once in a while. */
const FEW_ROUTES = 12;
const FULL_SCAN_EVERY = { usual: 12, wide: 48 };
/** Where far routes are dear to try, in large problems and under windows, more near ones are. */
const NEIGHBOURS_TRIED = { usual: 14, wide: 20 };
const MAX_CHANGED_TRIED = 8;
/** In a large problem, a longer route is tried only beside the neighbours and at its ends. */
const LONG_ROUTE = 24;

/** The room that a route needs if its overload may grow by `excess`. */
function leastRoom(wanted: number, excess: number): number {
  return excess < wanted ? wanted - excess : -Infinity;
}

/** Decides which routes are worth a look for a customer, and shows them to the scanner. */
export class InsertionFinder {
  private readonly visited: Marks;
  private readonly isLarge: boolean;
  private readonly hasTimeWindows: boolean;
  private readonly neighboursTried: number;
  private readonly fullScanEvery: number;
  private readonly skipsLongRoutes: boolean;
  private readonly nearby = new Int32Array(NEIGHBOURS_TRIED.wide);
  private glances = 0;

  constructor(
    private readonly store: RouteStore,
    private readonly neighbours: Neighbours,
    private readonly scanner: Scanner,
  ) {
    const { customerCount, hasTimeWindows } = store.pricing.instance;
    this.visited = new Marks(store.locked.length);
    this.isLarge = customerCount > MAX_FULL_SCAN;
    this.hasTimeWindows = hasTimeWindows;
    const reach = this.isLarge || hasTimeWindows ? 'wide' : 'usual';
    this.neighboursTried = Math.min(neighbours.count, NEIGHBOURS_TRIED[reach]);
    this.fullScanEvery = FULL_SCAN_EVERY[reach];
    this.skipsLongRoutes = this.isLarge && !hasTimeWindows;
  }

  /** Whether there is a place cheaper than `below`. The scanner then holds it. */
  find(customer: number, blinkRate: number, below: number): boolean {
    const { scanner, store } = this;
    const { tariffs } = store.pricing;
    scanner.begin(customer, blinkRate, below);
    for (let type = 0; type < tariffs.length; type++) {
      if (store.isIdle(tariffs[type])) scanner.tryNewRoute(tariffs[type]);
    }
    const glance = this.isLarge || (blinkRate > 0 && this.mayGlance());
    do {
      this.visited.clear();
      this.scanChanged();
      if (glance) this.scanNearby(customer);
      else this.scanRest(customer);
    } while (!scanner.finish());
    const isStranded =
      scanner.best.route < 0 && (scanner.newRoute ? this.hasTimeWindows : below === Infinity);
    if (glance && isStranded) {
      do this.scanRest(customer);
      while (!scanner.finish());
    }
    return scanner.cost < below;
  }

  private mayGlance(): boolean {
    if (this.store.available.size <= FEW_ROUTES) return false;
    this.glances = (this.glances + 1) % this.fullScanEvery;
    return this.glances > 0;
  }

  /** The routes just changed tend to hold the cheapest place, which then rules out most others. */
  private scanChanged(): void {
    const { scanner } = this;
    const { changed, available, routes } = this.store;
    for (let i = Math.max(0, changed.size - MAX_CHANGED_TRIED); i < changed.size; i++) {
      const index = changed.items[i];
      const penalty = available.has(index) ? scanner.penalty(index) : Infinity;
      if (penalty < Infinity && this.isLong(index)) {
        const size = routes[index].length;
        scanner.scanLegs(index, penalty, 0, 0);
        scanner.scanLegs(index, penalty, size, size);
        continue;
      }
      this.visited.add(index);
      if (penalty < Infinity) scanner.scan(index, penalty);
    }
  }

  private scanNearby(customer: number): void {
    const { scanner, visited, nearby, neighboursTried } = this;
    const { routeOf, available } = this.store;
    const { table, count } = this.neighbours;
    let found = 0;
    for (let at = customer * count, end = at + neighboursTried; at < end; at++) {
      const index = (nearby[found] = routeOf[table[at]]);
      found += visited.add(index);
    }
    for (let i = 0; i < found; i++) {
      const index = nearby[i];
      const penalty = index >= 0 && available.has(index) ? scanner.penalty(index) : Infinity;
      if (penalty === Infinity) continue;
      if (this.isLong(index)) this.scanBeside(customer, index, penalty);
      else scanner.scan(index, penalty);
    }
  }

  private isLong(index: number): boolean {
    return this.skipsLongRoutes && this.store.routes[index].size > LONG_ROUTE;
  }

  private scanBeside(customer: number, index: number, penalty: number): void {
    const { store } = this;
    const { table, count } = this.neighbours;
    for (let at = customer * count, end = at + this.neighboursTried; at < end; at++) {
      if (store.routeOf[table[at]] !== index) continue;
      const leg = store.indexOf(table[at]) - 1;
      this.scanner.scanLegs(index, penalty, leg, leg + 1);
    }
    this.visited.delete(index);
  }

  private scanRest(customer: number): void {
    const { scanner, visited } = this;
    const { available, room, pricing, overloadPrice } = this.store;
    const { demand, dimensions, unit } = pricing.space;
    // Most routes are too full in the first or the last dimension, which is quick to see.
    const last = dimensions - 1;
    const mayOverload = scanner.limit > 0 && overloadPrice < Infinity;
    const affordable = mayOverload ? scanner.limit / overloadPrice : 0;
    const leastFirst = leastRoom(demand[customer * dimensions], affordable / unit[0]);
    const leastLast = leastRoom(demand[customer * dimensions + last], affordable / unit[last]);
    const { items, size } = available;
    for (let i = 0; i < size; i++) {
      const index = items[i];
      const at = index * dimensions;
      if (room[at] < leastFirst || room[at + last] < leastLast || visited.has(index)) continue;
      const penalty = scanner.penalty(index);
      if (penalty < Infinity) scanner.scan(index, penalty);
    }
  }
}
