import { priceTrip } from '../model/cost-terms.js';
import { loadsOf } from '../model/loads.js';
import type { Model } from '../model/model.js';
import type { Leg, Loading, Route, RouteTrip, Stop, Usage } from '../plan/plan.js';
import type { TripLoad } from '../plugins/rule.js';
import type { Trip } from '../plugins/trip.js';
import { sum } from '../problem/fleet.js';
import type { Instance } from '../problem/instance.js';
import type { Amounts } from '../problem/problem.js';
import { co2Shares } from './co2-shares.js';
import { productsAt } from './outline.js';
import type { ResolvedRoute } from './resolve-routes.js';

const NO_LEG: Leg = { distance: 0, minutes: 0, congestion: 0 };

function legOf({ distance, minutes, congestion }: Leg = NO_LEG): Leg {
  return { distance, minutes, congestion };
}

function named({ products }: Instance, amountOf: (product: number) => number): Amounts {
  const amounts: Amounts = {};
  for (let p = 0; p < products.length; p++) amounts[products[p]] = amountOf(p);
  return amounts;
}

function carried(instance: Instance, loads: readonly TripLoad[]): Pick<Loading, 'load' | 'pickup'> {
  const total = (key: 'demand' | 'pickup'): Amounts =>
    named(instance, (p) => sum(loads.map((load) => load[key][p])));
  return { load: total('demand'), ...(instance.hasPickups && { pickup: total('pickup') }) };
}

function loadingOf({ instance, rules }: Model, { vehicle }: Trip, load: TripLoad): Loading {
  const parts = rules.map((rule) => rule.loading?.(load, vehicle));
  return Object.assign({ ...carried(instance, [load]), compartments: [] }, ...parts);
}

/** On board as the vehicle leaves each of the route's stops. */
function onBoard(instance: Instance, loads: readonly TripLoad[]): Amounts[] {
  return loads.flatMap(({ stops, demand }, trip) => {
    const served = demand.map(() => 0);
    const picked = demand.map(() => 0);
    const now = (): Amounts =>
      named(instance, (p) => (instance.collection ? served[p] : demand[p] - served[p] + picked[p]));
    const reloaded = trip > 0 ? [now()] : [];
    return reloaded.concat(
      stops.map((stop) => {
        for (let p = 0; p < served.length; p++) {
          served[p] += stop.demand[p];
          picked[p] += stop.pickup[p];
        }
        return now();
      }),
    );
  });
}

function describeStops(
  model: Model,
  trip: Trip,
  loads: readonly TripLoad[],
  { co2, co2e }: Partial<Usage>,
  pins: ResolvedRoute['pins'],
): Stop[] {
  const { instance } = model;
  const amounts = onBoard(instance, loads);
  const customers = trip.stops.filter(({ reload }) => !reload).length;
  const shares = co2 === undefined ? undefined : co2Shares(model, trip, loads, co2);
  return trip.stops.map(({ id, nodes, reload, arrival, waiting, departure, late }, k) => {
    const stop: Stop = {
      id,
      leg: legOf(trip.legs[k]),
      arrival,
      waiting,
      departure,
      load: amounts[k],
    };
    const products = productsAt(instance, nodes);
    if (reload) stop.reload = true;
    else if (shares) stop.co2 = shares[k];
    if (stop.co2 !== undefined && co2e !== undefined) {
      stop.co2e = co2 ? (co2e * stop.co2) / co2 : co2e / customers;
    }
    if (products) stop.products = products;
    if (late > 0) stop.late = late;
    if (pins.has(nodes[0])) stop.pinned = true;
    return stop;
  });
}

/** A route as a plan shows it. */
export function describeRoute(model: Model, trip: Trip, { isPinned, pins }: ResolvedRoute): Route {
  const { instance, cost } = model;
  const { vehicle, stops, legs, start, end, distance, hours, breaks } = trip;
  const { depot, endDepot } = vehicle;
  const loads = loadsOf(trip);
  const loadings = loads.map((load) => loadingOf(model, trip, load));
  const weights = loads.map(({ heaviest }) => heaviest);
  const usage = cost.measure?.(trip);
  const trips = loads.map(({ from, to }, index): RouteTrip => ({
    depot: stops[from - 1]?.id ?? instance.ids[depot],
    from,
    to,
    start: stops[from - 1]?.departure ?? start,
    end: stops[to]?.arrival ?? end,
    ...loadings[index],
  }));
  return {
    vehicle: vehicle.id,
    depot: instance.ids[depot],
    ...(endDepot === undefined
      ? { returns: false }
      : endDepot !== depot && { endDepot: instance.ids[endDepot] }),
    stops: describeStops(model, trip, loads, usage ?? {}, pins),
    returnLeg: legOf(legs[stops.length]),
    start,
    end,
    cost: priceTrip(cost, trip),
    distance,
    hours,
    ...usage,
    payload: vehicle.payload,
    ...loadings[weights.indexOf(Math.max(...weights))],
    ...(trips.length > 1 && { ...carried(instance, loads), trips }),
    ...(breaks.length > 0 && {
      breaks: breaks.map(({ start, end, before }) => ({ start, end, before })),
    }),
    ...(isPinned && { pinned: true }),
  };
}
