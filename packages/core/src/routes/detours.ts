import type { Plane } from '../pricing/road-tables.js';
import type { Route } from './route.js';

/**
 * Lists the legs of a route on which a customer's detour is below a bound, in the units of the route's
 * table. The loops count the legs that pass, as the processor would often guess a branch wrong.
 */
export class Detours {
  /** By entry: the leg, and a lower bound on its detour. */
  readonly legs: Int32Array;
  readonly values: Float64Array;

  constructor(nodeCount: number) {
    this.legs = new Int32Array(2 * nodeCount);
    this.values = new Float64Array(2 * nodeCount);
  }

  /** `present` is what each leg is worth now. Returns how many are listed, with the least first. */
  list(
    route: Route,
    present: Float64Array,
    customer: number,
    first: number,
    last: number,
    bound: number,
  ): number {
    const { legs, values } = this;
    const { nodes, tariff } = route;
    const table = tariff.legs;
    let count = 0;
    if (table.dense) {
      const { inward, outward } = table;
      const row = customer * table.size;
      for (let leg = first; leg <= last; leg++) {
        const added = inward[row + nodes[leg]] + outward[row + nodes[leg + 1]] - present[leg];
        legs[count] = leg;
        values[count] = added;
        count += +(added < bound);
      }
    } else if (tariff.plane)
      count = this.onPlane(route, tariff.plane, customer, first, last, bound);
    else count = this.workOut(route, present, customer, first, last, bound);
    if (count > 1) this.putLeastFirst(count);
    return count;
  }

  /**
   * Straight lines are worked out when needed. A detour is at least twice the way to the customer less
   * twice the leg, so most legs are passed by without a square root.
   */
  private onPlane(
    route: Route,
    plane: Plane,
    customer: number,
    first: number,
    last: number,
    bound: number,
  ): number {
    const { legs, values } = this;
    const { nodes, legs: present, length } = route;
    const { x, y, perKm } = plane;
    const { workOut } = route.tariff.legs;
    const east = x[customer];
    const north = y[customer];
    const margin = 0.5 * bound + plane.rounding;
    let near = 0;
    for (let leg = first; leg <= last; leg++) {
      const node = nodes[leg];
      const reach = (margin + present[leg]) * perKm;
      const dx = x[node] - east;
      const dy = y[node] - north;
      legs[near] = leg;
      // A route that does not return has no last leg to measure by.
      near += +(dx * dx + dy * dy <= reach * reach) | +(leg === length);
    }
    let count = 0;
    for (let i = 0, reached = -1, after = 0; i < near; i++) {
      const leg = legs[i];
      const before = leg === reached ? after : workOut(nodes[leg], customer);
      after = workOut(customer, nodes[(reached = leg + 1)]);
      legs[count] = leg;
      count += +((values[count] = before + after - present[leg]) < bound);
    }
    return count;
  }

  private workOut(
    route: Route,
    present: Float64Array,
    customer: number,
    first: number,
    last: number,
    bound: number,
  ): number {
    const { legs, values } = this;
    const { nodes, tariff } = route;
    const { workOut, symmetric } = tariff.leastPerKm > 0 ? tariff.roads.km : tariff.legs;
    const scale = tariff.leastPerKm || 1;
    let count = 0;
    for (let leg = first, after = 0; leg <= last; leg++) {
      const before = symmetric && leg > first ? after : workOut(nodes[leg], customer);
      after = workOut(customer, nodes[leg + 1]);
      legs[count] = leg;
      count += +((values[count] = scale * (before + after) - present[leg]) < bound);
    }
    return count;
  }

  private putLeastFirst(count: number): void {
    const { legs, values } = this;
    let least = 0;
    for (let i = 1; i < count; i++) if (values[i] < values[least]) least = i;
    const leg = legs[least];
    const value = values[least];
    legs[least] = legs[0];
    values[least] = values[0];
    legs[0] = leg;
    values[0] = value;
  }
}
