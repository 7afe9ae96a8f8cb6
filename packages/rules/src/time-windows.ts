import { figure, type Fault, type Trip } from '@mcvrp/core';
import { TOLERANCE } from './common.js';
import type { BuiltInRule } from './validation/index.js';

function checkStops({ stops }: Trip): Fault[] {
  return stops
    .filter(({ reload, late, mayBeLate }) => late > TOLERANCE.plain && !reload && !mayBeLate)
    .map(({ id, late, waiting }) => ({
      kind: 'time-window',
      stop: id,
      amount: late,
      message: `${waiting > 0 ? 'after a break, service starts' : 'arrives'} ${figure(late)} min after the window closes`,
      limit: 'time windows',
    }));
}

/** Service starts inside a window. The clock waits for one to open, and the search keeps to the clock. */
export const timeWindows: BuiltInRule = {
  name: 'time-windows',
  create: ({ instance }) =>
    instance.hasTimeWindows ? { checkRoute: checkStops, fast: () => ({}) } : undefined,
};
