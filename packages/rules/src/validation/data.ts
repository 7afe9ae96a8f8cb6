import { LIMITS, type Data } from '@mcvrp/core';
import { child, expected, isObject, refuse } from './fields.js';

/** A copy of a user's own data. It has to be JSON, so that files and threads keep it whole. */
export function checkData(value: unknown, place: string, depth = 0): Data {
  if (depth > LIMITS.nesting) refuse(place, `nested deeper than the limit of ${LIMITS.nesting}`);
  if (Array.isArray(value)) {
    return Array.from(value, (entry, index) => checkData(entry, `${place}[${index}]`, depth + 1));
  }
  if (isObject(value)) {
    const given = Object.entries(value).filter(([, entry]) => entry !== undefined);
    return Object.fromEntries(
      given.map(([key, entry]) => [key, checkData(entry, child(place, key), depth + 1)]),
    );
  }
  const isPlain = value === null || ['string', 'boolean'].includes(typeof value);
  if (isPlain || Number.isFinite(value)) return value;
  expected(place, 'text, a finite number, true or false, a list or a plain object', value);
}
