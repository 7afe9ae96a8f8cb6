import type { Measure } from '../../plugins/measure.js';
import { FLOAT_ZERO } from '../../float-zero.js';
import type { Tariff } from '../../pricing/tariff.js';
import { SEARCH_TOLERANCE } from '../../pricing/tolerance.js';
import type { Place } from '../place.js';
import type { Route } from '../route.js';
import type { Schedule } from './schedule.js';

export const NO_LEGS: readonly number[] = [];

/** How far a route is over its longest duration, in its own average stops. */
export function overtime({ duty: { longest } }: Tariff, duration: number, stops: number): number {
  if (duration <= longest + SEARCH_TOLERANCE) return 0;
  return ((duration - longest) * stops) / longest;
}

/**
 * The search's clock: windows, shifts, the longest duration, and the pay for all but driving and
 * service. A place's price is exact, except that breaks and release times make it a lower bound.
 */
export class Clock implements Measure<Place> {
  protected readonly schedule: Schedule;
  /** Where the shortest day has its breaks. It is good until another route is measured. */
  protected breakLegs = NO_LEGS;
  /** Of the day that the route's cost is for. */
  start = FLOAT_ZERO;
  end = FLOAT_ZERO;
  /** Of the shortest day by the schedule, with its breaks. */
  duration = FLOAT_ZERO;
  /** The day is as short from any start up to this one. */
  protected latestStart = FLOAT_ZERO;
  /** Driving, service and the breaks that cannot be avoided. */
  work = FLOAT_ZERO;
  /** How many minutes sooner than the schedule says the route might be anywhere. */
  doubt = FLOAT_ZERO;

  constructor(protected readonly route: Route) {
    this.schedule = route.schedule;
  }

  /** Takes over what a former version of the route has found out about its day. */
  learnFrom?(former: Clock): void;

  update(): boolean {
    const { route, schedule } = this;
    const { tariff } = route;
    if (route.pricing.hours.bind && !schedule.keepsWindows(route.minutes)) return false;
    if (!tariff.needsDuration) return true;
    if (!this.measure(route.minutes)) return false;
    this.end = this.start + this.duration;
    route.overload += route.overtime = overtime(tariff, this.duration, route.size);
    route.cost += tariff.wage * (this.duration - schedule.busy);
    route.waitingCost = tariff.wage * (this.duration - this.work);
    return true;
  }

  price(place: Place): boolean {
    const { route, schedule } = this;
    const { nodes, tariff } = route;
    const { opens, closes, bind } = route.pricing.hours;
    const { roads, service, duty } = tariff;
    const { leg, stops } = place;
    const forgiven = place.isHasty ? SEARCH_TOLERANCE : SEARCH_TOLERANCE + this.doubt;
    let leaves = duty.release ? this.leavesWithGoods(place) : schedule.departs[leg];
    let busy = schedule.busyUntil[leg];
    let start = schedule.latestStart[leg];
    /** At the roads' own speeds, as the legs have paid for it. */
    let added = -route.minutes[leg];
    let from = nodes[leg];
    for (let i = place.first; i <= place.last; i++) {
      const node = stops[i];
      const minutes = roads.minutesInto(from, node);
      const drive = this.driveTime(leg, from, node, minutes);
      const opening = i !== 1 && duty.release ? this.loadingOpens(place, i) : opens[node];
      leaves = leaves + drive > opening ? leaves + drive : opening;
      if (!(leaves <= closes[node] + forgiven)) return false;
      busy += drive;
      if (closes[node] - busy < start) start = closes[node] - busy;
      leaves += service[node];
      busy += service[node];
      added += minutes + service[node];
      from = node;
    }
    const minutes = roads.minutes(from, nodes[leg + 1]);
    const drive = this.driveTime(leg, from, nodes[leg + 1], minutes);
    leaves += drive;
    if (bind && !(leaves <= schedule.latest[leg + 1] + forgiven)) return false;
    if (!tariff.needsDuration) return true;

    busy += drive;
    const rest = schedule.busyFrom(leg + 1);
    let duration = busy + rest;
    if (bind) {
      start = Math.min(start, schedule.latest[leg + 1] - busy);
      const end = Math.max(leaves + rest, schedule.earliestEnd[leg + 1]);
      if (tariff.breaks) duration += tariff.breaks.leastMinutes(start, end);
      duration = Math.max(duration, end - start);
      place.latestStart = start;
      place.cost += tariff.wage * (duration - this.duration - added - minutes);
    }
    const over = overtime(tariff, duration - forgiven + SEARCH_TOLERANCE, route.size + 1);
    return place.overload(over - route.overtime);
  }

  /** Finds the shortest day if the legs take these minutes. Returns false if the breaks make every day late. */
  protected measure(minutes: Float64Array): boolean {
    const { schedule, route } = this;
    const { breaks } = route.tariff;
    const last = route.length + 1;
    schedule.measure(minutes);
    this.work = schedule.busy;
    this.start = schedule.start;
    this.latestStart = schedule.latestStart[last];
    this.duration = schedule.duration;
    if (!breaks) return true;
    this.work += breaks.leastMinutes(schedule.latestStart[last], schedule.departs[last]);
    const day = breaks.shortestDay(
      route,
      minutes,
      (this.duration = Math.max(this.duration, this.work)),
    );
    if (!day) return false;
    this.start = day.start;
    this.latestStart = day.latestStart;
    this.duration = day.duration;
    this.breakLegs = day.legs;
    return true;
  }

  /** How long a road of `minutes` takes in the place of a leg. */
  protected driveTime(_leg: number, _from: number, _to: number, minutes: number): number {
    return minutes;
  }

  /** The departure from the leg's first node, once the trip has waited for the goods that it will carry. */
  private leavesWithGoods({ leg, first, last, customer }: Place): number {
    const { route, schedule } = this;
    const { nodes, minutes, tariff, pricing } = route;
    const { departs, busyUntil } = schedule;
    const start = route.tripStart(route.tripAt(leg));
    if (first === 0) return departs[leg];
    const ready = tariff.duty.release?.[customer] ?? 0;
    if (start < leg) {
      if (ready + minutes[start] > schedule.latest[start + 1] + SEARCH_TOLERANCE + this.doubt)
        return Infinity;
      return Math.max(departs[leg], ready + busyUntil[leg] - busyUntil[start]);
    }
    if (last === 1) return Math.max(departs[leg], ready);
    // On a trip of its own, the customer need not wait for the goods of those after it.
    if (leg === 0) return Math.max(tariff.duty.earliestStart, ready);
    const arrival = Math.max(departs[leg - 1] + minutes[leg - 1], pricing.hours.opens[nodes[leg]]);
    return Math.max(arrival + tariff.service[nodes[leg]], ready);
  }

  /** When a place's call can begin, so that it ends no sooner than the goods of its trip are ready. */
  private loadingOpens({ leg, stops, last }: Place, call: number): number {
    const { route } = this;
    const { release = [] } = route.tariff.duty;
    let ready = call === 0 ? release[stops[1]] : 0;
    const end = call === 0 && last === 2 ? 0 : route.tripEnd(route.tripAt(leg));
    for (let k = leg + 1; k < end; k++) ready = Math.max(ready, release[route.nodes[k]]);
    const depot = stops[call];
    return Math.max(route.pricing.hours.opens[depot], ready - route.tariff.service[depot]);
  }
}
