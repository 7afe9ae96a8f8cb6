import { definePlugin, type Context, type Draft, type WorkingPlan } from '@mcvrp/core';
import { SeedPicker } from './seed-picker.js';

const NEIGHBOURS_TRIED = 10;

/** The stops `from` to `to - 1` of a route, which may be none. */
interface Gap {
  readonly route: number;
  readonly from: number;
  readonly to: number;
}

function gapAfter(plan: WorkingPlan, customer: number, length: number): Gap {
  const route = plan.routeOf(customer);
  const from = plan.positionOf(customer) + 1;
  return { route, from, to: Math.min(plan.size(route), from + length) };
}

function gapBefore(plan: WorkingPlan, customer: number, length: number): Gap {
  const to = plan.positionOf(customer);
  return { route: plan.routeOf(customer), from: Math.max(0, to - length), to };
}

/** Each route's head goes on with the other's tail. Undefined if the two would only trade places. */
function crossTails(plan: WorkingPlan, a: Gap, b: Gap): Draft | undefined {
  const aSize = plan.size(a.route);
  const bSize = plan.size(b.route);
  if (a.to === aSize && b.to === bSize) return undefined;
  const draft = plan.draft();
  draft.route(a.route).take(a.route, 0, a.from).take(b.route, b.to, bSize);
  return draft.route(b.route).take(b.route, 0, b.from).take(a.route, a.to, aSize);
}

/** The two heads make one route, and the two tails the other. */
function pairHeads(plan: WorkingPlan, a: Gap, b: Gap): Draft {
  const draft = plan.draft();
  draft.route(a.route).take(a.route, 0, a.from).takeReversed(b.route, 0, b.from);
  draft.route(b.route).takeReversed(a.route, a.to, plan.size(a.route));
  return draft.take(b.route, b.to, plan.size(b.route));
}

/** Drafts a leg between the seed and a neighbour on another route, with a gap beside each. */
function propose(
  plan: WorkingPlan,
  { instance, neighbours, random }: Context,
  seed: number,
  maxLength: number,
): Draft | undefined {
  const rank = random.below(Math.min(NEIGHBOURS_TRIED, neighbours.count));
  const near = neighbours.table[seed * neighbours.count + rank];
  const a = plan.routeOf(seed);
  const b = plan.routeOf(near);
  if (a < 0 || b < 0 || a === b || plan.isLocked(a) || plan.isLocked(b)) return undefined;
  const first = random.between(0, maxLength);
  const second = random.between(0, maxLength);
  // Windows seldom let a piece be driven backwards.
  if (instance.hasTimeWindows || random.next() < 0.5)
    return crossTails(plan, gapAfter(plan, seed, first), gapBefore(plan, near, second));
  const gap = random.next() < 0.5 ? gapAfter : gapBefore;
  return pairHeads(plan, gap(plan, seed, first), gap(plan, near, second));
}

/**
 * Two full routes can seldom swap their ends as they are, and insertion alone moves an end only by
 * taking it apart. The removed strings give the swap the room and the time that it needs.
 */
export const tailCrossing = definePlugin({
  kind: 'perturbation',
  name: 'tail-crossing',
  description: 'Removes a string each from two nearby routes, and joins what is left crosswise',
  options: {
    maxLength: { type: 'integer', minimum: 0, default: 4, description: 'The longest string' },
    tries: {
      type: 'integer',
      minimum: 1,
      default: 20,
      description: 'How many crossings are priced in search of one that can be accepted',
    },
  },
  create(context, { maxLength, tries }) {
    const seeds = new SeedPicker(context);
    return {
      perturb(plan) {
        const allowance = plan.cutoff - plan.score;
        for (let attempt = 0; attempt < tries && context.neighbours.count > 0; attempt++) {
          const draft = propose(plan, context, seeds.next(plan), maxLength);
          if (draft && draft.delta(allowance) < Infinity) return draft.apply();
        }
        plan.abandon();
      },
    };
  },
});
