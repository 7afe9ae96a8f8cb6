import type { ModelSetup } from '../model/model.js';
import type { OperatorStatistics, PlanOutline, RouteOutline } from '../plan/plan.js';
import type { ResolvedConfig } from '../plugins/config.js';
import type { EventBus } from './events.js';

/** The threads of one run, as one of them sees it. */
export interface Team {
  readonly thread: number;
  readonly size: number;
  /**
   * Waits until every thread has called, and gives their notes by thread number. Gives undefined
   * once any thread has finished, so that nobody waits for it.
   */
  meet(note: unknown): Promise<unknown[] | undefined>;
}

export interface SearchSetup extends ModelSetup {
  /** Its limits become stop rules. Its observers are created here, so give other threads none. */
  readonly config: ResolvedConfig;
  readonly events: EventBus;
  readonly initial?: PlanOutline;
  /** Hears what of `initial` had to be left out. */
  readonly onWarning?: (message: string) => void;
  readonly team?: Team;
  readonly signal?: AbortSignal;
  /** `performance.now()` of this thread at the moment from which the time limit counts. */
  readonly startedAt?: number;
  /** Awaited every few milliseconds, to let the event loop turn. */
  readonly breathe: () => Promise<void>;
}

export interface SearchResult {
  readonly routes: readonly RouteOutline[];
  readonly cost: number;
  readonly unassigned: number;
  /** How far the plan is over the limits on all of its routes together. */
  readonly excess: number;
  readonly iterations: number;
  readonly stages: number;
  readonly firstPlanSeconds: number;
  readonly stoppedBy: string;
  readonly operators: OperatorStatistics[];
}
