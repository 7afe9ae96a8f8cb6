import type { MeasuredRoute } from './measure.js';

/** In place of a depot: the vehicle drives straight on. */
export const NO_CALL = -1;

/** Lets a vehicle call at a depot between two trips, to reload or to empty. */
export interface DepotCalls {
  /** The most in a day. */
  readonly most: number;
  /** The nodes at which it may. */
  readonly depots: readonly number[];
  /** For each call. */
  readonly minutes: number;
}

/** Proposes where one type of vehicle calls at a depot. The measures judge what it proposes. */
export interface CallPlanner {
  /** For each way onto the leg with any call: the call before the customer and the call after, or -1. */
  waysOn(route: MeasuredRoute, leg: number, customer: number): readonly number[];
  /** The depot to call at between two customers. */
  depotBetween(from: number, to: number): number;
  /** Puts calls among the first `count` nodes, which are customers. Returns the new count, or -1 if none will do. */
  split(nodes: Int32Array, count: number): number;
}
