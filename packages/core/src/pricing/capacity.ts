import type { Duty } from '../model/duty.js';
import { FIT } from '../model/loads.js';
import type { Model } from '../model/model.js';
import type { LoadLimits } from '../plugins/measure.js';
import { sum } from '../problem/fleet.js';

/**
 * Loads as vectors: one dimension a product, one for the total if some payload can bind, and one for
 * each other sum that a rule limits.
 */
export class LoadSpace {
  readonly dimensions: number;
  readonly products: number;
  /** The dimension of the total, or -1. */
  readonly total: number;
  readonly ofSum = new Map<ArrayLike<number>, number>();
  /** At `node * dimensions + dimension`. */
  readonly demand: Float64Array;
  readonly pickup: Float64Array;
  /** Turns an excess into a number of average customers, so that dimensions can be added. */
  readonly unit: Float64Array;

  constructor({ instance, duties }: Model) {
    const checks = duties.flatMap(({ fastChecks }) => fastChecks);
    let dimensions = (this.products = instance.products.length);
    this.total = checks.some(({ payload }) => payload !== undefined) ? dimensions++ : -1;
    for (const { of } of checks.flatMap(({ sums = [] }) => sums)) {
      if (!this.ofSum.has(of)) this.ofSum.set(of, dimensions++);
    }
    this.dimensions = dimensions;
    this.demand = new Float64Array(instance.nodeCount * dimensions);
    this.pickup = this.demand.slice();
    const totals = new Float64Array(dimensions);
    const write = (target: Float64Array, node: number, amounts: number[]): void => {
      if (this.total >= 0) amounts.push(sum(amounts));
      if (target === this.demand) for (const of of this.ofSum.keys()) amounts.push(of[node] ?? 0);
      target.set(amounts, node * dimensions);
      amounts.forEach((amount, d) => (totals[d] += amount));
    };
    for (const node of instance.customers) {
      write(
        this.demand,
        node,
        instance.products.map((_, p) => instance.demand(node, p)),
      );
      if (instance.hasPickups)
        write(
          this.pickup,
          node,
          instance.products.map((_, p) => instance.pickup(node, p)),
        );
    }
    this.unit = totals.map((total) => (total > 0 ? instance.customerCount / total : 1));
  }
}

/** What one type of vehicle holds on a trip. */
export class Capacity implements LoadLimits {
  /** The most in each dimension. A flexible vehicle may still not take a load within them. */
  readonly limits: Float64Array;
  /** The same for all of a day's trips together. */
  readonly dayLimits: Float64Array;
  /** A rule decides what fits. Such a vehicle is never overloaded. */
  readonly flexible: boolean;
  private readonly tests: ((load: ArrayLike<number>) => boolean)[];
  private readonly joined: Float64Array;
  /** The load that the tests were last asked about, as a scan asks the same for many places. */
  private readonly byProduct: Float64Array;
  private wasHeld = true;

  constructor(
    { fastChecks, mostCalls }: Duty,
    readonly space: LoadSpace,
  ) {
    const limits = (this.limits = new Float64Array(space.dimensions).fill(Infinity));
    const limit = (dimension: number, most: number): void => {
      limits[dimension] = Math.min(limits[dimension], most * FIT);
    };
    for (const { room = [], payload, sums = [] } of fastChecks) {
      room.forEach((most, product) => limit(product, most));
      if (payload !== undefined) limit(space.total, payload);
      for (const { of, most } of sums) limit(space.ofSum.get(of) ?? 0, most);
    }
    this.dayLimits = limits.map((most) => most * (mostCalls + 1));
    this.joined = new Float64Array(space.dimensions);
    this.tests = fastChecks.flatMap(({ holds }) => holds ?? []);
    this.flexible = this.tests.length > 0;
    this.byProduct = new Float64Array(space.products).fill(NaN);
  }

  suits(customer: number): boolean {
    const { limits } = this;
    const { demand } = this.space;
    for (let d = 0; d < limits.length; d++) {
      if (demand[customer * limits.length + d] > limits[d]) return false;
    }
    return true;
  }

  /** How far a load is over some limits, in average customers. */
  excess(load: Float64Array, limits: Float64Array): number {
    let excess = 0;
    for (let d = 0; d < limits.length; d++) {
      if (load[d] > limits[d]) excess += (load[d] - limits[d]) * this.space.unit[d];
    }
    return excess;
  }

  /** How far a trip's load is over. Infinity if a flexible vehicle cannot take it. */
  overload(load: Float64Array): number {
    const excess = this.excess(load, this.limits);
    if (!this.flexible) return excess;
    return excess === 0 && this.holds(load) ? 0 : Infinity;
  }

  /** Whether a trip's load fits with a further customer's demand. */
  takes(load: Float64Array, customer: number): boolean {
    const { joined } = this;
    const { demand } = this.space;
    for (let d = 0; d < load.length; d++) joined[d] = load[d] + demand[customer * load.length + d];
    return this.overload(joined) === 0;
  }

  private holds(load: Float64Array): boolean {
    const { byProduct, tests } = this;
    let isKnown = true;
    for (let p = 0; p < byProduct.length; p++) {
      isKnown &&= byProduct[p] === load[p];
      byProduct[p] = load[p];
    }
    if (isKnown) return this.wasHeld;
    for (let i = 0; i < tests.length; i++) if (!tests[i](byProduct)) return (this.wasHeld = false);
    return (this.wasHeld = true);
  }
}
