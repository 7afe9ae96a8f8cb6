import { sum, type Compartment } from '@mcvrp/core';

/** Enough to try every packing of ten tanks with three products. */
const MAX_STEPS = 100_000;

/** Fills the tanks in turn from each product's load. `holders` has -1 for an empty tank. */
export function fillTanks(
  tanks: readonly number[],
  holders: readonly number[],
  load: readonly number[],
  labels: readonly Pick<Compartment, 'product' | 'customer'>[],
): Compartment[] {
  const left = [...load];
  return tanks.map((capacity, tank) => {
    const product = holders[tank];
    if (product < 0) return { product: null, load: 0, capacity };
    const amount = holders.lastIndexOf(product) === tank ? left[product] : capacity;
    const poured = Math.min(amount, left[product]);
    left[product] -= poured;
    return { ...labels[product], load: poured, capacity };
  });
}

/** For a load that does not fit: the packing that leaves least over, by branch and bound. */
export function nearestPacking(
  tanks: readonly number[],
  load: readonly number[],
): { holders: number[]; leftOver: number } {
  const largestFirst = [...tanks.keys()].sort((a, b) => tanks[b] - tanks[a]);
  const left = [...load];
  const holders = tanks.map(() => -1);
  let best = { holders: [...holders], leftOver: sum(load) };
  let steps = 0;
  const fill = (rank: number, freeVolume: number): void => {
    const leftOver = sum(left);
    if (leftOver < best.leftOver) best = { holders: [...holders], leftOver };
    if (rank === tanks.length) return;
    const tank = largestFirst[rank];
    for (const product of [...left.keys()].sort((a, b) => left[b] - left[a])) {
      const before = left[product];
      if (before === 0 || leftOver - freeVolume >= best.leftOver || ++steps > MAX_STEPS) return;
      holders[tank] = product;
      left[product] = Math.max(0, before - tanks[tank]);
      fill(rank + 1, freeVolume - tanks[tank]);
      left[product] = before;
      holders[tank] = -1;
      // The largest tank that is left can hold nothing better than the largest lot that it takes whole.
      if (before <= tanks[tank]) return;
    }
  };
  fill(0, sum(tanks));
  return best;
}
