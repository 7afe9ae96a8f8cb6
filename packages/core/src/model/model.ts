import type { ResolvedConfig } from '../plugins/config.js';
import type { CostModel } from '../plugins/cost-model.js';
import { createComponent } from '../plugins/create.js';
import type { ModelContext, PluginLookup } from '../plugins/plugin.js';
import type { InitialRoute, RuleContext, RuleSource } from '../plugins/rule.js';
import { sum } from '../problem/fleet.js';
import type { Instance } from '../problem/instance.js';
import { checkRule, type NamedRule } from './checked-rule.js';
import { addTerms, checkTerm, type CostTerm } from './cost-terms.js';
import { dutyOf, type Duty } from './duty.js';

export interface ModelSetup {
  readonly instance: Instance;
  readonly config: Pick<ResolvedConfig, 'costModel' | 'costTerms' | 'rules'>;
  readonly findPlugin: PluginLookup;
  readonly builtInRules: readonly RuleSource[];
}

/** What makes a plan lawful, and what it costs. */
export class Model {
  /** The sum of the terms. */
  readonly cost: CostModel;
  /** By type of vehicle. */
  readonly duties: readonly Duty[];
  /** By node: the cost of a late minute, and of leaving the customer out. Infinity forbids it. */
  readonly lateCosts: Float64Array | undefined;
  readonly prizes: Float64Array | undefined;
  /** By node: the kg that come off and that go on. */
  readonly dropped: Float64Array;
  readonly taken: Float64Array;
  /** Speeds vary by time of day. */
  readonly hasRushHours: boolean;

  constructor(
    readonly instance: Instance,
    /** The config's cost terms, by name. */
    readonly name: string,
    readonly terms: readonly CostTerm[],
    readonly rules: readonly NamedRule[],
  ) {
    const cost = (this.cost = addTerms(terms));
    this.duties = instance.vehicles.map((vehicle) => dutyOf(instance, cost, rules, vehicle));
    this.lateCosts = this.byCustomer(cost.perLateMinute);
    this.prizes = this.byCustomer(cost.perSkipped);
    const { weight, products, collection } = instance;
    const pickups = instance.hasPickups
      ? weight.map((_, node) => sum(products.map((__, p) => instance.pickup(node, p))))
      : new Float64Array(weight.length);
    [this.dropped, this.taken] = collection ? [pickups, weight] : [weight, pickups];
    this.hasRushHours = instance.compiled.profiles.length > 0;
  }

  private byCustomer(part: CostModel['perSkipped']): Float64Array | undefined {
    if (!part) return undefined;
    const { nodeCount, customers } = this.instance;
    const costs = new Float64Array(nodeCount).fill(Infinity);
    for (const node of customers) costs[node] = part(node) ?? Infinity;
    return costs.some(Number.isFinite) ? costs : undefined;
  }
}

/** Builds the cost terms and the rules: those that the problem turns on, then the config's. */
export function createModel(
  { instance, config, findPlugin, builtInRules }: ModelSetup,
  initial?: readonly InitialRoute[],
): Model {
  const context: ModelContext = {
    instance,
    create: (kind, choice) => createComponent(findPlugin, kind, choice, context),
  };
  const chosen = [config.costModel, ...(config.costTerms ?? [])].map((choice) =>
    checkTerm(choice.name, context.create('cost-model', choice)),
  );
  const ruleContext: ModelContext & RuleContext = {
    instance,
    initial,
    costModel: addTerms(chosen),
    create: (kind, choice) => createComponent(findPlugin, kind, choice, ruleContext),
  };
  const rules = [
    ...builtInRules.flatMap(({ name, create }) => {
      const rule = create?.(ruleContext);
      return rule ? { ...rule, name } : [];
    }),
    ...(config.rules ?? []).map((one) =>
      checkRule(one.name, ruleContext.create('rule', one), findPlugin('rule', one.name)),
    ),
  ];
  const ofRules = rules.flatMap(({ name, costs }) => (costs ? checkTerm(name, costs) : []));
  return new Model(
    instance,
    chosen.map(({ name }) => name).join(' + '),
    [...chosen, ...ofRules],
    rules,
  );
}
