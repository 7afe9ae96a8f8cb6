import type { Duty } from '../model/duty.js';
import type { Model } from '../model/model.js';
import type { Instance } from '../problem/instance.js';
import type { Roads } from '../problem/roads.js';
import { LoadSpace } from './capacity.js';
import type { LegCosts } from './leg-costs.js';
import { LegPrices } from './leg-prices.js';
import { hasOneSpeed, RoadTables } from './road-tables.js';
import { searchTerm, type SearchTerm } from './summarised-terms.js';
import { Tariff, type Hours } from './tariff.js';

function hoursOf({ instance, duties, lateCosts, hasRushHours }: Model): Hours {
  const closes = instance.closes.map((time, node) =>
    lateCosts && lateCosts[node] < Infinity ? Infinity : time,
  );
  const padded = (values: Float64Array, last: number): Float64Array => {
    const longer = new Float64Array(values.length + 1).fill(last);
    longer.set(values);
    return longer;
  };
  return {
    opens: padded(instance.opens, 0),
    closes: padded(closes, Infinity),
    serviceTime: padded(instance.serviceTime, 0),
    bind:
      instance.hasTimeWindows ||
      hasRushHours ||
      duties.some(({ latestEnd, release, breaks }) => latestEnd < Infinity || release || breaks),
  };
}

/** The model, compiled into what the search reads. */
export class Pricing implements LegCosts {
  readonly instance: Instance;
  readonly nodeCount: number;
  readonly depotCount: number;
  readonly space: LoadSpace;
  readonly hours: Hours;
  readonly terms: readonly SearchTerm[];
  readonly tariffs: readonly Tariff[];
  readonly loadDependent: boolean;
  readonly paysWages: boolean;
  /** Some goods go on at customers. */
  readonly takesOn: boolean;
  readonly noWeights: Float64Array;
  /** What gives the speeds by time of day, and the most by which any hour multiplies a speed. */
  readonly traffic: Roads;
  readonly fastestFactor: number;
  /** Guides add costs of their own to routes. */
  readonly isSteered: boolean;

  constructor(
    readonly model: Model,
    { isSteered = false } = {},
  ) {
    const { instance, cost, duties } = model;
    const { nodeCount, collection } = (this.instance = instance);
    this.nodeCount = nodeCount;
    this.depotCount = instance.depotCount;
    this.isSteered = isSteered;
    this.space = new LoadSpace(model);
    this.hours = hoursOf(model);
    this.terms = model.terms.map((term) => searchTerm(model, this.hours.bind, term));
    this.takesOn = collection || instance.hasPickups;
    this.noWeights = new Float64Array(nodeCount);
    this.traffic = instance.networks[0];
    const periods = instance.compiled.profiles.flatMap((profile) => profile.periods);
    this.fastestFactor = periods.reduce((most, { factor }) => Math.max(most, factor), 1);
    const isPaidByKm = ({ costPerMinute, vehicle }: Duty): boolean =>
      (costPerMinute === 0 && !cost.perLeg) ||
      (hasOneSpeed(instance, instance.roadsOf(vehicle)) &&
        (!cost.perLeg || (!!cost.perLeg.scales && !instance.compiled.hasMissingRoads)));
    const byDistance = duties.every(isPaidByKm);
    const minutes =
      this.hours.bind ||
      !!cost.perRoute ||
      duties.some(({ longest, plainRules }) => longest < Infinity || plainRules.length > 0);
    const networks: RoadTables[] = [];
    this.tariffs = duties.map((duty) => {
      const { vehicle } = duty;
      const roads = (networks[vehicle.network] ??= new RoadTables(instance, vehicle.network, {
        km: byDistance,
        minutes,
      }));
      return new Tariff(this, duty, roads, new LegPrices(model, duty, roads, byDistance));
    });
    this.loadDependent = this.tariffs.some(({ legs }) => legs.loadDependent);
    this.paysWages = this.tariffs.some(({ wage }) => wage !== 0);
  }

  between(from: number, to: number, vehicle = 0): number {
    const { legs, rate, wage } = this.tariffs[vehicle];
    const service = wage === 0 || from === to ? 0 : wage * this.hours.serviceTime[to];
    // A model with no cost by the leg still needs legs ranked, and distance is the best guess.
    return legs.empty(from, to) * (rate || 1) + service;
  }

  fixed(vehicle: number): number {
    return this.tariffs[vehicle].fixed;
  }
}
