import { toMinutes, type Time } from '@mcvrp/core';
import { checkNonNegative, expected, refuse, show } from './fields.js';

export function checkTime(time: unknown, place: string): number {
  if (typeof time === 'number') return checkNonNegative(time, place);
  const minutes = typeof time === 'string' ? toMinutes(time) : NaN;
  if (Number.isNaN(minutes)) expected(place, 'a number of minutes or a time such as "08:30"', time);
  return minutes;
}

export function checkTimeWindow(value: unknown, place: string): [Time, Time | null] {
  if (!Array.isArray(value) || value.length !== 2) {
    expected(place, 'a pair [from, to] such as ["08:00", "12:30"]', value);
  }
  const from: Time = value[0] ?? 0;
  const to: Time | null = value[1] ?? null;
  const opens = checkTime(from, `${place}[0]`);
  if (to !== null && checkTime(to, `${place}[1]`) < opens) {
    refuse(
      place,
      `closes at ${show(to)} before it opens at ${show(from)}; ` +
        'past midnight, count on from 24:00, as in "26:00"',
    );
  }
  return [from, to];
}
