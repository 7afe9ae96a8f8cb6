import type { InstanceView, OptionsOf, Road, Trip, VehicleType } from '@mcvrp/core';
import { classRates, DIESEL_CO2_PER_LITRE } from './classes.js';

/** The MEET emission model's parameters, as in Fan, Yao and Yang (2023). */
export const MEET_OPTIONS = {
  emissionRate: {
    type: 'array',
    items: { type: 'number' },
    minItems: 7,
    maxItems: 7,
    default: [110, 0, 0, 0.000375, 8702, 0, 0],
    description: 'τ0…τ6 of the emission rate in g/km, for vehicles without their own',
  },
  loadCorrection: {
    type: 'array',
    items: { type: 'number' },
    minItems: 8,
    maxItems: 8,
    default: [1.27, 0.0614, 0, -0.0011, -0.00235, 0, 0, -1.33],
    description: 'ϖ0…ϖ7 of the load correction, for vehicles without their own',
  },
  co2PerLitre: {
    type: 'number',
    exclusiveMinimum: 0,
    default: 2.32,
    description: 'ω: kg of CO2 from a litre of fuel, for vehicles without a class',
  },
  co2PerKWh: {
    type: 'number',
    minimum: 0,
    description: 'kg of CO2 from a kWh of electricity. Default: 0.25',
  },
  co2ePerLitre: {
    type: 'number',
    minimum: 0,
    description: "kg of CO2e from well to wheel. Default: diesel's 3.24 for each 2.64 kg of CO2",
    defaultFrom: 'co2ePerLitre',
  },
  co2ePerKWh: {
    type: 'number',
    minimum: 0,
    description: 'kg of CO2e from well to wheel. Default: co2PerKWh and 0.07 more',
    defaultFrom: 'co2ePerKWh',
  },
} as const;

/** Below this speed the fitted load correction falls towards zero and then turns negative. */
const SLOWEST_CORRECTED = 2;
/** A road matrix can imply any speed, such as a short leg that takes no time. */
const FASTEST = 200;

const CO2_PER_KWH = 0.25;
/** From well to wheel, by EN 16258:2012. */
const DIESEL_CO2E_PER_LITRE = 3.24;
/** The supply of power stations' fuel and the grid's losses, by the UK's conversion factors of 2025. */
const UPSTREAM_CO2E_PER_KWH = 0.07;
/** No lorry of 7.5 t gross carries more kg than this. */
const HEAVIEST_PAYLOAD = 5000;

/** What a vehicle burns or draws is counted in units: kWh if it is electric, and else kg of CO2. */
export class Meet {
  private readonly terms = new Float64Array(4);

  constructor(private readonly options: OptionsOf<typeof MEET_OPTIONS>) {}

  co2PerUnit({ electric }: VehicleType): number {
    return electric ? (this.options.co2PerKWh ?? CO2_PER_KWH) : 1;
  }

  litresPerUnit({ electric, emissionClass }: VehicleType): number {
    return electric ? 0 : 1 / (emissionClass ? DIESEL_CO2_PER_LITRE : this.options.co2PerLitre);
  }

  private co2ePerUnit(vehicle: VehicleType): number {
    const { co2ePerLitre, co2ePerKWh } = this.options;
    if (vehicle.electric) return co2ePerKWh ?? this.co2PerUnit(vehicle) + UPSTREAM_CO2E_PER_KWH;
    return co2ePerLitre === undefined
      ? DIESEL_CO2E_PER_LITRE / DIESEL_CO2_PER_LITRE
      : co2ePerLitre * this.litresPerUnit(vehicle);
  }

  /** `scale` times the leg's units, as a cubic in the kg on board. The array is reused. */
  units(road: Road, vehicle: VehicleType, scale: number): Float64Array {
    const { terms } = this;
    const { electric, emissionClass, payload } = vehicle;
    if (road.distance === 0) return terms.fill(0);
    const speed = (60 * road.distance) / road.minutes;
    const perKg = payload > 0 ? 1 / payload : 0;
    if (electric) {
      terms[0] = electric.kWhPerKm[0];
      terms[1] = electric.kWhPerKm[1] - terms[0];
    } else if (emissionClass) classRates(emissionClass, speed, terms);
    else return this.papersUnits(road, vehicle, scale, Math.min(FASTEST, speed), perKg);
    terms[0] *= scale * road.distance;
    terms[1] *= scale * road.distance * perKg;
    terms[2] = terms[3] = 0;
    return terms;
  }

  measure({ legs, vehicle }: Trip): { fuel: number; co2: number; co2e: number; kWh?: number } {
    let units = 0;
    for (const leg of legs) {
      const { load } = leg;
      for (const part of leg.parts ?? [leg]) {
        const terms = this.units(part, vehicle, 'share' in part ? part.share : 1);
        units += terms[0] + load * (terms[1] + load * (terms[2] + load * terms[3]));
      }
    }
    const co2e = units * this.co2ePerUnit(vehicle);
    if (vehicle.electric)
      return { fuel: 0, co2: units * this.co2PerUnit(vehicle), co2e, kWh: units };
    return { fuel: units * this.litresPerUnit(vehicle), co2: units, co2e };
  }

  notes({ vehicles }: InstanceView): string[] {
    const { emissionRate, co2PerKWh } = this.options;
    const isPapers = emissionRate.every(
      (value, i) => value === MEET_OPTIONS.emissionRate.default[i],
    );
    const misfits = vehicles
      .filter(
        (one) =>
          isPapers &&
          one.payload > HEAVIEST_PAYLOAD &&
          !(one.emissionClass ?? one.electric ?? one.emissions),
      )
      .map(({ id }) => `"${id}"`);
    const named =
      misfits.length > 3 ? `${misfits.slice(0, 3).join(', ')} and others` : misfits.join(', ');
    const notes: string[] = [];
    if (misfits.length > 0) {
      notes.push(
        `Fuel and CO2 of vehicle ${named} are those of a 3.5 to 7.5 t lorry, which cannot carry that payload: give an emissionClass.`,
      );
    }
    if (co2PerKWh === undefined && vehicles.some(({ electric }) => electric)) {
      notes.push(
        `Electricity is taken to emit ${CO2_PER_KWH} kg of CO2 a kWh: set costModel.co2PerKWh to your supplier's figure.`,
      );
    }
    return notes;
  }

  private papersUnits(
    road: Road,
    vehicle: VehicleType,
    scale: number,
    v: number,
    perKg: number,
  ): Float64Array {
    const { terms } = this;
    const t = vehicle.emissions?.rate ?? this.options.emissionRate;
    const w = vehicle.emissions?.loadCorrection ?? this.options.loadCorrection;
    const pace = 1 / v;
    const rate =
      t[0] + v * (t[1] + v * (t[2] + v * t[3])) + pace * (t[4] + pace * (t[5] + pace * t[6]));
    const uncorrected = scale * road.distance * rate * 0.001;
    const u = Math.max(v, SLOWEST_CORRECTED);
    terms[0] = uncorrected * (w[0] + u * (w[4] + u * (w[5] + u * w[6])) + w[7] / u);
    terms[1] = uncorrected * w[1] * perKg;
    terms[2] = uncorrected * w[2] * perKg * perKg;
    terms[3] = uncorrected * w[3] * perKg * perKg * perKg;
    return terms;
  }
}
