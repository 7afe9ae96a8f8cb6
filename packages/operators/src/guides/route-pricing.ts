import { definePlugin, sum, type Context, type Guide } from '@mcvrp/core';
import { packsTrips } from '../fleet/packs-trips.js';

/** Of the mean fixed cost, and of what a type costs less than the dearest. */
const SURCHARGE = { each: 1, small: 0.25 };
/** Points of a cycle between which the surcharge fades. */
const FADE = { from: 0.47, to: 0.7 };

/**
 * A hot search drifts towards many small vehicles, as they leave more ways to place a stop, and
 * cannot merge their days again as it cools. A surcharge that fades with the heat offsets that.
 */
function createGuide({ search, costs, limits }: Context): Guide {
  const fixed = limits.map((_, vehicle) => costs.fixed(vehicle));
  const dearest = Math.max(...fixed);
  return {
    steer(plan) {
      const share = Math.min(1, (FADE.to - search.cycleProgress) / (FADE.to - FADE.from));
      const mean =
        sum(plan.routes().map((route) => fixed[plan.vehicleOf(route)])) / plan.routeCount;
      const surcharge = (own: number): number =>
        SURCHARGE.each * mean + SURCHARGE.small * Math.min(dearest - own, mean);
      plan.routePrices =
        share > 0 && mean > 0 ? fixed.map((own) => share * surcharge(own)) : undefined;
    },
  };
}

export const routePricing = definePlugin({
  kind: 'guide',
  name: 'route-pricing',
  description: 'Where vehicles make several trips, makes each one dearer while the search is hot',
  create: (context) => (packsTrips(context) ? createGuide(context) : {}),
});
