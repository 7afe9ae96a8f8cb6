import { FLOAT_ZERO } from '../../float-zero.js';
import type { Place } from '../place.js';
import { Clock, NO_LEGS, overtime } from './clock.js';
import { RushDay } from './rush-day.js';

/** A day that turns out late is tried again this often, and earlier by this many times its lateness. */
const RETRIES = { most: 2, factor: 1.5 };
/** Minutes that another departure has to promise. */
const WORTH_MOVING = 0.5;

/**
 * The clock where speeds vary by time of day. It drives the route from its former departure, takes
 * the legs to last as long as they did then, and tries the departure that the schedule finds for
 * those. The cost is that of a true day, if perhaps not the best; a place's price is an estimate.
 */
export class Rush extends Clock {
  private day = new RushDay(this.route);
  private other = new RushDay(this.route);
  /** What the hours of the day add to the cost of the legs, as a share of it. */
  private markup = FLOAT_ZERO;

  override learnFrom(former: Clock): void {
    this.day.learnFrom((former as Rush).day);
  }

  /** The reviewer may yet find a day for a route that is late here, so that only makes it cost Infinity. */
  override update(): boolean {
    const { route, schedule } = this;
    const { tariff, quote } = route;
    const former = this.day;
    former.drive(quote.start, NO_LEGS);
    const isInTime = schedule.keepsWindows(former.minutes);
    const canBeInTime = this.measure(former.minutes) && isInTime;
    const isLonger = former.end - former.start > this.duration + WORTH_MOVING;
    if (canBeInTime && (former.late > 0 || isLonger)) this.move();
    const { start, end, late, surcharge, busy } = this.day;
    this.doubt = schedule.busy - busy / route.pricing.fastestFactor;
    this.markup = route.legTotal > 0 && surcharge !== 0 ? surcharge / route.legTotal : 0;
    this.start = start;
    this.end = end;
    route.overload += route.overtime = overtime(tariff, end - start, route.size);
    route.cost += late > 0 ? Infinity : surcharge + tariff.wage * (end - start - busy);
    route.waitingCost = tariff.wage * (this.duration - this.work);
    return true;
  }

  override price(place: Place): boolean {
    place.cost += this.markup * place.detour;
    return super.price(place);
  }

  protected override driveTime(leg: number, from: number, to: number, minutes: number): number {
    if (!(minutes > 0 && minutes < Infinity)) return minutes;
    const time = this.day.leaves[leg];
    return this.route.pricing.traffic.speeds(from, to).arrival(time, minutes) - time;
  }

  private move(): void {
    const { day, other, breakLegs } = this;
    other.expectBreaks();
    // The former departure was chosen for its hour, so the route moves no further than it has to.
    other.drive(Math.max(this.start, Math.min(day.start, this.latestStart)), breakLegs);
    for (let retry = 0; retry < RETRIES.most && other.late > 0 && other.canLeaveEarlier; retry++) {
      other.expectBreaks();
      other.drive(other.start - RETRIES.factor * other.late, breakLegs);
    }
    if (!other.isBetterThan(day)) return;
    this.day = other;
    this.other = day;
  }
}
