import { blame, InputError } from '@mcvrp/core';
import type { OrderSplitter, Problem, ResolvedConfig } from '@mcvrp/core';
import type { Registry } from '../config/registry.js';

function assertDivides(
  groups: ReturnType<OrderSplitter>,
  products: readonly string[],
  id: string,
): void {
  const areLists =
    Array.isArray(groups) && groups.every((one) => Array.isArray(one) && one.length > 0);
  const named = areLists ? groups.flat() : [];
  if (named.length === products.length && products.every((one) => named.includes(one))) return;
  throw new TypeError(
    `orderSplitter() must put each product of "${id}" (${products.join(', ')}) into exactly one list`,
  );
}

/** That of the config's last rule to have one, guarded so that a throw or a wrong answer names it. */
export function usersSplitter(
  problem: Problem,
  { rules = [] }: ResolvedConfig,
  registry: Registry,
): OrderSplitter | undefined {
  const choice = rules.findLast(({ name }) => registry.find('rule', name).orderSplitter);
  if (!choice) return undefined;
  if (!problem.splitting) {
    throw new InputError(
      `the rule "${choice.name}" splits orders, which the problem does not allow; set splitting to "by-product"`,
    );
  }
  let split: OrderSplitter | undefined;
  return (products, customer) => {
    try {
      split ??= registry.find('rule', choice.name).orderSplitter?.(problem, choice as never);
      const groups = split?.(products, customer) ?? [];
      assertDivides(groups, products, customer.id);
      return groups;
    } catch (error) {
      throw blame(choice.name, error);
    }
  };
}
