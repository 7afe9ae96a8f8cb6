import { LIMITS, type Amounts } from '@mcvrp/core';
import {
  checkList,
  checkNonNegative,
  child,
  expected,
  isObject,
  refuse,
  show,
  suggestion,
  UniqueIds,
} from './fields.js';

export function checkProducts(value: unknown): string[] {
  const names = new UniqueIds();
  return checkList(value, 'products', [1, LIMITS.products], (entry, place) => {
    const name = names.claim(entry, place);
    // Products key plain objects, in plugins too, where such a name would find an inherited value.
    if (name in Object.prototype) refuse(place, `${show(name)} is reserved; choose another name`);
    return name;
  });
}

export function checkAmounts(value: unknown, place: string, products: readonly string[]): Amounts {
  if (!isObject(value)) {
    expected(place, `amounts by product, such as { ${show(products[0])}: 10 }`, value);
  }
  const amounts: Amounts = {};
  for (const product of Object.keys(value)) {
    const amount = value[product];
    if (!products.includes(product)) {
      refuse(child(place, product), `unknown product; ${suggestion(product, products)}`);
    }
    const isFine = typeof amount === 'number' && amount >= 0 && amount <= LIMITS.magnitude;
    amounts[product] = isFine ? amount : checkNonNegative(amount, child(place, product));
  }
  return amounts;
}
