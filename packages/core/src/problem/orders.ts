import type { OrderSplitter } from '../plugins/rule.js';
import { byProduct } from './fleet.js';
import type { Customer, Place, Problem } from './problem.js';

/** What one node stands for: a depot, a customer's order, or a part of one. */
export interface Order {
  readonly place: Place | Customer;
  /** The place's row in the problem's matrices. */
  readonly site: number;
  /** By product. */
  readonly demand: readonly number[];
  readonly pickup: readonly number[];
}

/** The nodes of a problem, in order. The parts of one customer's order lie side by side. */
export function listOrders(problem: Problem, split?: OrderSplitter): Order[] {
  const { depots, customers, products, mode } = problem;
  const none = products.map(() => 0);
  const partsOf = (place: Customer, index: number): Order[] => {
    let demand = byProduct(place.demand, products);
    let pickup = place.pickup ? byProduct(place.pickup, products) : none;
    if (mode === 'collection' && place.pickup)
      [demand, pickup] = [demand.map((amount, p) => amount + pickup[p]), none];
    const whole = { place, site: depots.length + index, demand, pickup };
    const ordered = products.filter((_, p) => demand[p] + pickup[p] > 0);
    if (!split || ordered.length < 2) return [whole];
    return split(ordered, place).map((group) => {
      const own = (amount: number, p: number): number => (group.includes(products[p]) ? amount : 0);
      return { ...whole, demand: demand.map(own), pickup: pickup.map(own) };
    });
  };
  return [
    ...depots.map((place, site) => ({ place, site, demand: none, pickup: none })),
    ...customers.flatMap(partsOf),
  ];
}
