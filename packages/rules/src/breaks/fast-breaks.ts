import { FLOAT_ZERO } from '@mcvrp/core';
import type { BreakWindow, FastBreaks, MeasuredRoute, ShortestDay } from '@mcvrp/core';
import { TOLERANCE } from '../common.js';
import { breaksPassed } from './break-days.js';

const NOISE = TOLERANCE.fast;

/** For the search: puts a route's breaks on the legs where they make its day shortest. A break may interrupt a drive. */
export class JoinedBreaks implements FastBreaks {
  private readonly day = {
    start: FLOAT_ZERO,
    latestStart: FLOAT_ZERO,
    duration: FLOAT_ZERO,
    legs: [-1],
  };
  /** By how many breaks have passed. */
  private readonly owed: (readonly BreakWindow[])[];
  private route!: MeasuredRoute;
  private minutes!: Float64Array;
  /** Of the day being tried: its first break, and the leg of each. */
  private first = 0;
  private readonly legs: number[] = [];
  /** No day can be shorter, so one that is this short ends the search. */
  private least = FLOAT_ZERO;
  /** By break and leg: the latest start and the departure with which that point was last reached. */
  private readonly reached: number[] = [0.5];

  constructor(private readonly breaks: readonly BreakWindow[]) {
    this.owed = [...breaks.map((_, passed) => breaks.slice(passed)), []];
  }

  owedFrom(start: number): readonly BreakWindow[] {
    return this.owed[breaksPassed(this.breaks, start)];
  }

  leastMinutes(latestStart: number, earliestEnd: number): number {
    const { breaks } = this;
    let owed = 0;
    for (let i = 0; i < breaks.length; i++) {
      const { to, duration } = breaks[i];
      if (latestStart < to - NOISE && earliestEnd > to + NOISE) owed += duration;
    }
    return owed;
  }

  shortestDay(route: MeasuredRoute, minutes: Float64Array, least: number): ShortestDay | undefined {
    const { breaks, day } = this;
    const { length } = (this.route = route);
    const { busyUntil, latestStart, departs, latest } = route.schedule;
    this.minutes = minutes;
    this.least = least + NOISE;
    day.duration = Infinity;
    let leg = 0;
    while (leg < length && latest[leg + 1] < breaks[0].from + breaks[0].duration - NOISE) leg++;
    this.beginWith(0);
    this.follow(0, leg, busyUntil[leg], latestStart[leg], departs[leg]);
    // A route that leaves once a break's window has closed does not owe that break.
    for (let i = 0; i < breaks.length && day.duration > this.least; i++) {
      if (breaks[i].to > latestStart[length + 1] + NOISE) break;
      this.beginWith(i + 1);
      this.follow(i + 1, 0, 0, latestStart[0], Math.max(departs[0], breaks[i].to));
    }
    return day.duration < Infinity ? day : undefined;
  }

  /** Goes on from the start of a leg, with the head so far, and with break `next` as the first still to take. */
  private follow(next: number, leg: number, busy: number, startBy: number, leaves: number): void {
    const { route, minutes, breaks, day } = this;
    const { nodes, length, schedule } = route;
    if (leaves + minutes[leg] > schedule.latest[leg + 1] + NOISE) return;
    this.finish(next, leg, busy, startBy, leaves);
    if (next === breaks.length) return;
    const { from, to, duration } = breaks[next];
    const { hours, service } = route.tariff;
    for (let k = leg; leaves <= to + NOISE && day.duration > this.least; k++) {
      if (next > 0 && this.isBeaten(next, k, startBy, leaves)) return;
      // The parts of one visit have no leg between them.
      if (minutes[k] >= 0) {
        this.legs[next] = k;
        const rested = Math.max(leaves, from - minutes[k]) + duration;
        this.follow(next + 1, k, busy + duration, Math.min(startBy, to - busy), rested);
      }
      if (k === length) return;
      const node = nodes[k + 1];
      busy += minutes[k];
      startBy = Math.min(startBy, hours.closes[node] - busy);
      leaves = Math.max(leaves + minutes[k], schedule.opening(k + 1)) + service[node];
      busy += service[node];
    }
  }

  /** Ends the day with no further break, if it can be over before the next one is owed. */
  private finish(next: number, leg: number, busy: number, startBy: number, leaves: number): void {
    const { breaks, day, first } = this;
    const { schedule } = this.route;
    const drive = this.minutes[leg];
    const rest = drive + schedule.busyFrom(leg + 1);
    const end = Math.max(leaves + rest, schedule.earliestEnd[leg + 1]);
    const endBy = next < breaks.length ? breaks[next].to : Infinity;
    if (end > endBy + NOISE) return;
    const latest = Math.min(startBy, schedule.latest[leg + 1] - drive - busy);
    const start = Math.min(latest, end - busy - rest);
    if (end - start >= day.duration) return;
    day.start = start;
    day.latestStart = Math.min(latest, endBy - busy - rest);
    day.duration = end - start;
    for (let i = first; i < breaks.length; i++) day.legs[i - first] = i < next ? this.legs[i] : -1;
  }

  private beginWith(first: number): void {
    const cells = 2 * (this.breaks.length - 1) * (this.route.length + 1);
    for (let at = 0; at < cells; at++) this.reached[at] = NaN;
    this.first = first;
  }

  private isBeaten(next: number, leg: number, startBy: number, leaves: number): boolean {
    const { reached } = this;
    const at = 2 * ((next - 1) * (this.route.length + 1) + leg);
    if (reached[at] > startBy - NOISE && reached[at + 1] < leaves + NOISE) return true;
    reached[at] = startBy;
    reached[at + 1] = leaves;
    return false;
  }
}
