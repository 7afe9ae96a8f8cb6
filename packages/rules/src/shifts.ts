import { figure, toMinutes, type Fault, type TimeWindow, type Trip } from '@mcvrp/core';
import { firstPast, TOLERANCE } from './common.js';
import { field, refuse, show, type BuiltInRule } from './validation/index.js';

export function inMinutes([from, to]: TimeWindow = [0, null]): [number, number] {
  return [toMinutes(from), to === null ? Infinity : toMinutes(to)];
}

function checkEnd(trip: Trip): Fault | undefined {
  const [, ends] = inMinutes(trip.vehicle.shift);
  const amount = trip.end - ends;
  if (amount <= TOLERANCE.plain) return undefined;
  const stop = firstPast(trip, ({ departure }) => departure > ends);
  return {
    kind: 'shift',
    stop,
    amount,
    message: `ends ${figure(amount)} min after the shift`,
    limit: 'shift',
  };
}

/** A vehicle leaves no earlier than its shift starts, and ends no later than it does. */
export const shifts: BuiltInRule = {
  name: 'shifts',
  fields: { vehicle: { shift: field.timeWindow('It leaves no earlier and ends no later') } },
  checkProblem({ vehicles, depots }) {
    vehicles.forEach(({ shift, depot: id }, index) => {
      const depot = depots.find((one) => one.id === id) ?? depots[0];
      const [[starts, ends], [opens, closes]] = [inMinutes(shift), inMinutes(depot.timeWindow)];
      if (starts <= closes && opens <= ends) return;
      refuse(
        `vehicles[${index}].shift`,
        `lies outside the hours of depot ${show(depot.id)}; change one of them`,
      );
    });
  },
  create: ({ instance }) =>
    instance.vehicles.some(({ shift }) => shift)
      ? {
          checkRoute: checkEnd,
          timing: ({ shift }) => ({ shift: inMinutes(shift) }),
          fast: () => ({}),
        }
      : undefined,
};
