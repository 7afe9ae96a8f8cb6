import { FLOAT_ZERO } from '../float-zero.js';
import type { OperatorStatistics } from '../plan/plan.js';
import type { Outcome } from './events.js';
import type { Parts } from './parts.js';
import { Referee } from './referee.js';

/** One turn of the loop: a candidate is built, judged, and kept or undone. */
export class Iteration {
  readonly statistics: OperatorStatistics[];
  private readonly referee: Referee;
  private readonly effect = { gain: FLOAT_ZERO, seconds: FLOAT_ZERO };

  constructor(private readonly parts: Parts) {
    const { plan, state, acceptance, perturbations } = parts;
    this.referee = new Referee(plan, state.best, acceptance.component);
    this.statistics = perturbations.map(({ name }) => ({
      name,
      calls: 0,
      accepted: 0,
      newBests: 0,
      seconds: 0,
    }));
  }

  /** Returns whether it ends a stage. */
  run(): boolean {
    const { plan, state, announce, selector, acceptance, perturbations } = this.parts;
    const { effect } = this;
    const began = state.seconds;
    const costBefore = plan.cost;
    state.running = selector.name;
    const index = selector.component.select();
    const perturbation = perturbations[index];
    if (!perturbation) throw new RangeError(`select() gave ${index}, which is no perturbation`);

    state.running = acceptance.name;
    this.referee.beginCandidate();
    this.build(perturbation);

    state.iteration++;
    state.running = acceptance.name;
    const candidate = plan.abandoned ? Infinity : plan.cost;
    const outcome = this.referee.judge();
    const { threshold } = acceptance.component;
    if (outcome === 'rejected') plan.store.undo();
    else this.accept(outcome, perturbation.name);

    effect.gain = outcome === 'rejected' ? 0 : costBefore - candidate;
    effect.seconds = state.readClock() - began;
    tally(this.statistics[index], outcome, effect.seconds);
    state.running = selector.name;
    const stageIsOver = selector.component.update?.(index, outcome, effect);
    announce.iteration(perturbation.name, outcome, candidate, threshold);
    return !!stageIsOver;
  }

  private build(perturbation: Parts['perturbations'][number]): void {
    const { plan, state, keeper, improvers } = this.parts;
    state.running = perturbation.name;
    perturbation.component.perturb(plan);
    keeper.verify();
    if (!plan.abandoned) plan.jobs.perturbed();
    for (let i = 0; i < improvers.length && !plan.abandoned; i++) {
      state.running = improvers[i].name;
      improvers[i].component.improve(plan);
      keeper.verify();
    }
    if (plan.abandoned) return;
    if (plan.settle()) keeper.verify();
    else plan.abandon();
  }

  private accept(outcome: Outcome, operator: string): void {
    const { plan, state, keeper, guides } = this.parts;
    for (let i = 0; i < guides.length && outcome !== 'unchanged'; i++) {
      state.running = guides[i].name;
      guides[i].component.accepted?.(plan);
    }
    keeper.commit(operator);
  }
}

function tally(statistics: OperatorStatistics, outcome: Outcome, seconds: number): void {
  statistics.calls++;
  statistics.seconds += seconds;
  if (outcome !== 'rejected' && outcome !== 'unchanged') statistics.accepted++;
  if (outcome === 'best') statistics.newBests++;
}
