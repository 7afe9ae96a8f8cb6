import type { Model } from '../model/model.js';
import type { Trip } from '../plugins/trip.js';
import { Day } from './day.js';
import { CLOCK_TOLERANCE, Driver, type Rest, type Stretch } from './driver.js';
import type { Itinerary } from './itinerary.js';

/** All the times of a day. Lists are by place. */
export interface Times {
  readonly arrival: number[];
  readonly departure: number[];
  readonly late: number[];
  breaks: Trip['breaks'][number][];
  stretches: Stretch[];
}

/** The best day that an itinerary can have from a given departure, of those that its break planner tries. */
export class Timetable {
  readonly day = new Day();
  readonly driver: Driver;
  private readonly tried = new Day();
  /** The breaks of the best day. */
  private rests: Rest[] = [];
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
    driver.leave(start);
    this.tried.start = start;
    this.day.late = Infinity;
    this.isRecorded = false;
    if (route.duty.breaks) route.duty.breaks.tryDays(driver, this.offer);
    else {
      while (driver.leg < route.legCount) driver.serveNext();
      this.offer();
    }
    return this.day;
  }

  /** At steady speeds: the minutes of the last run that were no driving, service, reload or break. */
  idle(): number {
    const { minutes, service, legCount } = this.route;
    let idle = this.day.end - this.day.start;
    for (let leg = 0; leg < legCount; leg++) idle -= minutes[leg] + service[leg + 1];
    for (const { window } of this.rests) idle -= window.duration;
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
    for (let leg = 0, index = 0; leg < route.legCount; leg++) {
      for (; index < rests.length && rests[index].leg === leg; index++) {
        const { window, moment } = rests[index];
        const late = driver.rest(window, moment);
        const end = driver.time;
        times.breaks.push({ start: end - window.duration, end, before: leg, late });
      }
      driver.serveNext();
      times.arrival[leg + 1] = driver.arrival;
      times.departure[leg + 1] = driver.time;
      times.late[leg + 1] = driver.lateness;
    }
    driver.stretches = undefined;
    driver.untilTurn = untilTurn;
    return times;
  }

  private readonly offer = (): void => {
    const { driver, tried, day, rests } = this;
    const { longest, costPerMinute } = this.route.duty;
    const duration = driver.time - tried.start;
    const delay = (longest - duration) / (driver.slope - 1);
    if (delay > CLOCK_TOLERANCE) driver.turnIn(delay);
    tried.end = driver.time;
    tried.late = driver.late;
    tried.overtime = duration > longest + CLOCK_TOLERANCE ? duration - longest : 0;
    tried.cost = driver.cost + costPerMinute * duration;
    // Of equal days, the one with fewer breaks has none that it does not owe.
    if (day.late < Infinity && (tried.compare(day) || driver.restCount - rests.length) >= 0) return;
    day.copy(tried);
    if (driver.restCount + rests.length > 0) this.rests = driver.rests.slice(0, driver.restCount);
  };
}
