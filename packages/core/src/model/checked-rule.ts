import { blame } from '../errors.js';
import type { MeasureSource } from '../plugins/measure.js';
import { assertFinite, assertKnownParts, guarded, knownFields } from '../plugins/parts.js';
import type { DepotCalls, FastCheck, Fault, JobHooks, Rule } from '../plugins/rule.js';
import type { VehicleType } from '../problem/fleet.js';

const RULE_PARTS = [
  'checkRoute',
  'fast',
  'routeMeasure',
  'timing',
  'depotCalls',
  'jobHooks',
  'planLimit',
  'costs',
  'loading',
  'notes',
];
const FAST_PARTS = ['admits', 'room', 'payload', 'holds', 'sums', 'summary', 'partial'];
const HOOKS = ['mayRemove', 'worth', 'perturbed', 'settle'] as const;
const TIMING_FIELDS = ['shift', 'longest', 'breaks', 'release'];

/** A rule, guarded so that a throw or a wrong answer names it. */
export interface CheckedRule extends Rule {
  readonly name: string;
}

/** A fast check with its rule's name. A summary is called too often to be wrapped. */
export interface NamedFastCheck extends FastCheck {
  readonly rule: string;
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

function assertRule(rule: Rule): void {
  assertKnownParts(rule, RULE_PARTS);
  if (rule.fast && !rule.checkRoute) {
    throw new TypeError('a rule with fast() needs checkRoute() too, which `check` calls');
  }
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

function checkHooks(name: string, hooks?: JobHooks): JobHooks | undefined {
  return hooks && Object.fromEntries(HOOKS.map((hook) => [hook, guarded(name, hooks, hook)]));
}

export function checkRule(name: string, rule: Rule): CheckedRule {
  try {
    assertRule(rule);
  } catch (error) {
    throw blame(name, error);
  }
  const { planLimit, costs, notes } = rule;
  const jobHooks = guarded(
    name,
    rule,
    'jobHooks',
    (_, hooks?: JobHooks) => hooks && assertKnownParts(hooks, HOOKS),
  );
  return {
    name,
    checkRoute: guarded(name, rule, 'checkRoute', assertVerdict),
    fast: guarded(
      name,
      rule,
      'fast',
      (_, check?: FastCheck) => check && assertKnownParts(check, FAST_PARTS),
    ),
    routeMeasure: guarded(name, rule, 'routeMeasure'),
    timing: guarded(name, rule, 'timing', knownFields(TIMING_FIELDS)),
    depotCalls: guarded(name, rule, 'depotCalls', assertCalls),
    jobHooks: jobHooks && ((plan, context) => checkHooks(name, jobHooks(plan, context))),
    loading: guarded(name, rule, 'loading'),
    costs,
    notes,
    planLimit: planLimit && {
      most: planLimit.most,
      use: guarded(name, planLimit, 'use', assertFinite),
      describe: guarded(name, planLimit, 'describe', assertVerdict),
    },
  };
}

export function fastCheckOf(
  { name, fast }: CheckedRule,
  vehicle: VehicleType,
): NamedFastCheck | undefined {
  const check = fast?.(vehicle);
  if (!check) return undefined;
  const { room, payload, sums, summary, partial } = check;
  const [admits, holds] = [guarded(name, check, 'admits'), guarded(name, check, 'holds')];
  return { rule: name, admits, holds, room, payload, sums, summary, partial };
}

export function measureOf(
  { name, routeMeasure }: CheckedRule,
  vehicle: VehicleType,
): ReturnType<MeasureSource> {
  const source = { create: routeMeasure?.(vehicle) };
  const create = guarded(name, source, 'create');
  return (
    create &&
    ((route) => {
      const measure = create(route);
      return { update: guarded(name, measure, 'update'), price: guarded(name, measure, 'price') };
    })
  );
}
