import type { Model } from '../model/model.js';
import type { Trip } from '../plugins/trip.js';
import { STEADY } from '../problem/profiles.js';
import { Day } from './day.js';
import { CLOCK_TOLERANCE, Driver, INSTANT, type Stretch } from './driver.js';
import type { Itinerary } from './itinerary.js';

/** A driver's state: time, slope, left, leftSlope, late and cost. */
const STATE = 6;

interface Rest {
  readonly leg: number;
  readonly moment: number;
}

/** All the times of a day. Lists are by place. */
export interface Times {
  readonly arrival: number[];
  readonly departure: number[];
  readonly late: number[];
  breaks: Trip['breaks'][number][];
  stretches: Stretch[];
}

/** The best day that an itinerary can have from a given departure, with its breaks well placed. */
export class Timetable {
  readonly day = new Day();
  readonly driver: Driver;
  private readonly tried = new Day();
  /** Where and when each break is taken: in the best day, and in the one being tried. */
  private rests: Rest[] = [];
  private readonly trialRests: Rest[] = [];
  private firstOwed = 0;
  /** Two states for each break, to come back to. */
  private saved = new Float64Array(0);
  /** By leg and breaks taken: the time, lateness and cost with which it has been reached. */
  private reached = new Float64Array(0);
  private readonly times: Times = {
    arrival: [0.5],
    departure: [0.5],
    late: [0.5],
    breaks: [],
    stretches: [],
  };
  private isRecorded = false;

  constructor(
    model: Model,
    private readonly route: Itinerary,
  ) {
    this.driver = new Driver(model, route);
  }

  run(start: number): Day {
    const { driver, route } = this;
    const { breaks } = route.duty;
    driver.leave(start);
    this.tried.start = start;
    this.day.late = Infinity;
    this.isRecorded = false;
    let owed = 0;
    while (owed < breaks.length && breaks[owed].to <= start + INSTANT) owed++;
    if (owed < breaks.length) this.expectBreaks(breaks[owed].to);
    driver.beginLeg(0);
    this.follow(0, (this.firstOwed = owed));
    return this.day;
  }

  /**
   * For a simple itinerary, in one pass: the day from the departure that spares most waiting and
   * makes no stop late, or later.
   */
  runAtEase(): Day {
    const { day } = this;
    const { earliestStart, legCount, minutes, opens, closes, service, duty } = this.route;
    let time = earliestStart;
    let waited = 0;
    let slack = Math.max(0, duty.latestStart - time);
    let isLate = time > duty.latestStart;
    for (let place = 1; place <= legCount; place++) {
      const arrival = time + minutes[place - 1];
      const begins = arrival < opens[place] ? opens[place] : arrival;
      waited += begins - arrival;
      if (begins > closes[place]) isLate = true;
      const spare = waited + (begins < closes[place] ? closes[place] - begins : 0);
      if (spare < slack) slack = spare;
      time = begins + service[place];
    }
    const start = earliestStart + Math.min(slack, waited);
    if (isLate || time - start > duty.longest) return this.run(start);
    day.start = start;
    day.end = time;
    day.late = day.overtime = this.firstOwed = 0;
    day.cost = duty.costPerMinute * (time - start);
    this.isRecorded = false;
    if (this.rests.length > 0) this.rests = [];
    return day;
  }

  /** At steady speeds: the minutes of the last run that were no driving, service, reload or break. */
  idle(): number {
    const { minutes, service, legCount, duty } = this.route;
    let idle = this.day.end - this.day.start;
    for (let leg = 0; leg < legCount; leg++) idle -= minutes[leg] + service[leg + 1];
    for (let index = this.firstOwed; index < this.rests.length; index++)
      idle -= duty.breaks[index].duration;
    return idle;
  }

  /** The times of the last run. */
  record(): Times {
    const { driver, route, times, rests } = this;
    if (this.isRecorded) return times;
    this.isRecorded = true;
    const { untilTurn } = driver;
    times.breaks = [];
    times.stretches = driver.stretches = [];
    driver.leave(this.day.start);
    for (let leg = 0, index = this.firstOwed; leg < route.legCount; leg++) {
      driver.beginLeg(leg);
      for (; index < rests.length && rests[index].leg === leg; index++) {
        const late = driver.rest(leg, index, rests[index].moment);
        const start = driver.time - route.duty.breaks[index].duration;
        times.breaks.push({ start, end: driver.time, before: leg, late });
      }
      driver.drive(leg, Infinity);
      driver.serve(leg + 1);
      times.arrival[leg + 1] = driver.arrival;
      times.departure[leg + 1] = driver.time;
      times.late[leg + 1] = driver.lateness;
    }
    driver.stretches = undefined;
    driver.untilTurn = untilTurn;
    return times;
  }

