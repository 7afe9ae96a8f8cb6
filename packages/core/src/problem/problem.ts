/** Amounts by product name. A missing product is 0. */
export type Amounts = Record<string, number>;

/** Minutes since midnight, or a clock time such as "08:30". */
export type Time = number | string;

/** From one time to another. A null end is open. */
export type TimeWindow = [Time, Time | null];

/** Any JSON of the user's own, for plugins to read. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the user knows its shape
export type Data = any;

/** Rows and columns list the depots, then the customers. Null means no road. */
export type RoadMatrix = (number | null)[][];

export type Rounding = 'exact' | 'nearest' | 'dimacs';

/** Actual flow over design flow: a scenario, one value for all roads, or a matrix. */
export type Congestion = 'none' | 'normal' | 'heavy' | 'rush-hour' | number | number[][];

export interface Place {
  id: string;
  /** A label for people; the id is what plans refer to. */
  name?: string;
  x?: number;
  y?: number;
  lat?: number;
  lon?: number;
  /** When service may start, or a depot's hours. A null end is open. */
  timeWindow?: TimeWindow;
  data?: Data;
}

export interface Customer extends Place {
  /** A file may leave it out for a customer with a `pickup`. */
  demand: Amounts;
  /** Taken on board after the delivery, and brought to the depot. */
  pickup?: Amounts;
  /** Minutes, at every visit. */
  serviceTime?: number;
  /** Instead of `timeWindow`: service starts inside one of these. */
  timeWindows?: TimeWindow[];
  /** Service may start after the last window closes, at this cost a minute. */
  latePenalty?: number;
  /** The trip that carries its goods leaves the depot no earlier. */
  releaseTime?: Time;
  /** It may be left out at this cost. */
  prize?: number;
  /** The `skills` that its vehicle needs. */
  requires?: string[];
  /** What its order takes up in measures other than weight, such as `{ pallets: 2 }`. */
  space?: Record<string, number>;
}

/** Coefficients of the MEET emission model. */
export interface Emissions {
  /** τ0…τ6, for the rate in g/km. */
  rate?: number[];
  /** ϖ0…ϖ7, for the load correction. */
  loadCorrection?: number[];
}

export type EmissionClass = 'van' | '3.5-7.5t' | '7.5-16t' | '16-32t' | '32-40t';

export interface Electric {
  /** Empty and full. */
  kWhPerKm: [number, number];
  /** The most kWh that a day may use. Default: unlimited. */
  battery?: number;
}

/** It starts inside its window, and is owed by a route that is under way when that closes. */
export interface Break {
  window: [Time, Time];
  /** Minutes. */
  duration: number;
}

/** A type of vehicle. It has one of `compartments`, `layouts` and `tanks`, or only a `payload`. */
export interface Vehicle {
  id: string;
  compartments?: Amounts;
  /** One layout is chosen per route. */
  layouts?: Amounts[];
  /** Any product goes in any tank, and a tank holds one product. */
  tanks?: number[];
  /** Limit on the total load. Below the compartments' sum it gives movable walls. */
  payload?: number;
  /** Default: unlimited. */
  count?: number;
  /** Default: the first depot. */
  depot?: string;
  fixedCost?: number;
  costPerKm?: number;
  /** Minutes from departure to return. */
  maxDuration?: number;
  maxDistance?: number;
  emissions?: Emissions;
  emissionClass?: EmissionClass;
  electric?: Electric;
  /** For the whole duration. */
  costPerHour?: number;
  /** Default 1. Capacity holds for each trip; costs and the other limits span the day. */
  maxTrips?: number;
  /** Where it may reload between trips. Default: its own depot. */
  reloadDepots?: string[];
  /** Minutes. */
  reloadTime?: number;
  /** Where it ends. Default: its own depot. */
  endDepot?: string;
  /** With false, it ends at its last stop. */
  returns?: boolean;
  /** It leaves no earlier and ends no later. */
  shift?: TimeWindow;
  breaks?: Break[];
  /** Customer visits in a day. */
  maxStops?: number;
  skills?: string[];
  /** With `payload`: each product on board takes a whole number of these steps, in kg. */
  compartmentStep?: number;
  /** With `payload`: the most products on one trip. */
  maxCompartments?: number;
  /** With `tanks`. False: a tank is emptied whole, so it holds one product for one customer. */
  metered?: boolean;
  /** What a trip may take up in each measure other than weight. */
  space?: Record<string, number>;
  /** Metres, metres and kg when fully laden. A source of `roads` chooses its roads by them. */
  height?: number;
  length?: number;
  weight?: number;
  /** Metres, and a count. Default: what is usual for its `weight`, or else its `emissionClass`. */
  width?: number;
  axles?: number;
  /** The entry of the problem's `networks` that it drives on. Default: the problem's own matrices. */
  network?: string;
  data?: Data;
}

