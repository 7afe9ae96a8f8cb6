import type { BreakWindow, DayDriver } from '@mcvrp/core';

/** Times closer than this are one moment. */
const INSTANT = 1e-9;

/** How many of the breaks a route that leaves at `start` does not owe, as their windows have closed. */
export function breaksPassed(breaks: readonly BreakWindow[], start: number): number {
  let passed = 0;
  while (passed < breaks.length && breaks[passed].to <= start + INSTANT) passed++;
  return passed;
}

/**
 * When a break by the roadside may best begin, in order. It costs least where traffic is slowest, so
 * it begins or ends as the speed changes, or else at an end of its window.
 */
function momentsToRest({ from, to, duration }: BreakWindow, speedChanges: Float64Array): number[] {
  const changes = [...speedChanges].filter((time) => time > from && time < to + duration);
  const inside = changes
    .flatMap((time) => [time - duration, time])
    .filter((time) => time > from && time < to);
  return changes.length > 0 ? [from, ...inside.sort((a, b) => a - b), to] : [from];
}

/** For the evaluator: drives a day with each break on each leg where it could be due. */
export class BreakDays {
  /** By leg and breaks taken: the time, lateness and cost with which it has been reached. */
  private reached = new Float64Array(0);
  /** By break, and by a road's changes of speed. */
  private readonly moments: WeakMap<Float64Array, number[]>[];

  constructor(private readonly breaks: readonly BreakWindow[]) {
    this.moments = breaks.map(() => new WeakMap());
  }

  tryAll(driver: DayDriver, offer: () => void): void {
    const { breaks } = this;
    const first = breaksPassed(breaks, driver.time);
    const cells = 3 * driver.legCount * (breaks.length + 1);
    if (this.reached.length < cells) this.reached = new Float64Array(2 * cells);
    this.reached.fill(Infinity, 0, cells);
    if (first < breaks.length) driver.turnAt(breaks[first].to);
    this.follow(driver, offer, first);
  }

  /** Goes on from some point of a leg, with break `next` as the first still to take. */
  private follow(driver: DayDriver, offer: () => void, next: number): void {
    const isOwed = next < this.breaks.length;
    do {
      if (isOwed) driver.save(2 * next);
      driver.serveNext();
      if (isOwed && !this.branch(driver, offer, next)) return;
      if (driver.leg === driver.legCount) return offer();
    } while (!this.isBeaten(driver, next));
  }

  /** Tries the leg just driven again, with the break. Returns whether the break can also wait. */
  private branch(driver: DayDriver, offer: () => void, next: number): boolean {
    const window = this.breaks[next];
    const canWait = driver.minutesPast(window.to) === 0;
    driver.turnAt(window.from);
    const isOver = driver.leg === driver.legCount;
    if (canWait && (isOver || driver.time < window.from - INSTANT)) return true;
    driver.save(2 * next + 1);
    driver.restore(2 * next);
    const moments = this.momentsFor(next, driver.speedChanges);
    for (let i = 0, isDriving = true; i < moments.length && isDriving; i++) {
      driver.restore(2 * next);
      if (i > 0 && moments[i] < driver.time + INSTANT) continue;
      driver.rest(window, moments[i]);
      isDriving = driver.left > 0;
      this.follow(driver, offer, next + 1);
    }
    driver.restore(2 * next + 1);
    return canWait;
  }

  private momentsFor(index: number, speedChanges: Float64Array): readonly number[] {
    const known = this.moments[index];
    let moments = known.get(speedChanges);
    if (!moments)
      known.set(speedChanges, (moments = momentsToRest(this.breaks[index], speedChanges)));
    return moments;
  }

  private isBeaten({ leg, time, late, cost }: DayDriver, next: number): boolean {
    const { reached } = this;
    const at = 3 * (leg * (this.breaks.length + 1) + next);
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
}