  private expectBreaks(firstCloses: number): void {
    const { legCount, duty } = this.route;
    const cells = 3 * legCount * (duty.breaks.length + 1);
    if (this.reached.length < cells) this.reached = new Float64Array(2 * cells);
    this.reached.fill(Infinity, 0, cells);
    const states = 2 * STATE * duty.breaks.length;
    if (this.saved.length < states) this.saved = new Float64Array(states);
    while (this.trialRests.length < duty.breaks.length) this.trialRests.push({ leg: 0, moment: 0 });
    this.driver.turnAt(firstCloses);
  }

  /** Goes on from some point of a leg, trying the next break on each leg where it could be due. */
  private follow(leg: number, next: number): void {
    const { driver, route } = this;
    const { breaks } = route.duty;
    for (;;) {
      const isOwed = next < breaks.length;
      if (isOwed) this.save(2 * next);
      driver.drive(leg, Infinity);
      driver.serve(leg + 1);
      const isLast = leg === route.legCount - 1;
      if (isOwed && !this.branch(leg, next, isLast)) return;
      if (isLast) return this.finish(next);
      if (this.firstOwed < breaks.length && this.isBeaten(leg + 1, next)) return;
      driver.beginLeg(++leg);
    }
  }

  /** Tries the leg just driven again, with the break. Returns whether the break can also wait. */
  private branch(leg: number, next: number, isLast: boolean): boolean {
    const { driver } = this;
    const { duty, speeds } = this.route;
    const { from, to } = duty.breaks[next];
    const canWait = driver.minutesPast(to) === 0;
    driver.turnAt(from);
    if (canWait && (isLast || driver.time < from - INSTANT)) return true;
    this.save(2 * next + 1);
    const moments = (speeds[leg] ?? STEADY).momentsToRest(duty.breaks[next]);
    for (let i = 0, isDriving = true; i < moments.length && isDriving; i++) {
      this.restore(2 * next);
      if (i > 0 && moments[i] < driver.time + INSTANT) continue;
      driver.rest(leg, next, moments[i]);
      isDriving = driver.left > 0;
      this.trialRests[next] = { leg, moment: moments[i] };
      this.follow(leg, next + 1);
    }
    this.restore(2 * next + 1);
    return canWait;
  }

  private isBeaten(leg: number, next: number): boolean {
    const { reached, route } = this;
    const { time, late, cost } = this.driver;
    const at = 3 * (leg * (route.duty.breaks.length + 1) + next);
    if (
      reached[at] < time + INSTANT &&
      reached[at + 1] < late + INSTANT &&
      reached[at + 2] < cost + INSTANT
    )
      return true;
    reached[at] = time;
    reached[at + 1] = late;
    reached[at + 2] = cost;
    return false;
  }

  private finish(taken: number): void {
    const { driver, tried, day } = this;
    const { longest, costPerMinute, breaks } = this.route.duty;
    const duration = driver.time - tried.start;
    const delay = (longest - duration) / (driver.slope - 1);
    if (delay > CLOCK_TOLERANCE) driver.turnIn(delay);
    tried.end = driver.time;
    tried.late = driver.late;
    tried.overtime = duration > longest + CLOCK_TOLERANCE ? duration - longest : 0;
    tried.cost = driver.cost + costPerMinute * duration;
    // Of equal days, the one with fewer breaks has none that it does not owe.
    if (day.late < Infinity && (tried.compare(day) || taken - this.rests.length) >= 0) return;
    day.copy(tried);
    if (breaks.length > 0 || this.rests.length > 0) this.rests = this.trialRests.slice(0, taken);
  }

  private save(slot: number): void {
    const { saved, driver } = this;
    const at = slot * STATE;
    saved[at] = driver.time;
    saved[at + 1] = driver.slope;
    saved[at + 2] = driver.left;
    saved[at + 3] = driver.leftSlope;
    saved[at + 4] = driver.late;
    saved[at + 5] = driver.cost;
  }

  private restore(slot: number): void {
    const { saved, driver } = this;
    const at = slot * STATE;
    driver.time = saved[at];
    driver.slope = saved[at + 1];
    driver.left = saved[at + 2];
    driver.leftSlope = saved[at + 3];
    driver.late = saved[at + 4];
    driver.cost = saved[at + 5];
  }
}
