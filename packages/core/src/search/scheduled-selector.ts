import type { Effect, Selector } from '../plugins/components.js';
import type { Outcome } from './events.js';

/** One selector picks the perturbations, and another ends the stages until the first ends one. */
export function withSchedule(selector: Selector, schedule: Selector | undefined): Selector {
  if (!schedule || selector.cycleProgress) return selector;
  let hasOwnStages = false;
  const both: Selector = {
    select: () => selector.select(),
    cycleProgress: schedule.cycleProgress?.bind(schedule),
    update(index: number, outcome: Outcome, effect: Effect) {
      const endsStage = selector.update?.(index, outcome, effect) && !selector.defersToSchedule;
      if (endsStage) [hasOwnStages, both.cycleProgress] = [true, undefined];
      return hasOwnStages ? endsStage : schedule.update?.(index, outcome, effect);
    },
  };
  return both;
}
