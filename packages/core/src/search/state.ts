import { FLOAT_ZERO } from '../float-zero.js';
import { evaluatePlan } from '../evaluation/evaluate-plan.js';
import type { Model } from '../model/model.js';
import type { Plan, RouteOutline } from '../plan/plan.js';
import type { RouteNodes } from '../plan/working-plan.js';
import type { Selector } from '../plugins/components.js';
import type { SearchState } from '../plugins/plugin.js';
import type { LivePlan } from '../routes/live-plan.js';
import { slotsFor } from '../routes/route-store.js';
import { BestPlan } from './best-plan.js';
import type { Moment } from './events.js';
import type { Pins } from './pins.js';
import type { SearchResult, SearchSetup } from './setup.js';

/** The counters and the clock of one run. The loop writes them and plugins read them. */
export class RunState implements SearchState {
  iteration = 0;
  stage = 0;
  seconds = FLOAT_ZERO;
  progress = FLOAT_ZERO;
  hasBudget = false;
  selector: Selector | undefined;
  /** It is made after the guides, as their penalties are part of its prices. */
  plan: LivePlan | undefined;
  /** The plugin that is running, to be named if it throws. */
  running: string | undefined;
  readonly thread: number;
  readonly threads: number;
  readonly timeLimit: number;
  readonly best: BestPlan;
  readonly constant: number;
  /** When the first plan was ready. */
  firstPlanSeconds = FLOAT_ZERO;
  private readonly startedAt: number;
  private overSince: number | undefined;

  constructor(
    private readonly setup: SearchSetup,
    private readonly model: Model,
    private readonly pins: Pins,
    createdAt: number,
  ) {
    this.thread = setup.team?.thread ?? 0;
    this.threads = setup.team?.size ?? 1;
    this.timeLimit = setup.config.timeLimit ?? Infinity;
    this.best = new BestPlan(slotsFor(setup.instance));
    this.constant = model.cost.constant ?? 0;
    this.startedAt = setup.startedAt ?? createdAt;
  }

  get cycleProgress(): number {
    if (this.selector?.cycleProgress) return this.selector.cycleProgress();
    if (this.hasBudget) return this.progress;
    // With no end in sight, cool again and again, each time twice as slowly.
    return Math.log2(1 + this.iteration / this.setup.instance.nodeCount) % 1;
  }

  get bestCost(): number {
    return this.best.cost + this.constant;
  }

  get bestUnassigned(): number {
    return this.best.unassigned;
  }

  get bestIteration(): number {
    return this.best.iteration;
  }

  readClock(): number {
    return (this.seconds = (performance.now() - this.startedAt) / 1000);
  }

  mustStop(): boolean {
    return this.setup.signal?.aborted === true || this.readClock() >= this.timeLimit;
  }

  /** For how long the run should have been over: 0 until `mustStop`. */
  secondsOver(): number {
    if (!this.mustStop()) return 0;
    this.overSince ??= Math.min(this.readClock(), this.timeLimit);
    return this.readClock() - this.overSince;
  }

  moment(): Moment {
    return { thread: this.thread, iteration: this.iteration, seconds: this.seconds };
  }

  bestRoutes(): RouteNodes[] {
    return this.best.routes();
  }

  snapshot(which: 'current' | 'best'): Plan {
    const routes = which === 'best' ? this.best.routes() : (this.plan?.toRoutes() ?? []);
    return evaluatePlan(this.model, { routes: this.outline(routes) }, { reasons: false });
  }

  outline(routes: readonly RouteNodes[]): RouteOutline[] {
    return this.pins.outline(routes);
  }

  result(): Omit<SearchResult, 'stoppedBy' | 'operators'> {
    const { unassigned, excess } = this.best;
    const routes = this.outline(this.best.routes());
    return {
      routes,
      cost: this.bestCost,
      unassigned,
      excess,
      iterations: this.iteration,
      stages: this.stage,
      firstPlanSeconds: this.firstPlanSeconds,
    };
  }
}
