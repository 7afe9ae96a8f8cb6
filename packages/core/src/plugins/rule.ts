import type { Loading } from '../plan/plan.js';
import type { WorkingPlan } from '../plan/working-plan.js';
import type { VehicleCompleter, VehicleType } from '../problem/fleet.js';
import type { InstanceView } from '../problem/instance-view.js';
import type { Customer, Problem } from '../problem/problem.js';
import type { BreakPlanner, BreakWindow } from './breaks.js';
import type { CallPlanner, DepotCalls } from './calls.js';
import type { CostModel } from './cost-model.js';
import type { MeasureSource, TariffView } from './measure.js';
import type { Context } from './plugin.js';
import type { Trip, TripStop } from './trip.js';

/** What is wrong. The evaluator adds the route. */
export interface Fault {
  readonly message: string;
  /** Default `rule`, which also puts the rule's name before the message. */
  readonly kind?: string;
  /** A customer's id. */
  readonly stop?: string;
  readonly product?: string;
  /** By how much the limit is passed, in its own unit. */
  readonly amount?: number;
  /** What to call the limit among the reasons for an unserved customer. Default: the rule's name. */
  readonly limit?: string;
}

/** A run of stops as a few numbers, from which a move is judged in constant time. */
export interface RunSummary {
  /** How many numbers. */
  readonly size: number;
  /** Writes the summary of one node, which may be a depot. */
  of(node: number, into: Float64Array): void;
  /** Writes the summary of `left`, which ends at node `from`, followed by `right` from node `to`. */
  join(left: Float64Array, right: Float64Array, into: Float64Array, from: number, to: number): void;
  /** `left` always starts the route and `right` is one node. That is easier to write, and slower. */
  readonly fromDepot?: boolean;
  /** It also serves for routes with reloads, each of which it sees as a depot's node. */
  readonly spansTrips?: boolean;
}

export interface Summary extends RunSummary {
  /** Whether a whole route with this summary is lawful. */
  allows(whole: Float64Array): boolean;
}

/** A rule as the search checks it for one type of vehicle. Give the parts that apply. */
export interface FastCheck {
  /** Whether the vehicle may serve this customer at all. */
  admits?(node: number): boolean;
  /** The most of each product on board, by its index. */
  readonly room?: readonly number[];
  /** The most kg on board. */
  readonly payload?: number;
  /** Whether one trip can carry these amounts, by product. Less must fit where more does. */
  holds?(load: ArrayLike<number>): boolean;
  /** Limits on what each trip's customers add up to. `of` is by node; share it among vehicles. */
  readonly sums?: readonly { readonly of: ArrayLike<number>; readonly most: number }[];
  readonly summary?: Summary;
  /** These parts let some unlawful routes pass, so the search calls `checkRoute` after them. */
  readonly partial?: boolean;
}

/** What a rule asks of the clock, which then keeps to it. Times are minutes since midnight. */
export interface Timing {
  /** The earliest departure and the latest end. */
  readonly shift?: readonly [number, number];
  /** The longest duration. */
  readonly longest?: number;
  /** Each starts between `from` and `to`, and is owed by a route that is under way at `to`. */
  readonly breaks?: readonly BreakWindow[];
  /** By node: the trip that serves it leaves its depot no earlier. */
  readonly release?: ArrayLike<number>;
}

/** How a rule takes part in a search, whichever operators that runs. Give the parts that apply. */
export interface JobHooks {
  /** Whether an operator may take this customer off its route. */
  mayRemove?(customer: number): boolean;
  /** The most to pay for a place, for a customer who may be left out at the cost of `prize`. */
  worth?(customer: number, prize: number): number;
  /** After each perturbation. It may change the plan: the improvers come next. */
  perturbed?(): void;
  /** A candidate is done. It may change the plan, and returns false to refuse it. */
  settle?(): boolean | void;
}

/** A route of the plan that a search starts from. A depot among its stops is a call. */
export interface InitialRoute {
  readonly vehicle: number;
  readonly stops: readonly number[];
  readonly isPinned: boolean;
  /** The customers that are pinned one by one. */
  readonly pins: ReadonlySet<number>;
}

/** A limit on what all routes use together. */
export interface PlanLimit {
  readonly most: number;
  /** What one route uses: 0 or more. */
  use(trip: Trip): number;
  /** What is wrong with a plan that uses `total`. */
  describe(total: number): string | Fault;
}

/** What a vehicle carries from one depot to the next. Amounts are by product. */
export interface TripLoad {
  /** The customers, which are the route's stops `from` to `to - 1`. */
  readonly stops: readonly TripStop[];
  readonly from: number;
  readonly to: number;
  readonly demand: readonly number[];
  readonly pickup: readonly number[];
  /** Each product at its fullest. */
  readonly peak: readonly number[];
  /** The most kg on board at once. */
  readonly heaviest: number;
}

/** Something that every route has to keep. `checkRoute` alone is enough. */
export interface Rule {
  /** Nothing if the route is lawful, or else what is wrong. */
  checkRoute?(trip: Trip): string | Fault | readonly Fault[] | undefined | false;
  /** The same rule in a form that is quick to check. With nothing, the search calls `checkRoute`. */
  fast?(vehicle: VehicleType): FastCheck | undefined;
  /** For what a fast check cannot say. It needs a `fast` too, if only an empty one, to stand in for `checkRoute`. */
  routeMeasure?(tariff: TariffView): MeasureSource | undefined;
  timing?(vehicle: VehicleType): Timing | undefined;
  depotCalls?(vehicle: VehicleType): DepotCalls | undefined;
  /** A vehicle has one of each of these three: that of the last rule to give one, so a user's replaces the built-in one. */
  breakPlanner?(vehicle: VehicleType, breaks: readonly BreakWindow[]): BreakPlanner | undefined;
  callPlanner?(tariff: TariffView): CallPlanner | undefined;
  /** It judges the load in place of the route's sum. */
  loadMeasure?(tariff: TariffView): MeasureSource | undefined;
  /** Called once in each thread of a search, with the plan that it works on. */
  jobHooks?(plan: WorkingPlan, context: Context): JobHooks | undefined;
  readonly planLimit?: PlanLimit;
  /** A cost term that comes with the rule. */
  readonly costs?: CostModel;
  /** What a reader of the plan should know, a sentence each. */
  readonly notes?: readonly string[];
  /** How a trip is loaded, for the plan. */
  loading?(load: TripLoad, vehicle: VehicleType): Partial<Loading> | undefined;
}

export interface RuleContext {
  readonly instance: InstanceView;
  /** The config's cost model, with all of its terms. */
  readonly costModel: CostModel;
  /** In a search that starts from a plan: its routes. A check has none. */
  readonly initial?: readonly InitialRoute[];
}

/** Groups the products of a customer's order. Each group is a visit, and together they are its job. */
export type OrderSplitter = (
  products: readonly string[],
  customer: Customer,
) => readonly (readonly string[])[];

/** A built-in rule, which the problem turns on and no config names. */
export interface RuleSource {
  readonly name: string;
  readonly completeVehicle?: VehicleCompleter;
  orderSplitter?(problem: Problem): OrderSplitter | undefined;
  /** Gives nothing for a problem that does not use the rule. */
  create?(context: RuleContext): Rule | undefined;
}
