import type { VehicleType } from '../problem/fleet.js';

/** A route under search, as its measures see it. It is live, and its arrays may be replaced on any edit. */
export interface MeasuredRoute {
  /** The depot, then `length` visits and calls at depots, then the end. Leg k runs from node k to node k + 1. */
  readonly nodes: ArrayLike<number>;
  readonly length: number;
  readonly tripCount: number;
  /** The trip that a leg belongs to, and where among the nodes a trip leaves a depot and comes to one. */
  tripAt(leg: number): number;
  tripStart(trip: number): number;
  tripEnd(trip: number): number;
  /** Where windows or shifts bind: each leg's driving time, and the earliest departure from each node, breaks aside. */
  readonly minutes: ArrayLike<number>;
  readonly schedule: { readonly departs: ArrayLike<number> };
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

/** For a type of vehicle: what gives each of its routes a measure, if it needs one. */
export type MeasureSource = (
  vehicle: VehicleType,
) => ((route: MeasuredRoute) => Measure) | undefined;
