import type { Problem, RouteOutline } from '@mcvrp/core';

/**
 * Gives each name as the list spells it. An accent may be one character or two: files are read
 * with one, and a program's own problem may have two.
 */
export function spellingsOf(names: readonly string[]): (name: string) => string {
  const exact = new Set(names);
  const byComposed = new Map(names.map((name) => [name.normalize(), name]));
  return (name) => (exact.has(name) ? name : (byComposed.get(name.normalize()) ?? name));
}

export function inSpellingOf(problem: Problem, routes: readonly RouteOutline[]): RouteOutline[] {
  const place = spellingsOf([...problem.depots, ...problem.customers].map(({ id }) => id));
  const vehicle = spellingsOf(problem.vehicles.map(({ id }) => id));
  const product = spellingsOf(problem.products);
  return routes.map((route) => ({
    ...route,
    ...(route.vehicle !== undefined && { vehicle: vehicle(route.vehicle) }),
    stops: route.stops.map((stop) => ({
      ...stop,
      id: place(stop.id),
      ...(stop.products && { products: stop.products.map(product) }),
    })),
  }));
}
