import { definePlugin, type Context, type Draft, type WorkingPlan } from '@mcvrp/core';
import { SeedPicker } from './seed-picker.js';
import { pathOf, shortlist, type Offer } from './swap-offers.js';

const PARTNER_RANKS = 24;
const PARTNER_TRIES = 10;
const MAX_REFUSALS = 6;
/** Savings below this are rounding noise. */
const WORTHWHILE = -1e-9;

/** Drafts a route without one of its stops, and with the one on offer. */
function trade(plan: WorkingPlan, draft: Draft, route: number, given: Offer, taken: Offer): void {
  const size = plan.size(route);
  const gap = plan.positionOf(given.customer);
  const leg = plan.routeOf(taken.after) === route ? plan.positionOf(taken.after) + 1 : 0;
  draft.route(route);
  if (leg <= gap) draft.take(route, 0, leg).add(taken.customer).take(route, leg, gap);
  else
    draft
      .take(route, 0, gap)
      .take(route, gap + 1, leg)
      .add(taken.customer);
  draft.take(route, Math.max(leg, gap + 1), size);
}

/** The weight that a route can still take. Testing it first spares most drafts. */
function spareWeight(plan: WorkingPlan, { instance, limits }: Context, route: number): number {
  if (plan.overloadPrice < Infinity) return Infinity;
  const { weight, trips } = limits[plan.vehicleOf(route)];
  let room = trips * weight * (1 + 1e-6);
  for (let k = plan.size(route) - 1; k >= 0; k--) room -= instance.weight[plan.stopAt(route, k)];
  return room;
}

/** The pairs of offers that promise a saving, the greatest first. */
function promisingPairs(plan: WorkingPlan, context: Context, a: number, b: number): Offer[][] {
  const pathA = pathOf(plan, context, a);
  const pathB = pathOf(plan, context, b);
  const fromB = shortlist(plan, context, pathB, pathA);
  const pairs: Offer[][] = [];
  for (const first of shortlist(plan, context, pathA, pathB)) {
    for (const second of fromB)
      if (first.cost + second.cost < WORTHWHILE) pairs.push([first, second]);
  }
  return pairs.sort((p, q) => p[0].cost + p[1].cost - q[0].cost - q[1].cost);
}

/** Makes the swaps that pay. Returns whether there was one. */
function swapStops(plan: WorkingPlan, context: Context, a: number, b: number): boolean {
  const { weight } = context.instance;
  const pairs = promisingPairs(plan, context, a, b);
  if (pairs.length === 0) return false;
  let roomA = spareWeight(plan, context, a);
  let roomB = spareWeight(plan, context, b);
  let refusals = 0;
  let swapped = false;
  for (const [first, second] of pairs) {
    const shift = weight[first.customer] - weight[second.customer];
    if (shift > roomB || -shift > roomA) continue;
    if (plan.routeOf(first.customer) !== a || plan.routeOf(second.customer) !== b) continue;
    const draft = plan.draft();
    trade(plan, draft, a, first, second);
    trade(plan, draft, b, second, first);
    if (draft.delta(WORTHWHILE) < 0) {
      draft.apply();
      roomA += shift;
      roomB -= shift;
      swapped = true;
    } else if (++refusals === MAX_REFUSALS) break;
  }
  return swapped;
}

/** After SWAP*: Vidal (2022), doi:10.1016/j.cor.2021.105643. */
export const borderSwap = definePlugin({
  kind: 'perturbation',
  name: 'border-swap',
  description:
    'Trades stops between two nearby routes where that saves, each to its own best place',
  create(context) {
    const { neighbours, random } = context;
    const ranks = Math.min(PARTNER_RANKS, neighbours.count);
    const seeds = new SeedPicker(context);
    return {
      perturb(plan) {
        for (let attempt = 0; attempt < PARTNER_TRIES && ranks > 0; attempt++) {
          const seed = seeds.next(plan);
          const a = plan.routeOf(seed);
          const b = plan.routeOf(neighbours.table[seed * neighbours.count + random.below(ranks)]);
          if (a < 0 || b < 0 || a === b || plan.isLocked(a) || plan.isLocked(b)) continue;
          if (swapStops(plan, context, a, b)) return;
          break;
        }
        plan.abandon();
      },
    };
  },
});
