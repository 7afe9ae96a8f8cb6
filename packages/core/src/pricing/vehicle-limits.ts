import type { Tariff } from './tariff.js';

/** What the rules let a type of vehicle do, for operators that rule moves out before they price them. */
export interface VehicleLimits {
  /** The most trips in a day. */
  readonly trips: number;
  /** The most kg on a trip, and the most of each product, by its index. */
  readonly weight: number;
  readonly room: readonly number[];
  /** It makes one round trip, and any customers may share it as long as their demands fit those. */
  readonly isPlain: boolean;
  admits(customer: number): boolean;
}

export function limitsOf(tariff: Tariff, products: number): VehicleLimits {
  const { vehicle, duty, admitted, capacity } = tariff;
  const rooms = duty.fastChecks.flatMap(({ room }) => (room ? [room] : []));
  const isLoadOnly =
    !tariff.timed &&
    tariff.isEven &&
    !admitted &&
    !capacity.flexible &&
    tariff.measures.length === 0;
  const hasOtherLimits =
    duty.plainRules.length > 0 ||
    duty.fastChecks.some(({ summary, sums = [] }) => summary ?? sums.length > 0);
  return {
    trips: duty.mostCalls + 1,
    weight: vehicle.payload,
    room: Array.from({ length: products }, (_, p) =>
      Math.min(vehicle.payload, ...rooms.map((room) => room[p] ?? Infinity)),
    ),
    isPlain: isLoadOnly && !hasOtherLimits && duty.end === vehicle.depot,
    admits: (customer) => admitted?.[customer] !== 0,
  };
}