/** It lasts until the next one starts, and has either a `speedFactor` or a `congestion`. */
export interface TrafficPeriod {
  from: Time;
  speedFactor?: number;
  congestion?: number;
}

/** Speeds by time of day. The first period also covers all time before it. */
export interface TrafficProfile {
  id: string;
  periods: TrafficPeriod[];
}

/** The roads that are open to some types of vehicle. */
export interface Network {
  distances: RoadMatrix;
  durations?: RoadMatrix;
}

/** Where to get the matrices from: an OpenStreetMap extract, a server's URL, or a plugin with its options. */
export type RoadsChoice = string | { name: string; [option: string]: unknown };

export interface Traffic {
  /** km/h. Default: the problem's `speed`. */
  freeFlowSpeed?: number;
  congestion?: Congestion;
  /** Seeds the `normal` scenario, apart from the search. Default 1. */
  seed?: number;
  /** The BPR function's parameters. Defaults 0.15 and 4. */
  alpha?: number;
  beta?: number;
  profiles?: TrafficProfile[];
  /** Each road's index into `profiles`. Default: the first. */
  roadProfiles?: number[][];
}

/** A routing problem, in km, kg and minutes. */
export interface Problem {
  version?: 1;
  name?: string;
  products: string[];
  depots: Place[];
  customers: Customer[];
  vehicles: Vehicle[];
  traffic?: Traffic;
  /** km/h on free roads when there are no `durations`. Default 80. */
  speed?: number;
  distances?: RoadMatrix;
  /** Free-flow minutes; congestion slows them. */
  durations?: RoadMatrix;
  /** Default `delivery`. In `collection`, vehicles leave empty and fill up. */
  mode?: 'delivery' | 'collection';
  /** How each leg's distance is rounded. Default `exact`. */
  rounding?: Rounding;
  /** Straight lines between coordinates are taken this many times as long. Default 1. */
  detour?: number;
  /** Matrices by name, for vehicles that have a `network`. */
  networks?: Record<string, Network>;
  roads?: RoadsChoice;
  /** Credit for the data behind the matrices, which plans and reports repeat. */
  attribution?: string;
  /** A customer's products may come on different trips, each product whole. */
  splitting?: 'by-product';
  /** On each trip, stops that only pick up come after all the others, of which there has to be one. */
  pickupsLast?: boolean;
  /** The products of one list never share a trip. */
  incompatible?: string[][];
  /** The most kg of CO2 that the whole plan may emit. */
  co2Cap?: number;
  /** A label for costs, such as "EUR". */
  currency?: string;
  /** Of a litre, a kWh and a kg of CO2. With any of them, the usual cost model is `congestion-carbon`. */
  fuelPrice?: number;
  electricityPrice?: number;
  carbonPrice?: number;
  /** Kg of CO2e from well to wheel, for a litre and for a kWh. */
  co2ePerLitre?: number;
  co2ePerKWh?: number;
  data?: Data;
}
