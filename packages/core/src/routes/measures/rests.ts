import { FLOAT_ZERO } from '../../float-zero.js';
import type { Duty } from '../../model/duty.js';
import { NO_VALUES } from '../../pricing/leg-table.js';
import { SEARCH_TOLERANCE } from '../../pricing/tolerance.js';
import type { Route } from '../route.js';
import type { Schedule } from './schedule.js';

/** The minutes of the breaks that a day cannot avoid, if it starts no later and ends no earlier than this. */
export function owedMinutes({ breaks }: Duty, latestStart: number, earliestEnd: number): number {
  let owed = 0;
  for (let i = 0; i < breaks.length; i++) {
    const { to, duration } = breaks[i];
    if (latestStart < to - SEARCH_TOLERANCE && earliestEnd > to + SEARCH_TOLERANCE)
      owed += duration;
  }
  return owed;
}

/** Puts a route's breaks on the legs where they make its day shortest. A break may interrupt a drive. */
export class Rests {
  /** Of the shortest day. The duration is Infinity if the breaks make every day late. */
  start = FLOAT_ZERO;
  latestStart = FLOAT_ZERO;
  duration = FLOAT_ZERO;
  /** By break: its leg, or -1 if it is not owed. */
  readonly legs: number[] = [];
  private readonly trialLegs: number[] = [];
  private minutes = NO_VALUES;
  /** No day can be shorter, so one that is this short ends the search. */
  private least = FLOAT_ZERO;
  /** By break and leg: the latest start and the departure with which that point was last reached. */
  private readonly reached: number[] = [0.5];

  constructor(
    private readonly route: Route,
    private readonly schedule: Schedule,
  ) {}

  /** The schedule has to be measured with the same minutes. */
  place(minutes: Float64Array, least: number): void {
    const { length, tariff } = this.route;
    const { breaks } = tariff.duty;
    const { busyUntil, latestStart, departs, latest } = this.schedule;
    this.minutes = minutes;
    this.least = least + SEARCH_TOLERANCE;
    this.duration = Infinity;
    let leg = 0;
    while (leg < length && latest[leg + 1] < breaks[0].from + breaks[0].duration - SEARCH_TOLERANCE)
      leg++;
    this.forget();
    this.follow(0, leg, busyUntil[leg], latestStart[leg], departs[leg]);
    // A route that leaves once a break's window has closed does not owe that break.
    for (let i = 0; i < breaks.length && this.duration > this.least; i++) {
      if (breaks[i].to > latestStart[length + 1] + SEARCH_TOLERANCE) return;
      this.forget();
      this.trialLegs[i] = -1;
      this.follow(i + 1, 0, 0, latestStart[0], Math.max(departs[0], breaks[i].to));
    }
  }

  /** Goes on from the start of a leg, with the head so far, and with break `next` as the first still to take. */
  private follow(next: number, leg: number, busy: number, startBy: number, leaves: number): void {
    const { route, schedule, minutes } = this;
    const { nodes, length, tariff } = route;
    const { latest } = schedule;
    if (leaves + minutes[leg] > latest[leg + 1] + SEARCH_TOLERANCE) return;
    this.finish(next, leg, busy, startBy, leaves);
    if (next === tariff.duty.breaks.length) return;
    const { from, to, duration } = tariff.duty.breaks[next];
    const { closes } = route.pricing.hours;
    for (let k = leg; leaves <= to + SEARCH_TOLERANCE && this.duration > this.least; k++) {
      if (next > 0 && this.isBeaten(next, k, startBy, leaves)) return;
      // The parts of one visit have no leg between them.
      if (minutes[k] >= 0) {
        this.trialLegs[next] = k;
        const rested = Math.max(leaves, from - minutes[k]) + duration;
        this.follow(next + 1, k, busy + duration, Math.min(startBy, to - busy), rested);
      }
      if (k === length) return;
      const node = nodes[k + 1];
      busy += minutes[k];
      startBy = Math.min(startBy, closes[node] - busy);
      leaves = Math.max(leaves + minutes[k], schedule.opening(k + 1)) + tariff.service[node];
      busy += tariff.service[node];
    }
  }

  /** Ends the day with no further break, if it can be over before the next one is owed. */
  private finish(next: number, leg: number, busy: number, startBy: number, leaves: number): void {
    const { schedule } = this;
    const { breaks } = this.route.tariff.duty;
    const drive = this.minutes[leg];
    const rest = drive + schedule.busyFrom(leg + 1);
    const end = Math.max(leaves + rest, schedule.earliestEnd[leg + 1]);
    const endBy = next < breaks.length ? breaks[next].to : Infinity;
    if (end > endBy + SEARCH_TOLERANCE) return;
    const latest = Math.min(startBy, schedule.latest[leg + 1] - drive - busy);
    const start = Math.min(latest, end - busy - rest);
    if (end - start >= this.duration) return;
    this.start = start;
    this.latestStart = Math.min(latest, endBy - busy - rest);
    this.duration = end - start;
    for (let i = 0; i < breaks.length; i++) this.legs[i] = i < next ? this.trialLegs[i] : -1;
  }

  private forget(): void {
    const { length, tariff } = this.route;
    const cells = 2 * (tariff.duty.breaks.length - 1) * (length + 1);
    for (let at = 0; at < cells; at++) this.reached[at] = NaN;
  }

  private isBeaten(next: number, leg: number, startBy: number, leaves: number): boolean {
    const { reached } = this;
    const at = 2 * ((next - 1) * (this.route.length + 1) + leg);
    if (reached[at] > startBy - SEARCH_TOLERANCE && reached[at + 1] < leaves + SEARCH_TOLERANCE)
      return true;
    reached[at] = startBy;
    reached[at + 1] = leaves;
    return false;
  }
}
