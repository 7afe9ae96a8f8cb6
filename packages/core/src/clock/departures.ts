import type { CostModel } from '../plugins/cost-model.js';
import { Day } from './day.js';
import { CLOCK_TOLERANCE } from './driver.js';
import type { Itinerary } from './itinerary.js';
import type { Timetable } from './timetable.js';

/** Ends a sweep that binary noise would keep from moving on. */
const MAX_TURNS = 20_000;
const DAY = 1440;
const GRID = 24;
/** Days to look ahead for a cost that keeps falling, where nothing closes. */
const MAX_DAYS = 14;
const FINEST_STEP = 1e-7;
const PROBE = 1e-3;
/** A route has turns in proportion to its legs, so on a longer one only those near the best are all tried. */
const MAX_LEGS_SWEPT = 100;

/** The latest departure that leaves place `last` by `end` and misses no closing time by more than `late`, breaks and gaps aside. */
export function latestStart(
  route: Itinerary,
  end: number,
  last = route.legCount,
  late?: readonly number[],
): number {
  const { minutes, closes, service, speeds } = route;
  let time = end;
  for (let place = last; place > 0; place--) {
    time = Math.min(time - service[place], closes[place] + (late ? late[place] : 0));
    time =
      speeds.length > 0
        ? speeds[place - 1].departure(time, minutes[place - 1])
        : time - minutes[place - 1];
  }
  return Math.max(route.earliestStart, Math.min(time, route.duty.latestStart));
}

/** Finds the departure that gives the best day. */
export class Departures {
  readonly best = new Day();
  /** How many departures the last search tried. */
  tries = 0;
  /** The departures at which the day changes its shape, in order. */
  private readonly turns: number[] = [];

  constructor(
    private readonly route: Itinerary,
    private readonly timetable: Timetable,
    /** What a leg costs depends on when it is driven. */
    private readonly legsVary: boolean,
  ) {}

  /** For a simple itinerary: the day from the departure that spares most waiting and makes no stop late, or later. */
  atEase(): Day {
    const { route, timetable } = this;
    const { late, end } = timetable.run(route.earliestStart);
    this.tries = 1;
    if (timetable.idle() < CLOCK_TOLERANCE) return timetable.day;
    const lateness = late > 0 ? timetable.record().late : undefined;
    return timetable.run(latestStart(route, end, route.legCount, lateness));
  }

  /** Exact for the costs that the clock knows: they are linear between turns, so one of those is best. */
  sweep(from = this.firstWorthTrying(), wantsAll = false): number {
    const { route, turns, best } = this;
    const last = route.isUnbroken ? latestStart(route, Infinity) : route.duty.latestStart;
    turns.length = 0;
    let step = route.legCount > MAX_LEGS_SWEPT ? Math.min(last - from, DAY) / GRID : 0;
    for (
      let [low, high] = [from, last];
      this.tryTurns(low, high, step, wantsAll) && step > PROBE;
    ) {
      [low, high] = [Math.max(from, best.start - step), Math.min(last, best.start + step)];
      step /= GRID / 2;
    }
    this.tries = turns.length;
    return best.start;
  }

  /** The best of the turns, for a `judge` that knows more than the clock. */
  amongTurns(judge: (start: number) => Day): number {
    const clocksChoice = this.sweep(this.route.earliestStart, true);
    this.best.copy(judge(clocksChoice));
    for (const start of this.turns) if (start !== clocksChoice) this.consider(judge, start);
    return this.best.start;
  }

  /** For a cost of unknown shape: the turns, the times that it names, a grid, and then ever finer steps around the best. */
  anywhere(judge: (start: number) => Day, keyTimes: CostModel['keyTimes']): number {
    const { best, turns, route } = this;
    this.amongTurns(judge);
    for (let place = 1; keyTimes && place < route.legCount; place++) {
      for (const time of keyTimes(route.nodes[place]) ?? [])
        this.consider(judge, latestStart(route, time + route.service[place], place));
    }
    const lastTurn = Math.max(...turns);
    const isOpenEnded =
      latestStart(route, Infinity) > lastTurn + PROBE && this.timetable.run(lastTurn).late === 0;
    let from = route.earliestStart;
    let to = isOpenEnded ? lastTurn + DAY : lastTurn;
    const spacing = (to - from) / GRID;
    for (let days = 0; days < MAX_DAYS && spacing > 0; days++, from = to, to += GRID * spacing) {
      for (let point = 1; point <= GRID; point++) this.consider(judge, from + point * spacing);
      if (!isOpenEnded || best.start < to - spacing / 2) break;
    }
    const canGain = (step: number): boolean =>
      this.consider(judge, best.start - step) || this.consider(judge, best.start + step);
    if (!canGain(PROBE)) return best.start;
    for (let step = spacing / 2; step > FINEST_STEP; step /= 2) canGain(step);
    return this.rounded(judge);
  }

  /** Tries the turns in a range, `step` or more apart. Returns whether it passed any by. */
  private tryTurns(low: number, high: number, step: number, wantsAll: boolean): boolean {
    const { route, timetable, turns, best } = this;
    let hasSkipped = false;
    for (let start = low; ;) {
      const day = timetable.run(start);
      if (turns.push(start) === 1 || day.compare(best) < 0) best.copy(day);
      // Leaving later never arrives earlier, so it mends no lateness, and at steady speeds it spares only
      // waiting. What it can still do is to leave a break behind.
      const isHopeless =
        day.late > 0 ||
        (!wantsAll && route.speeds.length === 0 && timetable.idle() < CLOCK_TOLERANCE);
      const turn = start + timetable.driver.untilTurn;
      if (isHopeless) start = route.duty.breaks?.nextRelief?.(start) ?? Infinity;
      else start = Math.max(turn, Math.min(start + step, high));
      hasSkipped ||= !isHopeless && start > turn;
      if (!(start <= high + CLOCK_TOLERANCE && start < Infinity) || turns.length >= MAX_TURNS)
        return hasSkipped;
    }
  }

  /** If only the duration counts, a departure is pointless when a later one ends at the same time. */
  private firstWorthTrying(): number {
    const { route } = this;
    if (!route.isUnbroken || this.legsVary || route.duty.costPerMinute < 0)
      return route.earliestStart;
    const { late, end } = this.timetable.run(route.earliestStart);
    return late > 0 ? route.earliestStart : latestStart(route, end);
  }

  private consider(judge: (start: number) => Day, start: number): boolean {
    if (start < this.route.earliestStart) return false;
    this.tries++;
    const day = judge(start);
    const isBetter = day.compare(this.best) < 0;
    if (isBetter) this.best.copy(day);
    return isBetter;
  }

  /** Halving ends a hair from a round time, which is then most likely the true one. */
  private rounded(judge: (start: number) => Day): number {
    const { start, cost } = this.best;
    const round = Math.round(start * 1e4) / 1e4;
    if (round < this.route.earliestStart) return start;
    const day = judge(round);
    return day.isLawful && day.cost <= cost + 1e-9 * (1 + Math.abs(cost)) ? round : start;
  }
}
