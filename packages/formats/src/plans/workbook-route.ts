import {
  type Compartment,
  type Customer,
  type Place,
  type Problem,
  type Route,
  sum,
  toMinutes,
} from '@mcvrp/core';
import { isObject } from '../documents/read-data.js';
import type { Style } from '../xlsx-writer/styles.js';
import type { Worksheet } from '../xlsx-writer/worksheet.js';
import { clock, loadingsOf, placesById, tidy } from './describe.js';
import { type Entry, Itinerary, joinProducts, pickedUp } from './itinerary.js';
import {
  type Column,
  number,
  table,
  text,
  time,
  title,
  usedColumns,
  widthOf,
} from './workbook-cells.js';
import { LABELS } from './workbook-labels.js';

const LONGEST_DETAILS = 300;
const SHADED: Style = { backgroundColor: '#EDEDED' };

function windowsOf(place?: Place | Customer): string | undefined {
  const { timeWindow, timeWindows = timeWindow && [timeWindow] } = (place ?? {}) as Customer;
  return timeWindows
    ?.map(([from, to]) =>
      to === null
        ? `from ${clock(toMinutes(from))}`
        : `${clock(toMinutes(from))}–${clock(toMinutes(to))}`,
    )
    .join(', ');
}

/** The user's own columns, such as an address or a telephone number. */
function detailsOf(place?: Place): string | undefined {
  if (!isObject(place?.data)) return undefined;
  const details = Object.entries(place.data)
    .filter(([, value]) => typeof value !== 'object' && value !== '')
    .map(([key, value]) => `${key}: ${String(value)}`)
    .join('; ');
  return details.length > LONGEST_DETAILS
    ? `${details.slice(0, LONGEST_DETAILS)}…`
    : details || undefined;
}

function stopColumns(problem: Problem): Column<Entry>[] {
  const places = placesById(problem);
  const placeOf = ({ id }: Entry): Place | undefined => places.get(id!);
  const amount = (value?: number): ReturnType<typeof number> => number(tidy(value, 6) || undefined);
  const widthFor = (product: string): number => Math.min(16, Math.max(9, product.length + 3));
  return [
    { heading: 'Stop', width: 8, cell: (entry) => number(entry.number) },
    { heading: 'Type', width: 14, cell: ({ type }) => text(type) },
    { heading: 'Id', width: 11, widest: 18, cell: ({ id }) => text(id) },
    { heading: 'Name', widest: 26, optional: true, cell: (entry) => text(placeOf(entry)?.name) },
    {
      heading: 'Open',
      width: 14,
      optional: true,
      cell: (entry) => text(windowsOf(placeOf(entry))),
    },
    { heading: 'Arrive', cell: ({ arrival }) => time(arrival) },
    {
      heading: 'Wait (min)',
      width: 7,
      optional: true,
      cell: ({ waiting }) => number(tidy(waiting, 0) || undefined),
    },
    { heading: 'Late (min)', width: 7, optional: true, cell: ({ late }) => number(tidy(late, 0)) },
    { heading: 'Leave', cell: ({ departure }) => time(departure) },
    { heading: 'Leg (km)', width: 8, cell: ({ distance }) => number(distance, '0.0') },
    ...problem.products.map((product): Column<Entry> => ({
      heading: `${problem.mode === 'collection' ? 'Collect' : 'Deliver'} ${product}`,
      width: widthFor(product),
      optional: true,
      cell: ({ amounts }) => amount(amounts?.[product]),
    })),
    ...pickedUp(problem).map((product): Column<Entry> => ({
      heading: `Pick up ${product}`,
      width: widthFor(product),
      optional: true,
      cell: ({ pickup }) => amount(pickup?.[product]),
    })),
    {
      heading: 'Products',
      width: 11,
      widest: 18,
      optional: !problem.splitting,
      cell: ({ products }) => text(joinProducts(products)),
    },
    { heading: 'CO2 (kg)', width: 8, optional: true, cell: ({ co2 }) => number(co2, '0.0') },
    { heading: 'Pinned', width: 9, cell: ({ pinned }) => text(pinned ? 'yes' : undefined) },
    {
      heading: 'Details',
      widest: 32,
      optional: true,
      cell: (entry) => text(detailsOf(placeOf(entry))),
    },
  ];
}

/** Without a position, it is the whole vehicle. */
type Hold = Compartment & { trip: number; position?: number };

const HOLD_COLUMNS: Column<Hold>[] = [
  { heading: 'Trip', cell: ({ trip }) => number(trip) },
  { heading: 'Compartment', cell: ({ position }) => (position ? number(position) : text('All')) },
  { heading: 'Product', cell: ({ product }) => text(product ?? 'empty') },
  { heading: 'Load', cell: ({ load }) => number(tidy(load, 6)) },
  { heading: 'Room', cell: ({ capacity }) => number(tidy(capacity, 6)) },
  { heading: 'Full', cell: ({ load, capacity }) => number(load / capacity, '0%') },
  { heading: 'For', optional: true, cell: ({ customer }) => text(customer) },
];

function holdsOf(route: Route): Hold[] {
  return loadingsOf(route).flatMap(({ compartments }, index) => {
    const trip = index + 1;
    const holds: Hold[] = compartments
      .filter(({ load, capacity }) => load > 0 || capacity > 0)
      .map((compartment, k) => ({ ...compartment, trip, position: k + 1 }));
    // Rooms that add up to more than the payload would make a full vehicle look half empty.
    if (sum(holds.map(({ capacity }) => capacity)) <= route.payload) return holds;
    const load = sum(holds.map((hold) => hold.load));
    return [...holds, { trip, product: 'payload', load, capacity: route.payload }];
  });
}

function outline({ start, end, distance, stops }: Route): string {
  const visits = stops.filter(({ reload }) => !reload).length;
  return `${clock(start)} to ${clock(end) ?? '?'}, ${tidy(distance, 1) ?? '?'} km, ${visits} stop${visits === 1 ? '' : 's'}`;
}

/** A page for each route. All have the same columns, so that rows can move between them. */
export function* routePages(
  routes: readonly Route[],
  problem: Problem,
  faultsOf: (route: number) => string[],
): Generator<Worksheet> {
  const itinerary = new Itinerary(problem);
  const days = routes.map((route) => itinerary.of(route));
  const entries = days.flat();
  const columns = usedColumns(stopColumns(problem), entries);
  const widths = columns.map((column) => widthOf(column, entries));
  for (const [index, route] of routes.entries()) {
    const name = `Route ${index + 1}`;
    const faults = faultsOf(index);
    const holds = holdsOf(route);
    const head = [
      title(problem.name ? `${name}, ${problem.name}` : name, 14),
      [text(LABELS.vehicle), text(route.vehicle, { fontWeight: 'bold' })],
      [text('Day'), text(outline(route))],
      faults.length > 0 ? [text('Fault'), text(faults.join('; '), { textColor: '#B00020' })] : [],
    ];
    yield {
      name,
      widths,
      headingRow: head.length + 1,
      rows: [
        ...head,
        ...table(columns, days[index], ({ type }) => (type === 'customer' ? {} : SHADED)),
        [],
        title(LABELS.loading),
        ...table(usedColumns(HOLD_COLUMNS, holds), holds),
      ],
    };
  }
}
