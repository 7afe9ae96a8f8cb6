import type { Measure, MeasuredPlace, MeasuredRoute } from '@mcvrp/core';

const NO_VALUES = new Float64Array(0);

/** The fullest moment of each trip, where that is not the route's sum. Cells are at `leg * dimensions + dimension`. */
export class TripLoads implements Measure {
  /** Of the trip's stops before each leg: the most on board for them alone, and what they give back. */
  private headPeak = NO_VALUES;
  private headPickup = NO_VALUES;
  /** Of the trip's stops after each leg: the most on board for them alone, and what they get. */
  private tailPeak = NO_VALUES;
  private tailDemand = NO_VALUES;
  private hasTails = false;
  private peak = NO_VALUES;
  /** By trip. */
  private readonly overloads: number[] = [0.5];

  constructor(private readonly route: MeasuredRoute) {}

  update(): boolean {
    const { route } = this;
    const { nodes, length, tariff } = route;
    const { dimensions, demand, pickup } = route.tariff.capacity.space;
    if (this.headPeak.length < (length + 1) * dimensions) this.grow(nodes.length, dimensions);
    const { headPeak, headPickup, peak } = this;
    this.hasTails = false;
    for (let trip = 0; trip < route.tripCount; trip++) {
      const start = route.tripStart(trip);
      const end = route.tripEnd(trip);
      for (let d = 0; d < dimensions; d++) {
        let at = start * dimensions + d;
        let most = (headPeak[at] = 0);
        let picked = (headPickup[at] = 0);
        for (let k = start + 1; k < end; k++) {
          const own = nodes[k] * dimensions + d;
          most += demand[own];
          headPickup[(at += dimensions)] = picked += pickup[own];
          headPeak[at] = most = most > picked ? most : picked;
        }
        peak[d] = most;
      }
      route.overload += this.overloads[trip] = tariff.capacity.overload(peak);
    }
    return route.overload < Infinity;
  }

  price(place: MeasuredPlace): boolean {
    if (!this.hasTails) this.sumTails();
    const { route, headPeak, headPickup, tailPeak, tailDemand, peak } = this;
    const { dimensions, demand, pickup } = route.tariff.capacity.space;
    const { capacity } = route.tariff;
    const { leg, first, last, customer } = place;
    // The first and the last leg have nothing before and nothing after them.
    const head = (first === 1 ? leg : 0) * dimensions;
    const tail = (last === 1 ? leg : route.length) * dimensions;
    for (let d = 0, own = customer * dimensions; d < dimensions; d++) {
      const earlier = headPeak[head + d] + demand[own + d] + tailDemand[tail + d];
      const later = headPickup[head + d] + pickup[own + d] + tailPeak[tail + d];
      peak[d] = later > earlier ? later : earlier;
    }
    let added = capacity.overload(peak);
    if (added > 0 && !capacity.suits(customer)) return false;
    if (route.overload > 0) {
      added -= this.overloads[route.tripAt(leg)];
      if (first === 0) added += this.overloadOf(headPeak, leg);
      if (last === 2) added += this.overloadOf(tailPeak, leg);
    }
    return place.overload(added);
  }

  private overloadOf(peaks: Float64Array, leg: number): number {
    const { peak } = this;
    for (let d = 0; d < peak.length; d++) peak[d] = peaks[leg * peak.length + d];
    return this.route.tariff.capacity.overload(peak);
  }

  private sumTails(): void {
    const { route, tailPeak, tailDemand } = this;
    const { nodes } = route;
    const { dimensions, demand, pickup } = route.tariff.capacity.space;
    for (let trip = 0; trip < route.tripCount; trip++) {
      const start = route.tripStart(trip);
      const last = route.tripEnd(trip) - 1;
      for (let d = 0; d < dimensions; d++) {
        let at = last * dimensions + d;
        let most = (tailPeak[at] = 0);
        let wanted = (tailDemand[at] = 0);
        for (let k = last; k > start; k--) {
          const own = nodes[k] * dimensions + d;
          most += pickup[own];
          tailDemand[(at -= dimensions)] = wanted += demand[own];
          tailPeak[at] = most = most > wanted ? most : wanted;
        }
      }
    }
    this.hasTails = true;
  }

  private grow(legs: number, dimensions: number): void {
    this.peak = new Float64Array(dimensions);
    this.headPeak = new Float64Array(legs * dimensions);
    this.headPickup = new Float64Array(legs * dimensions);
    this.tailPeak = new Float64Array(legs * dimensions);
    this.tailDemand = new Float64Array(legs * dimensions);
  }
}
