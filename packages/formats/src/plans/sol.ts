import { LIMITS } from '@mcvrp/core';
import type { Plan, PlanOutline, Problem, RouteOutline, StopOutline } from '@mcvrp/core';
import { linesOf, numbersOf, toNumber } from '../benchmarks/lines.js';
import { checkLimit, quote, refuse } from '../messages.js';
import { endOf, startOf, typesOf } from './route-ends.js';
import { formatId, parseIds, StopWords } from './sol-words.js';

const ROUTE_LINE = /^route\s*#?\s*(\d+)\s*(?::|\s|$)(.*)$/is;
const VEHICLE_LINE = /^vehicle\s*#\s*(\d+)\s*:(.*)$/is;
const PINNED_LINE = /^pinned\s*:(.+)$/is;
const COST_LINE = /^(?:total\s+)?cost\s*[:=\s]\s*(\S+)$/i;
/** Above this, a list of every idle vehicle would bury the routes. */
const LONGEST_FLEET_LIST = 10_000;
const MOST_STOPS = 10 * LIMITS.customers;

function fleetSize({ vehicles }: Problem): number {
  return vehicles.reduce((sum, { count }) => sum + (count ?? Infinity), 0);
}

/** The type of the k-th vehicle, counting from 1 through the types in their order. */
function typeOfVehicle({ vehicles }: Problem, k: number): string | undefined {
  let passed = 0;
  return vehicles.find(({ count = Infinity }) => (passed += count) >= k)?.id;
}

/** Route k is vehicle k in a file that lists the whole fleet, or has empty or skipped routes. */
function numbersVehicles(routes: Map<number, StopOutline[]>, problem: Problem): boolean {
  const size = fleetSize(problem);
  const numbers = [...routes.keys()];
  if (size === Infinity || numbers.some((k) => k < 1 || k > size)) return false;
  return (
    routes.size === size || [...routes].some(([k, stops]) => stops.length === 0 || k > routes.size)
  );
}

/**
 * Some solvers write the depots at the ends of a route, which then tell whose route it is. A depot
 * at which no such vehicle starts or ends stays a stop, for `check` to price or to object to.
 */
function toRoute(all: StopOutline[], vehicle: string | undefined, problem: Problem): RouteOutline {
  const [first, last] = [all.at(0)?.id, all.at(-1)?.id];
  const types = typesOf(problem, vehicle);
  const starting = types.filter((type) => startOf(problem, type) === first);
  const candidates = starting.length > 0 ? starting : types;
  // Such solvers also write the start at the end of a route that does not return.
  const ending = candidates.filter(
    (type) => (endOf(problem, type) ?? startOf(problem, type)) === last,
  );
  const suited = ending.length > 0 ? ending : starting;
  vehicle ??= suited.length === 1 ? suited[0].id : undefined;
  const stops = all.slice(starting.length > 0 ? 1 : 0, ending.length > 0 ? -1 : undefined);
  return { ...(vehicle !== undefined && { vehicle }), stops };
}

/** A reload that is a route's first or last stop would otherwise be read as its start or end. */
function withEnds({ stops, vehicle }: RouteOutline, problem: Problem): readonly StopOutline[] {
  const [type] = typesOf(problem, vehicle);
  const isDepot = (stop?: StopOutline): boolean => problem.depots.some(({ id }) => id === stop?.id);
  if (!isDepot(stops[0]) && !isDepot(stops.at(-1))) return stops;
  const start = startOf(problem, type);
  return [{ id: start }, ...stops, { id: endOf(problem, type) ?? start }];
}

export function isSol(text: string): boolean {
  return /^[ \t]*route[ \t]*#?[ \t]*\d+[ \t]*:/im.test(text);
}

