import type { LivePlan } from '../routes/live-plan.js';
import type { Announcer } from './announcer.js';
import type { RunState } from './state.js';
import { verifyPlan } from './verify.js';

/** Keeps the changes to the plan, with the best plan so far, and checks them if the run verifies. */
export class Keeper {
  private verifiedEdits = -1;

  constructor(
    private readonly plan: LivePlan,
    private readonly state: RunState,
    private readonly announce: Announcer,
    private readonly verifies: boolean,
  ) {}

  /** Returns whether the plan is a new best, which is then credited to `operator`. */
  commit(operator: string, event: 'construction' | 'best' = 'best'): boolean {
    const { plan, state } = this;
    const isBest = state.best.isBeatenBy(plan);
    state.best.noteChanges(plan);
    plan.store.commit();
    if (!isBest) return false;
    state.best.record(plan, state.iteration);
    this.announce.bestPlan(event, operator);
    return true;
  }

  /** For changes that no criterion judges: they are kept, unless a rule refuses the plan. */
  keepUnasked(operator: string): void {
    if (!this.plan.settle()) return this.plan.store.undo();
    this.verify();
    this.commit(operator);
  }

  verify(): void {
    if (!this.verifies || this.verifiedEdits === this.plan.store.edits) return;
    verifyPlan(this.plan, this.state);
    this.verifiedEdits = this.plan.store.edits;
  }
}
