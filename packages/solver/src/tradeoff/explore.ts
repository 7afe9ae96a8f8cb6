import { evaluatePlan, InputError } from '@mcvrp/core';
import type { Model, Plan, PlanOutline } from '@mcvrp/core';
import { untraced } from '../observers/trace.js';
import { createInstance, modelOf } from '../search/prepare.js';
import { runJob } from '../solve.js';
import type { Job, JobOptions } from '../solve.js';
import { isShortRun } from '../threads/choose-threads.js';
import { Budget } from './budget.js';
import { withCo2AsCost } from './co2-as-cost.js';
import { Front } from './front.js';
import { hasPins, ParetoLocalSearch } from './local-search.js';
import { pointsOf } from './result.js';
import type { Tradeoff } from './result.js';

/**
 * What one search may have: a share of the budget, and iterations for each pair of customers. The
 * iterations bind on a small problem, which then gets as many searches as its whole front needs.
 */
const EFFORT = {
  cheapest: { share: 0.2, perPair: 30 },
  cleanest: { share: 0.08, perPair: 15 },
  gap: { share: 0.05, perPair: 10 },
};

export interface TradeoffJobOptions extends Omit<JobOptions, 'observers'> {
  /** Called after each search. `progress` runs from 0 to 1. */
  readonly onSearch?: (status: { plans: number; progress: number }) => void;
}

/** The epsilon-constraint method (Haimes, Lasdon and Wismer, 1971), with warm starts. */
class Explorer {
  readonly front: Front;
  readonly budget: Budget;
  /** Those of the searches, which include what went wrong with an observer. */
  readonly notes = new Set<string>();
  runs = 0;
  iterations = 0;
  private round = 0;
  private readonly local: ParetoLocalSearch;

  constructor(
    private readonly job: Job,
    private readonly model: Model,
    private readonly options: TradeoffJobOptions,
  ) {
    const { timeLimit, iterations } = job.config;
    const { reserveSeconds = 0, startedAt } = options;
    const seconds = timeLimit && Math.max(0, timeLimit - reserveSeconds);
    this.front = new Front(job.problem);
    this.budget = new Budget({ timeLimit: seconds, iterations }, startedAt);
    const price = (outline: PlanOutline): Plan => {
      this.iterations++;
      this.budget.spendOne();
      return evaluatePlan(model, outline, { reasons: false });
    };
    const pricer = { price, mustStop: () => this.stoppedBy !== undefined };
    this.local = new ParetoLocalSearch(this.front, job.problem, pricer, job.config.seed);
  }

  get stoppedBy(): string | undefined {
    return this.options.signal?.aborted ? 'aborted' : this.budget.spentLimit;
  }

  /** Finds both ends, then fills the gaps. Once none is left, it starts over with twice the effort. */
  async explore(): Promise<void> {
    const { front, job } = this;
    const { initial } = this.options;
    const pinned = initial && hasPins(initial) ? initial : undefined;
    const clean = withCo2AsCost(job, this.model.cost);
    do {
      await this.search('cheapest', job.problem.co2Cap, front.plans[0] ?? initial);
      if (!this.stoppedBy) await this.search('cleanest', undefined, pinned, clean);
      if (!this.stoppedBy) await this.search('cleanest', 0, front.plans.at(-1));
      await this.local.descend();
      await this.local.widen(front.plans.length * 2 ** this.round);
      while (!this.stoppedBy) {
        const probe = front.takeProbe();
        if (!probe) break;
        await this.search('gap', probe.cap, this.round % 2 === 0 ? probe.under : probe.over);
        await this.local.descend();
      }
      front.reopenGaps();
      this.round++;
    } while (!this.stoppedBy);
  }

  private async search(
    aim: keyof typeof EFFORT,
    co2Cap: number | undefined,
    initial: PlanOutline | undefined,
    job = this.job,
  ): Promise<void> {
    const { budget } = this;
    const { on, signal, onSearch } = this.options;
    const customers = job.problem.customers.length;
    const { share, perPair } = EFFORT[aim];
    const most = perPair * (customers + 1) ** 2 * 2 ** Math.min(this.round, 10);
    const limits = budget.allot(share, most);
    const config = { ...job.config, ...limits, seed: (job.config.seed + this.runs++) % 2 ** 32 };
    config.observers = untraced(config.observers);
    if (isShortRun(config, customers)) config.threads = 1;

    const startedAt = performance.now();
    const capped = { ...job, config, problem: { ...job.problem, co2Cap } };
    const found = await runJob(capped, { on, signal, initial, startedAt });
    this.iterations += found.search?.iterations ?? 0;
    // The problem itself judges the plan, without the cap that it was found under.
    this.front.add(evaluatePlan(this.model, found, { reasons: false }));
    if (job === this.job) for (const note of found.notes ?? []) this.notes.add(note);
    budget.spend(limits, (performance.now() - startedAt) / 1000);
    onSearch?.({ plans: this.front.plans.length, progress: budget.progress });
  }
}

/** The model that judges every plan of the front. */
function measuringModel({ problem, config, registry }: Job): Model {
  const model = modelOf(createInstance(problem, config, registry), config, registry);
  if (model.cost.measure) return model;
  throw new InputError(
    `the cost model "${model.name}" measures no CO2, so there is nothing to trade against its cost. ` +
      'Give it a measure(), or add a term that has one, such as distance.',
  );
}

/** Searches under one cap after another, within the job's one limit on time or iterations. */
export async function runTradeoff(job: Job, options: TradeoffJobOptions): Promise<Tradeoff> {
  const model = measuringModel(job);
  const explorer = new Explorer(job, model, options);
  await explorer.explore();
  const { front, runs, iterations, budget, stoppedBy = 'timeLimit' } = explorer;
  const plans: Plan[] = [];
  const { config } = job;
  const notes = explorer.notes.size > 0 ? { notes: [...explorer.notes] } : {};
  for (const found of front.plans) {
    const plan = found.feasible ? found : evaluatePlan(model, found);
    plans.push(await job.roads.draw({ ...plan, ...notes, seed: config.seed, config }));
  }
  const { name, currency } = job.problem;
  return {
    version: 1,
    kind: 'tradeoff',
    ...(name !== undefined && { problem: name }),
    ...(currency !== undefined && { currency }),
    feasible: front.plans[0].feasible,
    points: pointsOf(plans),
    config,
    search: { runs, iterations, seconds: budget.seconds, stoppedBy },
  };
}
