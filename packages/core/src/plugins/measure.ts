import type { VehicleType } from '../problem/fleet.js';

/** Loads as vectors: a dimension for each product, and for each sum that a rule limits. */
export interface LoadLimits {
  /** What each node gets and gives back, at `node * dimensions + dimension`. */
  readonly space: {
    readonly dimensions: number;
    readonly demand: Float64Array;
    readonly pickup: Float64Array;
  };
  /** How far a load is over what the vehicle holds, in average customers. Infinity if that is never allowed. */
  overload(load: Float64Array): number;
  /** Whether the customer's own demand fits. If not, no overload is worth trying. */
  suits(customer: number): boolean;
}

/** What the search has worked out for one type of vehicle, from all the rules and costs. Lists are by node. */
export interface TariffView {
  readonly vehicle: VehicleType;
  readonly duty: {
    readonly earliestStart: number;
    readonly latestEnd: number;
    readonly mostCalls: number;
    readonly callDepots: readonly number[];
  };
  /** A window that may be missed does not close. With `bind` false, no time of day matters. */
  readonly hours: {
    readonly opens: Float64Array;
    readonly closes: Float64Array;
    readonly bind: boolean;
  };
  /** The minutes of a visit or a call. */
  readonly service: Float64Array;
  readonly capacity: LoadLimits;
  /** In proportion to what a leg costs when driven empty. */
  readonly legs: { empty(from: number, to: number): number };
  readonly roads: { minutes(from: number, to: number): number };
}

/** The times along a route, breaks aside, by the index of its nodes. All but `departs` and `latest` are kept only for routes with breaks. */
export interface ScheduleView {
  /** Of the head up to each node: its earliest end, its driving and service, and its latest start. */
  readonly departs: Float64Array;
  readonly busyUntil: Float64Array;
  readonly latestStart: Float64Array;
  /** Of the tail from the arrival at each node: its latest start, and its earliest end. */
  readonly latest: Float64Array;
  readonly earliestEnd: Float64Array;
  /** The driving and service of that tail. */
  busyFrom(index: number): number;
  /** When service may start there. */
  opening(index: number): number;
}

/** A route under search, as its measures see it. It is live, and its arrays may be replaced on any edit. */
export interface MeasuredRoute {
  readonly tariff: TariffView;
  /** The depot, then `length` visits and calls at depots, then the end. Leg k runs from node k to node k + 1. */
  readonly nodes: Int32Array;
  readonly length: number;
  readonly tripCount: number;
  /** The trip that a leg belongs to, and where among the nodes a trip leaves a depot and comes to one. */
  tripAt(leg: number): number;
  tripStart(trip: number): number;
  tripEnd(trip: number): number;
  /** Where hours bind: each leg's driving time, and the times along the route. */
  readonly minutes: Float64Array;
  readonly schedule: ScheduleView;
  /** In average customers. A measure of the load adds to it in `update`. */
  overload: number;
}

/** One way to put a customer on a leg of a route. The object is reused. */
export interface MeasuredPlace {
  readonly leg: number;
  readonly customer: number;
  /** A call at a depot, the customer, and another call. Those from `first` to `last` are made. */
  readonly stops: ArrayLike<number>;
  readonly first: number;
  readonly last: number;
  /** The change in score so far. A measure may add the least that a cost of its rule will grow by. */
  cost: number;
  /** At this cost the place is of no use, and a dear check may be spared. */
  readonly below: number;
  /** Pays for a change in the route's overload. Returns false if that is forbidden. */
  overload(change: number): boolean;
}

/**
 * Something that builds up along one route, kept for the route's heads and tails so that a further
 * stop is judged by joining a head, the stop and a tail (Vidal, Crainic, Gendreau and Prins, 2014).
 */
export interface Measure<Place = MeasuredPlace> {
  /** Follows an edit of the route. Returns false to refuse the route. */
  update(): boolean;
  /** Returns false to refuse the place. */
  price(place: Place): boolean;
}

/** Gives a route its measure. */
export type MeasureSource = (route: MeasuredRoute) => Measure;
