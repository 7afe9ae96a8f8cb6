import type { InitialRoute, InstanceView, Rule, Summary, Trip } from '@mcvrp/core';
import type { BuiltInRule } from './validation/index.js';

/** The numbers of a summary: its pinned stops' route plus one, their first and last rank there, its other customers, and its faults. */
const [HOME, FIRST, LAST, OTHERS, FAULTS] = [0, 1, 2, 3, 4];

/** A route of the initial plan, with the customers that are pinned to it in their order. */
interface Home extends InitialRoute {
  readonly order: readonly number[];
}

function isSame(first: readonly number[], second: readonly number[]): boolean {
  return first.length === second.length && first.every((node, k) => node === second[k]);
}

function pinRule({ depotCount }: InstanceView, homes: readonly Home[]): Rule {
  const homeOf = new Map(homes.flatMap(({ order }, home) => order.map((node) => [node, home])));
  const checkRoute = ({ vehicle, stops }: Trip): string | undefined => {
    const nodes = stops.flatMap((stop) => stop.nodes);
    const held = nodes.filter((node) => homeOf.has(node));
    const home = homes[homeOf.get(held[0]) ?? -1];
    if (!home) return undefined;
    const isKept = home.isPinned ? isSame(home.stops, nodes) : isSame(home.order, held);
    return isKept && vehicle.index === home.vehicle ? undefined : 'a pinned stop has moved';
  };
  const summaryFor = (vehicle: number): Summary => ({
    size: 5,
    spansTrips: true,
    of(node, into) {
      const home = homeOf.get(node);
      if (home === undefined) return void (into[OTHERS] = Number(node >= depotCount));
      into[HOME] = home + 1;
      into[FIRST] = into[LAST] = homes[home].order.indexOf(node);
    },
    join(left, right, into) {
      const follows = left[HOME] === right[HOME] && right[FIRST] === left[LAST] + 1;
      const isFault = left[HOME] > 0 && right[HOME] > 0 && !follows;
      into[HOME] = left[HOME] || right[HOME];
      into[FIRST] = (left[HOME] > 0 ? left : right)[FIRST];
      into[LAST] = (right[HOME] > 0 ? right : left)[LAST];
      into[OTHERS] = left[OTHERS] + right[OTHERS];
      into[FAULTS] = left[FAULTS] + right[FAULTS] + Number(isFault);
    },
    allows(whole) {
      if (whole[HOME] === 0) return true;
      const home = homes[whole[HOME] - 1];
      const isWhole = whole[FAULTS] + whole[FIRST] === 0 && whole[LAST] === home.order.length - 1;
      return isWhole && home.vehicle === vehicle && !(home.isPinned && whole[OTHERS] > 0);
    },
  });
  return {
    checkRoute,
    fast: ({ index, maxTrips }) => ({
      summary: summaryFor(index),
      // The summary does not hold a pinned route to its reloads.
      partial: maxTrips > 1 && homes.some(({ isPinned, vehicle }) => isPinned && vehicle === index),
    }),
    jobHooks: (plan) => ({
      mayRemove: (customer) => !homeOf.has(customer) && !plan.isLocked(plan.routeOf(customer)),
      // The summary lets a route lose all of its pinned stops at once.
      settle: () => homes.every(({ order }) => plan.routeOf(order[0]) >= 0),
    }),
  };
}

/** A route has all the pinned stops of one initial route, in order and on their vehicle, or else none. */
export const pins: BuiltInRule = {
  name: 'pins',
  create({ instance, initial = [] }) {
    const homes = initial.flatMap((route) => {
      const order = route.stops.filter(
        (stop) => stop >= instance.depotCount && (route.isPinned || route.pins.has(stop)),
      );
      return order.length > 0 ? { ...route, order } : [];
    });
    return homes.length > 0 ? pinRule(instance, homes) : undefined;
  },
};
