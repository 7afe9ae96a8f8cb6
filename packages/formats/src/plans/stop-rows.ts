import type { Problem, RouteOutline, StopOutline } from '@mcvrp/core';
import { quote, refuse } from '../messages.js';
import { vocabulary } from '../tables/headings.js';
import { cleanText, type Row } from '../tables/sheet.js';
import type { Column, Table } from '../tables/table.js';
import { asPlainText } from './plain-text.js';
import { endOf, startOf, typesOf } from './route-ends.js';

export const STOP_HEADINGS = vocabulary({
  route: 'route, route id, route no, route number, tour, round, trip',
  vehicle: 'vehicle, vehicle id, vehicle type, truck',
  sequence: 'stop, sequence, seq, stop no, stop number, position',
  type: 'type, stop type',
  id: `id, customer id, stop id, place id, location id, site id, store id, client id, cust id,
    customer no, customer number, customer code, cust no, code, ref, reference, no, nr, number,
    customer`,
  products: 'products',
  pinned: 'pinned, pin, locked',
});

export type StopTable = Table<keyof typeof STOP_HEADINGS>;

const YES = /^(yes|y|x|true|1|pinned|locked|✓|✔)$/i;
const NO = /^(no|n|false|0|-)$/i;

/** Finds an id again after it was guarded against formulas, lost its zeros or changed its case. */
function idFinder(ids: readonly string[]): (text: string) => string {
  const exact = new Set(ids);
  const altered = new Map<string, string | undefined>();
  for (const id of ids) {
    for (const form of new Set([
      cleanText(asPlainText(id)),
      cleanText(id),
      id.replace(/^0+(?=\d+$)/, ''),
    ])) {
      const key = form.toLowerCase();
      altered.set(key, altered.has(key) && altered.get(key) !== id ? undefined : id);
    }
  }
  return (text) => (exact.has(text) ? text : (altered.get(text.toLowerCase()) ?? text));
}

/** The problem's names, as a table may have them. */
export class Names {
  readonly place: (text: string) => string;
  readonly vehicle: (text: string) => string;
  readonly depots: Set<string>;
  readonly hasReloads: boolean;
  readonly splits: boolean;
  private readonly product: (text: string) => string;

  constructor(readonly problem: Problem) {
    const { depots, customers, vehicles, products } = problem;
    this.place = idFinder([...depots, ...customers].map(({ id }) => id));
    this.vehicle = idFinder(vehicles.map(({ id }) => id));
    this.product = idFinder(products);
    this.depots = new Set(depots.map(({ id }) => id));
    this.hasReloads = vehicles.some(({ maxTrips = 1 }) => maxTrips > 1);
    this.splits = problem.splitting !== undefined;
  }

  /** The products in a cell, by the first way to part it that gives only known ones. */
  products(text: string, place: string): string[] {
    const quoted = [...text.matchAll(/"((?:[^"\\]|\\.)*)"/g)].map(([, name]) =>
      name.replace(/\\(.)/g, '$1'),
    );
    const readings = [
      [text],
      quoted,
      ...['+', /[+,;|]/, /[\s+,;|]+/].map((mark) => text.split(mark)),
    ];
    const known = this.problem.products;
    return (
      readings
        .map((names) => names.map((name) => this.product(name.trim())))
        .find((names) => names.length > 0 && names.every((name) => known.includes(name))) ??
      refuse(
        place,
        `${quote(text)} is no list of products; join some of ${known.map(quote).join(', ')} with +`,
      )
    );
  }
}

interface Visit {
  row: Row;
  stop: StopOutline;
  /** In lower case, and empty where the row has none. */
  type: string;
}

/** Reads the rows of a table of stops as routes. Times and amounts are results, and are not read. */
export class StopRows {
  private readonly columns: Record<'id', Column> &
    Partial<Record<'type' | 'sequence' | 'products' | 'pinned', Column>>;

  /** `onDisorder` hears of a stop whose number is below that of the row before it. */
  constructor(
    private readonly table: StopTable,
    private readonly names: Names,
    private readonly onDisorder: (place: string, fault: string) => void,
  ) {
    this.columns = {
      id: table.column('id') ?? table.missing("the customer's id"),
      type: table.column('type'),
      sequence: table.column('sequence'),
      products: names.splits ? table.column('products') : undefined,
      pinned: table.column('pinned'),
    };
  }

  toRoute(rows: readonly Row[], vehicle?: string): RouteOutline {
    const all = rows.flatMap((row) => this.toVisit(row) ?? []);
    const visits = all.filter(
      (visit, index) =>
        !this.names.depots.has(visit.stop.id) ||
        (!this.isRouteEnd(visit, index === 0, index === all.length - 1, vehicle) &&
          this.isReload(visit)),
    );
    this.checkOrder(visits);
    const kept = new Set(visits);
    const pinned = all.some(
      (visit) => !kept.has(visit) && visit.type !== 'reload' && visit.stop.pinned,
    );
    return {
      ...(vehicle !== undefined && { vehicle }),
      stops: visits.map(({ stop }) => stop),
      ...(pinned && { pinned }),
    };
  }

  private toVisit(row: Row): Visit | undefined {
    const { table, columns, names } = this;
    const type = table.text(row, columns.type)?.toLowerCase() ?? '';
    const id = table.text(row, columns.id);
    if (id === undefined && type === 'break') return undefined;
    const products = table.text(row, columns.products);
    const stop = {
      id: names.place(id ?? refuse(table.place(row, columns.id), 'is empty')),
      ...(products && { products: names.products(products, table.place(row, columns.products!)) }),
      ...(this.isPinned(row) && { pinned: true }),
    };
    return { row, stop, type };
  }

  private isPinned(row: Row): boolean {
    const mark = this.table.text(row, this.columns.pinned);
    if (mark === undefined || NO.test(mark)) return false;
    if (YES.test(mark)) return true;
    refuse(this.table.place(row, this.columns.pinned!), `write yes or no, not ${quote(mark)}`);
  }

  /** Of a depot's row. Stops that were added below the `end` row leave it there. */
  private isRouteEnd(visit: Visit, isFirst: boolean, isLast: boolean, vehicle?: string): boolean {
    const { row, stop, type } = visit;
    const { problem } = this.names;
    const types = typesOf(problem, vehicle);
    const fits = {
      start: types.some((one) => startOf(problem, one) === stop.id),
      end: types.some((one) => endOf(problem, one) === stop.id),
    };
    if (type !== 'start' && type !== 'end') {
      return type !== 'reload' && ((isFirst && fits.start) || (isLast && fits.end));
    }
    if (!fits[type]) {
      this.table.warn(
        `passed over the ${type} at ${quote(stop.id)} in row ${row.number}, as the vehicle does not ${type} there; for a call at that depot, make its type reload`,
      );
    }
    return true;
  }

  private isReload({ row, type }: Visit): boolean {
    if (type === 'reload' || this.names.hasReloads) return true;
    this.table.warn(`passed over the depot in row ${row.number}, as no vehicle may reload`);
    return false;
  }

  private checkOrder(visits: readonly Visit[]): void {
    const { table, columns } = this;
    let previous = -Infinity;
    for (const { row } of visits) {
      const number = table.number(row, columns.sequence, true) ?? previous;
      if (number < previous) {
        return this.onDisorder(
          table.place(row, columns.sequence!),
          `stop ${number} stands below stop ${previous}`,
        );
      }
      previous = number;
    }
  }
}
