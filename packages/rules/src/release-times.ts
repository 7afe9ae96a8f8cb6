import { toMinutes } from '@mcvrp/core';
import { byNode } from './common.js';
import { field, refuse, show, type BuiltInRule } from './validation/index.js';

/** The trip that carries a customer's goods leaves no earlier than they are ready. The clock waits for them. */
export const releaseTimes: BuiltInRule = {
  name: 'release-times',
  fields: {
    customer: {
      releaseTime: field.time('The trip that carries its goods leaves the depot no earlier'),
    },
  },
  checkProblem({ customers }) {
    customers.forEach(
      (
        { releaseTime, timeWindow, timeWindows = timeWindow && [timeWindow], latePenalty, prize },
        index,
      ) => {
        if (releaseTime === undefined || latePenalty !== undefined || prize !== undefined) return;
        if (!timeWindows?.every(([, to]) => to !== null && toMinutes(to) < toMinutes(releaseTime)))
          return;
        refuse(
          `customers[${index}].releaseTime`,
          `${show(releaseTime)} is after its window has closed; change one of them, or give a latePenalty`,
        );
      },
    );
  },
  create({ instance }) {
    const release = byNode(instance, (node) => toMinutes(instance.place(node).releaseTime ?? 0));
    return release.some((time) => time > 0) ? { timing: () => ({ release }) } : undefined;
  },
};
