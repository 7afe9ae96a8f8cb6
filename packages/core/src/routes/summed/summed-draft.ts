import { LONE, PIECE, RouteDraft } from '../route-draft.js';
import type { RouteStore } from '../route-store.js';
import type { SummedRoute } from './summed-route.js';
import { Timeline } from './timeline.js';

/** Prices a move from the running sums of the routes that its pieces come from. */
export class SummedDraft extends RouteDraft<SummedRoute> {
  private readonly load: Float64Array;
  private readonly trial: SummedRoute;
  private readonly timeline: Timeline;

  constructor(store: RouteStore<SummedRoute>) {
    super(store);
    this.load = new Float64Array(store.pricing.space.dimensions);
    this.trial = store.newRoute();
    this.timeline = new Timeline(store.pricing);
  }

  protected change(below: number): number {
    const { store, count } = this;
    let before = 0;
    let after = 0;
    let exact = true;
    for (let i = 0; i < count; i++) {
      const present = store.routes[this.targets[i]];
      before += present.cost + store.penalty(present.overload);
      after += store.penalty(this.overload(i));
      if (after === Infinity) return Infinity;
    }
    const penalties = after;
    for (let i = 0; i < count && store.pricing.hours.bind; i++) if (this.isLate(i)) return Infinity;
    for (let i = 0; i < count; i++) {
      const { timed, admitted, summaries } = this.tariffs[i];
      const joined = this.joinedCost(i);
      after += Number.isNaN(joined) ? this.walkedCost(i) : joined;
      if (timed || admitted || summaries.length > 0) exact = false;
    }
    // Schedules and rules are checked only for a move that is worth it.
    if (!exact && after - before < below) {
      after = penalties;
      for (let i = 0; i < count && after < Infinity; i++) after += this.walkedCost(i);
    }
    return after - before < below ? after - before : Infinity;
  }

  private overload(target: number): number {
    const { pieces, load, store } = this;
    const { demand, dimensions } = store.pricing.space;
    for (let d = 0; d < dimensions; d++) load[d] = 0;
    for (let at = this.starts[target]; at < this.starts[target + 1]; at += PIECE) {
      const from = pieces[at + 1] * dimensions;
      if (pieces[at] === LONE) {
        for (let d = 0; d < dimensions; d++) load[d] += demand[from + d];
        continue;
      }
      const sums = store.routes[pieces[at]].sums().load;
      const to = pieces[at + 2] * dimensions;
      for (let d = 0; d < dimensions; d++) load[d] += sums[to + d] - sums[from + d];
    }
    const { capacity } = this.tariffs[target];
    const overload = capacity.overload(load);
    const isMixed = store.pricing.tariffs.length > 1;
    if (overload === 0 || !isMixed || store.overloadPrice === Infinity) return overload;
    const end = this.write(target, 0);
    for (let k = 0; k < end; k++) if (!capacity.suits(this.stops[k])) return Infinity;
    return overload;
  }

  /** Refuses most late routes in a few steps: a run that still begins or ends its route keeps its times. */
  private isLate(target: number): boolean {
    const { pieces, store, timeline } = this;
    const tariff = this.tariffs[target];
    const start = this.starts[target];
    const end = this.starts[target + 1];
    timeline.begin(tariff);
    for (let at = start; at < end; at += PIECE) {
      const from = pieces[at + 1];
      const to = pieces[at + 2];
      if (pieces[at] === LONE) {
        if (timeline.misses(from)) return true;
        continue;
      }
      const source = store.routes[pieces[at]];
      const isReversed = pieces[at + 3] === 1;
      const keepsTimes = source.tariff === tariff && !isReversed && source.cost < Infinity;
      if (keepsTimes && at === start && from === 0) timeline.resume(source, to);
      else if (keepsTimes && at === end - PIECE && to === source.size)
        return timeline.missesRest(source, from + 1);
      else {
        for (let k = 0; k < to - from; k++)
          if (timeline.misses(source.nodes[isReversed ? to - k : from + 1 + k])) return true;
      }
    }
    return false;
  }

  private weightOf(at: number): number {
    const { pieces, store } = this;
    if (pieces[at] === LONE) return store.pricing.instance.weight[pieces[at + 1]];
    const { weight } = store.routes[pieces[at]].sums();
    return weight[pieces[at + 2]] - weight[pieces[at + 1]];
  }

  /** The cost without waiting, in constant time. NaN when the sums cannot give it. */
  private joinedCost(target: number): number {
    const { pieces, store } = this;
    const start = this.starts[target];
    const end = this.starts[target + 1];
    if (start === end) return 0;
    if (store.pricing.instance.compiled.hasMissingRoads) return NaN;
    const { legs, rate, fixed, vehicle, duty } = this.tariffs[target];
    const { loadDependent } = legs;
    const sign = store.pricing.instance.collection ? 1 : -1;
    let load = 0;
    if (loadDependent && sign < 0)
      for (let at = start; at < end; at += PIECE) load += this.weightOf(at);
    let total = 0;
    let previous = vehicle.depot;
    for (let at = start; at < end; at += PIECE) {
      const from = pieces[at + 1];
      let first = from;
      let last = from;
      if (pieces[at] !== LONE) {
        const source = store.routes[pieces[at]];
        const to = pieces[at + 2];
        const reversed = pieces[at + 3] === 1;
        first = source.nodes[reversed ? to : from + 1];
        last = source.nodes[reversed ? from + 1 : to];
        if (to - from > 1) {
          if (source.tariff.legs !== legs) return NaN;
          total += source.sums().cost(source, from, to, reversed, load);
        }
      }
      total += legs.loaded(previous, first, load);
      if (loadDependent) load += sign * this.weightOf(at);
      previous = last;
    }
    return fixed + rate * (total + legs.loaded(previous, duty.end, load));
  }

  private walkedCost(target: number): number {
    this.trial.assign(this.tariffs[target], this.stops, this.write(target, 0));
    return this.trial.cost + this.store.penalty(this.trial.overtime);
  }
}
