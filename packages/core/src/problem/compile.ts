import { InputError } from '../errors.js';
import type { OrderSplitter, RuleSource } from '../plugins/rule.js';
import { compileFleet, sum, type VehicleType } from './fleet.js';
import { listOrders } from './orders.js';
import type { Congestion, Customer, Place, Problem, RoadMatrix, Rounding } from './problem.js';
import { BPR, speedPeriods, type SpeedProfile } from './profiles.js';
import { allocate, type Tables } from './tables.js';
import { toMinutes } from './time.js';

export const EARTH_RADIUS_KM = 6371.0088;
const DEFAULT_SPEED = 80;
const HEAVY_CONGESTION = 3;
const BULKY = ['depots', 'customers', 'vehicles', 'distances', 'durations', 'networks', 'traffic'];

export type Settings = Readonly<
  Omit<
    Problem,
    'depots' | 'customers' | 'vehicles' | 'distances' | 'durations' | 'networks' | 'traffic'
  >
>;

/** By site, at `from * siteCount + to`. */
export interface Matrices {
  readonly distances: Float64Array | undefined;
  readonly durations: Float64Array | undefined;
}

/** A problem as flat arrays by node, in a form that crosses to other threads. */
export interface InstanceData {
  readonly settings: Settings;
  readonly products: readonly string[];
  readonly ids: readonly string[];
  readonly places: readonly (Place & Partial<Customer>)[];
  /** Each node's row in the matrices. */
  readonly sites: Int32Array;
  readonly siteCount: number;
  readonly depotCount: number;
  readonly vehicles: readonly VehicleType[];
  readonly rounding: Rounding;
  readonly geometry: 'plane' | 'sphere' | 'none';
  readonly detour: number;
  readonly speed: number;
  readonly alpha: number;
  readonly beta: number;
  readonly congestion: number | 'random' | Float64Array;
  readonly congestionSeed: number;
  readonly profiles: readonly SpeedProfile[];
  readonly roadProfiles: Int32Array | undefined;
  /** Planar km. For latitude and longitude it is a projection, good for angles and nearness. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Three numbers a node: its direction from the Earth's centre. */
  readonly directions: Float64Array;
  readonly demand: Float64Array;
  /** Empty if nothing is picked up. */
  readonly pickup: Float64Array;
  readonly weight: Float64Array;
  readonly serviceTime: Float64Array;
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  /** For the nodes that have several windows: their ends in order, none overlapping. */
  readonly windows: ReadonlyMap<number, readonly number[]>;
  /** The problem's own matrices come first. */
  readonly networks: readonly Matrices[];
  readonly hasMissingRoads: boolean;
  readonly shared: boolean;
  /** What the search derives, kept here so that other threads need not derive it again. */
  readonly tables: Tables;
}

function geometryOf(places: readonly Place[]): InstanceData['geometry'] {
  if (places.every((place) => place.lat !== undefined)) return 'sphere';
  return places.every((place) => place.x !== undefined) ? 'plane' : 'none';
}

const radians = (degrees = 0): number => (degrees * Math.PI) / 180;

function direction({ lat, lon }: Place): number[] {
  const ring = Math.cos(radians(lat));
  return [ring * Math.cos(radians(lon)), ring * Math.sin(radians(lon)), Math.sin(radians(lat))];
}

function project({ lat, lon = 0 }: Place, centre: Place): [number, number] {
  const east = ((lon - (centre.lon ?? 0) + 540) % 360) - 180;
  return [
    EARTH_RADIUS_KM * radians(east) * Math.cos(radians(centre.lat)),
    EARTH_RADIUS_KM * (radians(lat) - radians(centre.lat)),
  ];
}

function flatten(matrix: RoadMatrix, shared: boolean): Float64Array {
  const size = matrix.length;
  const flat = allocate(Float64Array, size * size, shared);
  matrix.forEach((row, from) => {
    for (let to = 0; to < size; to++) {
      flat[from * size + to] = from === to ? 0 : (row[to] ?? Infinity);
    }
  });
  return flat;
}

function compileCongestion(congestion: Congestion, shared: boolean): InstanceData['congestion'] {
  if (Array.isArray(congestion)) return flatten(congestion, shared);
  if (typeof congestion === 'number') return congestion;
  return congestion === 'normal' ? 'random' : congestion === 'heavy' ? HEAVY_CONGESTION : 0;
}

const ALWAYS = [0, Infinity];

