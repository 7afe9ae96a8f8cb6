import type { MeasuredRoute } from './measure.js';

/** A break that starts between `from` and `to`. */
export interface BreakWindow {
  readonly from: number;
  readonly to: number;
  readonly duration: number;
}

/** The evaluator's clock, at some point of a route that it follows from one departure. */
export interface DayDriver {
  /** The leg that it is on. At `legCount` the day is over. */
  readonly leg: number;
  readonly legCount: number;
  readonly time: number;
  /** What is left of the leg, in minutes at its own speed, and the times at which that speed changes. */
  readonly left: number;
  readonly speedChanges: Float64Array;
  /** So far: the minutes past closing times, and the costs that depend on the times. */
  readonly late: number;
  readonly cost: number;
  /** Drives the rest of the leg, and serves the stop at its end. */
  serveNext(): void;
  /** Takes a break on this leg: at `moment`, or on arrival if that is sooner. */
  rest(window: BreakWindow, moment: number): void;
  /** By how much the present is after `time`, or 0. The departure at which that changes is tried too. */
  minutesPast(time: number): number;
  /** Has the departure tried from which this point is reached at `time`. */
  turnAt(time: number): void;
  /** Notes this point under a small number, and goes back to it. */
  save(slot: number): void;
  restore(slot: number): void;
}

/** A route's shortest day with its breaks. */
export interface ShortestDay {
  /** It is as short from any departure between these two. */
  readonly start: number;
  readonly latestStart: number;
  readonly duration: number;
  /** For each break that is owed from `start`: its leg, or -1 if the day is over first. */
  readonly legs: readonly number[];
}

/** Breaks as the search's clock places them. */
export interface FastBreaks {
  /** The breaks that a route owes if it leaves then, and is still under way at their `to`. */
  owedFrom(start: number): readonly BreakWindow[];
  /** The least minutes of breaks in a day that starts no later, and ends no earlier, than this. */
  leastMinutes(latestStart: number, earliestEnd: number): number;
  /** If the legs take these minutes. No day is shorter than `least`. Nothing if the breaks make every day late. */
  shortestDay(route: MeasuredRoute, minutes: Float64Array, least: number): ShortestDay | undefined;
}

/** Decides where the driver of one type of vehicle rests. `tryDays` alone is enough. */
export interface BreakPlanner {
  /** Drives the day to its end in each way worth trying, and calls `offer` there. The best is kept. */
  tryDays(driver: DayDriver, offer: () => void): void;
  /** The next departure after `start` that owes less. */
  nextRelief?(start: number): number | undefined;
  /** Without it, the search shows each route to `tryDays`. The evaluator never uses it. */
  readonly fast?: FastBreaks;
}
