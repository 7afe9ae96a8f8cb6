import type { Draft } from '../plan/working-plan.js';
import { DraftBounds } from './draft-bounds.js';
import { Target } from './pieces.js';
import type { Care } from './reviewer.js';
import type { Route } from './route.js';
import type { RouteStore } from './route-store.js';
import type { WholePlan } from './whole-plan.js';

/**
 * The calls that are tried for a route of several trips. Pieces keep their own, and where two meet
 * there is none, or one if the piece before or the piece after met a depot there. Or all are chosen anew.
 */
const CUTS = ['none', 'before', 'after', 'anew'] as const;
type Cut = (typeof CUTS)[number];

/** New versions of some routes, described as runs of the present ones. Bounds come first, and building last. */
export class RouteDraft implements Draft {
  private readonly targets: Target[] = [];
  private count = 0;
  private changesFleet = false;
  /** The prizes of the skipped customers that it adds. */
  private regained = 0;
  /** The targets' trials are what `delta` last priced. */
  private isBuilt = false;
  private isHasty = false;
  private spare: Route;
  private readonly bounds: DraftBounds;
  private readonly nodes: Int32Array;
  /** Of the last `write`: how many calls it made, and a number that tells which joints got one. */
  private callCount = 0;
  private joints = 0;

  constructor(
    private readonly store: RouteStore,
    private readonly whole: WholePlan,
  ) {
    this.bounds = new DraftBounds(store.pricing);
    this.nodes = new Int32Array(2 * store.pricing.nodeCount);
    this.spare = store.newRoute();
  }

  reset(): this {
    this.count = this.regained = 0;
    this.changesFleet = this.isBuilt = false;
    return this;
  }

  route(route: number, vehicle?: number): this {
    const { store } = this;
    const present = store.at(route);
    const tariff = vehicle === undefined ? present.tariff : store.tariffOf(vehicle);
    if (tariff !== present.tariff || present.size === 0) this.changesFleet = true;
    (this.targets[this.count++] ??= new Target(route, tariff, store.newRoute())).reset(
      route,
      tariff,
    );
    this.isBuilt = false;
    return this;
  }

  take(route: number, from: number, to: number): this {
    if (from >= to) return this;
    const source = this.store.at(route);
    return this.push(source, source.indexOf(from), source.indexOf(to - 1), 1);
  }

  takeReversed(route: number, from: number, to: number): this {
    if (from >= to) return this;
    const source = this.store.at(route);
    return this.push(source, source.indexOf(to - 1), source.indexOf(from), -1);
  }

  add(customer: number): this {
    this.regained += this.store.assignment.forgoneBy(customer);
    return this.push(undefined, customer, customer, 1);
  }

  delta(below = Infinity): number {
    const { store, targets, count, bounds } = this;
    this.isBuilt = false;
    if (this.changesFleet && !this.fleetSuffices()) return Infinity;
    // Most moves fail on their load or their windows.
    for (let i = 0; i < count; i++)
      if (store.penalty(bounds.weigh(targets[i])) === Infinity) return Infinity;
    this.isHasty = false;
    for (let i = 0; i < count && below < Infinity; i++)
      this.isHasty ||= store.reviewer.isLaborious(store.routes[targets[i].slot]);
    for (let i = 0; i < count && store.pricing.hours.bind; i++)
      if (bounds.isLate(targets[i], this.isHasty)) return Infinity;

    let change = -this.regained;
    let isJoined = true;
    for (let i = 0; i < count; i++) {
      const target = targets[i];
      const present = store.routes[target.slot];
      const cost = bounds.cost(target);
      isJoined &&= target.tariff.isJoinable && !Number.isNaN(cost);
      target.least =
        (Number.isNaN(cost) ? target.tariff.fixed : cost) + store.penalty(target.overload);
      change += target.least - present.cost - store.penalty(present.overload);
      if (!store.routePrices) continue;
      if (target.count > 0) change += store.routePrice(target.tariff);
      if (present.size > 0) change -= store.routePrice(present.tariff);
    }
    if (!isJoined) change = this.buildAll(change, below);
    for (let i = 0; i < count && change < below; i++)
      if (targets[i].overload > 0 && !this.suitsEach(targets[i])) return Infinity;
    return change < below ? change : Infinity;
  }

  apply(): void {
    const { targets, count, store } = this;
    // All pieces are read before any route changes under them.
    for (let i = 0; i < count && !this.isBuilt; i++)
      this.build(targets[i], Infinity, 'exact', true);
    for (let i = 0; i < count; i++)
      targets[i].trial = store.replace(targets[i].slot, targets[i].trial);
    this.reset();
  }

