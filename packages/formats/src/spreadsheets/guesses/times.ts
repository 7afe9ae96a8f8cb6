import { toMinutes } from '@mcvrp/core';
import type { Fields } from '../../documents/read-data.js';
import { quote, type Warn } from '../../messages.js';
import { MINUTES_PER_DAY } from '../../tables/times.js';
import type { Entry } from '../draft.js';
import type { Hours } from '../fields/hours.js';

const NOON = 720;

function clock(minutes: number): string {
  const whole = Math.round(minutes) % MINUTES_PER_DAY;
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

function hoursIn({ timeWindow, timeWindows = [], shift, breaks = [] }: Fields): Hours[] {
  const ofBreaks = (breaks as Fields[]).map(({ window }) => window);
  return [timeWindow, ...(timeWindows as Hours[]), shift, ...ofBreaks].filter(Boolean) as Hours[];
}

/** 21:00 to 6:00 ends on the next day. 13:00 to 12:00 and 9:00 to 5:00 are more likely slips. */
export function hoursPastMidnight(entries: readonly Entry[]): void {
  const warned = new Set<unknown>();
  for (const { fields, table, row } of entries) {
    for (const hours of table ? hoursIn(fields) : []) {
      const [from, to] = hours;
      const isCustomer = 'demand' in fields;
      const isAllDay =
        to === from && !isCustomer && (hours === fields.timeWindow || hours === fields.shift);
      if (to === null || (to >= from && !isAllDay) || from >= MINUTES_PER_DAY) continue;
      const isLongDay = isAllDay || (to <= 240 && from < NOON && (!isCustomer || to < 60));
      if (!isLongDay && !(from >= NOON && to <= NOON && from - to >= 180)) continue;
      hours[1] = to + MINUTES_PER_DAY;
      if (!warned.has(table))
        table!.warn(`row ${row}: hours such as ${clock(from)} to ${clock(to)} end on the next day`);
      warned.add(table);
    }
  }
}

/** A JSON problem's hours are not validated yet. Faulty ones count as none, until it names them. */
function span(window: unknown): [number, number] {
  const [from, to] = Array.isArray(window) ? window : [];
  const [opens, closes] = [toMinutes(from ?? 0), to == null ? Infinity : toMinutes(to)];
  return opens >= 0 && closes >= 0 ? [opens, closes] : [0, Infinity];
}

/** Hours that are over before a night's work starts, and come again before it ends, mean the next day. */
function moveIntoNight(window: Hours, [starts, ends]: [number, number]): boolean {
  const [from, to] = span(window);
  const isOver = to === Infinity ? from > 0 && from < starts : to < starts;
  if (!isOver || from + MINUTES_PER_DAY >= ends || ends === Infinity) return false;
  if (from > 0) window[0] = from + MINUTES_PER_DAY;
  if (to < Infinity) window[1] = to + MINUTES_PER_DAY;
  return true;
}

/** Changes only what came from a table. */
export function smallHoursOfANight(
  { depots, customers, vehicles }: Record<'depots' | 'customers' | 'vehicles', Entry[]>,
  warn: Warn,
): void {
  const moved = new Set<string>();
  const move = ({ fields, table }: Entry, windows: Hours[], night: [number, number]): void => {
    for (const window of table ? windows : [])
      if (moveIntoNight(window, night)) moved.add(String(fields.id));
  };
  const days = vehicles.map((vehicle): [number, number] => {
    const { depot, shift, breaks } = vehicle.fields;
    const open = span(
      (depots.find(({ fields }) => fields.id === depot) ?? depots[0])?.fields.timeWindow,
    );
    move(vehicle, hoursIn({ shift }), open);
    const day: [number, number] = [
      Math.max(open[0], span(shift)[0]),
      Math.min(open[1], span(shift)[1]),
    ];
    if (vehicle.table) move(vehicle, hoursIn({ breaks }), day);
    return day;
  });
  const night = days.reduce<[number, number]>(
    ([from, to], day) => [Math.min(from, day[0]), Math.max(to, day[1])],
    [Infinity, 0],
  );
  for (const customer of night[1] > MINUTES_PER_DAY ? customers.filter(({ table }) => table) : []) {
    const { fields } = customer;
    const release: Hours = [(fields.releaseTime as number) ?? 0, null];
    move(customer, [...hoursIn(fields), release], night);
    if (release[0] > 0) fields.releaseTime = release[0];
    (fields.timeWindows as Hours[] | undefined)?.sort((a, b) => a[0] - b[0]);
  }
  const [first] = moved;
  if (first === undefined) return;
  const others = moved.size > 1 ? ` and ${moved.size - 1} more` : '';
  warn(
    `the work runs past midnight, so the small hours of ${quote(first)}${others} fall on the next day`,
  );
}
