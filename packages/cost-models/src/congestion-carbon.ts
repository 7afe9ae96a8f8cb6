import {
  definePlugin,
  InputError,
  type InstanceView,
  type LegCost,
  type OptionsOf,
  type VehicleType,
} from '@mcvrp/core';
import { Meet, MEET_OPTIONS } from './meet.js';
import { overrideNotes } from './overrides.js';

function amount(
  value: number,
  description: string,
): { type: 'number'; minimum: 0; default: number; description: string } {
  return { type: 'number', minimum: 0, default: value, description };
}

const OPTIONS = {
  dispatchCost: amount(150, 'φ: per vehicle used, unless the vehicle has a fixedCost'),
  vehicleCostPerHour: amount(5, 'μ: per hour of driving, service and waiting'),
  labourCostPerHour: amount(10, 'ψ: per hour of driving, service and waiting'),
  fuelPrice: { ...amount(7.9, 'θ: per litre'), defaultFrom: 'fuelPrice' },
  electricityPrice: {
    type: 'number',
    minimum: 0,
    description: 'Per kWh. Default: a tenth of fuelPrice, as a litre of diesel holds about 10 kWh',
    defaultFrom: 'electricityPrice',
  },
  taxPrice: { ...amount(0.06, 'ε: carbon tax per kg of CO2'), defaultFrom: 'carbonPrice' },
  tradingPrice: {
    ...amount(0.05, 'λ: price of a kg of CO2 on the market'),
    defaultFrom: 'carbonPrice',
  },
  taxWeight: { ...amount(0.5, 'w1: the share of the tax; trading has the rest'), maximum: 1 },
  quota: {
    anyOf: [{ type: 'number', minimum: 0 }, { const: 'historical' }],
    description:
      'Free kg of CO2, or "historical". Default: 0, or historical given a referenceDistance',
  },
  referenceDistance: {
    type: 'number',
    minimum: 0,
    description: 'For the historical quota: the km that earlier plans drove',
  },
  quotaIntensity: amount(0.0000793, 'For the historical quota: kg of CO2 per kg and km'),
  quotaControl: amount(0.995, 'For the historical quota: the control coefficient'),
  freeFlowSpeed: {
    type: 'number',
    exclusiveMinimum: 0,
    description: "v0 in km/h. Default: the problem's, or 80",
  },
  alpha: { type: 'number', minimum: 0, description: "α of BPR. Default: the problem's, or 0.15" },
  beta: {
    type: 'number',
    exclusiveMinimum: 0,
    description: "β of BPR. Default: the problem's, or 4",
  },
  ...MEET_OPTIONS,
} as const;

type Options = OptionsOf<typeof OPTIONS>;

function quotaInKg(options: Options, instance: InstanceView): number {
  const { quota, referenceDistance, quotaIntensity, quotaControl } = options;
  if (typeof quota === 'number') return quota;
  if (referenceDistance === undefined) {
    if (quota === undefined) return 0;
    throw new InputError(
      'costModel.quota: "historical" needs costModel.referenceDistance, the km of earlier plans',
    );
  }
  const totalDemand = instance.weight.reduce((total, weight) => total + weight, 0);
  return quotaIntensity * quotaControl * referenceDistance * totalDemand;
}

/** The prices in use that are still the paper's. */
function papersPrices(options: Options, { vehicles, settings }: InstanceView): (keyof Options)[] {
  const isUsed = {
    fuelPrice:
      settings.fuelPrice === undefined &&
      vehicles.some(({ electric }) => !electric || options.electricityPrice === undefined),
    dispatchCost: vehicles.some(({ fixedCost }) => fixedCost === undefined),
    vehicleCostPerHour: vehicles.some(({ costPerHour }) => costPerHour === undefined),
    labourCostPerHour: vehicles.some(({ costPerHour }) => costPerHour === undefined),
    taxPrice: settings.carbonPrice === undefined && options.taxWeight > 0,
    tradingPrice: settings.carbonPrice === undefined && options.taxWeight < 1,
  };
  return (Object.keys(isUsed) as (keyof typeof isUsed)[]).filter(
    (name) => isUsed[name] && options[name] === OPTIONS[name].default,
  );
}

