import type { Context } from '@mcvrp/core';

/** Whether some vehicle costs money to send out, and could make several trips once it is. */
export function packsTrips({ limits, costs }: Context): boolean {
  return limits.some(({ trips }, vehicle) => trips > 1 && costs.fixed(vehicle) > 0);
}
