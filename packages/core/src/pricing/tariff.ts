import { lastGiven, type Duty } from '../model/duty.js';
import type { FastBreaks } from '../plugins/breaks.js';
import type { CallPlanner } from '../plugins/calls.js';
import type { CostModel } from '../plugins/cost-model.js';
import type { MeasureSource, TariffView } from '../plugins/measure.js';
import type { RunSummary } from '../plugins/rule.js';
import type { VehicleType } from '../problem/fleet.js';
import type { Instance } from '../problem/instance.js';
import type { Model } from '../model/model.js';
import { Random } from '../random.js';
import { Capacity, type LoadSpace } from './capacity.js';
import type { LegTable } from './leg-table.js';
import type { LegPrices } from './leg-prices.js';
import type { Plane, RoadTables } from './road-tables.js';
import type { SearchTerm } from './summarised-terms.js';

const LEGS_SAMPLED = 3000;

/** By node, and for the end of a route that does not return. A window that may be missed does not close. */
export interface Hours {
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  readonly serviceTime: Float64Array;
  /** Some time of day can hold a route up or rule it out. */
  readonly bind: boolean;
}

export interface NamedSummary {
  readonly plugin: string;
  readonly summary: RunSummary & {
    allows?(whole: Float64Array): boolean;
    cost?(whole: Float64Array): number;
  };
  /** Given if the plan pays this function of the routes' costs, and not their sum. */
  readonly combine: CostModel['combineRoutes'];
  /** Each node's own, once it has been asked for. */
  readonly ofNode: (Float64Array | undefined)[];
}

interface Setting {
  readonly model: Model;
  readonly terms: readonly SearchTerm[];
  readonly hours: Hours;
  readonly space: LoadSpace;
  readonly isSteered: boolean;
  readonly fastestFactor: number;
}

function leastPerKm(legs: LegTable, km: LegTable): number {
  const random = new Random(1);
  let least = Infinity;
  for (let sample = 0; sample < LEGS_SAMPLED; sample++) {
    const [from, to] = [random.below(legs.size), random.below(legs.size)];
    const perKm = legs.empty(from, to) / km.empty(from, to);
    if (perKm < least) least = perKm;
  }
  return least > 0 && least < Infinity ? least : 0;
}

function admittedBy(
  { fastChecks }: Duty,
  { nodeCount, customers }: Instance,
): Uint8Array | undefined {
  const tests = fastChecks.flatMap(({ admits }) => admits ?? []);
  if (tests.length === 0) return undefined;
  const admitted = new Uint8Array(nodeCount).fill(1);
  for (const node of customers) admitted[node] = Number(tests.every((admits) => admits(node)));
  return admitted;
}

/** The cost models' come first, in the order of their terms. */
function summariesOf(
  { model: { instance }, terms }: Setting,
  { vehicle, fastChecks }: Duty,
): NamedSummary[] {
  const all = [
    ...terms.map(
      ({ name, summaries, combineRoutes }) =>
        [name, summaries?.[vehicle.index], combineRoutes] as const,
    ),
    ...fastChecks.map(({ rule, summary }) => [rule, summary] as const),
  ];
  const ofNode = (): undefined[] => new Array<undefined>(instance.nodeCount).fill(undefined);
  return all.flatMap(([plugin, summary, combine]) =>
    summary ? { plugin, summary, combine, ofNode: ofNode() } : [],
  );
}

/** All that prices and limits the routes of one type of vehicle. */
export class Tariff implements TariffView {
  readonly vehicle: VehicleType;
  readonly duty: Duty;
  readonly capacity: Capacity;
  readonly hours: Hours;
  /** What the rules bring. Without a measure of the load, its sum is all that has to fit. */
  readonly loadMeasure: MeasureSource | undefined;
  readonly measures: readonly MeasureSource[];
  readonly breaks: FastBreaks | undefined;
  readonly calls: CallPlanner | undefined;
  /** By node, if a rule keeps the vehicle from some. */
  readonly admitted: Uint8Array | undefined;
  readonly summaries: readonly NamedSummary[];
  readonly roads: RoadTables;
  readonly fixed: number;
  /** A leg costs its value in `legs` times `rate`, so that types can share a table. */
  readonly legs: LegTable;
  readonly rate: number;
  /** Given if its legs are straight lines that no table holds. */
  readonly plane: Plane | undefined;
  /** Given if what a leg costs depends on the hour, wages aside. */
  readonly hourlyLegs: LegPrices | undefined;
  /** Where legs are slow to work out: the least that a km is seen to cost, to bound them by. */
  readonly leastPerKm: number;
  /** Where a leg's value tells how long it takes: the least minutes for each unit. Else 0. */
  readonly minutesPerValue: number;
  /** Per minute. The pay for driving is part of the legs. */
  readonly wage: number;
  /** By node: the minutes of a visit or a call. */
  readonly service: Float64Array;
  readonly mostCalls: number;
  /** Its routes have windows or a longest duration, and so need a schedule. */
  readonly timed: boolean;
  readonly needsDuration: boolean;
  /** The load only falls or only grows, so that its sum is all that has to fit. */
  readonly isEven: boolean;
  /** Some rule or cost is no measure, and needs to see each route whole. */
  readonly isShown: boolean;
  /** That, or rush hours, leave the last word on a route to the reviewer. */
  readonly isReviewed: boolean;
  /** Time costs nothing but lateness, and no plugin looks at it. */
  readonly isTimeless: boolean;
  /** The measures' price of a place needs no confirming. */
  readonly isExact: boolean;
  /** A place's price starts from its legs alone: there is no wage, longest duration, call or cost of a plugin. */
  readonly isLean: boolean;
  /** Nothing but its legs and the sum of its load decides a route. */
  readonly isJoinable: boolean;
  /** Beyond that, the load costs nothing. */
  readonly plain: boolean;
  /** Legs may be infinite or wildly unequal, so a running total of them would not stay exact. */
  readonly resums: boolean;
  /** But for rules' checks it is plain, with fixed compartments and a matrix that is the same both ways. */
  readonly simplest: boolean;

