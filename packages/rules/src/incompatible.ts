import { LIMITS, tippedBy } from '@mcvrp/core';
import { eachTrip } from './common.js';
import { field, refuse, show, type BuiltInRule } from './validation/index.js';

function countOf(group: readonly number[], load: ArrayLike<number>): number {
  let count = 0;
  for (const product of group) if (load[product] > 0) count++;
  return count;
}

/** The products of one list never share a trip. */
export const incompatible: BuiltInRule = {
  name: 'incompatible',
  fields: {
    problem: {
      incompatible: field.list(
        field.list(field.product(''), LIMITS.products, ''),
        [0, LIMITS.words],
        'The products of one list never share a trip',
      ),
    },
  },
  checkProblem({ incompatible: lists = [], customers, splitting }) {
    lists.forEach((list, index) => {
      const group = [...new Set(list)];
      if (group.length < 2) refuse(`incompatible[${index}]`, 'name at least two products');
      customers.forEach(({ demand, pickup, prize }, at) => {
        const wanted = group.filter(
          (product) => demand[product] > 0 || (pickup?.[product] ?? 0) > 0,
        );
        if (wanted.length < 2 || splitting || prize !== undefined) return;
        refuse(
          `customers[${at}]`,
          `has ${wanted.map(show).join(' and ')}, which are incompatible; set splitting to "by-product", or make two customers`,
        );
      });
    });
  },
  create({ instance: { settings, products } }) {
    const groups = (settings.incompatible ?? []).map((list) =>
      [...new Set(list)].map((product) => products.indexOf(product)),
    );
    if (groups.length === 0) return undefined;
    return {
      checkRoute: (trip) =>
        eachTrip(trip, (load) =>
          groups.flatMap((group) => {
            const carried = group.filter((p) => load.peak[p] > 0).map((p) => products[p]);
            if (carried.length < 2) return [];
            const stop = tippedBy(load, ({ peak }) => countOf(group, peak) < 2);
            const message = `${carried.join(' and ')} may not share a trip`;
            return {
              kind: 'incompatible',
              stop,
              amount: carried.length - 1,
              message,
              limit: 'incompatible products',
            };
          }),
        ),
      fast: () => ({ holds: (load) => groups.every((group) => countOf(group, load) < 2) }),
    };
  },
};