function priceNotes(options: Options, instance: InstanceView): string[] {
  const defaults = papersPrices(options, instance).map((name) => `${name} ${options[name]}`);
  const notes = overrideNotes(OPTIONS, options, instance);
  if (defaults.length > 0) {
    notes.push(
      `These prices are the paper's defaults: ${defaults.join(', ')}. Give the problem a fuelPrice and a carbonPrice and its vehicles a fixedCost and a costPerHour, or set your own under costModel.`,
    );
  }
  if (
    options.electricityPrice === undefined &&
    instance.vehicles.some(({ electric }) => electric)
  ) {
    notes.push(
      'A kWh is priced at a tenth of a litre of fuel: give the problem an electricityPrice.',
    );
  }
  return notes;
}

function priceWarnings(options: Options, instance: InstanceView): string[] {
  const { currency } = instance.settings;
  if (currency === undefined || !papersPrices(options, instance).includes('fuelPrice')) return [];
  return [
    `No fuel price is given, so a litre costs the paper's ${options.fuelPrice}, which is not in ${currency}. Give the problem a fuelPrice.`,
  ];
}

/** The cost model of Fan, Yao and Yang (2023), doi:10.3390/app131810304. */
export const congestionCarbon = definePlugin({
  kind: 'cost-model',
  name: 'congestion-carbon',
  description: 'Vehicles, hours, fuel, and CO2 under a tax and trading, by speed and load',
  options: OPTIONS,
  adaptProblem(problem, { freeFlowSpeed, alpha, beta }) {
    const given = Object.entries({ freeFlowSpeed, alpha, beta }).filter(([, v]) => v !== undefined);
    if (given.length === 0) return problem;
    return { ...problem, traffic: { ...problem.traffic, ...Object.fromEntries(given) } };
  },
  create({ instance }, options) {
    const meet = new Meet(options);
    const quota = quotaInKg(options, instance);
    const taxRate = options.taxWeight * options.taxPrice;
    const tradingRate = (1 - options.taxWeight) * options.tradingPrice;
    const { fuelPrice, electricityPrice = fuelPrice / 10 } = options;
    const perUnit = instance.vehicles.map((vehicle) => {
      const energy = vehicle.electric ? electricityPrice : fuelPrice * meet.litresPerUnit(vehicle);
      return energy + (taxRate + tradingRate) * meet.co2PerUnit(vehicle);
    });
    const isElectric = instance.vehicles.some(({ electric }) => electric);
    const perHour = (vehicle: VehicleType): number =>
      vehicle.costPerHour ?? options.vehicleCostPerHour + options.labourCostPerHour;
    const perVehicle = (vehicle: VehicleType): number => vehicle.fixedCost ?? options.dispatchCost;
    const perKm = (vehicle: VehicleType): number => vehicle.costPerKm ?? 0;
    const perLeg: LegCost = (road, vehicle) => meet.units(road, vehicle, perUnit[vehicle.index]);
    return {
      constant: -tradingRate * quota,
      perVehicle,
      perKm,
      perHour,
      perLeg: Object.assign(perLeg, { scales: true }),
      notes: [...priceNotes(options, instance), ...meet.notes(instance)],
      warnings: priceWarnings(options, instance),
      measure: (trip) => meet.measure(trip),
      explain(trips, { fuel = 0, co2 = 0, kWh = 0 }) {
        let management = 0;
        for (const { vehicle, distance, hours } of trips) {
          management += perVehicle(vehicle) + perKm(vehicle) * distance + perHour(vehicle) * hours;
        }
        const tax = taxRate * co2;
        const trading = tradingRate * (co2 - quota);
        return {
          breakdown: {
            management,
            fuel: fuelPrice * fuel,
            ...(isElectric && { electricity: electricityPrice * kWh }),
            carbon: tax + trading,
          },
          carbon: { tax, trading, quota },
        };
      },
    };
  },
});
