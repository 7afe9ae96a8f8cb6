import type { Context, WorkingPlan } from '@mcvrp/core';
import { Chain } from './chain.js';
import type { Links } from './links.js';

/** The most stops that a chain takes from routes, as stepping stones to those without a place. */
const MAX_BORROWED = 3;
/** Pricing a place takes about as long as this many other steps. */
const STEPS_PER_PLACE = 4;

/** Where a chain can begin: after `position` stops of a route, or on a new route (-1). */
interface Entry {
  readonly route: number;
  readonly position: number;
  readonly vehicle: number;
}

/**
 * One depth-first search for a chain through an unassigned customer. The chain grows backwards
 * until a route or a depot leads to it, then forwards until it leads back to that route.
 */
export class ChainSearch {
  steps = 0;
  private readonly chain: Chain;
  private maxLength = 0;
  private wasCutShort = true;

  constructor(
    private readonly context: Context,
    private readonly links: Links,
    private readonly plan: WorkingPlan,
    private readonly maxSteps: number,
  ) {
    this.chain = new Chain(context, plan);
  }

  /** Puts the first chain that fits into the plan, trying short ones first. */
  run(customer: number): void {
    this.chain.grow('tail', customer);
    for (this.maxLength = 2; this.wasCutShort; this.maxLength += Math.ceil(this.maxLength / 3)) {
      this.wasCutShort = false;
      if (this.growHead()) return;
    }
  }

  private growHead(): boolean {
    const entries = this.entries();
    if (entries.length > 0 && this.growTail(entries)) return true;
    return this.grow('head', this.links.into(this.chain.head), () => this.growHead());
  }

  private growTail(entries: readonly Entry[]): boolean {
    if (entries.some((entry) => this.close(entry))) return true;
    return this.grow('tail', this.links.outOf(this.chain.tail), () => this.growTail(entries));
  }

  private grow(end: 'head' | 'tail', linked: readonly number[], goOn: () => boolean): boolean {
    const { chain, plan } = this;
    for (const customer of this.context.random.shuffle([...linked])) {
      const route = plan.routeOf(customer);
      if (chain.has(customer)) continue;
      if (route >= 0 && (chain.borrowed === MAX_BORROWED || plan.isLocked(route))) continue;
      if (++this.steps > this.maxSteps) return false;
      if (chain.stops.length === this.maxLength) {
        this.wasCutShort = true;
        return false;
      }
      chain.grow(end, customer);
      if (!chain.isHopeless() && goOn()) return true;
      chain.shrink(end);
    }
    return false;
  }

  /** The places from which a road leads to the chain's head, in random order. */
  private entries(): Entry[] {
    const { plan, links, chain } = this;
    const { instance, random } = this.context;
    const entries: Entry[] = [];
    const offer = (route: number, position: number): void => {
      if (!plan.isLocked(route)) entries.push({ route, position, vehicle: plan.vehicleOf(route) });
    };
    for (const before of links.into(chain.head)) {
      const route = plan.routeOf(before);
      if (route >= 0 && !chain.has(before)) offer(route, plan.positionOf(before) + 1);
    }
    for (const { index: vehicle, depot } of instance.vehicles) {
      if (!links.exists(depot, chain.head)) continue;
      if (plan.idleVehicles(vehicle) > 0) entries.push({ route: -1, position: 0, vehicle });
      for (const route of plan.routes()) if (plan.vehicleOf(route) === vehicle) offer(route, 0);
    }
    this.steps += entries.length;
    return random.shuffle(entries);
  }

  /** Leads the chain back to its route, in place of no more stops than it serves anew. */
  private close({ route, position, vehicle }: Entry): boolean {
    const { plan, chain } = this;
    const size = route < 0 ? 0 : plan.size(route);
    const { depot } = this.context.instance.vehicles[vehicle];
    for (let exit = position, ousted = 0; exit <= size && ousted <= chain.gain; exit++) {
      if (++this.steps > this.maxSteps) return false;
      const next = exit < size ? plan.stopAt(route, exit) : depot;
      if (chain.has(next)) continue;
      // A chain that serves no more customers has to be cheaper instead.
      const below = ousted++ < chain.gain ? Infinity : 0;
      if (!this.links.exists(chain.tail, next)) continue;
      if (this.place(route < 0 ? plan.openRoute(vehicle) : route, position, exit, below))
        return true;
    }
    return false;
  }

  /** Puts the chain in place of stops `from` to `to - 1`, if every limit allows it. */
  private place(route: number, from: number, to: number, below: number): boolean {
    const { plan, chain } = this;
    this.steps += STEPS_PER_PLACE;
    const draft = plan.draft();
    const keep = (source: number, first: number, end: number): void => {
      for (let k = first; k < end && chain.borrowed > 0; k++) {
        if (!chain.has(plan.stopAt(source, k))) continue;
        draft.take(source, first, k);
        first = k + 1;
      }
      draft.take(source, first, end);
    };
    draft.route(route);
    keep(route, 0, from);
    for (const stop of chain.stops) draft.add(stop);
    keep(route, to, plan.size(route));
    for (const lender of new Set(chain.stops.map((stop) => plan.routeOf(stop)))) {
      if (lender < 0 || lender === route) continue;
      draft.route(lender);
      keep(lender, 0, plan.size(lender));
    }
    if (draft.delta(below) === Infinity) return false;
    const ousted = plan.stops(route).slice(from, to);
    draft.apply();
    for (const stop of ousted) if (plan.routeOf(stop) < 0) plan.insertCheapest(stop);
    return true;
  }
}
