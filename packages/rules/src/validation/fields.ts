import { InputError, nearestName, LIMITS } from '@mcvrp/core';

export type Fields = Record<string, unknown>;

export function refuse(place: string, cause: string): never {
  throw new InputError(place ? `${place}: ${cause}` : cause);
}

/** A value as a message shows it: short, and with no control characters. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function expected(place: string, what: string, value: unknown): never {
  refuse(
    place,
    value === undefined ? `missing; give ${what}` : `must be ${what}, not ${show(value)}`,
  );
}

export function child(place: string, key: string): string {
  if (!/^[\p{L}\p{N}_$-]{1,60}$/u.test(key)) return `${place}[${show(key)}]`;
  return place ? `${place}.${key}` : key;
}

export function suggestion(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  if (nearest !== undefined) return `did you mean ${show(nearest)}?`;
  return `use one of ${known.slice(0, 20).join(', ')}${known.length > 20 ? ', …' : ''}`;
}

/** Null counts as absent, because that is what an empty YAML value gives. */
export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}

export function isObject(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function checkFields(value: unknown, place: string, known: readonly string[]): Fields {
  if (!isObject(value)) expected(place, 'an object', value);
  for (const key of Object.keys(value)) {
    if (!known.includes(key)) refuse(child(place, key), `unknown field; ${suggestion(key, known)}`);
  }
  return value;
}

/** Checks the length before any entry is looked at, and visits the holes of a sparse list. */
export function checkList<T>(
  value: unknown,
  place: string,
  [least, most]: readonly [number, number],
  checkEntry: (entry: unknown, place: string) => T,
): T[] {
  if (!Array.isArray(value)) expected(place, 'a list', value);
  const { length } = value;
  if (least === most && length !== most) refuse(place, `needs ${most} entries, not ${length}`);
  if (length < least) refuse(place, 'the list is empty; give at least one entry');
  if (length > most) refuse(place, `${length} entries are more than the limit of ${most}`);
  return Array.from(value, (entry, index) => checkEntry(entry, `${place}[${index}]`));
}

export function checkNumber(value: unknown, place: string): number {
  if (typeof value === 'string' && value.trim() !== '' && Number.isFinite(Number(value))) {
    refuse(place, `must be a number, not the text ${show(value)}; remove the quotes`);
  }
  if (typeof value !== 'number') expected(place, 'a number', value);
  if (!Number.isFinite(value)) expected(place, 'a finite number', value);
  if (Math.abs(value) > LIMITS.magnitude) {
    refuse(place, `${value} is beyond the limit of ${LIMITS.magnitude.toExponential()}`);
  }
  return value;
}

export function checkNonNegative(value: unknown, place: string): number {
  const number = checkNumber(value, place);
  if (number < 0) refuse(place, `${number} is negative; it must be 0 or more`);
  return number;
}

export function checkPositive(value: unknown, place: string): number {
  const number = checkNumber(value, place);
  if (number <= 0) expected(place, 'more than 0', number);
  return number;
}

export function checkBetween(value: unknown, place: string, least: number, most: number): number {
  const number = checkNumber(value, place);
  if (number < least || number > most) expected(place, `between ${least} and ${most}`, number);
  return number;
}

export function checkWhole(value: unknown, place: string, most: number): number {
  const number = checkNonNegative(value, place);
  if (!Number.isInteger(number)) expected(place, 'a whole number', number);
  if (number > most) refuse(place, `${number} is more than the limit of ${most}`);
  return number;
}

/** Text, or a number that becomes text. */
export function checkText(value: unknown, place: string): string {
  if (typeof value === 'number' && Number.isFinite(value)) {
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return String(value);
    refuse(place, `${value} has too many digits for a number; put it in quotes`);
  }
  if (typeof value !== 'string') expected(place, 'text', value);
  if (value.length > LIMITS.nameLength) {
    refuse(place, `${value.length} characters are more than the limit of ${LIMITS.nameLength}`);
  }
  return value;
}

export function checkId(value: unknown, place: string): string {
  const id = checkText(value, place);
  if (id.trim() === '') refuse(place, 'must not be empty');
  if (/\p{Cc}/u.test(id)) refuse(place, `${show(id)} holds a line break or control character`);
  return id;
}

export function checkChoice<T extends string>(
  value: unknown,
  place: string,
  known: readonly T[],
): T {
  if (known.includes(value as T)) return value as T;
  if (typeof value !== 'string') expected(place, `one of ${known.join(', ')}`, value);
  refuse(place, `${show(value)} is unknown; ${suggestion(value, known)}`);
}

/** Remembers where each id was first used. */
export class UniqueIds {
  private readonly places = new Map<string, string>();

  claim(value: unknown, place: string): string {
    const id = checkId(value, place);
    const first = this.places.get(id);
    if (first !== undefined) refuse(place, `duplicate ${show(id)}, already used by ${first}`);
    this.places.set(id, place);
    return id;
  }
}
