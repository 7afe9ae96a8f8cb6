import { SKIPPED } from './assignment.js';

/** A set of routes that is emptied in constant time. It also takes what `routeOf` has in place of a route. */
export class Marks {
  private readonly stamps: Int32Array;
  private stamp = 1;

  constructor(bound: number) {
    this.stamps = new Int32Array(bound - SKIPPED);
  }

  has(route: number): boolean {
    return this.stamps[route - SKIPPED] === this.stamp;
  }

  /** Returns 1 if it is new, and else 0, so that the caller can count without a branch. */
  add(route: number): number {
    const isNew = +(this.stamps[route - SKIPPED] !== this.stamp);
    this.stamps[route - SKIPPED] = this.stamp;
    return isNew;
  }

  delete(route: number): void {
    this.stamps[route - SKIPPED] = 0;
  }

  clear(): void {
    if (++this.stamp < 2 ** 30) return;
    this.stamps.fill(0);
    this.stamp = 1;
  }
}
