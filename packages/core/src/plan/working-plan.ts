/** A route by number: its type of vehicle and its customers' nodes. */
export interface RouteNodes {
  readonly vehicle: number;
  readonly stops: readonly number[];
  /**
   * For a vehicle that makes several trips: the depot at which it reloads before a stop, by that
   * stop's node. Left out, it reloads whenever it cannot go on otherwise.
   */
  readonly reloads?: Readonly<Record<number, number>>;
}

/** A place on a route for a customer. The object is reused: copy what you keep. */
export interface Insertion {
  readonly position: number;
  readonly cost: number;
}

/**
 * A move, described as new versions of some routes. Positions count from 0 and `to` is excluded.
 * Name every route that loses a stop. A stop that no new version takes becomes unassigned.
 */
export interface Draft {
  /** Starts the new version of a route, on another type of vehicle if one is given. */
  route(route: number, vehicle?: number): Draft;
  take(route: number, from: number, to: number): Draft;
  takeReversed(route: number, from: number, to: number): Draft;
  add(customer: number): Draft;
  /** The change in `score`; Infinity if the move is not allowed, or the change is not `below`. */
  delta(below?: number): number;
  /** Makes the move. Ask `delta` first: nothing is checked here. */
  apply(): void;
}

/**
 * The plan under search. Customers are node numbers and routes are slots, of which some may be
 * empty. Edit it freely: the search undoes a candidate that it rejects.
 */
export interface WorkingPlan {
  /** The plan's cost, without the cost model's constant. */
  readonly cost: number;
  /** `cost` plus the penalty for overload, and those of guides. */
  readonly score: number;
  /** Route numbers are below this. */
  readonly slotCount: number;
  /** How many routes have stops. */
  readonly routeCount: number;
  readonly unassignedCount: number;

  /** The routes that have stops. */
  routes(): number[];
  size(route: number): number;
  stopAt(route: number, position: number): number;
  stops(route: number): number[];
  /** The index of the route's type of vehicle. */
  vehicleOf(route: number): number;
  routeCost(route: number): number;
  /** Changes whenever the route does, and returns to its old value on an undo. */
  routeVersion(route: number): number;
  /** -1 for a customer who is unassigned or skipped. */
  routeOf(customer: number): number;
  positionOf(customer: number): number;
  unassigned(): number[];
  /** The same customers without a new array; the latest to be removed come last. */
  unassignedAt(index: number): number;
  /** The routes that this candidate has changed, some perhaps now empty. */
  changedRoutes(): number[];
  /**
   * What leaving a customer out costs; Infinity if that is not allowed. One who may be left out and
   * is still unassigned when a candidate is done gets skipped, and is then no longer unassigned.
   */
  prize(customer: number): number;
  /** Whether it is left out. `remove` makes it unassigned again. */
  isSkipped(customer: number): boolean;
  /** How many more routes a type of vehicle may start. */
  idleVehicles(vehicle: number): number;

  /** Unassigns a customer, and any that the route can then no longer reach in its limits. A pinned one stays. */
  remove(customer: number): void;
  removeStops(route: number, from: number, to: number): void;
  /** The change in `score`, or Infinity if a limit forbids it. */
  insertionCost(customer: number, route: number, position: number): number;
  /** The cheapest place on a route, if there is any. */
  cheapestInsertion(customer: number, route: number): Insertion | undefined;
  /** The cost of a route for this customer alone, or Infinity if a limit forbids it. */
  loneCost(customer: number, vehicle: number): number;
  /** Ask `insertionCost` first: limits are not checked here. */
  insert(customer: number, route: number, position: number): void;
  /**
   * Puts an unassigned customer in its cheapest place, a new route included, if that costs less
   * than `below`. Each place is overlooked with the chance `blinkRate`. Returns whether it did,
   * or skipped the customer because that is cheaper.
   * When it may blink, and in large problems, routes far from the customer may be overlooked too.
   */
  insertCheapest(customer: number, blinkRate?: number, below?: number): boolean;
  /** An empty route for a type of vehicle, or -1 if none is idle. Fill it before the next. */
  openRoute(vehicle: number): number;
  /** Starts a move. There is one draft at a time. */
  draft(): Draft;
  /** What these stops would add to `score` as a route, or Infinity if a limit forbids it. */
  price(route: RouteNodes): number;
  toRoutes(): RouteNodes[];
  /**
   * Makes these the plan's routes, leaving alone those that it has already. The customers of a
   * route that breaks a limit or finds no vehicle become unassigned.
   */
  setRoutes(routes: readonly RouteNodes[]): void;

  /** A score above which this candidate will be refused; Infinity if that is not known. */
  readonly cutoff: number;
  /** Gives the candidate up: the remaining improvers are skipped and it is undone. */
  abandon(): void;

  /**
   * The cost of carrying one average customer too many. At Infinity, the default, no operator can
   * pass a capacity or a longest duration. Only a guide should set it. An overloaded plan never counts as the best.
   */
  overloadPrice: number;
  /** How far the routes are over their capacity and longest duration, in average customers. */
  readonly overload: number;
  isOverloaded(route: number): boolean;
  /** What leaving each node out adds to a candidate's score. By default, more than any saving. */
  unservedCosts: Float64Array | undefined;
  /** By type of vehicle: what each route adds to `score`, beyond its cost. Only a guide should set it. */
  routePrices: ArrayLike<number> | undefined;
  /** No route is opened beyond this many. Infinity, the default, leaves it to the fleet. */
  maxRoutes: number;
  /** The customers around which perturbations should work. Empty, the default, means all. */
  focus: readonly number[];
  /** `insertCheapest` passes a locked route by, and operators should leave it alone. */
  lock(route: number, locked: boolean): void;
  isLocked(route: number): boolean;
}
