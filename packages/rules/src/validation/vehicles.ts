import { LIMITS, type Vehicle } from '@mcvrp/core';
import { checkOptional, field, type FieldSet, type Known } from './field.js';
import { checkChoice, checkFields, checkList, refuse, UniqueIds } from './fields.js';

const FIELDS: FieldSet = {
  count: field.whole(0, LIMITS.vehicles, 'Default: unlimited'),
  depot: field.depot('Default: the first depot'),
  endDepot: field.depot('Where it ends'),
  returns: field.flag('With false, it ends at its last stop'),
  fixedCost: field.nonNegative('Paid once if it is used'),
  costPerKm: field.nonNegative('Paid for each km'),
  costPerHour: field.nonNegative('Paid for the whole duration'),
  height: field.positive('Metres'),
  length: field.positive('Metres'),
  weight: field.positive('kg when fully laden'),
  width: field.positive('Metres. Default: by its weight or class'),
  axles: field.whole(2, 20, 'Default: by its weight or class'),
  network: field.word('The entry of networks that it drives on'),
  data: field.data(),
};

export function checkVehicles(
  value: unknown,
  known: Known,
  networks: readonly string[],
  ruleFields: FieldSet,
): Vehicle[] {
  const ids = new UniqueIds();
  const optional = { ...ruleFields, ...FIELDS };
  return checkList(value, 'vehicles', [1, LIMITS.vehicleTypes], (entry, at) => {
    const fields = checkFields(entry, at, ['id', ...Object.keys(optional)]);
    const vehicle: Vehicle = { id: ids.claim(fields.id, `${at}.id`) };
    checkOptional(fields, at, optional, known, vehicle);
    if (vehicle.returns === false && vehicle.endDepot !== undefined) {
      refuse(at, 'has an endDepot and returns: false; give only one of them');
    }
    if (vehicle.network !== undefined) {
      if (networks.length === 0) refuse(`${at}.network`, 'the problem has no networks');
      checkChoice(vehicle.network, `${at}.network`, networks);
    }
    return vehicle;
  });
}
