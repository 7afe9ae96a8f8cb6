import type { EmissionClass } from '@mcvrp/core';
import { field, refuse, type BuiltInRule } from './validation/index.js';

const CLASSES: readonly EmissionClass[] = ['van', '3.5-7.5t', '7.5-16t', '16-32t', '32-40t'];
const SOURCES = ['emissions', 'emissionClass', 'electric'] as const;

/** The fields by which cost models tell what a vehicle emits, and what that costs. They limit nothing. */
export const emissions: BuiltInRule = {
  name: 'emissions',
  fields: {
    problem: {
      fuelPrice: field.nonNegative('Of a litre'),
      electricityPrice: field.nonNegative('Of a kWh'),
      carbonPrice: field.nonNegative('Of a kg of CO2'),
      co2ePerLitre: field.nonNegative('kg of CO2e from well to wheel, for a litre of fuel'),
      co2ePerKWh: field.nonNegative('kg of CO2e from well to wheel, for a kWh'),
    },
    vehicle: {
      emissions: field.object(
        {
          rate: field.list(field.number(''), [7, 7], 'τ0…τ6, for the rate in g/km'),
          loadCorrection: field.list(field.number(''), [8, 8], 'ϖ0…ϖ7, for the load correction'),
        },
        [],
        'Its own coefficients for the formula of Fan, Yao and Yang',
      ),
      emissionClass: field.choice(
        CLASSES,
        'Its class in MEET, by gross weight. It then burns diesel',
      ),
    },
  },
  checkProblem({ vehicles }) {
    vehicles.forEach((vehicle, index) => {
      const given = SOURCES.filter((key) => vehicle[key]);
      // An electric vehicle may state its class too, which then changes nothing.
      if (vehicle.emissions && given.length > 1)
        refuse(`vehicles[${index}]`, `has ${given.join(' and ')}; give only one of them`);
    });
  },
};
