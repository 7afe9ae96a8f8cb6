// What `mcvrp` and `mcvrp/browser` both export. All of it has to keep working.
export { definePlugin, InputError, PluginError, Random } from '@mcvrp/core';
export type { CheckOptions, SolveOptions } from '../options.js';
export type { Listeners } from '../search/audience.js';
export { VERSION } from '../version.js';

// Problems, configs and plans
export type {
  Amounts,
  Choice,
  Config,
  Congestion,
  Customer,
  NamedOptions,
  Place,
  Plan,
  PlanOutline,
  Problem,
  ResolvedConfig,
  Rounding,
  Route,
  RouteOutline,
  Stop,
  Traffic,
  Vehicle,
  Violation,
} from '@mcvrp/core';

// Writing plugins
export type {
  Acceptance,
  AnyPlugin,
  Constructor,
  Context,
  CostModel,
  CostSummary,
  Draft,
  FastCheck,
  Fault,
  Guide,
  Improver,
  InstanceView,
  JobHooks,
  LegCosts,
  Measure,
  MeasuredPlace,
  MeasuredRoute,
  Move,
  Neighbours,
  Observer,
  OptionsOf,
  Outcome,
  Perturbation,
  Plugin,
  PluginKind,
  Road,
  RouteNodes,
  Rule,
  Scores,
  SearchEvents,
  SearchState,
  Selector,
  StopRule,
  Trip,
  TripStop,
  VehicleType,
  WorkingPlan,
} from '@mcvrp/core';