  private push(source: Route | undefined, first: number, last: number, step: number): this {
    if (this.count > 0) this.targets[this.count - 1].add(source, first, last, step);
    this.isBuilt = false;
    return this;
  }

  /** Turns the least change into the true one, or into Infinity as soon as that cannot be `below`. */
  private buildAll(least: number, below: number): number {
    const { targets, count, whole, isHasty } = this;
    if (!(least < Infinity)) return Infinity;
    const isBounded = isHasty || this.store.reviewer.onlyAdds;
    const changes = whole.matters ? targets.slice(0, count) : undefined;
    const limit = isBounded ? below + (changes ? whole.mostSaved(changes) : 0) : Infinity;
    let change = least;
    for (let i = 0; i < count && change < limit; i++) {
      const others = change - targets[i].least;
      change = others + this.build(targets[i], limit - others, isHasty ? 'hasty' : 'exact');
    }
    if (!(change < limit)) return Infinity;
    this.isBuilt = true;
    return changes ? change + whole.change(changes) : change;
  }

  /** No overload is worth trying for a customer whom the vehicle could not take alone. */
  private suitsEach(target: Target): boolean {
    const { store, nodes } = this;
    const length = store.pricing.tariffs.length > 1 ? this.write(target, 'anew') : 0;
    for (let k = 0; k < length; k++) if (!target.tariff.capacity.suits(nodes[k])) return false;
    return true;
  }

  /**
   * Makes the target's trial, with the best calls. Returns its score, or Infinity if that cannot be
   * `below`. With `isForced`, a route that nothing makes lawful is built even so.
   */
  private build(target: Target, below: number, care: Care, isForced = false): number {
    const { store, nodes } = this;
    const { tariff } = target;
    const mayOverload = store.overloadPrice < Infinity;
    const { calls } = tariff;
    let least = Infinity;
    for (let i = 0, tried = -1; i < (calls ? CUTS.length : 1); i++) {
      const cut = calls ? CUTS[i] : 'anew';
      if (calls && cut === 'anew' && !target.isRecut) break;
      let length = this.write(target, cut);
      if (cut === 'anew' && calls) length = calls.split(nodes, length);
      else if (i > 0 && (this.joints === 0 || this.joints === tried)) continue;
      tried = this.joints;
      if (length < 0 || (this.callCount > tariff.mostCalls && cut !== 'anew')) continue;
      const trial = this.spare;
      trial.assign(tariff, nodes, length, store.routes[target.slot]);
      if (length > 0 && trial.bareCost >= Math.min(below, least) && below < Infinity) continue;
      trial.derive(care, mayOverload);
      const score = trial.cost + store.penalty(trial.overload);
      if (!(score < least)) continue;
      least = score;
      this.spare = target.trial;
      target.trial = trial;
    }
    if (least < Infinity || !isForced) return least;
    target.trial.assign(tariff, nodes, this.write(target, calls ? 'none' : 'anew'));
    target.trial.derive(care);
    return least;
  }

  /** Writes the target's activities, and returns how many there are. `anew` gives the customers alone. */
  private write({ pieces, count, tariff }: Target, cut: Cut): number {
    const { nodes } = this;
    const { depotCount } = this.store.pricing;
    const { callDepots } = tariff.duty;
    let length = (this.callCount = this.joints = 0);
    let metDepot = false;
    for (let i = 0; i < count; i++) {
      const piece = pieces[i];
      const { source, first, last, step } = piece;
      const meetsDepot = !!source && source.endsTrip(first - step);
      const isJoint = i > 0 && (cut === 'before' ? metDepot : cut === 'after' && meetsDepot);
      this.joints = (2 * this.joints + +isJoint) % 2 ** 30;
      if (isJoint && tariff.calls) {
        nodes[length] = tariff.calls.depotBetween(nodes[length - 1], piece.nodeAt(first));
        length++;
        this.callCount++;
      }
      for (let k = first; k !== last + step; k += step) {
        const node = piece.nodeAt(k);
        if (node >= depotCount) nodes[length++] = node;
        else if (cut !== 'anew') {
          nodes[length++] = callDepots.includes(node) ? node : callDepots[0];
          this.callCount++;
        }
      }
      metDepot = !!source && source.endsTrip(last + step);
    }
    return length;
  }

  private fleetSuffices(): boolean {
    const { store, count, targets } = this;
    for (let i = 0; i < count; i++) {
      const { tariff } = targets[i];
      let used = store.used[tariff.vehicle.index];
      for (let j = 0; j < count; j++) {
        const present = store.routes[targets[j].slot];
        if (present.size > 0 && present.tariff === tariff) used--;
        if (targets[j].count > 0 && targets[j].tariff === tariff) used++;
      }
      if (used > tariff.vehicle.count) return false;
    }
    return true;
  }
}
