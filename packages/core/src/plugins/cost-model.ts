import type { Plan, Usage } from '../plan/plan.js';
import type { VehicleType } from '../problem/fleet.js';
import type { RunSummary } from './rule.js';
import type { Road, Trip } from './trip.js';

export interface LegCost {
  (road: Road, vehicle: VehicleType): number | ArrayLike<number>;
  /** It looks only at a road's length, speed and congestion, and grows in proportion to the length. That spares a table. */
  readonly scales?: boolean;
}

/** A summary that gives a cost. Where it does not serve, the search asks `perRoute` or `perPlan`. */
export interface CostSummary extends RunSummary {
  /** What a whole route with this summary costs. A further stop should never lower it. */
  cost(whole: Float64Array): number;
  /** It serves only where a vehicle may leave at midnight, and no window, break or rush hour holds it up. */
  readonly neverWaits?: boolean;
}

/** Every part is optional, and a plan costs the sum of the parts given. */
export interface CostModel {
  /** Paid once, whatever the routes. The search leaves it out. */
  readonly constant?: number;
  /** Paid for each vehicle that leaves its depot. */
  perVehicle?(vehicle: VehicleType): number;
  perKm?(vehicle: VehicleType): number;
  /** Paid for the whole duration. */
  perHour?(vehicle: VehicleType): number;
  /**
   * A leg's cost: a number, or up to four coefficients `[c0, c1, c2, c3]` of a polynomial in the
   * kg on board. Moves are priced from it exactly and in constant time.
   */
  perLeg?: LegCost;
  /** Any function of a whole route. If it reads a time, the route leaves when that costs least. */
  perRoute?(trip: Trip): number;
  /** The times at which it matters to `perRoute` that a node's service starts, such as the ends of a slot. */
  keyTimes?(node: number): readonly number[] | undefined;
  /** Any function of all the routes, in no particular order. There may be none. */
  perPlan?(trips: readonly Trip[]): number;
  /** `perRoute` in a form that is quick to work out, which the search then uses in its place. */
  routeSummary?(vehicle: VehicleType): CostSummary;
  /** With `routeSummary`: `perPlan` from what the summary makes each route cost, instead of their sum. */
  combineRoutes?(costs: readonly number[]): number;
  /** Lets a customer's service start after its last window, at this cost a minute. */
  perLateMinute?(node: number): number | undefined;
  /** Lets a customer be left out, at this cost. */
  perSkipped?(node: number): number | undefined;
  /** Litres, kg of CO2 and of CO2e, and kWh, for the plan's totals. Of several terms, the first one measures. */
  measure?(trip: Trip): { fuel: number; co2: number; co2e?: number; kWh?: number };
  /** Splits this model's cost into named parts, which have to add up to it. */
  explain?(trips: readonly Trip[], totals: Usage): Pick<Plan, 'breakdown' | 'carbon'>;
  /** What the figures assume that a reader of the plan should know, a sentence each. */
  readonly notes?: readonly string[];
  /** What makes the cost misleading. These come before the figures. */
  readonly warnings?: readonly string[];
}
