import { InputError, LIMITS } from '@mcvrp/core';
import type { Place, Position, Problem } from '@mcvrp/core';

export interface Site {
  readonly place: Place;
  readonly isDepot: boolean;
  readonly position: Position;
}

/** The depots and then the customers, as a problem's matrices list them. */
export function sitesOf({ depots, customers }: Problem): Site[] {
  return [...depots, ...customers].map((place, index) => {
    if (place.lat === undefined || place.lon === undefined) {
      throw new InputError(
        `roads: "${place.id}" has no lat and lon. Real roads need them for every place, in degrees.`,
      );
    }
    return { place, isDepot: index < depots.length, position: [place.lon, place.lat] };
  });
}

/** Sorted and without repeats, so that the same places in another order find their cached table. */
export function distinctPositions(sites: readonly Site[]): {
  positions: Position[];
  indexes: number[];
} {
  const distinct = new Map(sites.map(({ position }) => [position.join(), position]));
  if (sites.length > LIMITS.matrixPlaces) {
    throw new InputError(
      `roads: ${sites.length} places are too many for a table of every pair; the most is ${LIMITS.matrixPlaces}. Plan by region, or use straight lines with a detour.`,
    );
  }
  const positions = [...distinct.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const indexOf = new Map(positions.map((position, index) => [position.join(), index]));
  return { positions, indexes: sites.map(({ position }) => indexOf.get(position.join())!) };
}
