import type { ResolvedConfig } from '../plugins/config.js';
import type { Amounts, Rounding } from '../problem/problem.js';

/** A customer's id, or a depot's for a reload. */
export interface StopOutline {
  readonly id: string;
  /** For a visit that brings only some of the customer's products. */
  readonly products?: readonly string[];
  /** In a plan to start from: it keeps its route, its vehicle and its order among pinned stops. */
  readonly pinned?: boolean;
}

/** The least that describes a route. `vehicle` may be left out when one can be inferred. */
export interface RouteOutline {
  readonly vehicle?: string;
  readonly stops: readonly StopOutline[];
  /** In a plan to start from: the route stays as it is. */
  readonly pinned?: boolean;
}

/** The least that describes a plan: all that checking and a warm start need. */
export interface PlanOutline {
  readonly routes: readonly RouteOutline[];
}

/** The drive that ends at a stop or back at the depot. */
export interface Leg {
  distance: number;
  minutes: number;
  congestion: number;
  /** The way along real roads, as [lon, lat] points, where a source of roads has drawn it. */
  shape?: [number, number][];
}

/** Times are minutes since midnight. */
export interface Stop {
  id: string;
  leg: Leg;
  arrival: number;
  waiting: number;
  departure: number;
  /** On board when the vehicle leaves the stop. */
  load: Amounts;
  /** `id` is a depot, at which the vehicle reloads. */
  reload?: true;
  /** For a visit that brings only some of the customer's products. */
  products?: string[];
  /** Minutes by which service starts after the last window has closed. */
  late?: number;
  /** Its share of its trip's kg of CO2, where the cost model measures that. */
  co2?: number;
  /** The same share of the CO2e. */
  co2e?: number;
  pinned?: true;
}

/** A break as it is taken. One at a place, before the service, is part of that stop's `waiting`. */
export interface TakenBreak {
  start: number;
  end: number;
  /** The index of the next stop to be served; the number of stops on the way home. */
  before: number;
}

/** A compartment or a tank, at its fullest. */
export interface Compartment {
  /** Null for an empty tank. */
  product: string | null;
  load: number;
  capacity: number;
  /** Whose it is, for a tank that is emptied whole. */
  customer?: string;
}

export interface Usage {
  distance: number;
  /** Driving, service and waiting. */
  hours: number;
  /** Litres, where the cost model measures them. */
  fuel?: number;
  /** kg from the exhaust or the power station, where the cost model measures them. */
  co2?: number;
  /** kg of all greenhouse gases from well to wheel, as CO2. */
  co2e?: number;
  /** Used by electric vehicles. */
  kWh?: number;
}

/** What a vehicle carries from one depot to the next. */
export interface Loading {
  /** All that is delivered or collected. */
  load: Amounts;
  /** All that is picked up after deliveries. */
  pickup?: Amounts;
  /** Taken up in measures other than weight. */
  space?: Record<string, number>;
  /** Tanks keep the vehicle's order. */
  compartments: Compartment[];
  /** Index of the chosen layout, for a vehicle with several. */
  layout?: number;
}

/** One trip of a route that reloads. It serves the route's stops `from` to `to - 1`. */
export interface RouteTrip extends Loading {
  depot: string;
  from: number;
  to: number;
  start: number;
  end: number;
}

/** A vehicle's day. With reloads, `load` and `pickup` are its sums, and the rest of the loading is its heaviest trip's. */
export interface Route extends Usage, Loading {
  vehicle: string;
  depot: string;
  /** Where it ends, if not at `depot`. */
  endDepot?: string;
  /** It ends at its last stop, and `returnLeg` has no length. */
  returns?: false;
  stops: Stop[];
  returnLeg: Leg;
  /** Minutes since midnight at which the vehicle leaves and returns. */
  start: number;
  end: number;
  cost: number;
  payload: number;
  /** Only for a route that reloads. */
  trips?: RouteTrip[];
  breaks?: TakenBreak[];
  pinned?: true;
}

/** `rule` is a user's rule. The list is open, as each built-in rule brings its own kinds. */
export type ViolationKind =
  | 'compartment'
  | 'payload'
  | 'layout'
  | 'tanks'
  | 'time-window'
  | 'depot-hours'
  | 'duration'
  | 'distance'
  | 'no-road'
  | 'fleet'
  | 'duplicate'
  | 'unknown-customer'
  | 'unknown-vehicle'
  | 'unserved'
  | 'rule'
  | (string & {});

export interface Violation {
  kind: ViolationKind;
  /** Index into the plan's `routes`. The message counts routes from 1. */
  route?: number;
  /** The customer's id. */
  stop?: string;
  product?: string;
  /** The name of the user's rule that is broken. */
  rule?: string;
  /** By how much the limit is passed, in its own unit. */
  amount?: number;
  message: string;
}

export interface Unassigned {
  id: string;
  reason: string;
  /** What is missing, for a customer who gets some products. */
  products?: string[];
}

/** An optional customer who is left out. */
export interface Skipped {
  id: string;
  prize: number;
}

export interface OperatorStatistics {
  name: string;
  calls: number;
  accepted: number;
  newBests: number;
  /** Includes the improvers that ran after it. */
  seconds: number;
}

export interface TracePoint {
  iteration: number;
  seconds: number;
  current: number;
  best: number;
  currentCo2?: number;
  bestCo2?: number;
}

/** How a plan was found. */
export interface SearchRecord {
  iterations: number;
  stages: number;
  seconds: number;
  /** The stop rule that fired, or "aborted". */
  stoppedBy: string;
  operators: OperatorStatistics[];
  trace: TracePoint[];
}

/** A priced and checked plan. */
export interface Plan {
  version: 1;
  /** The problem's name. */
  problem?: string;
  /** Every customer is served and no rule is broken. */
  feasible: boolean;
  cost: number;
  costModel: string;
  rounding: Rounding;
  /**
   * Parts that add up to `cost`. `distance` gives `fixed` and `distance`; `congestion-carbon`
   * gives `management`, `fuel` and `carbon`.
   */
  breakdown: Record<string, number>;
  /** `tax` and `trading` add up to `breakdown.carbon`. `quota` is in kg. */
  carbon?: { tax: number; trading: number; quota: number };
  totals: Usage & { vehicles: number };
  routes: Route[];
  unassigned: Unassigned[];
  violations: Violation[];
  /** For a problem with prizes. They are part of `cost`. */
  skipped?: Skipped[];
  currency?: string;
  /** What makes the cost misleading, such as a missing price. */
  warnings?: string[];
  /** What the figures assume that a reader should know, a sentence each. */
  notes?: string[];
  seed?: number;
  config?: ResolvedConfig;
  search?: SearchRecord;
}
