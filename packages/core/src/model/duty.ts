import { blame } from '../errors.js';
import type { BreakPlanner } from '../plugins/breaks.js';
import type { DepotCalls } from '../plugins/calls.js';
import type { CostModel } from '../plugins/cost-model.js';
import type { FastCheck } from '../plugins/rule.js';
import type { VehicleType } from '../problem/fleet.js';
import type { Instance } from '../problem/instance.js';
import type { NamedRule } from './checked-rule.js';

export interface NamedFastCheck extends FastCheck {
  readonly rule: string;
}

/** What the depots, the rules and the cost model together ask of one type of vehicle. */
export interface Duty {
  readonly vehicle: VehicleType;
  /** Its last node. One that does not return ends nowhere, at the number after the last node. */
  readonly end: number;
  readonly earliestStart: number;
  readonly latestStart: number;
  readonly latestEnd: number;
  readonly longest: number;
  readonly breaks: BreakPlanner | undefined;
  readonly release: ArrayLike<number> | undefined;
  /** How often, where and for how long it may call at a depot between two trips. */
  readonly mostCalls: number;
  readonly callDepots: readonly number[];
  readonly callMinutes: number;
  readonly costPerMinute: number;
  readonly fastChecks: readonly NamedFastCheck[];
  /** The rules that fast checks do not settle. */
  readonly plainRules: readonly NamedRule[];
}

function latestOf(lists: readonly ArrayLike<number>[]): ArrayLike<number> | undefined {
  if (lists.length < 2) return lists[0];
  return Float64Array.from(lists[0], (_, node) => Math.max(...lists.map((list) => list[node])));
}

/** What the last rule to give anything gives. */
export function lastGiven<Part>(
  rules: readonly NamedRule[],
  ask: (rule: NamedRule) => Part | undefined,
): Part | undefined {
  return rules.reduceRight<Part | undefined>((part, rule) => part ?? ask(rule), undefined);
}

function callsOf(rules: readonly NamedRule[], vehicle: VehicleType): DepotCalls {
  const [first, second] = rules.flatMap(({ name, depotCalls }) => {
    const calls = depotCalls?.(vehicle);
    return calls ? { name, calls } : [];
  });
  if (second)
    throw blame(
      second.name,
      new Error(`the rule "${first.name}" gives depotCalls() too; keep one of them`),
    );
  return first?.calls ?? { most: 0, depots: [vehicle.depot], minutes: 0 };
}

export function dutyOf(
  instance: Instance,
  cost: CostModel,
  rules: readonly NamedRule[],
  vehicle: VehicleType,
): Duty {
  const { opens, closes, nodeCount } = instance;
  const { depot, endDepot } = vehicle;
  const calls = callsOf(rules, vehicle);
  const timings = rules.flatMap((rule) => rule.timing?.(vehicle) ?? []);
  const shifts = timings.map(({ shift = [0, Infinity] }) => shift);
  const latestEnd = Math.min(
    endDepot === undefined ? Infinity : closes[endDepot],
    ...shifts.map(([, to]) => to),
  );
  const breaks = timings.flatMap((timing) => timing.breaks ?? []);
  const checks = rules.map(({ name, fast }): NamedFastCheck | undefined => {
    const check = fast?.(vehicle);
    const isBlind = check?.summary && !check.summary.spansTrips && calls.most > 0;
    return check && { ...check, rule: name, ...(isBlind && { summary: undefined, partial: true }) };
  });
  return {
    vehicle,
    end: endDepot ?? nodeCount,
    earliestStart: Math.max(opens[depot], ...shifts.map(([from]) => from)),
    latestStart: Math.min(closes[depot], latestEnd),
    latestEnd,
    longest: Math.min(...timings.map(({ longest = Infinity }) => longest)),
    breaks: lastGiven(rules, (rule) => rule.breakPlanner?.(vehicle, breaks)),
    release: latestOf(timings.map(({ release }) => release).filter((list) => list !== undefined)),
    mostCalls: calls.most,
    callDepots: calls.depots,
    callMinutes: calls.minutes,
    costPerMinute: (cost.perHour?.(vehicle) ?? 0) / 60,
    fastChecks: checks.filter((check) => check !== undefined),
    plainRules: rules.filter(
      ({ checkRoute }, index) => checkRoute && (!checks[index] || checks[index].partial),
    ),
  };
}
