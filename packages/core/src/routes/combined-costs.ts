import { FLOAT_ZERO } from '../float-zero.js';
import type { RouteStore } from './route-store.js';

/** A new version of the route in a slot, by what its summaries make it cost. A slot of -1 is a new one. */
export interface Shares {
  readonly route: number;
  /** Undefined if the route is left empty. */
  readonly shares: readonly number[] | undefined;
}

/** The costs of the whole plan that come from one number for each route. */
export class CombinedCosts {
  readonly exist: boolean;
  total = FLOAT_ZERO;
  /** For each: its place among the summaries, and a list to hand to the plugin. */
  private readonly terms: {
    index: number;
    combine: (costs: number[]) => number;
    costs: number[];
  }[];

  constructor(private readonly store: RouteStore) {
    this.terms = store.pricing.tariffs[0].summaries.flatMap(({ combine }, index) =>
      combine ? { index, combine, costs: [] } : [],
    );
    this.exist = this.terms.length > 0;
  }

  update(): void {
    this.total = this.totalWith([]);
  }

  /** What they come to with these changes. */
  totalWith(changes: readonly Shares[]): number {
    const { routes } = this.store;
    let total = 0;
    for (const { index, combine, costs } of this.terms) {
      let count = 0;
      for (let slot = 0; slot < routes.length; slot++) {
        let isKept = routes[slot].size > 0;
        for (let i = 0; i < changes.length; i++) isKept &&= changes[i].route !== slot;
        if (isKept) costs[count++] = routes[slot].summaries.costs[index];
      }
      for (const { shares } of changes) if (shares) costs[count++] = shares[index];
      if (costs.length > count) costs.length = count;
      total += combine(costs);
    }
    return total;
  }
}
