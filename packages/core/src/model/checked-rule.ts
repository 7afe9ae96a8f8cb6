import { blame } from '../errors.js';
import type { BreakPlanner } from '../plugins/breaks.js';
import type { DepotCalls } from '../plugins/calls.js';
import type { MeasureSource } from '../plugins/measure.js';
import {
  assertFinite,
  assertKnownParts,
  guarded,
  guardedParts,
  knownFields,
} from '../plugins/parts.js';
import type { AnyPlugin } from '../plugins/plugin.js';
import type { Fault, Rule } from '../plugins/rule.js';

/** A rule has to have one of these. */
const BINDING_PARTS = [
  'checkRoute',
  'timing',
  'breakPlanner',
  'depotCalls',
  'callPlanner',
  'jobHooks',
  'planLimit',
  'costs',
] as const;
const RULE_PARTS = [...BINDING_PARTS, 'fast', 'routeMeasure', 'loadMeasure', 'loading', 'notes'];
const BREAK_PARTS = ['tryDays', 'nextRelief', 'fast'];
const FAST_BREAK_PARTS = ['owedFrom', 'leastMinutes', 'shortestDay'] as const;
const CALL_PARTS = ['waysOn', 'depotBetween', 'split'] as const;
const FAST_PARTS = ['admits', 'room', 'payload', 'holds', 'sums', 'summary', 'partial'];
const HOOKS = ['mayRemove', 'worth', 'perturbed', 'settle'] as const;
const TIMING_FIELDS = ['shift', 'longest', 'breaks', 'release'];

export interface NamedRule extends Rule {
  readonly name: string;
}

type Verdict = ReturnType<NonNullable<Rule['checkRoute']>>;

export function faultsIn(verdict: Verdict): readonly Fault[] {
  if (!verdict) return [];
  if (typeof verdict === 'string') return [{ message: verdict }];
  return 'message' in verdict ? [verdict] : verdict;
}

export function isFault(verdict: Verdict): boolean {
  return !!verdict && (verdict as readonly Fault[]).length !== 0;
}

function assertVerdict(part: string, verdict: unknown): void {
  if (!verdict || typeof verdict === 'string') return;
  const faults: Partial<Fault>[] = Array.isArray(verdict) ? verdict : [verdict];
  if (faults.every((fault) => typeof fault?.message === 'string')) return;
  throw new TypeError(`${part}() must give nothing for a lawful route, or else say what is wrong`);
}

function assertRule(rule: Rule, { orderSplitter }: AnyPlugin): void {
  assertKnownParts(rule, RULE_PARTS);
  if (rule.fast && !rule.checkRoute) {
    throw new TypeError('a rule with fast() needs checkRoute() too, which `check` calls');
  }
  if (!orderSplitter && !BINDING_PARTS.some((part) => rule[part]))
    throw new TypeError('a rule needs checkRoute(), timing(), a planLimit or costs');
  const limit = rule.planLimit;
  if (limit && !(limit.most >= 0 && 'use' in limit && 'describe' in limit)) {
    throw new TypeError('planLimit needs `most` of 0 or more, use() and describe()');
  }
}

function assertCalls(part: string, calls?: DepotCalls): void {
  if (!calls || (Number.isInteger(calls.most) && calls.minutes >= 0 && calls.depots?.length > 0))
    return;
  throw new TypeError(`${part}() must give a whole number as \`most\`, some depots, and minutes`);
}

function assertingOffers(name: string, tryDays: BreakPlanner['tryDays']): typeof tryDays {
  return (driver, offer) => {
    let whole = 0;
    let offers = 0;
    tryDays(driver, () => {
      offers++;
      if (driver.leg === driver.legCount) whole++;
      offer();
    });
    if (whole > 0 && whole === offers) return;
    throw blame(
      name,
      new Error('tryDays() has to offer at least one day, and each driven to its end'),
    );
  };
}

/** A method that gives a further part, which is guarded in turn. */
function giving<Given extends unknown[], Part>(
  method: ((...given: Given) => Part | undefined) | undefined,
  guard: (part: Part) => Part,
): typeof method {
  return (
    method &&
    ((...given) => {
      const part = method(...given);
      return part && guard(part);
    })
  );
}

/** A user's rule, guarded so that a throw or a wrong answer names it. */
export function checkRule(name: string, rule: Rule, plugin: AnyPlugin): NamedRule {
  try {
    assertRule(rule, plugin);
  } catch (error) {
    throw blame(name, error);
  }
  const { planLimit, costs, notes } = rule;
  const own = <Part extends keyof Rule>(part: Part, known?: readonly string[]): Rule[Part] =>
    guarded(
      name,
      rule,
      part,
      (_, given?: object) => known && given && assertKnownParts(given, known),
    );
  const guardMeasure = (source: MeasureSource): MeasureSource => {
    const create = guarded(name, { source }, 'source');
    return (route) => guardedParts(name, create(route), ['update', 'price']);
  };
  return {
    name,
    checkRoute: guarded(name, rule, 'checkRoute', assertVerdict),
    // A summary is called too often to be wrapped.
    fast: giving(own('fast', FAST_PARTS), (check) => {
      const { room, payload, sums, summary, partial } = check;
      const tests = guardedParts(name, check, [], ['admits', 'holds']);
      return { ...tests, room, payload, sums, summary, partial };
    }),
    routeMeasure: giving(own('routeMeasure'), guardMeasure),
    loadMeasure: giving(own('loadMeasure'), guardMeasure),
    timing: guarded(name, rule, 'timing', knownFields(TIMING_FIELDS)),
    breakPlanner: giving(own('breakPlanner', BREAK_PARTS), (planner) => ({
      ...guardedParts(name, planner, ['tryDays'], ['nextRelief']),
      tryDays: assertingOffers(name, guarded(name, planner, 'tryDays')),
      fast: planner.fast && guardedParts(name, planner.fast, FAST_BREAK_PARTS),
    })),
    depotCalls: guarded(name, rule, 'depotCalls', assertCalls),
    callPlanner: giving(own('callPlanner'), (planner) => guardedParts(name, planner, CALL_PARTS)),
    jobHooks: giving(own('jobHooks', HOOKS), (hooks) => guardedParts(name, hooks, [], HOOKS)),
    loading: own('loading'),
    costs,
    notes,
    planLimit: planLimit && {
      most: planLimit.most,
      use: guarded(name, planLimit, 'use', assertFinite),
      describe: guarded(name, planLimit, 'describe', assertVerdict),
    },
  };
}
