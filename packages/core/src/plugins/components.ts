import type { WorkingPlan } from '../plan/working-plan.js';
import type { Outcome } from '../search/events.js';
import type { Config } from './config.js';
import type { CostModel } from './cost-model.js';
import type { Format } from './format.js';
import type { Rule } from './rule.js';
import type { Services } from './service.js';
import type { Trip } from './trip.js';
import type { RoadSource } from './road-source.js';

/** Fills an empty plan. Customers that fit nowhere stay unassigned. */
export interface Constructor {
  /** One that takes long can be a generator: the event loop turns at each `yield`. */
  construct(plan: WorkingPlan): void | Iterable<unknown>;
}

/** Changes the plan. It may leave customers unassigned for the improvers to put back. */
export interface Perturbation {
  perturb(plan: WorkingPlan): void;
  /** False if it has nothing to do on this problem: the run then leaves it out. */
  readonly applies?: boolean;
}

/** Runs after every perturbation: repairs the candidate or makes it cheaper. */
export interface Improver {
  improve(plan: WorkingPlan): void;
}

/** A local search step on two routes. Returns whether it made them cheaper. */
export interface Move {
  improve(plan: WorkingPlan, first: number, second: number): boolean;
}

/** Steers the search between iterations. What it does to the plan is kept unasked. */
export interface Guide<Note = unknown> {
  /**
   * A cost of a route that steers the search, and is never reported. What it gives for a route may
   * change only in `steer`, `endStage` and `receive`.
   */
  steeringCost?(trip: Trip): number;
  /** A candidate was accepted; `plan.changedRoutes()` tells what is new. Do not change the plan. */
  accepted?(plan: WorkingPlan): void;
  /** Called before the first iteration and then every hundred. */
  steer?(plan: WorkingPlan): void;
  /** Called after each stage. */
  endStage?(plan: WorkingPlan): void;
  /** When threads meet: what to tell the others. It must survive `structuredClone`. */
  share?(plan: WorkingPlan): Note;
  /** When threads meet: every thread's note, by thread number. */
  receive?(plan: WorkingPlan, notes: readonly Note[]): void;
}

/** What an iteration did. The object is used again for the next. */
export interface Effect {
  /** By how much the current plan's cost fell: 0 if the candidate was refused, and less if it is dearer. */
  readonly gain: number;
  readonly seconds: number;
}

/** Unless it ends stages or tells their progress, the config's `schedule` does that. */
export interface Selector {
  /** The index of the next perturbation, among `context.perturbations`. */
  select(): number;
  /** Learns the outcome. Returns true to end a stage. */
  update?(index: number, outcome: Outcome, effect: Effect): boolean | void;
  /** Share of the stage that is over, for a selector whose stages are whole cooling cycles. */
  cycleProgress?(): number;
  /** Its stages count only where there is no other `schedule`. */
  readonly defersToSchedule?: boolean;
}

/** Scores leave out the cost model's constant, and include the search's penalties. */
export interface Scores {
  readonly current: number;
  readonly best: number;
}

export interface Acceptance {
  /** Called once per candidate. One that was given up half built scores Infinity. */
  accept(candidate: number, scores: Scores): boolean;
  /** Called before a candidate is built: a score above which `accept` will refuse it. */
  cutoff?(scores: Scores): number;
  endStage?(): void;
  /** The present threshold or temperature, for events. */
  readonly threshold?: number;
}

export interface StopRule {
  /** Called after every candidate. */
  shouldStop(): boolean;
  /** Share of this rule's budget that is spent, if it has a budget. */
  progress?(): number;
}

/** Subscribes to `context.events` when it is created. */
export interface Observer {
  /** Called once after the search, even a failed one. */
  close?(): void | Promise<void>;
}

export interface Components {
  /** The config that an algorithm's name stands for. Its own `algorithm` is the one it builds on. */
  algorithm: Config;
  'cost-model': CostModel;
  rule: Rule;
  constructor: Constructor;
  perturbation: Perturbation;
  improver: Improver;
  move: Move;
  guide: Guide;
  selector: Selector;
  acceptance: Acceptance;
  'stop-rule': StopRule;
  observer: Observer | void;
  format: Format;
  service: Services[keyof Services];

  roads: RoadSource;
}

export type PluginKind = keyof Components;

export const PLUGIN_KINDS: readonly PluginKind[] = [
  'algorithm',
  'cost-model',
  'rule',
  'constructor',
  'perturbation',
  'improver',
  'move',
  'guide',
  'selector',
  'acceptance',
  'stop-rule',
  'observer',
  'service',
  'format',
  'roads',
];
