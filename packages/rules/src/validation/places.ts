import { LIMITS, type Customer, type Place } from '@mcvrp/core';
import { checkAmounts } from './amounts.js';
import { checkData } from './data.js';
import {
  checkBetween,
  checkFields,
  checkList,
  checkNumber,
  checkText,
  type Fields,
  isGiven,
  refuse,
  UniqueIds,
} from './fields.js';
import { checkOptional, type FieldSet, field, type Known } from './field.js';
import { checkTimeWindow } from './time.js';

const PLACE_FIELDS = ['id', 'name', 'x', 'y', 'lat', 'lon', 'timeWindow', 'data'];
const CUSTOMER_FIELDS: FieldSet = {
  serviceTime: field.nonNegative('Minutes, at every visit'),
  timeWindows: field.list(field.timeWindow(''), LIMITS.windows, 'Service starts inside one'),
};

function checkPlace(fields: Fields, at: string, ids: UniqueIds): Place {
  const place: Place = { id: ids.claim(fields.id, `${at}.id`) };
  if (isGiven(fields.name)) place.name = checkText(fields.name, `${at}.name`);
  if (isGiven(fields.x) || isGiven(fields.y)) {
    if (isGiven(fields.lat) || isGiven(fields.lon)) {
      refuse(at, 'give x and y or lat and lon, not both');
    }
    place.x = checkNumber(fields.x, `${at}.x`);
    place.y = checkNumber(fields.y, `${at}.y`);
  } else if (isGiven(fields.lat) || isGiven(fields.lon)) {
    place.lat = checkBetween(fields.lat, `${at}.lat`, -90, 90);
    place.lon = checkBetween(fields.lon, `${at}.lon`, -180, 180);
  }
  if (isGiven(fields.timeWindow)) {
    place.timeWindow = checkTimeWindow(fields.timeWindow, `${at}.timeWindow`);
  }
  if (isGiven(fields.data)) place.data = checkData(fields.data, `${at}.data`);
  return place;
}

function coordinatesOf(place: Place): string | undefined {
  if (place.x !== undefined) return 'x and y';
  return place.lat === undefined ? undefined : 'lat and lon';
}

function checkCoordinates(places: Place[], list: string, first: Place, hasMatrix: boolean): void {
  const wanted = coordinatesOf(first);
  places.forEach((place, index) => {
    const given = coordinatesOf(place);
    if (!given && !hasMatrix) {
      refuse(
        `${list}[${index}]`,
        `has no coordinates; give ${wanted ?? 'x and y, or lat and lon'}, or a distances matrix`,
      );
    }
    if (given !== wanted) {
      refuse(
        `${list}[${index}]`,
        `has ${given ?? 'no coordinates'}, but depots[0] has ${wanted ?? 'none'}; ` +
          'give every place the same kind',
      );
    }
  });
}

export function checkPlaces(
  problem: Fields,
  products: readonly string[],
  ruleFields: FieldSet,
): { depots: Place[]; customers: Customer[] } {
  const ids = new UniqueIds();
  const depots = checkList(problem.depots, 'depots', [1, LIMITS.depots], (entry, at) =>
    checkPlace(checkFields(entry, at, PLACE_FIELDS), at, ids),
  );
  const known: Known = { products, depots: depots.map(({ id }) => id) };
  const optional = { ...CUSTOMER_FIELDS, ...ruleFields };
  const names = [...PLACE_FIELDS, 'demand', ...Object.keys(optional)];
  const customers = checkList(
    problem.customers,
    'customers',
    [0, LIMITS.customers],
    (entry, at) => {
      const fields = checkFields(entry, at, names);
      const demand = fields.demand ?? (isGiven(fields.pickup) ? {} : fields.demand);
      const customer: Customer = Object.assign(checkPlace(fields, at, ids), {
        demand: checkAmounts(demand, `${at}.demand`, products),
      });
      checkOptional(fields, at, optional, known, customer);
      if (customer.timeWindow && customer.timeWindows) {
        refuse(at, 'has timeWindow and timeWindows; give only one of them');
      }
      return customer;
    },
  );
  checkCoordinates(depots, 'depots', depots[0], isGiven(problem.distances));
  checkCoordinates(customers, 'customers', depots[0], isGiven(problem.distances));
  return { depots, customers };
}
