import { FLOAT_ZERO } from '../../float-zero.js';
import type { BreakWindow } from '../../plugins/breaks.js';
import { cubic, NO_VALUES } from '../../pricing/leg-table.js';
import { SEARCH_TOLERANCE } from '../../pricing/tolerance.js';
import type { Speeds } from '../../problem/profiles.js';
import type { Route } from '../route.js';

const NO_BREAKS: readonly BreakWindow[] = [];

/** A route driven from one departure, at the speeds of each hour. */
export class RushDay {
  start = FLOAT_ZERO;
  end = FLOAT_ZERO;
  /** The most minutes by which anything is late. */
  late = FLOAT_ZERO;
  canLeaveEarlier = false;
  /** Driving at the roads' own speeds, and service. */
  busy = FLOAT_ZERO;
  /** What the legs cost beyond their price at those speeds, wages aside. */
  surcharge = FLOAT_ZERO;
  /** By leg: when it is begun, and for how long it is driven. */
  leaves = NO_VALUES;
  minutes = NO_VALUES;
  /** By break: it is taken on the last leg that begins by this time. A drive notes when it was. */
  private readonly restBy: number[] = [Infinity];
  private time = FLOAT_ZERO;
  /** What is left of the leg, in minutes at its own speed. */
  private left = FLOAT_ZERO;

  constructor(private readonly route: Route) {}

  learnFrom({ restBy }: RushDay): void {
    for (let i = 0; i < restBy.length; i++) this.restBy[i] = restBy[i];
  }

  /** Leaves the breaks to the legs that `drive` is given, or else as late as they can be. */
  expectBreaks(): void {
    for (let i = 0; i < this.restBy.length; i++) this.restBy[i] = Infinity;
  }

  isBetterThan(other: RushDay): boolean {
    if (this.late > 0 || other.late > 0) return this.late < other.late;
    const { duty, wage } = this.route.tariff;
    const longer = this.end - this.start - (other.end - other.start);
    if (Math.max(this.end - this.start, other.end - other.start) > duty.longest) return longer < 0;
    return wage * longer + this.surcharge - other.surcharge <= 0;
  }

  drive(wanted: number, restLegs: readonly number[]): void {
    const { route, restBy } = this;
    const { nodes, length, tariff, pricing } = route;
    const { duty, service } = tariff;
    const { schedule } = route;
    const { closes } = pricing.hours;
    if (this.leaves.length < length + 1) {
      this.leaves = new Float64Array(nodes.length);
      this.minutes = new Float64Array(nodes.length);
    }
    const earliest = schedule.earliestStart();
    this.time = this.start = Math.max(earliest, Math.min(wanted, duty.latestStart));
    this.canLeaveEarlier = this.start > earliest;
    this.surcharge = 0;
    let late = this.start - duty.latestStart;
    let busy = 0;
    let next = 0;
    let period = 0;
    let former: Speeds | undefined;
    const breaks = tariff.breaks?.owedFrom(this.start) ?? NO_BREAKS;
    for (let k = 0; k <= length; k++) {
      const node = nodes[k + 1];
      const speeds = pricing.traffic.speeds(nodes[k], node < pricing.nodeCount ? node : nodes[k]);
      const opening = k < length ? schedule.opening(k + 1) : 0;
      const stay = k < length ? service[node] : 0;
      const { time } = this;
      if (speeds !== former) period = 0;
      former = speeds;
      while (speeds.ends[period] <= time && time < Infinity) period++;
      const factor = speeds.factors[period];
      const left = (this.left = route.minutes[k]);
      const drive = left / factor;
      const isSteady = left > 0 && time + drive < speeds.ends[period];
      this.leaves[k] = time;
      this.minutes[k] = 0;
      busy += left + stay;
      for (; next < breaks.length && this.left >= 0; next++) {
        const { from, to, duration } = breaks[next];
        const due = k < length && restBy[next] >= from && restBy[next] < to ? restBy[next] : to;
        const arrival =
          isSteady && this.time === time ? time + drive : speeds.arrival(this.time, this.left);
        const isChosen = next < restLegs.length && restLegs[next] === k;
        if (Math.max(arrival, opening) + stay <= due && !isChosen) break;
        if (this.time < from) this.advance(k, speeds, from);
        restBy[next] = this.time = Math.max(this.time, from);
        late = Math.max(late, this.time - to);
        this.time += duration;
      }
      if (isSteady && this.time === time) {
        this.time += this.minutes[k] = drive;
        if (factor !== 1) this.surcharge += this.extraCost(k, factor);
      } else {
        this.advance(k, speeds, Infinity);
        former = undefined;
      }
      if (this.time < opening) this.time = opening;
      const over = this.time - (k < length ? closes[node] : duty.latestEnd);
      if (over > late) late = over;
      this.time += stay;
    }
    this.end = this.time;
    this.busy = busy;
    this.late = late > SEARCH_TOLERANCE ? late : 0;
  }

  /** Drives to the end of the leg, or as far as it gets by `until`. */
  private advance(leg: number, speeds: Speeds, until: number): void {
    const { minutes } = this.route;
    const { ends, factors } = speeds;
    let { time, left } = this;
    // Between the parts of one visit, the clock is turned back.
    if (left < 0) [time, left] = [time + left, 0];
    for (let period = speeds.periodAt(time); left > 0 && time < until; period++) {
      const factor = factors[period];
      const pause = ends[period] < until ? ends[period] : until;
      const covered = (pause - time) * factor;
      const driven = left < covered ? left : covered;
      time = left < covered ? time + left / factor : pause;
      left -= driven;
      if (factor !== 1) this.surcharge += (driven / minutes[leg]) * this.extraCost(leg, factor);
    }
    this.minutes[leg] += time - this.time;
    this.time = time;
    this.left = left;
  }

  /** What a whole leg costs more when speeds are multiplied by `factor`. */
  private extraCost(leg: number, factor: number): number {
    const { nodes, legs, tariff, haul } = this.route;
    if (!tariff.hourlyLegs) return 0;
    const table = tariff.hourlyLegs.at(factor);
    const { loadDependent } = tariff.legs;
    const load = loadDependent ? haul.loadOn(leg) : 0;
    const value = table.perKm
      ? legs[leg] * cubic(table.perKm, 0, load)
      : table.loaded(nodes[leg], nodes[leg + 1], load);
    return tariff.rate * (value - (loadDependent ? haul.legs : legs)[leg]);
  }
}
