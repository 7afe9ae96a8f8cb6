import type { Plan } from '../plan/plan.js';
import type { RouteNodes } from '../plan/working-plan.js';
import type { LegCosts } from '../pricing/leg-costs.js';
import type { Neighbours } from '../pricing/neighbours.js';
import type { VehicleLimits } from '../pricing/vehicle-limits.js';
import type { InstanceView } from '../problem/instance-view.js';
import type { Problem } from '../problem/problem.js';
import type { Random } from '../random.js';
import type { EventBus } from '../search/events.js';
import type { Components, PluginKind } from './components.js';
import type { NamedOptions } from './config.js';
import type { CostModel } from './cost-model.js';
import type { OrderSplitter, RuleContext } from './rule.js';
import type { ServiceContext } from './service.js';

/** Where the search stands. It is live: read it when you need it. */
export interface SearchState {
  readonly iteration: number;
  /** Stages finished. */
  readonly stage: number;
  readonly seconds: number;
  /** Share of the budget spent, from 0 to 1. It stays 0 when no stop rule has a budget. */
  readonly progress: number;
  readonly hasBudget: boolean;
  /** Seconds; Infinity if there is none. */
  readonly timeLimit: number;
  /** How far cooling should have come: the selector's cycle if it has cycles, else `progress`. */
  readonly cycleProgress: number;
  /** Infinity until there is a plan. */
  readonly bestCost: number;
  readonly bestUnassigned: number;
  /** The iteration that found the best plan. */
  readonly bestIteration: number;
  readonly thread: number;
  readonly threads: number;
  /** True once time is up or the run is aborted. Work that takes long should ask, and return. */
  mustStop(): boolean;
  bestRoutes(): RouteNodes[];
  /** Prices and checks a copy of a plan. It takes time in proportion to the problem's size. */
  snapshot(which: 'current' | 'best'): Plan;
}

/** What a run gives to a plugin's factory. */
export interface Context {
  readonly instance: InstanceView;
  readonly costModel: CostModel;
  readonly costs: LegCosts;
  /** By type of vehicle. */
  readonly limits: readonly VehicleLimits[];
  readonly neighbours: Neighbours;
  readonly random: Random;
  readonly events: EventBus;
  readonly search: SearchState;
  /** The run's perturbations, for selectors. */
  readonly perturbations: readonly { readonly name: string; readonly weight: number }[];
  /** Sends a `custom` event. */
  emit(name: string, data?: unknown): void;
  /** Builds another plugin, named by an option that has `pluginKind` in its schema. */
  create<Kind extends PluginKind>(kind: Kind, choice: NamedOptions): Components[Kind];
}

/** Cost models and rules also serve to check a plan, so they get nothing of the search. */
export type ModelContext = Pick<Context, 'instance' | 'create'>;

/** What a factory is given. Algorithms, formats and roads are made before there is a run. */
type ContextOf<Kind> = Kind extends 'algorithm' | 'format' | 'roads'
  ? object
  : Kind extends 'cost-model'
    ? ModelContext
    : Kind extends 'rule'
      ? ModelContext & RuleContext
      : Kind extends 'service'
        ? ServiceContext
        : Context;

/** The JSON Schema of one option. */
export interface OptionSchema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly unknown[];
  readonly items?: OptionSchema;
  /** The value chooses a plugin of this kind, and reaches the factory as `NamedOptions`. */
  readonly pluginKind?: PluginKind;
  /** A field of the problem that, where it is given, is the default. */
  readonly defaultFrom?: string;
  readonly [keyword: string]: unknown;
}

export type OptionSchemas = Readonly<Record<string, OptionSchema>>;

type ValueOf<Schema> = Schema extends { pluginKind: string }
  ? NamedOptions
  : Schema extends { enum: readonly (infer Value)[] }
    ? Value
    : Schema extends { type: 'number' | 'integer' }
      ? number
      : Schema extends { type: 'string' }
        ? string
        : Schema extends { type: 'boolean' }
          ? boolean
          : Schema extends { type: 'array'; items: infer Item }
            ? ValueOf<Item>[]
            : unknown;

/** The options' types, read from their schemas. One without a default may be undefined. */
export type OptionsOf<Schemas> = {
  readonly [Name in keyof Schemas]: Schemas[Name] extends { default: unknown }
    ? ValueOf<Schemas[Name]>
    : ValueOf<Schemas[Name]> | undefined;
};

export interface Plugin<Kind extends PluginKind = PluginKind, Schemas = OptionSchemas> {
  readonly kind: Kind;
  readonly name: string;
  /** One line. */
  readonly description: string;
  /** A JSON Schema for each option, by name. */
  readonly options?: Schemas;
  /** Called once per run and thread, so keep all state inside. */
  create(context: ContextOf<Kind>, options: OptionsOf<Schemas>): Components[Kind];
  /** Cost models only: applies options that change the problem itself, such as its speeds. */
  adaptProblem?(problem: Problem, options: OptionsOf<Schemas>): Problem;
  /** Rules only: says which products stay together where the problem has `splitting`. */
  orderSplitter?(problem: Problem, options: OptionsOf<Schemas>): OrderSplitter;
}

/** A plugin of any kind, with any options. */
export interface AnyPlugin {
  readonly kind: PluginKind;
  readonly name: string;
  readonly description: string;
  readonly options?: OptionSchemas;
  create(context: never, options: never): unknown;
  adaptProblem?(problem: Problem, options: never): Problem;
  orderSplitter?(problem: Problem, options: never): OrderSplitter;
}

/** Finds a plugin, or throws an `InputError` that lists the known names. */
export type PluginLookup = (kind: PluginKind, name: string) => AnyPlugin;

/** Returns its argument. It is here so that an editor knows the types inside `create`. */
export function definePlugin<
  Kind extends PluginKind,
  const Schemas extends OptionSchemas = Record<never, never>,
>(plugin: Plugin<Kind, Schemas>): Plugin<Kind, Schemas> {
  return plugin;
}
