import type { RoadMatrix, Vehicle } from '../problem/problem.js';

/** Longitude and latitude, in that order, as in GeoJSON. */
export type Position = [number, number];

/** What closes some roads to a vehicle. Its weight or class supplies `width` and `axles`. */
export type VehicleSize = Pick<Vehicle, 'height' | 'width' | 'length' | 'weight' | 'axles'>;

/** From each place to each, in km and minutes. Null means that there is no way. */
export interface RoadTable {
  distances: RoadMatrix;
  durations: RoadMatrix;
  /** Km from each place to the road that stands in for it. Null where none was found. */
  offsets?: (number | null)[];
}

export interface Street {
  /** 0 for motorways and main roads, 1 for roads between villages, 2 for the rest. */
  rank: 0 | 1 | 2;
  points: Position[];
}

export interface RoadTask {
  readonly signal?: AbortSignal;
  /** Says what is taking time, and what share of it is done. */
  progress(step: string, share?: number): void;
  /** Tells the user what was assumed or ignored. */
  warn(message: string): void;
}

type Eventually<Value> = Value | Promise<Value>;

/** Distances and times from real roads. Only `table` is needed. */
export interface RoadSource {
  /** Called once for each size of vehicle. */
  table(places: Position[], vehicle: VehicleSize, task: RoadTask): Eventually<RoadTable>;
  /** The way of each leg, or nothing for one that has none. */
  shapes?(
    legs: [from: Position, to: Position][],
    vehicle: VehicleSize,
    task: RoadTask,
  ): Eventually<(Position[] | undefined)[]>;
  /** The streets between a south-west and a north-east corner, as a background for maps. */
  streets?(from: Position, to: Position, task: RoadTask): Eventually<Street[]>;
  /** Text that changes whenever the roads do. With it, tables are cached on disk. */
  version?(task: RoadTask): Eventually<string>;
  /** The credit that the data's licence asks for. */
  readonly attribution?: string;
  /** A place more km than this from its road is left unserved. Default 1. */
  readonly maxOffset?: number;
}