/** The ends of a place's windows in order, with those that overlap joined. */
function windowEnds({ timeWindow, timeWindows }: Place & Partial<Customer>): readonly number[] {
  const given = timeWindows ?? (timeWindow && [timeWindow]);
  if (!given) return ALWAYS;
  const ends: number[] = [];
  const windows = given.map(([from, to]) => [
    toMinutes(from),
    to === null ? Infinity : toMinutes(to),
  ]);
  for (const [opens, closes] of windows.sort((a, b) => a[0] - b[0])) {
    if (opens <= ends[ends.length - 1]) ends.push(Math.max(closes, ends.pop() as number));
    else ends.push(opens, closes);
  }
  return ends;
}

export interface CompileOptions {
  /** The arrays are shared with threads, not copied. */
  readonly shared?: boolean;
  /** In place of that of the rules. */
  readonly splitter?: OrderSplitter;
}

/** Compiles a valid problem. */
export function compileProblem(
  problem: Problem,
  rules: readonly RuleSource[],
  { shared = false, splitter }: CompileOptions = {},
): InstanceData {
  const { depots, customers, products, traffic } = problem;
  if (problem.roads !== undefined && !problem.distances) {
    throw new InputError('roads: no router can be reached from here; give a distances matrix');
  }
  const completers = rules.flatMap(({ completeVehicle }) => completeVehicle ?? []);
  splitter ??= rules.flatMap((rule) => rule.orderSplitter?.(problem) ?? []).at(-1);
  const orders = listOrders(problem, splitter);
  const places: InstanceData['places'] = orders.map(({ place }) => place);
  const geometry = geometryOf(places);
  const filled = <Array extends Float64Array | Int32Array>(
    array: Array,
    values: readonly number[],
  ): Array => {
    array.set(values);
    return array;
  };
  const column = (values: readonly number[]): Float64Array =>
    filled(allocate(Float64Array, values.length, shared), values);
  const indexes = (values: readonly number[]): Int32Array =>
    filled(allocate(Int32Array, values.length, shared), values);
  const points = places.map((place) =>
    geometry === 'sphere' ? project(place, depots[0]) : [place.x ?? 0, place.y ?? 0],
  );
  const windows = places.map(windowEnds);
  const networks = [problem, ...Object.values(problem.networks ?? {})].map((network) => ({
    distances: network.distances && flatten(network.distances, shared),
    durations: network.durations && flatten(network.durations, shared),
  }));
  const hasPickups = orders.some(({ pickup }) => sum(pickup) > 0);
  const roadProfiles = traffic?.congestion === 'rush-hour' ? undefined : traffic?.roadProfiles;
  return {
    settings: Object.fromEntries(
      Object.entries(problem).filter(([field]) => !BULKY.includes(field)),
    ) as Settings,
    products,
    ids: places.map(({ id }) => id),
    places,
    sites: indexes(orders.map(({ site }) => site)),
    siteCount: depots.length + customers.length,
    depotCount: depots.length,
    vehicles: compileFleet(problem, completers),
    rounding: problem.rounding ?? 'exact',
    geometry,
    detour: problem.detour ?? 1,
    speed: traffic?.freeFlowSpeed ?? problem.speed ?? DEFAULT_SPEED,
    alpha: traffic?.alpha ?? BPR.alpha,
    beta: traffic?.beta ?? BPR.beta,
    congestion: compileCongestion(traffic?.congestion ?? 0, shared),
    congestionSeed: traffic?.seed ?? 1,
    profiles: speedPeriods(problem),
    roadProfiles: roadProfiles && indexes(roadProfiles.flat()),
    x: column(points.map(([x]) => x)),
    y: column(points.map(([, y]) => y)),
    directions: column(geometry === 'sphere' ? places.flatMap(direction) : []),
    demand: column(orders.flatMap(({ demand }) => demand)),
    pickup: column(hasPickups ? orders.flatMap(({ pickup }) => pickup) : []),
    weight: column(orders.map(({ demand }) => sum(demand))),
    serviceTime: column(places.map(({ serviceTime = 0 }) => serviceTime)),
    opens: column(windows.map((ends) => ends[0])),
    closes: column(windows.map((ends) => ends[ends.length - 1])),
    windows: new Map(windows.flatMap((ends, node) => (ends.length > 2 ? [[node, ends]] : []))),
    networks,
    hasMissingRoads: networks.flatMap(Object.values).some((matrix) => matrix?.includes(Infinity)),
    shared,
    tables: {},
  };
}
