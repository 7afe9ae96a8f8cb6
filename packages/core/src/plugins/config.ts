import type { Congestion, Rounding } from '../problem/problem.js';

/** A plugin's name with its options beside it. */
export interface NamedOptions {
  name: string;
  [option: string]: unknown;
}

/** A plugin's name, or its options. Without `name`, the options go to the preset's plugin. */
export type Choice = string | Partial<NamedOptions>;

/** The services of a run that can be replaced. */
export type ServiceToken = 'neighbours' | 'random';

/** The search ends at the first limit that it reaches. */
export interface Limits {
  /** Seconds, set-up included. */
  timeLimit?: number;
  /** Candidates per thread. */
  iterations?: number;
  stages?: number;
  /** Iterations without a new best plan. */
  noImprovement?: number;
  targetCost?: number;
}

export interface Config extends Limits {
  version?: 1;
  /** Config files or packages that this one is laid over. A later one wins over an earlier. */
  extends?: string | string[];
  /** The plugin of the kind `algorithm` that supplies whatever is left out here. */
  algorithm?: string;
  /** Files or packages that export plugins. */
  plugins?: string[];
  /** The terms of a list add up. */
  costModel?: Choice | Choice[];
  /** Further terms, which add to `costModel`. A list given as `costModel` resolves to the two. */
  costTerms?: Choice[];
  /** Rules beside the built-in ones, which turn themselves on. */
  rules?: Choice[];
  /** Plugins of the kind `service`, by the token of the service that each replaces. */
  services?: { [Token in ServiceToken]?: Choice };
  construction?: Choice;
  /** Each entry may carry a `weight` for the selector. Default 1. */
  perturbations?: Choice[];
  improvers?: Choice[];
  guides?: Choice[];
  selector?: Choice;
  /** The selector that ends the stages, where `selector` only picks. */
  schedule?: Choice;
  acceptance?: Choice;
  stopRules?: Choice[];
  observers?: Choice[];
  seed?: number;
  threads?: number;
  /** Overrides the problem's. */
  rounding?: Rounding;
  /** Overrides the problem's. */
  congestion?: Congestion;
  /** Checks the plan after every operator, and names the plugin that broke it. */
  verify?: boolean;
}

/** A valid config with the preset and every default filled in. */
export interface ResolvedConfig extends Config {
  version: 1;
  algorithm: string;
  costModel: NamedOptions;
  costTerms?: NamedOptions[];
  rules?: NamedOptions[];
  services?: { [Token in ServiceToken]?: NamedOptions };
  construction: NamedOptions;
  perturbations: NamedOptions[];
  improvers: NamedOptions[];
  guides: NamedOptions[];
  selector: NamedOptions;
  /** Left out where it is the selector. */
  schedule?: NamedOptions;
  acceptance: NamedOptions;
  stopRules: NamedOptions[];
  observers: NamedOptions[];
  seed: number;
  threads: number;
}
