import { definePlugin, type Context, type Perturbation, type WorkingPlan } from '@mcvrp/core';
import { SeedPicker } from '../sisr/seed-picker.js';
import { StringRemoval } from '../sisr/string-removal.js';
import { packsTrips } from './packs-trips.js';
import { RouteRemoval } from './route-removal.js';

/** Of taking a further route, one from anywhere, merging it, and removing strings nearby too. */
const CHANCES = { further: 0.5, anywhere: 0.4, merged: 0.4, ruin: 0.6 };
/** Where vehicles make several trips, this share of the changes empties a route instead. */
const REMOVAL_SHARE = 0.85;
const MAX_ROUTES = 4;
const RUIN = { meanRemoved: 6, maxLength: 4, windowGrowth: 1, splitRate: 0, splitDepth: 1 };

class FleetChange implements Perturbation {
  readonly applies: boolean;
  private readonly seeds: SeedPicker;
  private readonly strings: StringRemoval;
  private readonly removal: RouteRemoval | undefined;

  constructor(private readonly context: Context) {
    this.removal = packsTrips(context) ? new RouteRemoval(context, this.ruinAround) : undefined;
    this.applies = context.limits.length > 1 || this.removal !== undefined;
    this.seeds = new SeedPicker(context);
    this.strings = new StringRemoval(context, RUIN);
  }

  perturb(plan: WorkingPlan): void {
    const { random, limits } = this.context;
    if (this.removal && (limits.length === 1 || random.next() < REMOVAL_SHARE))
      return this.removal.perturb(plan);
    const seed = this.seeds.next(plan);
    const first = plan.routeOf(seed);
    if (!this.applies || first < 0 || plan.isLocked(first)) return plan.abandon();
    const oldVehicle = plan.vehicleOf(first);
    const runs = this.chooseRoutes(plan, seed).map((route) => {
      const stops = plan.stops(route);
      plan.removeStops(route, 0, stops.length);
      return stops.filter((stop) => plan.routeOf(stop) < 0);
    });
    runs.forEach((run, k) => {
      if (k > 0 && random.next() < CHANCES.merged) return;
      let rest = this.send(plan, run, k === 0 ? oldVehicle : -1);
      // The more is left over, the likelier it gets a vehicle of its own. Else it is inserted.
      while (random.next() * (rest.length + run.length) < 2 * rest.length)
        rest = this.send(plan, rest, -1);
    });
    this.ruinAround(plan, seed);
  }

  private readonly ruinAround = (plan: WorkingPlan, seed: number): void => {
    if (this.context.random.next() < CHANCES.ruin) this.strings.removeAround(plan, seed);
  };

  /** The seed's route and a few more. One from far away may have the vehicle that is wanted here. */
  private chooseRoutes(plan: WorkingPlan, seed: number): number[] {
    const { random, neighbours, instance } = this.context;
    const routes = [plan.routeOf(seed)];
    const isFree = (stop: number): boolean => {
      const route = plan.routeOf(stop);
      return route >= 0 && !plan.isLocked(route) && !routes.includes(route);
    };
    while (routes.length < MAX_ROUTES && random.next() < CHANCES.further) {
      const stop =
        random.next() < CHANCES.anywhere
          ? random.pick(instance.customers)
          : neighbours.of(seed).find(isFree);
      if (stop !== undefined && isFree(stop)) routes.push(plan.routeOf(stop));
    }
    return routes;
  }

  /** Gives an idle vehicle as much of a run as it holds. Returns the string that is cut out. */
  private send(plan: WorkingPlan, run: readonly number[], barred: number): number[] {
    const { random, instance, limits } = this.context;
    const idle = instance.vehicles.filter(
      ({ index }) => index !== barred && plan.idleVehicles(index) > 0,
    );
    if (idle.length === 0 || run.length === 0) return [];
    const { index: vehicle } = random.pick(idle);
    const { weight, trips } = limits[vehicle];
    let excess = run.reduce((total, stop) => total + instance.weight[stop], -trips * weight);
    let from = random.below(run.length + 1);
    let to = from;
    const cutOne = (): number => run[to < run.length ? to++ : --from];
    while (excess > 1e-9 * weight && to - from < run.length) excess -= instance.weight[cutOne()];
    const route = plan.openRoute(vehicle);
    for (let step = 1; to - from < run.length; step *= 2) {
      const draft = plan.draft().route(route);
      for (let k = 0; k < run.length; k++) if (k < from || k >= to) draft.add(run[k]);
      if (draft.delta() < Infinity) {
        draft.apply();
        return run.slice(from, to);
      }
      for (let cut = 0; cut < step && to - from < run.length; cut++) cutOne();
    }
    return [];
  }
}

export const fleetChange = definePlugin({
  kind: 'perturbation',
  name: 'fleet-change',
  description: 'Puts a few routes on other types of vehicle, splitting or merging them to fit',
  create: (context) => new FleetChange(context),
});