  constructor(setting: Setting, duty: Duty, roads: RoadTables, prices: LegPrices) {
    const { legs, rate, isByKm } = prices;
    const { model, terms, hours, space, isSteered } = setting;
    const { instance, cost, rules, hasRushHours } = model;
    const { vehicle, callMinutes, costPerMinute } = duty;
    this.vehicle = vehicle;
    this.duty = duty;
    this.capacity = new Capacity(duty, space);
    this.hours = hours;
    this.admitted = admittedBy(duty, instance);
    this.summaries = summariesOf(setting, duty);
    this.roads = roads;
    this.fixed = cost.perVehicle?.(vehicle) ?? 0;
    this.legs = legs;
    this.rate = rate;
    this.plane = isByKm ? roads.plane : undefined;
    this.hourlyLegs = hasRushHours && cost.perLeg ? prices : undefined;
    this.leastPerKm =
      legs.dense || isByKm || instance.hasSplitOrders ? 0 : leastPerKm(legs, roads.km);
    this.minutesPerValue =
      isByKm && roads.hasOneSpeed ? roads.timeScale / setting.fastestFactor : 0;
    this.wage = costPerMinute;
    this.service = hours.serviceTime;
    if (callMinutes > 0)
      this.service = this.service.slice().fill(callMinutes, 0, instance.depotCount);
    this.mostCalls = duty.mostCalls;
    this.breaks = duty.breaks?.fast;
    this.calls =
      duty.mostCalls > 0 ? lastGiven(rules, (rule) => rule.callPlanner?.(this)) : undefined;
    this.loadMeasure = lastGiven(rules, (rule) => rule.loadMeasure?.(this));
    this.measures = rules.flatMap((rule) => rule.routeMeasure?.(this) ?? []);

    const isBounded = !!(duty.breaks ?? duty.release);
    const isWatched =
      isSteered ||
      terms.some(({ perRoute, perPlan }) => perRoute ?? perPlan) ||
      duty.plainRules.length > 0 ||
      rules.some(({ planLimit }) => planLimit);
    this.timed = hours.bind || duty.longest < Infinity;
    this.needsDuration =
      (hours.bind && costPerMinute !== 0) || duty.longest < Infinity || isBounded || hasRushHours;
    this.isEven = !this.loadMeasure;
    const isShown =
      isWatched || (hasRushHours && !!cost.perRoute) || (!!duty.breaks && !this.breaks);
    this.isShown = isShown || !!model.lateCosts || instance.compiled.windows.size > 0;
    this.isReviewed = this.isShown || hasRushHours;
    this.isTimeless = !isWatched && !cost.perRoute && costPerMinute === 0 && !this.hourlyLegs;
    this.isExact = !this.isReviewed && !isBounded;
    this.resums = legs.loadDependent
      ? instance.compiled.hasMissingRoads
      : instance.hasShortcuts || !isByKm;

    const isLegsOnly = !this.timed && this.isEven && !this.isReviewed && this.measures.length === 0;
    const isBare = isLegsOnly && !legs.loadDependent && !instance.compiled.hasMissingRoads;
    this.isJoinable = isLegsOnly && !this.admitted && this.summaries.length === 0;
    this.plain = isBare && this.isJoinable;
    const hasCosts = this.summaries.some(({ summary }) => summary.cost);
    const isUnpaid = costPerMinute === 0 && duty.longest === Infinity && !hasCosts;
    this.isLean = isUnpaid && this.isExact && this.isEven && !this.capacity.flexible;
    this.simplest =
      isBare && !hasCosts && rate > 0 && !this.capacity.flexible && legs.dense && legs.symmetric;
  }
}
