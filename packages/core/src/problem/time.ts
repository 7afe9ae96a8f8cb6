import type { Time } from './problem.js';

const CLOCK = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/;

/** Minutes since midnight, or NaN for a text that is no time. Hours past 24 lie in the following days. */
export function toMinutes(time: Time): number {
  if (typeof time === 'number') return time;
  const clock = CLOCK.exec(String(time).trim());
  return clock ? Number(clock[1]) * 60 + Number(clock[2]) + Number(clock[3] ?? 0) / 60 : NaN;
}
