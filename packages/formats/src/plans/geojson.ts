import type { Plan, Problem } from '@mcvrp/core';
import { formatJson } from '../documents/json.js';
import { clock, placesById } from './describe.js';
import { joinProducts } from './itinerary.js';
import { cutAtAntimeridian, pathOf, type Position, positionOf } from './path.js';

function feature(type: string, coordinates: unknown, properties: object): object {
  return { type: 'Feature', geometry: { type, coordinates }, properties };
}

function line(path: readonly Position[], properties: object): object {
  const parts = cutAtAntimeridian(path);
  return parts.length === 1
    ? feature('LineString', parts[0], properties)
    : feature('MultiLineString', parts, properties);
}

/** A line per route and a point per place, as in RFC 7946. Properties are flat, for map tools. */
export function formatGeoJson(plan: Plan, problem: Problem): string {
  const places = placesById(problem);
  const { attribution } = problem;
  const point = (id: string, kind: string, properties: object = {}): object => {
    const place = places.get(id)!;
    return feature('Point', positionOf(place), { kind, id, name: place.name, ...properties });
  };
  const features = [
    ...plan.routes.map((route, index) => {
      const { vehicle, distance, hours, fuel, co2, co2e, kWh, cost } = route;
      const figures = { distance, hours, fuel, co2, co2e, kWh, cost };
      // Map tools keep a feature's properties, and drop the collection's.
      return line(pathOf(route, places), {
        kind: 'route',
        route: index + 1,
        vehicle,
        ...figures,
        attribution,
      });
    }),
    ...problem.depots.map(({ id }) => point(id, 'depot')),
    ...plan.routes.flatMap(({ stops }, route) =>
      stops.map(({ id, reload, arrival, departure, products, co2, co2e }, stop) =>
        point(id, reload ? 'reload' : 'customer', {
          route: route + 1,
          stop: stop + 1,
          arrival: clock(arrival),
          departure: clock(departure),
          products: joinProducts(products),
          co2,
          co2e,
        }),
      ),
    ),
    ...plan.unassigned.map(({ id, reason }) => point(id, 'unserved', { reason })),
    ...(plan.skipped ?? []).map(({ id, prize }) => point(id, 'skipped', { prize })),
  ];
  return `${formatJson({ type: 'FeatureCollection', attribution, features }, 2)}\n`;
}
