import { LIMITS } from '@mcvrp/core';
import type { Time, TrafficPeriod, TrafficProfile } from '@mcvrp/core';
import {
  checkBetween,
  checkFields,
  checkList,
  checkPositive,
  isGiven,
  refuse,
  show,
  UniqueIds,
} from './fields.js';
import { checkTime } from './time.js';

const FASTEST = 100;
const MOST_CONGESTION = 100;

function checkPeriods(value: unknown, place: string): TrafficPeriod[] {
  let previous = -Infinity;
  return checkList(value, place, [1, LIMITS.periods], (entry, at) => {
    const fields = checkFields(entry, at, ['from', 'speedFactor', 'congestion']);
    const from = fields.from as Time;
    const minute = checkTime(from, `${at}.from`);
    if (minute <= previous) {
      refuse(`${at}.from`, `${show(from)} is not after the period before it; list them in order`);
    }
    previous = minute;
    if (isGiven(fields.speedFactor) === isGiven(fields.congestion)) {
      refuse(at, 'give either a speedFactor or a congestion');
    }
    if (isGiven(fields.congestion)) {
      return {
        from,
        congestion: checkBetween(fields.congestion, `${at}.congestion`, 0, MOST_CONGESTION),
      };
    }
    const factor = checkPositive(fields.speedFactor, `${at}.speedFactor`);
    return { from, speedFactor: checkBetween(factor, `${at}.speedFactor`, 0, FASTEST) };
  });
}

export function checkProfiles(value: unknown, place: string): TrafficProfile[] {
  const ids = new UniqueIds();
  return checkList(value, place, [1, LIMITS.profiles], (entry, at) => {
    const { id, periods } = checkFields(entry, at, ['id', 'periods']);
    return { id: ids.claim(id, `${at}.id`), periods: checkPeriods(periods, `${at}.periods`) };
  });
}
