import type { WorkingPlan } from '../plan/working-plan.js';
import type { Context } from '../plugins/plugin.js';
import type { JobHooks } from '../plugins/rule.js';
import type { RouteStore } from './route-store.js';

/**
 * A job is all the nodes of one customer. One that has a price for it may be left out, but only whole.
 * What else may happen to jobs is up to the rules' hooks.
 */
export class Jobs {
  /** Some rule may refuse to let a customer be removed. */
  guardsRemoval = false;
  private hooks: readonly JobHooks[] = [];

  constructor(
    private readonly plan: WorkingPlan,
    private readonly store: RouteStore,
  ) {}

  /** To be called once the plan can be used. */
  begin(context: Context): void {
    const { rules } = this.store.pricing.model;
    this.hooks = rules.flatMap((rule) => rule.jobHooks?.(this.plan, context) ?? []);
    this.guardsRemoval = this.hooks.some(({ mayRemove }) => mayRemove);
  }

  /** The rest of a job that is begun cannot be left out. */
  prizeOf(customer: number): number {
    const { routeOf, pricing } = this.store;
    const { prizes, instance } = pricing.model;
    if (!prizes) return Infinity;
    const isBegun =
      instance.hasSplitOrders &&
      instance.partsOf(customer).some((part) => part !== customer && routeOf[part] >= 0);
    return isBegun ? Infinity : prizes[customer];
  }

  /** The most to pay for a place, for a customer with this prize. */
  worthPaying(customer: number, prize: number): number {
    const { hooks } = this;
    for (let i = 0; i < hooks.length && prize < Infinity; i++)
      prize = hooks[i].worth?.(customer, prize) ?? prize;
    return prize;
  }

  /** Leaves the parts of a job that are on no route out, or makes them unassigned again. */
  skip(customer: number, isSkipped: boolean): void {
    const { store } = this;
    const { instance } = store.pricing;
    if (!instance.hasSplitOrders) return store.skip(customer, isSkipped);
    for (const part of instance.partsOf(customer))
      if (store.routeOf[part] < 0) store.skip(part, isSkipped);
  }

  skipAbsent(): void {
    const { unassigned, pricing } = this.store;
    if (!pricing.model.prizes) return;
    for (const customer of unassigned.toArray())
      if (unassigned.has(customer) && this.prizeOf(customer) < Infinity) this.skip(customer, true);
  }

  mayRemove(customer: number): boolean {
    return this.hooks.every(({ mayRemove }) => mayRemove?.(customer) ?? true);
  }

  perturbed(): void {
    for (let i = 0; i < this.hooks.length; i++) this.hooks[i].perturbed?.();
  }

  /** Returns whether the rules let the candidate be kept. */
  settle(): boolean {
    for (let i = 0; i < this.hooks.length; i++)
      if (this.hooks[i].settle?.() === false) return false;
    if (this.store.unassigned.size > 0) this.skipAbsent();
    return true;
  }
}
