import { InputError } from '@mcvrp/core';
import type { EmissionClass, Vehicle, VehicleSize } from '@mcvrp/core';

/** What a vehicle on a road can be. A size beyond is in the wrong unit, and Valhalla would ignore it. */
const SIZES = {
  height: { least: 0.5, most: 10, unit: 'metres' },
  width: { least: 0.5, most: 10, unit: 'metres' },
  length: { least: 0.5, most: 50, unit: 'metres' },
  weight: { least: 100, most: 100_000, unit: 'kg' },
};

/** Up to this many kg, bans on lorries do not apply. */
export const HEAVIEST_VAN = 3500;

const HEAVIEST_OF_CLASS: Record<EmissionClass, number> = {
  van: HEAVIEST_VAN,
  '3.5-7.5t': 7500,
  '7.5-16t': 16_000,
  '16-32t': 32_000,
  '32-40t': 40_000,
};

/** By laden kg. From 18 t on, these are the EU's limits for so many axles, and on width. */
const USUAL_BUILDS = [
  { upTo: HEAVIEST_VAN, width: 2, axles: 2 },
  { upTo: 7500, width: 2.3, axles: 2 },
  { upTo: 18_000, width: 2.55, axles: 2 },
  { upTo: 26_000, width: 2.55, axles: 3 },
  { upTo: 32_000, width: 2.55, axles: 4 },
  { upTo: Infinity, width: 2.55, axles: 5 },
];

function usualBuild({ weight, emissionClass }: Vehicle): VehicleSize {
  const kg = weight ?? (emissionClass && HEAVIEST_OF_CLASS[emissionClass]);
  if (kg === undefined) return {};
  const { width, axles } = USUAL_BUILDS.find(({ upTo }) => kg <= upTo)!;
  return { width, axles };
}

function sizeOf(vehicle: Vehicle): VehicleSize {
  const size = usualBuild(vehicle);
  for (const field of Object.keys(SIZES) as (keyof typeof SIZES)[]) {
    const value = vehicle[field];
    if (value === undefined) continue;
    const { least, most, unit } = SIZES[field];
    if (value < least || value > most) {
      throw new InputError(
        `vehicle "${vehicle.id}": its ${field} is ${value}. Give it in ${unit}, from ${least} to ${most}.`,
      );
    }
    size[field] = value;
  }
  return vehicle.axles === undefined ? size : { ...size, axles: vehicle.axles };
}

/** Types of vehicle that have the same size, and so the same roads. */
export interface SizeGroup {
  readonly size: VehicleSize;
  readonly vehicles: string[];
}

export function groupBySize(vehicles: readonly Vehicle[]): SizeGroup[] {
  const groups = new Map<string, SizeGroup>();
  for (const vehicle of vehicles) {
    const size = sizeOf(vehicle);
    const key = JSON.stringify(size);
    if (!groups.has(key)) groups.set(key, { size, vehicles: [] });
    groups.get(key)!.vehicles.push(vehicle.id);
  }
  return [...groups.values()];
}
