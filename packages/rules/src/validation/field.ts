import { LIMITS } from '@mcvrp/core';
import { checkAmounts } from './amounts.js';
import { checkData } from './data.js';
import {
  checkBetween,
  checkChoice,
  checkFields,
  checkId,
  checkList,
  checkNonNegative,
  checkNumber,
  checkPositive,
  checkWhole,
  child,
  expected,
  type Fields,
  isGiven,
  isObject,
  refuse,
} from './fields.js';
import { checkTime, checkTimeWindow } from './time.js';

/** The names that a field's value may refer to. */
export interface Known {
  readonly products: readonly string[];
  readonly depots: readonly string[];
}

/** An optional field of the problem: its JSON Schema, and a check that gives a copy of its value. */
export interface Field {
  readonly schema: object;
  check(value: unknown, place: string, known: Known): unknown;
}

export type FieldSet = Readonly<Record<string, Field>>;
export type Holder = 'problem' | 'customer' | 'vehicle';

/** Checks those of `fields` that are given, and puts them into `target`. */
export function checkOptional(
  given: Fields,
  at: string,
  fields: FieldSet,
  known: Known,
  target: object,
): void {
  for (const name in given) {
    if (!Object.hasOwn(fields, name) || !isGiven(given[name])) continue;
    (target as Fields)[name] = fields[name].check(given[name], at ? `${at}.${name}` : name, known);
  }
}

function make(description: string, schema: object, check: Field['check']): Field {
  return { schema: description ? { description, ...schema } : schema, check };
}

const AMOUNT = { type: 'number', minimum: 0 };
const AMOUNTS = { type: 'object', additionalProperties: AMOUNT };
const WORD = { type: ['string', 'number'] };
const TIME = {
  anyOf: [AMOUNT, { type: 'string', pattern: '^\\s*\\d{1,3}:[0-5]\\d(:[0-5]\\d(\\.\\d+)?)?\\s*$' }],
};
const TIME_OR_OPEN = { anyOf: [...TIME.anyOf, { type: 'null' }] };

/** The usual kinds of field. Each takes its description last. */
export const field = {
  number: (about: string): Field => make(about, { type: 'number' }, checkNumber),
  nonNegative: (about: string): Field => make(about, AMOUNT, checkNonNegative),
  positive: (about: string): Field =>
    make(about, { type: 'number', exclusiveMinimum: 0 }, checkPositive),
  between: (minimum: number, maximum: number, about: string): Field =>
    make(about, { type: 'number', minimum, maximum }, (value, at) =>
      checkBetween(value, at, minimum, maximum),
    ),
  whole: (minimum: number, maximum: number, about: string): Field =>
    make(about, { type: 'integer', minimum, maximum }, (value, at) =>
      checkBetween(checkWhole(value, at, maximum), at, minimum, maximum),
    ),
  flag: (about: string): Field =>
    make(about, { type: 'boolean' }, (value, at) =>
      typeof value === 'boolean' ? value : expected(at, 'true or false', value),
    ),
  word: (about: string): Field => make(about, WORD, checkId),
  choice: (choices: readonly string[], about: string): Field =>
    make(about, { enum: choices }, (value, at) => checkChoice(value, at, choices)),
  depot: (about: string): Field =>
    make(about, WORD, (value, at, { depots }) => checkChoice(checkId(value, at), at, depots)),
  product: (about: string): Field =>
    make(about, WORD, (value, at, { products }) => checkChoice(checkId(value, at), at, products)),
  amounts: (about: string): Field =>
    make(about, AMOUNTS, (value, at, { products }) => checkAmounts(value, at, products)),
  /** Amounts under any names. */
  measures: (about: string): Field =>
    make(about, AMOUNTS, (value, at) => {
      if (!isObject(value)) expected(at, 'amounts by name, such as { "pallets": 2 }', value);
      const names = checkList(Object.keys(value), at, [0, LIMITS.products], (name) =>
        checkId(name, at),
      );
      const reserved = names.find((name) => name in Object.prototype);
      if (reserved) refuse(child(at, reserved), 'this name is reserved; choose another');
      return checkAmounts(value, at, names);
    }),
  time: (about: string): Field =>
    make(about, TIME, (value, at) => {
      checkTime(value, at);
      return value;
    }),
  timeWindow: (about: string): Field =>
    make(about, { type: 'array', items: TIME_OR_OPEN, minItems: 2, maxItems: 2 }, checkTimeWindow),
  data: (): Field => make('Any JSON, for plugins to read', {}, (value, at) => checkData(value, at)),
  /** `size` is the most entries, of which there has to be one, or else the least and the most. */
  list(entry: Field, size: number | readonly [number, number], about: string): Field {
    const [minItems, maxItems] = typeof size === 'number' ? [1, size] : size;
    return make(
      about,
      { type: 'array', items: entry.schema, minItems, maxItems },
      (value, at, known) =>
        checkList(value, at, [minItems, maxItems], (item, place) =>
          entry.check(item, place, known),
        ),
    );
  },
  object(fields: FieldSet, required: readonly string[], about: string): Field {
    const properties = schemasOf(fields);
    return make(
      about,
      { type: 'object', properties, required, additionalProperties: false },
      (value, at, known) => {
        const given = checkFields(value, at, Object.keys(fields));
        // A field's own check says best what is missing.
        for (const name of required) {
          if (!isGiven(given[name])) fields[name].check(undefined, `${at}.${name}`, known);
        }
        const copy = {};
        checkOptional(given, at, fields, known, copy);
        return copy;
      },
    );
  },
};

export function schemasOf(fields: FieldSet): Record<string, object> {
  return Object.fromEntries(Object.entries(fields).map(([name, { schema }]) => [name, schema]));
}
