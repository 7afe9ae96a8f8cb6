import { FLOAT_ZERO } from '../float-zero.js';
import { atLoad } from '../model/cost-terms.js';
import type { Model } from '../model/model.js';
import type { BreakWindow, DayDriver } from '../plugins/breaks.js';
import { STEADY } from '../problem/profiles.js';
import type { Itinerary } from './itinerary.js';

/** Forgives binary noise in times. Rules forgive more. */
export const CLOCK_TOLERANCE = 1e-7;
/** Times closer than this are one moment. */
export const INSTANT = 1e-9;
/** Far enough past a closing time to have missed it. */
const JUST_AFTER = 1e-5;
/** How many numbers a saved point has. */
const POINT = 8;

/** A share of a leg that was driven at one speed. */
export interface Stretch {
  readonly leg: number;
  readonly share: number;
  readonly factor: number;
}

/** A break as it was asked for. */
export interface Rest {
  readonly leg: number;
  readonly window: BreakWindow;
  readonly moment: number;
}

/**
 * Follows an itinerary from a departure, minute by minute. Every time is a piecewise linear
 * function of the departure, so the driver also keeps its slope, and how much later the departure
 * could be before any of the slopes changes.
 */
export class Driver implements DayDriver {
  leg = 0;
  time = FLOAT_ZERO;
  slope = FLOAT_ZERO;
  left = FLOAT_ZERO;
  private leftSlope = FLOAT_ZERO;
  late = FLOAT_ZERO;
  /** Of late minutes, and of the legs where speeds vary. */
  cost = FLOAT_ZERO;
  untilTurn = Infinity;
  /** Of the last stop served. */
  arrival = FLOAT_ZERO;
  lateness = FLOAT_ZERO;
  /** The first `restCount` are the breaks taken so far. */
  readonly rests: Rest[] = [];
  restCount = 0;
  /** When the end of the leg was first reached. */
  private reachedAt = NaN;
  private readonly saved: number[] = [0.5];
  /** Filled in, if given. */
  stretches: Stretch[] | undefined = undefined;
  /** Each leg's cost at each period's speed, NaN until needed. */
  private legCosts = new Float64Array(0);
  private readonly periods: number;
  private readonly road = { from: 0, to: 0, distance: 0.5, minutes: 0.5, congestion: 0.5 };

  constructor(
    private readonly model: Model,
    private readonly route: Itinerary,
  ) {
    const lengths = model.instance.compiled.profiles.map(({ periods }) => periods.length);
    this.periods = model.cost.perLeg ? Math.max(0, ...lengths) : 0;
  }

  get legCount(): number {
    return this.route.legCount;
  }

  get speedChanges(): Float64Array {
    return (this.route.speeds[this.leg] ?? STEADY).ends;
  }

  /** To be called when the itinerary has changed. */
  forgetLegs(): void {
    const cells = this.route.legCount * this.periods;
    if (cells > this.legCosts.length) this.legCosts = new Float64Array(2 * cells);
    if (cells > 0) this.legCosts.fill(NaN, 0, cells);
  }

  leave(start: number): void {
    this.time = start;
    this.slope = 1;
    this.cost = this.restCount = 0;
    this.untilTurn = Infinity;
    this.late = this.minutesPast(this.route.duty.latestStart);
    this.beginLeg(0);
  }

  serveNext(): void {
    this.drive(Infinity);
    this.arrival = this.reachedAt;
    this.serve(++this.leg);
    if (this.leg < this.route.legCount) this.beginLeg(this.leg);
  }

  /** Returns how late the break starts. */
  rest(window: BreakWindow, moment: number): number {
    this.rests[this.restCount++] = { leg: this.leg, window, moment };
    if (this.time < moment - INSTANT) this.drive(moment);
    this.waitUntil(window.from);
    const late = this.minutesPast(window.to);
    this.late += late;
    this.time += window.duration;
    return late;
  }

  save(slot: number): void {
    const at = slot * POINT;
    while (this.saved.length < at + POINT) this.saved.push(0);
    const { saved } = this;
    saved[at] = this.leg;
    saved[at + 1] = this.restCount;
    saved[at + 2] = this.time;
    saved[at + 3] = this.slope;
    saved[at + 4] = this.left;
    saved[at + 5] = this.leftSlope;
    saved[at + 6] = this.late;
    saved[at + 7] = this.cost;
  }

