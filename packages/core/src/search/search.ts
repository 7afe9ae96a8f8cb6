import { blame } from '../errors.js';
import { assemble } from './container.js';
import { makeFirstPlan, serveTheLast, SLICE_SECONDS } from './first-and-last.js';
import { Iteration } from './iteration.js';
import { firedRule } from './limits.js';
import type { Parts } from './parts.js';
import type { SearchResult, SearchSetup } from './setup.js';
import { Steering } from './steering.js';

const STEER_EVERY = 100;

/** The one search loop. Every algorithm is a configuration of it. */
async function search(parts: Parts, setup: SearchSetup): Promise<SearchResult> {
  const { state, announce, stopRules } = parts;
  const iteration = new Iteration(parts);
  const steering = new Steering(parts, setup);

  /** Iterates for a few milliseconds. Returns the stop rule that fired, if one did. */
  const runSlice = (): string | undefined => {
    const sliceEnd = state.readClock() + SLICE_SECONDS;
    if (setup.signal?.aborted) return 'aborted';
    if (setup.instance.customerCount === 0) return 'no customers';
    for (;;) {
      // Before the stop rules, or the clock would decide how often they are asked.
      if (state.seconds >= sliceEnd) return undefined;
      const stoppedBy = firedRule(stopRules, state);
      if (stoppedBy !== undefined) return stoppedBy;
      if (steering.meetings.isDue()) return undefined;
      announce.progress();
      if (state.iteration % STEER_EVERY === 0) steering.steer();
      if (iteration.run()) steering.endStage();
    }
  };

  state.readClock();
  announce.start();
  await makeFirstPlan(parts, setup.breathe);
  let stoppedBy: string | undefined;
  while ((stoppedBy = runSlice()) === undefined) {
    await (steering.meetings.isDue() ? steering.meet() : setup.breathe());
  }
  await serveTheLast(parts, setup.breathe);
  state.readClock();
  announce.end(stoppedBy);
  return { ...state.result(), stoppedBy, operators: iteration.statistics };
}

async function closeObserver({ name, component }: Parts['observers'][number]): Promise<void> {
  try {
    await component?.close?.();
  } catch (error) {
    throw blame(name, error);
  }
}

async function run(parts: Parts, setup: SearchSetup): Promise<SearchResult> {
  const [outcome] = await Promise.allSettled([search(parts, setup)]);
  const culprit = parts.state.running;
  // Every observer is closed, and the search's own error comes before any of theirs.
  const closings = await Promise.allSettled(parts.observers.map(closeObserver));
  if (outcome.status === 'rejected')
    throw culprit === undefined ? outcome.reason : blame(culprit, outcome.reason);
  for (const closing of closings) if (closing.status === 'rejected') throw closing.reason;
  return outcome.value;
}

/** Sets a run up: builds its model, its cost tables, its neighbour lists and its plugins. */
export function createSearch(setup: SearchSetup): { run(): Promise<SearchResult> } {
  const parts = assemble(setup);
  return { run: () => run(parts, setup) };
}
