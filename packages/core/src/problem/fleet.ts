import type { Amounts, Emissions, Problem, Vehicle } from './problem.js';

/** What a vehicle's fields come to, with the defaults filled in. What has no limit is Infinity. */
interface Completed {
  readonly index: number;
  /** The depot's node. */
  readonly depot: number;
  /** The node at which it ends; undefined if that is its last stop. */
  readonly endDepot: number | undefined;
  readonly count: number;
  readonly payload: number;
  /** A capacity per product. With tanks there is one, giving each product the tanks' sum. */
  readonly layouts: readonly (readonly number[])[];
  readonly tanks: readonly number[] | undefined;
  /** Undefined leaves it to the cost model. */
  readonly fixedCost: number | undefined;
  readonly costPerKm: number | undefined;
  readonly maxDuration: number;
  readonly maxDistance: number;
  readonly emissions: Emissions | undefined;
  readonly maxTrips: number;
  readonly reloadDepots: readonly number[];
  readonly reloadTime: number;
  /** Types with the same number drive on the same roads. */
  readonly network: number;
}

/** A type of vehicle: its fields as the problem gives them, with depots as nodes. */
export interface VehicleType extends Readonly<Omit<Vehicle, keyof Completed>>, Completed {}

/** Fills in the part of a type of vehicle that one rule's fields decide. */
export type VehicleCompleter = (vehicle: Vehicle, problem: Problem) => Partial<VehicleType>;

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function byProduct(amounts: Amounts, products: readonly string[]): number[] {
  return products.map((product) => (Object.hasOwn(amounts, product) ? amounts[product] : 0));
}

export function compileFleet(
  problem: Problem,
  completers: readonly VehicleCompleter[],
): VehicleType[] {
  const nodes = new Map(problem.depots.map(({ id }, node) => [id, node]));
  const networks = Object.keys(problem.networks ?? {});
  return problem.vehicles.map((vehicle, index) => {
    const nodeOf = (id = vehicle.depot): number => (id === undefined ? 0 : (nodes.get(id) ?? 0));
    const payload = vehicle.payload ?? Infinity;
    const structure = {
      index,
      depot: nodeOf(),
      endDepot: vehicle.returns === false ? undefined : nodeOf(vehicle.endDepot),
      count: vehicle.count ?? Infinity,
      payload,
      layouts: [problem.products.map(() => payload)],
      fixedCost: vehicle.fixedCost,
      costPerKm: vehicle.costPerKm,
      emissions: vehicle.emissions,
      network: vehicle.network === undefined ? 0 : 1 + networks.indexOf(vehicle.network),
    };
    const completions = completers.map((complete) => complete(vehicle, problem));
    return Object.assign({}, vehicle, structure, ...completions) as VehicleType;
  });
}
