import type { Plan } from '@mcvrp/core';

export interface Measure {
  readonly label: string;
  readonly unit?: string;
  readonly decimals: number;
  readonly of: (plan: Plan) => number | undefined;
}

export function costMeasure({ currency }: Plan): Measure {
  return { label: 'Total cost', unit: currency, decimals: 2, of: ({ cost }) => cost };
}

export const CO2: Measure = {
  label: 'CO₂',
  unit: 'kg',
  decimals: 1,
  of: ({ totals }) => totals.co2,
};

const ELECTRICITY: Measure = {
  label: 'Electricity',
  unit: 'kWh',
  decimals: 1,
  of: ({ totals }) => totals.kWh ?? 0,
};

/** The headline figures of these plans. Less is better for each. */
export function measuresOf(plans: readonly Plan[]): Measure[] {
  return [
    costMeasure(plans[0]),
    { label: 'Vehicles', decimals: 0, of: ({ totals }) => totals.vehicles },
    { label: 'Distance', unit: 'km', decimals: 1, of: ({ totals }) => totals.distance },
    { label: 'Time', unit: 'hours', decimals: 1, of: ({ totals }) => totals.hours },
    { label: 'Fuel', unit: 'litres', decimals: 1, of: ({ totals }) => totals.fuel },
    ...(plans.some(({ totals }) => totals.kWh !== undefined) ? [ELECTRICITY] : []),
    CO2,
  ];
}