  restore(slot: number): void {
    const { saved } = this;
    const at = slot * POINT;
    this.leg = saved[at] | 0;
    this.restCount = saved[at + 1] | 0;
    this.time = saved[at + 2];
    this.slope = saved[at + 3];
    this.left = saved[at + 4];
    this.leftSlope = saved[at + 5];
    this.late = saved[at + 6];
    this.cost = saved[at + 7];
  }

  /** By how much a closing time is missed. If it is kept, missing it is a turn to come. */
  minutesPast(closing: number): number {
    const spare = closing - this.time;
    if (spare < -CLOCK_TOLERANCE) return -spare;
    if (this.slope > 0) this.turnIn((spare > CLOCK_TOLERANCE ? spare : JUST_AFTER) / this.slope);
    return 0;
  }

  /** Notes that the slopes change once the present moment falls on `time`. */
  turnAt(time: number): void {
    if (this.slope > 0 && time > this.time + INSTANT) this.turnIn((time - this.time) / this.slope);
  }

  turnIn(delay: number): void {
    if (delay < this.untilTurn) this.untilTurn = delay;
  }

  private beginLeg(leg: number): void {
    const { route } = this;
    this.leg = leg;
    this.left = route.minutes[leg];
    this.leftSlope = 0;
    this.reachedAt = NaN;
    if (this.left === 0 && this.model.hasRushHours && route.isRoad(leg)) this.pay(leg, 0, 1);
  }

  /** Drives to the end of the leg, or as far as it gets by `until`. */
  private drive(until: number): void {
    const { leg } = this;
    const { hasRushHours } = this.model;
    if (!hasRushHours && until === Infinity) return this.arrive(1);
    const speeds = hasRushHours ? this.route.speeds[leg] : STEADY;
    const minutes = this.route.minutes[leg];
    for (let period = speeds.periodAt(this.time + INSTANT); ; period++) {
      const factor = speeds.factors[period];
      const pause = Math.min(speeds.ends[period], until);
      const covered = (pause - this.time) * factor;
      const driven = Math.min(this.left, covered);
      if (hasRushHours && driven > 0) this.pay(leg, period, driven / minutes);
      this.turnAt(pause);
      if (this.left < covered - INSTANT) {
        this.arrive(factor);
        return this.turnAt(pause);
      }
      this.left -= driven;
      this.leftSlope += this.slope * factor;
      this.time = pause;
      this.slope = 0;
      if (pause === until) return;
    }
  }

  private serve(place: number): void {
    const { route, model } = this;
    const node = route.nodes[place];
    const windows = route.isUnbroken ? undefined : model.instance.compiled.windows.get(node);
    let at = 0;
    while (windows && at < windows.length - 2 && this.time > windows[at + 1] + CLOCK_TOLERANCE)
      at += 2;
    this.waitUntil(windows ? windows[at] : route.opens[place]);
    const late = (this.lateness = this.minutesPast(
      windows ? windows[at + 1] : route.closes[place],
    ));
    if (late > 0) {
      const price = model.lateCosts?.[node] ?? Infinity;
      if (price < Infinity) this.cost += price * late;
      else this.late += late;
    }
    this.time += route.service[place];
  }

  private waitUntil(time: number): void {
    if (time <= this.time + INSTANT) return;
    this.turnAt(time);
    this.time = time;
    this.slope = 0;
  }

  private arrive(factor: number): void {
    this.time += this.left / factor;
    this.slope += this.leftSlope / factor;
    this.left = this.leftSlope = 0;
    if (Number.isNaN(this.reachedAt)) this.reachedAt = this.time;
  }

  /** Each part of a leg burns fuel at its own speed. */
  private pay(leg: number, period: number, share: number): void {
    const { route, road, legCosts } = this;
    const factor = route.speeds[leg].factors[period];
    this.stretches?.push({ leg, share, factor });
    if (this.periods === 0) return;
    const cell = leg * this.periods + period;
    if (Number.isNaN(legCosts[cell])) {
      road.from = route.nodes[leg];
      road.to = route.nodes[leg + 1];
      road.distance = route.km[leg];
      road.minutes = route.minutes[leg] / factor;
      road.congestion = this.model.instance.congestion(road.from, road.to);
      legCosts[cell] = atLoad(
        this.model.cost.perLeg?.(road, route.duty.vehicle) ?? 0,
        route.load[leg],
      );
    }
    this.cost += share * legCosts[cell];
  }
}
