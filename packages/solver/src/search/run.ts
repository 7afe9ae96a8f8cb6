import { createEventBus, createSearch, evaluatePlan } from '@mcvrp/core';
import type {
  Model,
  Plan,
  PlanOutline,
  Problem,
  ResolvedConfig,
  SearchResult,
  SearchSetup,
  Team,
  TracePoint,
} from '@mcvrp/core';
import { builtInRules } from '@mcvrp/rules';
import { slowdownOf } from '../config/limits.js';
import type { Registry } from '../config/registry.js';
import { TraceRecorder } from '../observers/trace.js';
import { Audience } from './audience.js';
import type { Listeners, OnObserverFailure } from './audience.js';
import { shortRunNotes, withNotes } from './notes.js';
import { assertOutline, createInstance, modelOf } from './prepare.js';

/** The search gets this long even when setting up has used the whole time limit. */
const LEAST_SEARCH_SECONDS = 0.1;
/** What pricing and checking the final plan takes. */
const EVALUATION_SECONDS_PER_CUSTOMER = 18e-6;

export type TimedSetup = SearchSetup & { readonly startedAt: number };

/** The other threads of a run, as the calling thread sees them. */
export interface Crew {
  readonly team: Team;
  /** Fires when the calling thread should stop. */
  readonly signal: AbortSignal;
  start(setup: TimedSetup, audience: Audience): void;
  /** Waits for the others, and gives the result of the whole team. */
  finish(own: SearchResult): Promise<SearchResult>;
}

export interface Run {
  /** Validated. */
  readonly problem: Problem;
  readonly config: ResolvedConfig;
  readonly registry: Registry;
  readonly on?: Listeners;
  readonly signal?: AbortSignal;
  readonly initial?: PlanOutline;
  /** `performance.now()` at the moment from which the time limit counts. */
  readonly startedAt: number;
  /** How much of the time limit the caller needs once it has the plan. */
  readonly reserveSeconds?: number;
  readonly breathe: () => Promise<void>;
  readonly crew?: Crew;
  readonly onObserverFailure?: OnObserverFailure;
  readonly onWarning?: SearchSetup['onWarning'];
}

function secondsSince(moment: number): number {
  return (performance.now() - moment) / 1000;
}

/** The config with a time limit that leaves room for what comes after the search. */
function budgeted({ config, problem, startedAt, reserveSeconds = 0 }: Run): ResolvedConfig {
  const { timeLimit } = config;
  if (timeLimit === undefined) return config;
  const reserve =
    reserveSeconds +
    problem.customers.length * EVALUATION_SECONDS_PER_CUSTOMER * slowdownOf(problem);
  const least = secondsSince(startedAt) + Math.min(timeLimit, LEAST_SEARCH_SECONDS);
  return { ...config, timeLimit: Math.max(timeLimit - reserve, least) };
}

/** The plain evaluator refused what the search returned. */
class BrokenPlanError extends Error {
  override readonly name = 'BrokenPlanError';
}

function assertLawful(plan: Plan): void {
  // What concerns no route is an unserved customer, or a limit on the plan that proved out of reach.
  const broken = plan.violations.find(({ route }) => route !== undefined);
  if (!broken) return;
  const suspect =
    broken.rule === undefined
      ? ''
      : `If "${broken.rule}" has a fast check, that may allow what its checkRoute() refuses. `;
  throw new BrokenPlanError(
    `the search returned a plan that breaks a rule: ${broken.message}\n${suspect}` +
      'Run again with --verify (or `verify: true`) to name the plugin that did it.',
  );
}

/** The search drops what it cannot build itself, such as a depot after the last customer, and so may lose to its start. */
function noWorseThanInitial(model: Model, initial: PlanOutline | undefined, found: Plan): Plan {
  if (!initial) return found;
  const given = evaluatePlan(model, initial, { reasons: false });
  const isBetter = !found.feasible || given.cost < found.cost - 1e-9 * Math.abs(found.cost);
  if (!given.feasible || !isBetter) return found;
  return withNotes(given, ['The search found nothing better, so this is the initial plan.']);
}

/** The recorded trace, ending at the plan, which may be another thread's. */
function traceOf(audience: Audience, plan: Plan, iteration: number, seconds: number): TracePoint[] {
  const recorder = audience.observers.find((one) => one instanceof TraceRecorder);
  if (!recorder) return [];
  const { cost, totals } = plan;
  const co2 = totals.co2 === undefined ? {} : { currentCo2: totals.co2, bestCo2: totals.co2 };
  return [...recorder.points, { iteration, seconds, current: cost, best: cost, ...co2 }];
}

async function searchAndPrice(run: Run, setup: TimedSetup, audience: Audience): Promise<Plan> {
  const { config, crew } = run;
  const search = createSearch(setup);
  crew?.start(setup, audience);
  const own = await search.run();
  const result = crew ? await crew.finish(own) : own;

  const model = modelOf(setup.instance, config, run.registry);
  const found = evaluatePlan(model, result);
  assertLawful(found);
  const notes = shortRunNotes(result, run.problem, secondsSince(run.startedAt));
  const plan = withNotes(noWorseThanInitial(model, run.initial, found), notes);
  const { iterations, stages, stoppedBy, operators } = result;
  const seconds = secondsSince(run.startedAt);
  const trace = traceOf(audience, plan, own.iterations, seconds);
  audience.tell('end', { thread: 0, iteration: iterations, seconds, cost: plan.cost, stoppedBy });
  return {
    ...plan,
    seed: config.seed,
    config,
    search: { iterations, stages, seconds, stoppedBy, operators, trace },
  };
}

/** Searches, and gives the best plan as the plain evaluator prices it. */
export async function runSearch(run: Run): Promise<Plan> {
  const { config, registry, crew, initial } = run;
  if (initial !== undefined) assertOutline(initial, 'initial');
  const events = createEventBus();
  const remarks: string[] = [];
  const onFailure: OnObserverFailure = (name, error) => {
    const message = error instanceof Error ? error.message : String(error);
    remarks.push(`The observer "${name}" failed and was turned off: ${message}`);
    run.onObserverFailure?.(name, error);
  };
  const audience = new Audience(events, onFailure, run.on);
  const instance = createInstance(run.problem, config, registry, crew !== undefined);
  const setup = {
    instance,
    config: budgeted(run),
    findPlugin: audience.admitting(registry.find),
    builtInRules,
    events,
    initial,
    onWarning(message: string): void {
      remarks.push(message);
      run.onWarning?.(message);
    },
    team: crew?.team,
    signal: crew?.signal ?? run.signal,
    startedAt: run.startedAt,
    breathe: run.breathe,
  };
  const plan = await searchAndPrice(run, setup, audience).finally(() => audience.close());
  return withNotes(plan, remarks);
}
