import { definePlugin, type InstanceView, type VehicleType } from '@mcvrp/core';
import { Meet, MEET_OPTIONS } from './meet.js';
import { overrideNotes } from './overrides.js';

const perVehicle = (vehicle: VehicleType): number => vehicle.fixedCost ?? 0;
const perKm = (vehicle: VehicleType): number => vehicle.costPerKm ?? 1;
const perHour = (vehicle: VehicleType): number => vehicle.costPerHour ?? 0;

function priceNotes({ settings }: InstanceView): string[] {
  const unused = (['fuelPrice', 'electricityPrice', 'carbonPrice'] as const).filter(
    (price) => settings[price] !== undefined,
  );
  if (unused.length === 0) return [];
  return [`The cost model distance does not charge the problem's ${unused.join(' or ')}.`];
}

function priceWarnings({ settings: { currency }, vehicles }: InstanceView): string[] {
  const unpriced = vehicles.find(({ costPerKm }) => costPerKm === undefined);
  if (currency === undefined || !unpriced) return [];
  return [
    `No fuel price is in use, and a km of "${unpriced.id}" costs 1 ${currency}. Give the problem a fuelPrice, or each vehicle a costPerKm.`,
  ];
}

export const distance = definePlugin({
  kind: 'cost-model',
  name: 'distance',
  description:
    "Each vehicle's fixed cost, and costs per km and hour; fuel and CO2 are measured, not priced",
  options: MEET_OPTIONS,
  create({ instance }, options) {
    const meet = new Meet(options);
    const isHourly = instance.vehicles.some((vehicle) => perHour(vehicle) > 0);
    return {
      perVehicle,
      perKm,
      perHour: isHourly ? perHour : undefined,
      notes: [
        ...priceNotes(instance),
        ...overrideNotes(MEET_OPTIONS, options, instance),
        ...meet.notes(instance),
      ],
      warnings: priceWarnings(instance),
      measure: (trip) => meet.measure(trip),
      explain(trips) {
        const breakdown = { fixed: 0, distance: 0 };
        let time = 0;
        for (const trip of trips) {
          breakdown.fixed += perVehicle(trip.vehicle);
          breakdown.distance += perKm(trip.vehicle) * trip.distance;
          time += perHour(trip.vehicle) * trip.hours;
        }
        return { breakdown: isHourly ? { ...breakdown, time } : breakdown };
      },
    };
  },
});
