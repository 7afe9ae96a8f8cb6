import type { Pricing } from '../pricing/pricing.js';
import { SEARCH_TOLERANCE } from '../pricing/tolerance.js';
import type { Piece, Target } from './pieces.js';

/** What can be told of a drafted route from the running sums of its pieces, without building it. */
export class DraftBounds {
  private readonly load: Float64Array;

  constructor(private readonly pricing: Pricing) {
    this.load = new Float64Array(pricing.space.dimensions);
  }

  /** Sets and returns the least overload, which is exact if the tariff is even. */
  weigh(target: Target): number {
    const { pieces, count, tariff } = target;
    const { load } = this;
    const { demand, dimensions } = this.pricing.space;
    for (let d = 0; d < dimensions; d++) load[d] = 0;
    for (let i = 0; i < count; i++) {
      const { source, first, low, high } = pieces[i];
      if (!source) {
        for (let d = 0; d < dimensions; d++) load[d] += demand[first * dimensions + d];
        continue;
      }
      const sums = source.sums().load;
      const from = low * dimensions;
      const to = high * dimensions;
      for (let d = 0; d < dimensions; d++) load[d] += sums[to + d] - sums[from + d];
    }
    const { capacity, isEven } = tariff;
    target.overload = isEven ? capacity.overload(load) : capacity.excess(load, capacity.dayLimits);
    return target.overload;
  }

  /**
   * Refuses most late routes in a few steps, as a piece that still begins or ends its route keeps its
   * times. Other pieces are followed without their calls, which may be chosen anew.
   */
  isLate({ pieces, count, tariff }: Target, isHasty: boolean): boolean {
    const { opens, closes, serviceTime } = this.pricing.hours;
    const { roads, duty } = tariff;
    const { depotCount, fastestFactor } = this.pricing;
    let time = duty.earliestStart;
    let previous = tariff.vehicle.depot;
    for (let i = 0; i < count; i++) {
      const piece = pieces[i];
      const { source, first, last, step } = piece;
      if (source?.tariff === tariff && step > 0 && source.cost < Infinity) {
        const { schedule } = source;
        const forgiven = isHasty || !tariff.isReviewed ? 0 : source.clock.doubt;
        if (i === 0 && first === 1 && !duty.release) {
          time = schedule.departs[last] - forgiven;
          previous = source.nodes[last];
          continue;
        }
        if (i === count - 1 && last === source.length) {
          time += roads.minutes(previous, source.nodes[first]) / fastestFactor;
          return time > schedule.latest[first] + forgiven + SEARCH_TOLERANCE;
        }
      }
      for (let k = first; k !== last + step; k += step) {
        const node = piece.nodeAt(k);
        if (node < depotCount) continue;
        time += roads.minutes(previous, node) / fastestFactor;
        if (time > closes[node] + SEARCH_TOLERANCE) return true;
        time = Math.max(time, opens[node]) + serviceTime[node];
        previous = node;
      }
    }
    return false;
  }

  /** The cost of the vehicle, its legs and its stops, in constant time. NaN when the sums cannot give it. */
  cost({ pieces, count, tariff, isRecut }: Target): number {
    const { instance } = this.pricing;
    if (count === 0) return 0;
    const { legs, rate, wage, fixed, vehicle, duty, isEven, mostCalls } = tariff;
    const loadDependent = legs.loadDependent && isEven;
    if (instance.compiled.hasMissingRoads || (mostCalls > 0 && instance.hasShortcuts)) return NaN;
    const sign = instance.collection ? 1 : -1;
    let load = 0;
    for (let i = 0; i < count && loadDependent && sign < 0; i++) load += this.weightOf(pieces[i]);
    let total = 0;
    let service = 0;
    let previous = vehicle.depot;
    for (let i = 0; i < count; i++) {
      const piece = pieces[i];
      const { source, first, last, step } = piece;
      if (source && first !== last) {
        if (source.tariff.legs !== legs) return NaN;
        if (source.length > source.size && (source.tariff !== tariff || isRecut)) return NaN;
        total += source.sums().cost(source, piece.low, piece.high, step < 0, load);
      }
      total += legs.loaded(previous, piece.nodeAt(first), load);
      if (loadDependent) load += sign * this.weightOf(piece);
      if (wage !== 0) service += this.serviceOf(piece);
      previous = piece.nodeAt(last);
    }
    return fixed + wage * service + rate * (total + legs.loaded(previous, duty.end, load));
  }

  private serviceOf({ source, first, low, high }: Piece): number {
    if (!source) return this.pricing.instance.serviceTime[first];
    const { service } = source.sums();
    return service[high] - service[low];
  }

  private weightOf({ source, first, low, high }: Piece): number {
    if (!source) return this.pricing.instance.weight[first];
    const { weight } = source.sums();
    return weight[high] - weight[low];
  }
}
