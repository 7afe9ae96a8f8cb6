import type { Duty } from '../model/duty.js';
import type { Model } from '../model/model.js';
import type { Road } from '../plugins/trip.js';
import { LegTable, TERMS, type LegTerms } from './leg-table.js';
import { MAX_DENSE_NODES, type RoadTables } from './road-tables.js';

const MAX_DENSE_CUBICS = 3_000_000;

/** What one type of vehicle pays for each leg, with the wage for the drive: its value in `legs`, times `rate`. */
export class LegPrices {
  readonly legs: LegTable;
  readonly rate: number = 1;
  /** A leg's value when empty is its km. */
  readonly isByKm: boolean;
  private readonly perKm: number;
  /** The same at the speeds of other hours, for each factor that has been met. */
  private readonly factors: number[] = [];
  private readonly hourly: LegTable[] = [];

  constructor(
    private readonly model: Model,
    private readonly duty: Duty,
    private readonly roads: RoadTables,
    mayBeByKm: boolean,
  ) {
    const { nodeCount, vehicles } = model.instance;
    this.perKm = model.cost.perKm?.(duty.vehicle) ?? 0;
    const rate = mayBeByKm ? this.termsOfKm(1)[0] : 1;
    this.isByKm = mayBeByKm && (rate > 0 || !model.cost.perLeg);
    if (this.isByKm) this.rate = rate;
    const fits =
      nodeCount <= MAX_DENSE_NODES && vehicles.length * nodeCount ** 2 <= MAX_DENSE_CUBICS;
    this.legs = this.isByKm && !model.cost.perLeg ? roads.km : this.table(1, fits);
  }

  /** The legs when speeds are multiplied by `factor`. The wage stays that of the road's own speed. */
  at(factor: number): LegTable {
    const { factors, hourly } = this;
    for (let i = 0; i < factors.length; i++) if (factors[i] === factor) return hourly[i];
    return (hourly[factors.push(factor) - 1] = this.table(factor, false));
  }

  private table(factor: number, dense: boolean): LegTable {
    const { instance } = this.model;
    const { km } = this.roads;
    const key = `cost ${this.duty.vehicle.index}`;
    if (!this.isByKm)
      return new LegTable(instance, key, dense, { terms: this.termsOfLegs(factor) });
    const perKm = this.termsOfKm(factor).map((term) => term / this.rate);
    return new LegTable(instance, key, km.dense, { km, perKm });
  }

  private termsOfKm(factor: number): Float64Array {
    const terms = new Float64Array(TERMS);
    const congestion = this.model.instance.congestion(0, 0);
    const road = { from: 0, to: 0, distance: 1, minutes: this.roads.timeScale, congestion };
    this.write(road, factor, terms, 0);
    return terms;
  }

  private termsOfLegs(factor: number): LegTerms {
    const { instance } = this.model;
    const { nodeCount, hasSplitOrders, serviceTime } = instance;
    const roads = instance.roadsOf(this.duty.vehicle);
    const road = { from: 0, to: 0, distance: 0.5, minutes: 0.5, congestion: 0.5 };
    return (from, to, terms, at) => {
      for (let term = 0; term < TERMS; term++) terms[at + term] = 0;
      if (from === to || from === nodeCount || to === nodeCount) return;
      if (hasSplitOrders && instance.isSameVisit(from, to)) {
        // The parts of one visit pay for its service once.
        terms[at] -= this.duty.costPerMinute * serviceTime[to];
        return;
      }
      road.from = from;
      road.to = to;
      road.distance = roads.distance(from, to);
      road.congestion = roads.congestion(from, to);
      road.minutes = roads.minutesOver(from, to, road.distance, road.congestion);
      if (road.distance === Infinity) terms[at] = Infinity;
      else this.write(road, factor, terms, at);
    };
  }

  private write(
    road: Road & { minutes: number },
    factor: number,
    terms: Float64Array,
    at: number,
  ): void {
    const { vehicle, costPerMinute } = this.duty;
    const driving = this.perKm * road.distance + costPerMinute * road.minutes;
    road.minutes /= factor;
    const cost = this.model.cost.perLeg?.(road, vehicle) ?? 0;
    if (typeof cost === 'number') terms[at] = cost;
    else for (let term = 0; term < cost.length; term++) terms[at + term] = cost[term];
    terms[at] += driving;
  }
}