export function parseSol(text: string, problem: Problem): PlanOutline & { statedCost?: number } {
  const words = new StopWords(problem);
  const routes = new Map<number, StopOutline[]>();
  const pinned = new Set<number>();
  let visits = 0;
  const named = new Map<number, string>();
  let statedCost: number | undefined;
  for (const line of linesOf(text)) {
    const route = ROUTE_LINE.exec(line.text);
    const vehicle = VEHICLE_LINE.exec(line.text);
    const pins = PINNED_LINE.exec(line.text);
    const cost = COST_LINE.exec(line.text);
    if (route) {
      if (routes.has(Number(route[1])))
        refuse(line.place, `route ${route[1]} appears twice; number each route once`);
      const stops: StopOutline[] = [];
      for (const stop of words.parse(route[2].replace(/^\s*:/, ''), line)) {
        checkLimit(line.place, ++visits, 'stops', MOST_STOPS);
        stops.push(stop);
      }
      checkLimit(line.place, routes.set(Number(route[1]), stops).size, 'routes', LIMITS.vehicles);
    } else if (vehicle) {
      named.set(Number(vehicle[1]), parseIds(vehicle[2], line).join(' '));
    } else if (pins) {
      for (const k of numbersOf({ ...line, text: pins[1].replace(/[#,]/g, ' ').trim() }))
        pinned.add(k);
    } else if (cost) {
      statedCost = toNumber(cost[1], line.place);
    } else if (!/^\p{L}/u.test(line.text) || /^route\s*[#:\d]|^route$/i.test(line.text)) {
      // Other lines, such as "Routes: 3" or "Time 1.2", are remarks; these would lose stops.
      refuse(line.place, `expected a line such as "Route #1: 4 2 7", found ${quote(line.text)}`);
    }
  }
  if (routes.size === 0 && statedCost === undefined) {
    refuse('', 'holds no route; expected lines such as "Route #1: 4 2 7"');
  }
  for (const k of pinned) if (!routes.has(k)) refuse('Pinned', `there is no route ${k}`);
  const isNumbered =
    problem.vehicles.length > 1 && named.size === 0 && numbersVehicles(routes, problem);
  return {
    routes: [...routes].map(([k, stops]) => ({
      ...toRoute(stops, isNumbered ? typeOfVehicle(problem, k) : named.get(k), problem),
      ...(pinned.has(k) && { pinned: true }),
    })),
    ...(statedCost !== undefined && { statedCost }),
  };
}

/** A route for every vehicle in turn, as published plans for mixed fleets have it, if that can be. */
function routePerVehicle(plan: PlanOutline, problem: Problem): RouteOutline[] | undefined {
  if (fleetSize(problem) > LONGEST_FLEET_LIST) return undefined;
  const listed = problem.vehicles.flatMap(({ id, count = 0 }) => {
    const routes = plan.routes.filter(({ vehicle }) => vehicle === id);
    return Array.from({ length: count }, (_, index) => routes[index] ?? { stops: [] });
  });
  const kept = new Set(listed);
  return plan.routes.every((route) => kept.has(route)) ? listed : undefined;
}

export function formatSol(plan: Plan, problem: Problem): string {
  const isMixed = problem.vehicles.length > 1;
  const listed = isMixed ? routePerVehicle(plan, problem) : undefined;
  const words = new StopWords(problem);
  const routes = (listed ?? plan.routes).map((route, index) =>
    [`Route #${index + 1}:`, ...withEnds(route, problem).map((stop) => words.format(stop))].join(
      ' ',
    ),
  );
  const vehicles =
    isMixed && !listed
      ? plan.routes.map(({ vehicle }, index) => `Vehicle #${index + 1}: ${formatId(vehicle)}`)
      : [];
  const remark = (label: string, words: readonly unknown[]): string[] =>
    words.length > 0 ? [`${label}: ${words.join(' ')}`] : [];
  const pinned = (listed ?? plan.routes).flatMap((route, index) => (route.pinned ? index + 1 : []));
  const skipped = (plan.skipped ?? []).map(({ id }) => formatId(id));
  const cost = Number.isFinite(plan.cost) ? [`Cost ${plan.cost}`] : [];
  return `${[...routes, ...vehicles, ...remark('Pinned', pinned), ...remark('Skipped', skipped), ...cost].join('\n')}\n`;
}
