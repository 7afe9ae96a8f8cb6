import { sum } from '@mcvrp/core';
import type {
  Fault,
  Measure,
  MeasuredPlace,
  MeasuredRoute,
  Rule,
  TripLoad,
  TripStop,
} from '@mcvrp/core';
import { eachTrip } from './common.js';
import { field, refuse, type BuiltInRule } from './validation/index.js';

const [DEPOT, DELIVERY, PICKUP] = [0, 1, 2];

/** The rule comes to two kinds of leg that no route may have. */
function mayFollow(from: number, to: number): boolean {
  return to === PICKUP ? from !== DEPOT : to === DEPOT || from !== PICKUP;
}

class StopOrder implements Measure {
  constructor(
    private readonly route: MeasuredRoute,
    /** By node, and for the end of a route that does not return. */
    private readonly kinds: Uint8Array,
  ) {}

  update(): boolean {
    const { kinds } = this;
    const { nodes, length } = this.route;
    for (let k = 0; k < length; k++)
      if (!mayFollow(kinds[nodes[k]], kinds[nodes[k + 1]])) return false;
    return true;
  }

  price({ leg, first, last, customer }: MeasuredPlace): boolean {
    const { kinds } = this;
    const { nodes } = this.route;
    const own = kinds[customer];
    return (
      mayFollow(first === 1 ? kinds[nodes[leg]] : DEPOT, own) &&
      mayFollow(last === 1 ? own : DEPOT, kinds[nodes[leg + 1]])
    );
  }
}

function onlyPicksUp({ demand, pickup }: TripStop): boolean {
  return sum(demand) === 0 && sum(pickup) > 0;
}

function checkOrder({ stops }: TripLoad): Fault | undefined {
  const first = stops.findIndex(onlyPicksUp);
  if (first < 0) return undefined;
  const fault = { kind: 'pickups-last', limit: 'pickups last', stop: stops[first].id };
  const later = stops.slice(first).filter((stop) => !onlyPicksUp(stop));
  if (later.length > 0)
    return {
      ...fault,
      amount: later.length,
      message: `only picks up, and comes before the delivery to "${later[0].id}"`,
    };
  return first === 0
    ? { ...fault, amount: stops.length, message: 'the trip only picks up, and delivers nothing' }
    : undefined;
}

/** On each trip the stops that only pick up come after all the others, of which there has to be one. */
export const pickupsLast: BuiltInRule = {
  name: 'pickups-last',
  fields: {
    problem: {
      pickupsLast: field.flag('Stops that only pick up come after all the others on their trip'),
    },
  },
  checkProblem({ pickupsLast: isOn, mode }) {
    if (isOn && mode === 'collection')
      refuse('pickupsLast', 'in collection every stop picks up; remove this, or the mode');
  },
  create({ instance }) {
    const { settings, hasPickups, hasSplitOrders, products, weight } = instance;
    if (!settings.pickupsLast || !hasPickups) return undefined;
    const checkRoute: Rule['checkRoute'] = (trip) => eachTrip(trip, checkOrder);
    // The parts of a split order make one stop, which a measure of nodes cannot see.
    if (hasSplitOrders) return { checkRoute };
    const kinds = new Uint8Array(instance.nodeCount + 1).fill(DEPOT);
    for (const node of instance.customers) {
      const isPickup = weight[node] === 0 && products.some((_, p) => instance.pickup(node, p) > 0);
      kinds[node] = isPickup ? PICKUP : DELIVERY;
    }
    return {
      checkRoute,
      fast: () => ({}),
      routeMeasure: () => (route) => new StopOrder(route, kinds),
    };
  },
};
