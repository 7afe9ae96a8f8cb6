import type { Loading, Plan, Problem } from '@mcvrp/core';
import { stringify } from 'csv-stringify/sync';
import { clock, placesById, tidy } from './describe.js';
import { type Entry, Itinerary, joinProducts, pickedUp } from './itinerary.js';
import { asPlainText } from './plain-text.js';

type Column = [heading: string, value: (entry: Entry) => string | number | undefined];

function loadingNote({ compartments }: Loading): string {
  return compartments
    .map(
      ({ product, customer, load, capacity }, index) =>
        `${index + 1}: ${product ?? 'empty'} ${tidy(load, 6)} of ${tidy(capacity, 6)}${customer === undefined ? '' : ` for ${customer}`}`,
    )
    .join(' | ');
}

/** Columns that not every list has come last, so that the others keep their positions. */
function columnsFor(problem: Problem, entries: readonly Entry[]): Column[] {
  const places = placesById(problem);
  const isUsed = ([, value]: Column): boolean =>
    entries.some((entry) => value(entry) !== undefined);
  const ofPlace = (['name', 'lat', 'lon', 'x', 'y'] as const)
    .filter((field) => [...places.values()].some((place) => place[field] !== undefined))
    .map((field): Column => [field, ({ id }) => places.get(id!)?.[field]]);
  const occasional: Column[] = [
    ['products', ({ products }) => joinProducts(products)],
    ...pickedUp(problem).map((product): Column => [
      `${product} pickup`,
      ({ pickup }) => pickup && tidy(pickup[product] ?? 0, 6),
    ]),
    ['late (min)', ({ late }) => tidy(late, 1)],
    ['co2 (kg)', ({ co2 }) => tidy(co2, 3)],
    ['pinned', ({ pinned }) => (pinned ? 'yes' : undefined)],
    ['co2e (kg)', ({ co2e }) => tidy(co2e, 3)],
  ];
  return [
    ['stop', ({ number }) => number],
    ['type', ({ type }) => type],
    ['id', ({ id }) => id],
    ...ofPlace,
    ['arrival', ({ arrival }) => clock(arrival)],
    ['waiting (min)', ({ waiting }) => tidy(waiting, 1)],
    ['departure', ({ departure }) => clock(departure)],
    ['leg (km)', ({ distance }) => tidy(distance, 3)],
    ...problem.products.map((product): Column => [
      `${product} amount`,
      ({ amounts }) => amounts && tidy(amounts[product] ?? 0, 6),
    ]),
    ['note', ({ loading, note }) => (loading ? loadingNote(loading) : note)],
    ...occasional.filter(isUsed),
  ];
}

/** A row per stop for drivers, with the depot at both ends of each route and those left out last. */
export function formatStopList(plan: Plan, problem: Problem): string {
  const itinerary = new Itinerary(problem);
  const days = plan.routes.map((route) => itinerary.of(route));
  const leftOut = itinerary.leftOut(plan);
  const columns = columnsFor(problem, [...days.flat(), ...leftOut]);
  const cellsOf = (entry: Entry): unknown[] => columns.map(([, value]) => value(entry));
  const rows = [
    ['route', 'vehicle', ...columns.map(([heading]) => heading)],
    ...days.flatMap((entries, index) =>
      entries.map((entry) => [index + 1, plan.routes[index].vehicle, ...cellsOf(entry)]),
    ),
    ...leftOut.map((entry) => ['', '', ...cellsOf(entry)]),
  ];
  const text = stringify(rows, { cast: { string: asPlainText }, quoted_match: /[;\t\r]/ });
  // Without the mark, Excel reads UTF-8 as its own code page.
  return /[\u0080-\uffff]/.test(text) ? `\ufeff${text}` : text;
}
