import type { Draft } from '../plan/working-plan.js';
import type { Tariff } from '../pricing/pricing.js';
import type { Route } from './route.js';
import type { RouteStore } from './route-store.js';

/** A piece is its source route, or LONE for a single customer; its two ends; and its direction. */
export const PIECE = 4;
export const LONE = -1;

/** New versions of some routes, described as runs of the present ones. */
export abstract class RouteDraft<Kind extends Route = Route> implements Draft {
  protected pieces = new Int32Array(16 * PIECE);
  protected count = 0;
  protected readonly targets: number[] = [];
  protected readonly tariffs: Tariff[] = [];
  /** Where each target's pieces start. */
  protected readonly starts: number[] = [];
  protected readonly stops: Int32Array;
  protected end = 0;
  private changesFleet = false;
  /** The prizes of the skipped customers that it adds. */
  private regained = 0;

  constructor(protected readonly store: RouteStore<Kind>) {
    this.stops = new Int32Array(store.pricing.instance.nodeCount);
  }

  /** The change in score of the routes, or Infinity if it is not `below`. */
  protected abstract change(below: number): number;

  reset(): this {
    this.end = this.count = this.regained = 0;
    this.changesFleet = false;
    return this;
  }

  route(route: number, vehicle?: number): this {
    const present = this.store.at(route);
    const tariff = vehicle === undefined ? present.tariff : this.store.tariffOf(vehicle);
    if (tariff !== present.tariff || present.size === 0) this.changesFleet = true;
    this.targets[this.count] = route;
    this.tariffs[this.count] = tariff;
    this.starts[this.count++] = this.end;
    return this;
  }

  take(route: number, from: number, to: number): this {
    return from < to ? this.push(route, from, to, 0) : this;
  }

  takeReversed(route: number, from: number, to: number): this {
    return from < to ? this.push(route, from, to, 1) : this;
  }

  add(customer: number): this {
    this.regained += this.store.assignment.forgoneBy(customer);
    return this.push(LONE, customer, customer, 0);
  }

  delta(below = Infinity): number {
    this.starts[this.count] = this.end;
    if (this.changesFleet && !this.fleetSuffices()) return Infinity;
    return this.change(below + this.regained) - this.regained;
  }

  apply(): void {
    const { count, stops } = this;
    this.starts[count] = this.end;
    const reloads = this.chooseReloads();
    // All pieces are read before any route changes under them.
    const ends = [0];
    for (let i = 0; i < count; i++) ends.push(this.write(i, ends[i]));
    for (let i = 0; i < count; i++) {
      const own = stops.subarray(ends[i], ends[i + 1]);
      this.store.assign(this.targets[i], this.tariffs[i], own, own.length, reloads[i]);
    }
    this.reset();
  }

  /** For each target that has any, its reloads as `Route.assign` takes them. */
  protected chooseReloads(): readonly (ArrayLike<number> | undefined)[] {
    return [];
  }

  /** Writes a target's stops from `offset` on, and returns where they end. */
  protected write(target: number, offset: number): number {
    const { pieces, stops } = this;
    for (let at = this.starts[target]; at < this.starts[target + 1]; at += PIECE) {
      const from = pieces[at + 1];
      const to = pieces[at + 2];
      if (pieces[at] === LONE) {
        stops[offset++] = from;
        continue;
      }
      const { nodes } = this.store.routes[pieces[at]];
      if (pieces[at + 3] === 1) for (let k = to; k > from; k--) stops[offset++] = nodes[k];
      else for (let k = from + 1; k <= to; k++) stops[offset++] = nodes[k];
    }
    return offset;
  }

  private push(source: number, from: number, to: number, reversed: number): this {
    if (this.end === this.pieces.length) {
      const full = this.pieces;
      this.pieces = new Int32Array(2 * full.length);
      this.pieces.set(full);
    }
    const { pieces, end } = this;
    pieces[end] = source;
    pieces[end + 1] = from;
    pieces[end + 2] = to;
    pieces[end + 3] = reversed;
    this.end = end + PIECE;
    return this;
  }

  private fleetSuffices(): boolean {
    const { store, count, tariffs, starts } = this;
    for (let i = 0; i < count; i++) {
      let used = store.used[tariffs[i].vehicle.index];
      for (let j = 0; j < count; j++) {
        const present = store.routes[this.targets[j]];
        if (present.size > 0 && present.tariff === tariffs[i]) used--;
        if (starts[j] < starts[j + 1] && tariffs[j] === tariffs[i]) used++;
      }
      if (used > tariffs[i].vehicle.count) return false;
    }
    return true;
  }
}
