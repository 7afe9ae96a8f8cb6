import { figure, type Fault, type Trip } from '@mcvrp/core';
import { firstPast, TOLERANCE } from './common.js';
import type { BuiltInRule } from './validation/index.js';

function checkDepots(closes: Float64Array, trip: Trip): Fault[] {
  const { vehicle, stops, start, end } = trip;
  const late = (what: string, amount: number, stop: () => string): Fault | [] =>
    amount > TOLERANCE.plain
      ? {
          kind: 'depot-hours',
          stop: stop(),
          amount,
          message: `${what} ${figure(amount)} min after the depot closes`,
          limit: 'depot hours',
        }
      : [];
  const closing = vehicle.endDepot === undefined ? Infinity : closes[vehicle.endDepot];
  return [
    vehicle.endDepot === vehicle.depot
      ? []
      : late('leaves', start - closes[vehicle.depot], () => stops[0].id),
    ...stops
      .filter(({ reload }) => reload)
      .map((stop) => late('reloads', stop.late, () => stop.id)),
    late('returns', end - closing, () => firstPast(trip, ({ departure }) => departure > closing)),
  ].flat();
}

/** A vehicle leaves, reloads and returns before the depot closes. The search keeps to the clock. */
export const depotHours: BuiltInRule = {
  name: 'depot-hours',
  create: ({ instance: { closes, depotCount } }) =>
    closes.subarray(0, depotCount).some(Number.isFinite)
      ? { checkRoute: (trip) => checkDepots(closes, trip), fast: () => ({}) }
      : undefined,
};
