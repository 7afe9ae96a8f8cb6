import type { Problem, Vehicle } from '@mcvrp/core';

export function startOf({ depots }: Problem, { depot }: Vehicle): string {
  return depot ?? depots[0].id;
}

/** Undefined for a vehicle that ends at its last stop. */
export function endOf(problem: Problem, vehicle: Vehicle): string | undefined {
  return vehicle.returns === false ? undefined : (vehicle.endDepot ?? startOf(problem, vehicle));
}

/** The type that a route names, or else all that it could have. */
export function typesOf({ vehicles }: Problem, named?: string): Vehicle[] {
  const type = vehicles.find(({ id }) => id === named);
  return type ? [type] : vehicles;
}
