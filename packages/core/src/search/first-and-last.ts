import { evaluatePlan } from '../evaluation/evaluate-plan.js';
import { serveLeftovers } from './leftovers.js';
import type { Parts } from './parts.js';
import type { RunState } from './state.js';
import { warmStart } from './warm-start.js';

/** How long the search may keep the event loop waiting. */
export const SLICE_SECONDS = 0.015;
/** Above this many customers, the first plan is not worth explaining on trial. */
const MAX_TRIED = 2000;

type Breathe = () => Promise<void>;

/** Takes steps, and lets the event loop turn between them, until they end or `isOver`. */
async function runSteps(
  steps: Iterable<unknown> | void,
  state: RunState,
  breathe: Breathe,
  isOver = (): boolean => false,
): Promise<void> {
  const iterator = steps?.[Symbol.iterator]?.();
  for (let turned = state.readClock(); iterator && !iterator.next().done;) {
    if (state.readClock() < turned + SLICE_SECONDS) continue;
    await breathe();
    if (isOver()) return void iterator.return?.();
    turned = state.readClock();
  }
}

/** Builds the first plan, or takes the user's. */
export async function makeFirstPlan(parts: Parts, breathe: Breathe): Promise<void> {
  const { plan, state, keeper, model, initial, pins, construction } = parts;
  const { customerCount } = model.instance;
  if (initial) warmStart(plan, model, initial, pins);
  else if (customerCount > 0) {
    state.running = construction.name;
    await runSteps(construction.component.construct(plan), state, breathe, () => state.mustStop());
    keeper.verify();
  }
  await runSteps(serveLeftovers(plan, state), state, breathe);
  plan.settle();
  plan.store.compact();
  plan.store.resum();
  state.firstPlanSeconds = state.readClock();
  if (!keeper.commit(initial ? 'initial plan' : construction.name, 'construction')) {
    throw new Error('it left a plan that is overloaded');
  }
  // A fault in `measure` or `explain` would otherwise show only when the search has had its time.
  if (customerCount <= MAX_TRIED) {
    evaluatePlan(
      model,
      { routes: pins.outline(state.bestRoutes().slice(0, 1)) },
      { reasons: false },
    );
  }
  await breathe();
}

/** No customer may stay unserved while a place or a vehicle is free. */
export async function serveTheLast(
  { plan, state, keeper }: Parts,
  breathe: Breathe,
): Promise<void> {
  state.running = undefined;
  if (state.bestUnassigned === 0) return;
  plan.overloadPrice = plan.maxRoutes = Infinity;
  plan.routePrices = undefined;
  for (const route of plan.routes()) plan.lock(route, false);
  plan.setRoutes(state.bestRoutes());
  await runSteps(serveLeftovers(plan, state), state, breathe);
  keeper.keepUnasked('final insertion');
}
