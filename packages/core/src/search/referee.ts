import type { Acceptance } from '../plugins/components.js';
import type { LivePlan } from '../routes/live-plan.js';
import { SAME_COST, type BestPlan } from './best-plan.js';
import type { Outcome } from './events.js';

/** Turns plans into the scores that the acceptance criterion compares, and names the outcome. */
export class Referee {
  private readonly scores = { current: 0.5, best: 0.5 };
  /** More than any saving, so that serving a customer always comes first. */
  private unservedPenalty = 1e9;

  constructor(
    private readonly plan: LivePlan,
    private readonly best: BestPlan,
    private readonly acceptance: Acceptance,
  ) {}

  /** Notes the current plan's score, and tells the plan what a candidate has to beat. */
  beginCandidate(): void {
    const { plan, best, scores } = this;
    this.unservedPenalty = Math.max(1e9, 1000 * Math.abs(best.cost));
    scores.current = this.score();
    scores.best = best.cost;
    // While customers are unserved, a candidate that serves more wins at any cost.
    const cutoff = this.acceptance.cutoff?.(scores) ?? Infinity;
    const allowance = this.stretched(cutoff, plan.stiffness) - scores.current;
    plan.begin(plan.unassignedCount > 0 ? Infinity : plan.score + allowance);
  }

  /** A new best plan is kept whatever the criterion says. */
  judge(): Outcome {
    const { scores, plan } = this;
    const candidate = plan.abandoned ? Infinity : this.score();
    const accepted = this.acceptance.accept(this.stretched(candidate, 1 / plan.stiffness), scores);
    if (!(candidate < Infinity)) return 'rejected';
    if (this.best.isBeatenBy(plan)) return 'best';
    if (!accepted) return 'rejected';
    const change = candidate - scores.current;
    if (Math.abs(change) <= SAME_COST * Math.abs(plan.cost)) return 'unchanged';
    return change < 0 ? 'better' : 'accepted';
  }

  private stretched(score: number, factor: number): number {
    const { current } = this.scores;
    return factor === 1 ? score : current + factor * (score - current);
  }

  private score(): number {
    const { plan } = this;
    const { unservedCosts, unassignedCount } = plan;
    let { score } = plan;
    if (!unservedCosts)
      return score + (unassignedCount - this.best.unassigned) * this.unservedPenalty;
    for (let i = 0; i < unassignedCount; i++) score += unservedCosts[plan.unassignedAt(i)];
    return score;
  }
}
