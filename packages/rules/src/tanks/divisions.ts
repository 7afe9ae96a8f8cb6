import { FIT } from '@mcvrp/core';

/** With more ways than this to deal the tanks out, a search for each load is quicker than a list. */
const MAX_DEALS = 3000;

/** Each distinct way to give the tanks to so many lots, as the lots' volumes from the largest down. */
function divisionsOf(tanks: readonly number[], lots: number): number[][] {
  let divisions = [new Array<number>(lots).fill(0)];
  for (const tank of tanks) {
    const next = divisions.flatMap((volumes) =>
      volumes.map((volume, lot) => volumes.with(lot, volume + tank * FIT).sort((a, b) => b - a)),
    );
    divisions = [...new Map(next.map((volumes) => [volumes.join(), volumes])).values()];
  }
  return divisions;
}

/** For a few tanks and products: a test of a load against every way to divide the tanks. */
export function listedFit(
  tanks: readonly number[],
  products: number,
): ((load: ArrayLike<number>) => boolean) | undefined {
  if (products ** (tanks.length - 1) > MAX_DEALS) return undefined;
  // A load fails soonest on its largest lot, so the divisions with most room for that come first.
  const volumes = Float64Array.from(
    divisionsOf(tanks, products)
      .sort((a, b) => b[0] - a[0])
      .flat(),
  );
  const lots = new Float64Array(products);
  return (load) => {
    for (let p = 0; p < products; p++) {
      let slot = p;
      for (; slot > 0 && lots[slot - 1] < load[p]; slot--) lots[slot] = lots[slot - 1];
      lots[slot] = load[p];
    }
    for (let at = 0; at < volumes.length && volumes[at] >= lots[0]; at += products) {
      let lot = 1;
      while (lot < products && volumes[at + lot] >= lots[lot]) lot++;
      if (lot === products) return true;
    }
    return false;
  };
}
