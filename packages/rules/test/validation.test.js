import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, LIMITS, toMinutes } from '@mcvrp/core';
import { validateProblem } from '@mcvrp/rules';

const valid = () => ({
  products: ['frozen', 'dry'],
  depots: [{ id: 'hub', x: 0, y: 0 }],
  customers: [
    { id: 'A', x: 3, y: 4, demand: { frozen: 60, dry: 20 }, timeWindow: ['8:30', 600] },
    { id: 'B', x: 3, y: 0, demand: { dry: 0.5 }, serviceTime: 5 },
  ],
  vehicles: [{ id: 'truck', compartments: { frozen: 120, dry: 40 } }],
  traffic: { congestion: 1 },
});

/** A valid problem with one value put at a path such as "customers.0.x". */
function changed(path, value) {
  const problem = valid();
  const keys = path.split('.');
  const last = keys.pop();
  keys.reduce((parent, key) => parent[key], problem)[last] = value;
  return problem;
}

function deepFreeze(value) {
  if (typeof value === 'object' && value !== null)
    Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

describe('validateProblem', () => {
  it('gives a valid problem back unchanged', () => {
    expect(validateProblem(valid())).toStrictEqual(valid());
  });

  it('normalises a copy and leaves its input alone', () => {
    const input = {
      ...changed('customers.0.id', 7),
      $schema: 'x',
      speed: null,
      distances: [
        [9, 1, 2],
        [1, null, null],
        [2, 3, 0],
      ],
    };
    expect(validateProblem(deepFreeze(input))).toStrictEqual({
      ...changed('customers.0.id', '7'),
      distances: [
        [0, 1, 2],
        [1, 0, null],
        [2, 3, 0],
      ],
    });
  });

  it('takes any id, and a load within the tolerance', () => {
    expect(validateProblem(changed('customers.0.id', '__proto__')).customers[0].id).toBe(
      '__proto__',
    );
    expect(() => validateProblem(changed('customers.0.demand.frozen', 120.00001))).not.toThrow();
    expect(() => validateProblem(changed('customers.0.demand.frozen', 120.0001))).toThrow(
      'exceeds',
    );
  });

  it.each(
    [
      [
        'customers.0.demand.frozen',
        130,
        "customers[0].demand.frozen: 130 exceeds every vehicle's compartment (120)",
      ],
      [
        'vehicles.0.payload',
        50,
        "customers[0].demand.frozen: 60 exceeds every vehicle's payload (50)",
      ],
      ['vehicles.0', { id: 't', tanks: [30, 20] }, "60 exceeds every vehicle's tanks (50)"],
      [
        'customers.0.demand.frozn',
        1,
        'customers[0].demand.frozn: unknown product; did you mean "frozen"?',
      ],
      ['customers.0.demand', JSON.parse('{"__proto__": 1}'), 'demand.__proto__: unknown product'],
      [
        'customers.1.servicetime',
        1,
        'customers[1].servicetime: unknown field; did you mean "serviceTime"?',
      ],
      ['customers.1.id', 'hub', 'customers[1].id: duplicate "hub", already used by depots[0].id'],
      ['customers.1.id', 2 ** 60, 'too many digits'],
      ['customers.1.demand.dry', -1, 'customers[1].demand.dry: -1 is negative'],
      ['customers.1.x', NaN, 'customers[1].x: must be a finite number'],
      ['customers.1.x', '3', 'remove the quotes'],
      ['customers.1.y', undefined, 'customers[1].y: missing'],
      [
        'customers.1',
        { id: 'B', lat: 1, lon: 2, demand: {} },
        'has lat and lon, but depots[0] has x and y',
      ],
      ['customers.1', { id: 'B', demand: {} }, 'customers[1]: has no coordinates'],
      ['depots.0', { id: 'hub', lat: 91, lon: 0 }, 'depots[0].lat: must be between -90 and 90'],
      ['customers.0.timeWindow', ['12:00', '8:30'], 'closes at "8:30" before it opens at "12:00"'],
      [
        'customers.0.timeWindow',
        ['8:60', 900],
        'customers[0].timeWindow[0]: must be a number of minutes or a time',
      ],
      ['products.1', 'constructor', 'products[1]: "constructor" is reserved'],
      ['vehicles.0.tanks', [1], 'has compartments and tanks; give only one'],
      ['vehicles.0', { id: 't' }, 'vehicles[0]: has no capacity'],
      ['vehicles.0.count', 1.5, 'must be a whole number'],
      ['vehicles.0.depot', 'hab', 'did you mean "hub"?'],
      ['vehicles.0.emissions', { rate: [1] }, 'needs 7 entries, not 1'],
      ['vehicles', [], 'vehicles: the list is empty'],
      ['distances', [[0]], 'distances: has 1 rows, but there are 3 places'],
      [
        'durations',
        [
          [0, 1, 1],
          [1, 0],
          [1, 1, 0],
        ],
        'durations[1]: has 2 entries',
      ],
      [
        'traffic.congestion',
        [
          [0, null, 1],
          [1, 0, 1],
          [1, 1, 0],
        ],
        'traffic.congestion[0][1]: must be a number',
      ],
      ['traffic.congestion', 'hevy', 'did you mean "heavy"?'],
      ['mode', 'Collection', 'did you mean "collection"?'],
      ['version', 2, 'version: 2 is newer than this release reads'],
      ['customers', new Array(LIMITS.customers + 1), 'more than the limit of 200000'],
      ['vehicles.0', { id: 't', tanks: new Array(21).fill(9) }, 'more than the limit of 20'],
    ].map(([path, value, message]) => [path, message, value]),
  )('refuses %s with: %s', (path, message, value) => {
    expect(() => validateProblem(changed(path, value))).toThrow(message);
  });

  it('meets any value anywhere with an InputError, or a problem that stays the same', () => {
    const pathsOf = (value, path) =>
      typeof value === 'object'
        ? Object.keys(value).flatMap((key) => [
            path + key,
            ...pathsOf(value[key], `${path}${key}.`),
          ])
        : [];
    const paths = fc.constantFrom(
      ...pathsOf(valid(), ''),
      'distances',
      'vehicles.0.emissions',
      'version',
    );
    const anything = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withNullPrototype: true,
      withSparseArray: true,
    });
    const property = fc.property(paths, anything, (path, value) => {
      let problem;
      try {
        problem = validateProblem(changed(path, value));
      } catch (error) {
        return error instanceof InputError;
      }
      expect(validateProblem(problem)).toEqual(problem);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('toMinutes', () => {
  it.each([
    [90.5, 90.5],
    ['8:30', 510],
    ['08:30:30', 510.5],
    ['26:00', 1560],
  ])('reads %j as %d', (time, minutes) => {
    expect(toMinutes(time)).toBe(minutes);
  });
});
