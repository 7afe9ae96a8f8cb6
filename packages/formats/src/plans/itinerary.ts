import type { Amounts, Customer, Loading, Plan, Problem, Route, Stop } from '@mcvrp/core';
import { endOf, loadingsOf } from './describe.js';

/** One line of a driver's day. Times are minutes since midnight. */
export interface Entry {
  type: 'start' | 'customer' | 'reload' | 'break' | 'end' | 'unserved' | 'skipped';
  /** 0 for the start. A break has no number and no place. */
  number?: number;
  id?: string;
  arrival?: number;
  waiting?: number;
  departure?: number;
  late?: number;
  distance?: number;
  /** Handed over at a customer, or loaded at a depot; in a collection, the other way round. */
  amounts?: Amounts;
  /** Taken from a customer, or unloaded at a depot. */
  pickup?: Amounts;
  /** At a depot: the trip that is loaded here, or in a collection the one that is emptied. */
  loading?: Loading;
  products?: string[];
  co2?: number;
  co2e?: number;
  pinned?: boolean;
  note?: string;
}

function only(amounts: Amounts | undefined, products?: readonly string[]): Amounts | undefined {
  if (!amounts || !products) return amounts;
  return Object.fromEntries(Object.entries(amounts).filter(([name]) => products.includes(name)));
}

/** Lays out plans of one problem line by line, for stop lists, workbooks and navigation devices. */
export class Itinerary {
  private readonly customers: Map<string, Customer>;

  constructor(private readonly problem: Problem) {
    this.customers = new Map(problem.customers.map((customer) => [customer.id, customer]));
  }

  of(route: Route): Entry[] {
    const loadings = loadingsOf(route);
    let trip = 0;
    const atDepot = (ending?: Loading, starting?: Loading): Partial<Entry> => {
      const loading = this.problem.mode === 'collection' ? ending : starting;
      return { loading, amounts: loading?.load, pickup: ending?.pickup };
    };
    const breaksBefore = (index: number): Entry[] =>
      (route.breaks ?? [])
        .filter(({ before }) => before === index)
        .map(({ start, end }) => ({ type: 'break', arrival: start, departure: end }));
    const visit = ({ leg, reload, ...stop }: Stop, index: number): Entry => ({
      ...stop,
      number: index + 1,
      distance: leg.distance,
      ...(reload
        ? { type: 'reload', ...atDepot(loadings[trip], loadings[++trip]) }
        : { type: 'customer', ...this.order(stop.id, stop.products) }),
    });
    const entries: Entry[] = [
      {
        type: 'start',
        number: 0,
        id: route.depot,
        departure: route.start,
        pinned: route.pinned,
        ...atDepot(undefined, loadings[0]),
      },
      ...route.stops.flatMap((stop, index) => [...breaksBefore(index), visit(stop, index)]),
      ...breaksBefore(route.stops.length),
    ];
    const id = endOf(route);
    if (id === undefined) return entries;
    const { end: arrival, returnLeg, stops } = route;
    const end = { number: stops.length + 1, id, arrival, distance: returnLeg.distance };
    return [...entries, { type: 'end', ...end, ...atDepot(loadings.at(-1)) }];
  }

  /** The customers that no route serves, each with the reason. */
  leftOut({ unassigned, skipped = [] }: Plan): Entry[] {
    return [
      ...unassigned.map(({ id, reason, products }): Entry => ({
        type: 'unserved',
        id,
        products,
        note: reason,
        ...this.order(id, products),
      })),
      ...skipped.map(({ id, prize }): Entry => ({
        type: 'skipped',
        id,
        note: `optional, and left out at a cost of ${prize}`,
        ...this.order(id),
      })),
    ];
  }

  private order(id: string, products?: readonly string[]): Partial<Entry> {
    const customer = this.customers.get(id);
    return { amounts: only(customer?.demand, products), pickup: only(customer?.pickup, products) };
  }
}

/** The products that any customer hands back. */
export function pickedUp({ products, customers }: Problem): string[] {
  return products.filter((product) => customers.some(({ pickup }) => pickup?.[product]));
}

/** For one cell. A name with a plus in it would be ambiguous, and gives a list in JSON. */
export function joinProducts(products?: readonly string[]): string | undefined {
  return products?.some((name) => name.includes('+'))
    ? JSON.stringify(products)
    : products?.join(' + ');
}
