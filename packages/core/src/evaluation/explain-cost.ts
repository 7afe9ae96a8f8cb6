import { blame } from '../errors.js';
import { priceTrip, type CostTerm } from '../model/cost-terms.js';
import type { Model } from '../model/model.js';
import type { Plan, Usage } from '../plan/plan.js';
import type { Trip } from '../plugins/trip.js';
import { sum } from '../problem/fleet.js';

type Explanation = Pick<Plan, 'breakdown' | 'carbon'>;

const TOLERANCE = 1e-6;

export function totalUsage({ cost }: Model, routes: readonly Usage[]): Usage {
  const total = (key: keyof Usage): number => sum(routes.map((route) => route[key] ?? 0));
  return {
    distance: total('distance'),
    hours: total('hours'),
    ...(cost.measure && { fuel: total('fuel'), co2: total('co2') }),
    ...(routes.some(({ co2e }) => co2e !== undefined) && { co2e: total('co2e') }),
    ...(routes.some(({ kWh }) => kWh !== undefined) && { kWh: total('kWh') }),
  };
}

/** A term's `explain` is given the totals of its own `measure`, where that is not the plan's. */
function usageFor(
  model: Model,
  { model: { measure } }: CostTerm,
  trips: readonly Trip[],
  usage: Usage,
): Usage {
  if (!measure || measure === model.cost.measure) return usage;
  return totalUsage(
    model,
    trips.map((trip) => ({ distance: trip.distance, hours: trip.hours, ...measure(trip) })),
  );
}

function assertAddsUp(
  { name }: CostTerm,
  explanation: Explanation | undefined,
  cost: number,
): void {
  const parts = Object.values(explanation?.breakdown ?? {});
  const scale = 1 + sum(parts.map(Math.abs));
  if (explanation?.breakdown && Math.abs(sum(parts) - cost) <= TOLERANCE * scale) return;
  throw blame(
    name,
    new Error(
      `the breakdown of explain() does not add up: its parts come to ${sum(parts)}, and the cost is ${cost}`,
    ),
  );
}

/** The parts of every term, those of one name added together. `skipped` are the customers left out. */
export function explainCost(
  model: Model,
  trips: readonly Trip[],
  skipped: readonly number[],
  usage: Usage,
): Explanation {
  const parts = new Map<string, number>();
  let carbon: Plan['carbon'];
  for (const term of model.terms) {
    const { constant = 0, perPlan, perSkipped, explain } = term.model;
    const prizes = sum(skipped.map((node) => perSkipped?.(node) ?? 0));
    const cost =
      sum(trips.map((trip) => priceTrip(term.model, trip))) + constant + (perPlan?.(trips) ?? 0);
    const name = model.terms.length > 1 ? term.name : 'total';
    const explanation = explain
      ? explain(trips, usageFor(model, term, trips, usage))
      : { breakdown: { [name]: cost } };
    assertAddsUp(term, explanation, cost);
    // `explain` sees the routes alone, so prizes go by the term's name.
    const own = [
      ...Object.entries(explanation.breakdown),
      ...(perSkipped ? [[name, prizes] as const] : []),
    ];
    for (const [part, amount] of own) parts.set(part, (parts.get(part) ?? 0) + amount);
    carbon ??= explanation.carbon;
  }
  return { breakdown: Object.fromEntries(parts), ...(carbon && { carbon }) };
}
