import { figure, LIMITS } from '@mcvrp/core';
import type { Break, BreakPlanner, BreakWindow, Fault, Trip } from '@mcvrp/core';
import { TOLERANCE } from '../common.js';
import { inMinutes } from '../shifts.js';
import { BreakDays, breaksPassed } from './break-days.js';
import { JoinedBreaks } from './fast-breaks.js';
import { field, refuse, type BuiltInRule } from '../validation/index.js';

function timed({ window, duration }: Break): BreakWindow {
  const [from, to] = inMinutes(window);
  return { from, to, duration };
}

function byClosing(a: BreakWindow, b: BreakWindow): number {
  return a.to - b.to || a.from - b.from;
}

/** It places the breaks of every rule's `timing`, with or without the field. */
function breakPlanner(_: unknown, given: readonly BreakWindow[]): BreakPlanner | undefined {
  if (given.length === 0) return undefined;
  const inOrder = given.toSorted(byClosing);
  const days = new BreakDays(inOrder);
  return {
    tryDays: (driver, offer) => days.tryAll(driver, offer),
    nextRelief: (start) => inOrder.at(breaksPassed(inOrder, start))?.to,
    fast: new JoinedBreaks(inOrder),
  };
}

function lateBreaks({ breaks, stops }: Trip): Fault[] {
  return breaks
    .filter(({ late }) => late > TOLERANCE.plain)
    .map(({ late, before }) => ({
      kind: 'break',
      stop: stops[Math.min(before, stops.length - 1)].id,
      amount: late,
      message: `a break starts ${figure(late)} min after its window closes`,
    }));
}

/** The built-in planner leaves none out, but a user's may stand in for it. */
function missedBreaks({ vehicle, breaks, stops, start, end }: Trip): Fault[] {
  const slack = TOLERANCE.plain;
  const unmatched = new Set(breaks);
  const stated = (vehicle.breaks ?? []).map(timed).sort(byClosing);
  return stated.flatMap(({ from, to, duration }) => {
    if (start > to - slack || end < to + slack) return [];
    for (const taken of unmatched) {
      const isInWindow = taken.start > from - slack && taken.start - taken.late < to + slack;
      if (isInWindow && taken.end - taken.start > duration - slack && unmatched.delete(taken))
        return [];
    }
    const { id } = stops.find(({ departure }) => departure > to) ?? stops[stops.length - 1];
    return {
      kind: 'break',
      stop: id,
      amount: duration,
      message: `a break of ${figure(duration)} min is owed, and not taken`,
    };
  });
}

const BREAK = field.object(
  { window: field.timeWindow('When it may start'), duration: field.positive('Minutes') },
  ['window', 'duration'],
  '',
);

/** A route that is under way when a break's window closes has taken that break. */
export const breaks: BuiltInRule = {
  name: 'breaks',
  fields: {
    vehicle: {
      breaks: field.list(
        BREAK,
        [0, LIMITS.breaks],
        'Each starts inside its window, and never during a service',
      ),
    },
  },
  checkProblem({ vehicles }) {
    vehicles.forEach(({ breaks: given = [], shift }, index) => {
      const [starts, ends] = inMinutes(shift);
      const inOrder = given
        .map((one, k) => ({ ...timed(one), at: `vehicles[${index}].breaks[${k}]` }))
        .sort(byClosing);
      let free = starts;
      for (const { from, to, duration, at } of inOrder) {
        if (to === Infinity)
          refuse(`${at}.window`, 'has no end, so the break would never be owed; give one');
        if (to < starts || Math.max(from, starts) + duration > ends)
          refuse(at, 'lies outside the shift; move the break or the shift');
        if (free > to)
          refuse(
            at,
            'its window closes before the break ahead of it can be over; move one of them',
          );
        free = Math.max(free, from) + duration;
      }
    });
  },
  create: ({ instance }) =>
    instance.vehicles.some(({ breaks: given }) => given?.length)
      ? {
          checkRoute: (trip) => [...lateBreaks(trip), ...missedBreaks(trip)],
          timing: ({ breaks: given }) => ({ breaks: given?.map(timed) }),
          breakPlanner,
          fast: () => ({}),
        }
      : { breakPlanner },
};
