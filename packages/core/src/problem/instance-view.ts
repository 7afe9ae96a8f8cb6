import type { Settings } from './compile.js';
import type { VehicleType } from './fleet.js';
import type { Customer, Data, Place } from './problem.js';

/**
 * The problem as plugins see it, by node number: the depots come first, then the customers. Where
 * orders may be split, each part of one is a node of its own.
 */
export interface InstanceView {
  readonly ids: readonly string[];
  readonly products: readonly string[];
  readonly vehicles: readonly VehicleType[];
  readonly depotCount: number;
  readonly customerCount: number;
  readonly nodeCount: number;
  /** The customers' nodes. */
  readonly customers: readonly number[];
  /** The problem's own fields, without its lists and matrices. */
  readonly settings: Settings;
  /** The problem's `data`. */
  readonly data: Data;
  /** Vehicles leave empty and fill up. */
  readonly collection: boolean;
  readonly hasCoordinates: boolean;
  /** Planar km; a projection for latitude and longitude, and 0 without coordinates. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Each node's demand, summed over the products. */
  readonly weight: Float64Array;
  readonly serviceTime: Float64Array;
  /** When service may first and last start, or a depot's hours. */
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  readonly hasTimeWindows: boolean;
  /** The share of customers whose window leaves out more than half of the working day. */
  readonly narrowWindowShare: number;
  /** A detour may be shorter or quicker than the direct road, by more than rounding. */
  readonly hasShortcuts: boolean;
  /** Some customers give goods back after their delivery. */
  readonly hasPickups: boolean;
  /** Some customers are several nodes. */
  readonly hasSplitOrders: boolean;
  /** For a customer who is several nodes, the first. */
  nodeOf(id: string): number | undefined;
  /** The depot or customer as the problem gives it, with its `data`. */
  place(node: number): Place & Partial<Customer>;
  /** All the nodes of the same customer. */
  partsOf(node: number): number[];
  demand(node: number, product: number): number;
  pickup(node: number, product: number): number;
  /** km, rounded as the problem says. Infinity where there is no road. Default: the first vehicle type. */
  distance(from: number, to: number, vehicle?: number): number;
  /** Driving time, with the congestion that holds all day. */
  minutes(from: number, to: number, vehicle?: number): number;
  /** Actual flow over design flow. */
  congestion(from: number, to: number): number;
}
