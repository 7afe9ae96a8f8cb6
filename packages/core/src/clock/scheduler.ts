import { FLOAT_ZERO } from '../float-zero.js';
import { isFault } from '../model/checked-rule.js';
import type { Duty } from '../model/duty.js';
import type { Model } from '../model/model.js';
import { Day } from './day.js';
import { Departures, latestStart } from './departures.js';
import { Itinerary, type LegSource } from './itinerary.js';
import { Timetable } from './timetable.js';
import { TripView } from './trip-view.js';

/**
 * Gives a route its times. It leaves when that is cheapest; among equals, shortest; among those,
 * earliest. Plugins that look at the time of day have their say in that.
 */
export class Scheduler {
  readonly route: Itinerary;
  readonly timetable: Timetable;
  readonly view: TripView;
  /** The day at the present departure. Its cost includes `perRoute`. */
  readonly day = new Day();
  /** A rule without a fast check refuses the route at that departure. */
  isRefused = false;
  /** How many departures were tried. */
  tries = FLOAT_ZERO;
  private readonly departures: Departures;
  private costReadsTime = false;
  private refusalReadsTime = false;

  constructor(private readonly model: Model) {
    this.route = new Itinerary(model);
    this.timetable = new Timetable(model, this.route);
    this.view = new TripView(model, this.route, this.timetable);
    this.departures = new Departures(
      this.route,
      this.timetable,
      model.hasRushHours && !!model.cost.perLeg,
    );
  }

  /** `stops` are customers, and depots to reload at. */
  lay(duty: Duty, stops: ArrayLike<number>, count: number, roads: LegSource): void {
    this.route.fill(duty, stops, count, roads);
    this.timetable.driver.forgetLegs();
    this.view.forget();
  }

  leaveAtBest(): void {
    const { route, departures } = this;
    this.consult(route.isSimple ? departures.atEase() : this.timetable.run(departures.sweep()));
    this.tries = departures.tries;
    if (!this.timetable.day.isLawful) return;
    if (this.isRefused ? !this.refusalReadsTime : !this.costReadsTime) return;
    const { start } = this.day;
    const chosen = this.costReadsTime
      ? departures.anywhere(this.judge, this.model.cost.keyTimes)
      : departures.amongTurns(this.judge);
    this.tries = departures.tries;
    this.leaveAt(departures.best.cost < Infinity ? chosen : start);
  }

  /** A guess at the best departure: one near `former` that spares waiting and is in time. */
  likelyStart(former: number): number {
    const { route } = this;
    const { end } = this.timetable.run(Math.max(former, route.earliestStart));
    return route.duty.costPerMinute > 0 || this.timetable.day.late > 0
      ? latestStart(route, end)
      : this.timetable.day.start;
  }

  leaveAt(start: number): void {
    this.consult(this.timetable.run(start));
  }

  /** Shows the day to the plugins that need to see it. */
  private consult(timed: Day): void {
    const { view, day } = this;
    const { perRoute } = this.model.cost;
    const { plainRules } = this.route.duty;
    day.copy(timed);
    this.isRefused = this.costReadsTime = this.refusalReadsTime = false;
    if (!perRoute && plainRules.length === 0) return;
    const trip = view.trip();
    view.wasRead = false;
    if (perRoute) day.cost += perRoute(trip);
    this.costReadsTime = view.wasRead;
    for (let index = 0; index < plainRules.length && !this.isRefused; index++) {
      view.wasRead = false;
      this.isRefused = isFault(plainRules[index].checkRoute?.(trip));
      this.refusalReadsTime = view.wasRead;
    }
  }

  private readonly judge = (start: number): Day => {
    this.leaveAt(start);
    if (this.isRefused) this.day.cost = Infinity;
    return this.day;
  };
}
