import {
  definePlugin,
  type Context,
  type OptionsOf,
  type Outcome,
  type Selector,
} from '@mcvrp/core';

/** No perturbation's weight falls below this share of the highest, so none dies out for good. */
const LEAST_SHARE = 0.02;

function reward(
  value: number,
  description: string,
): { type: 'number'; minimum: 0; default: number; description: string } {
  return { type: 'number', minimum: 0, default: value, description };
}

const OPTIONS = {
  best: reward(33, 'The reward for a new best plan'),
  better: reward(9, 'The reward for beating the current plan'),
  accepted: reward(13, 'The reward for a worse plan that is accepted'),
  reaction: {
    type: 'number',
    minimum: 0,
    maximum: 1,
    default: 0.1,
    description: 'r: how much the last segment counts in a weight',
  },
  segment: {
    type: 'integer',
    minimum: 1,
    default: 100,
    description: 'Candidates between updates of the weights',
  },
  segmentsPerStage: {
    type: 'integer',
    minimum: 1,
    default: 10,
    description: 'Segments in a stage',
  },
} as const;

class AdaptiveRoulette implements Selector {
  readonly defersToSchedule = true;
  /** What each perturbation has earned. Its configured weight multiplies this. */
  private readonly learned: number[];
  private readonly rewards: number[];
  private readonly calls: number[];
  private weights: number[];
  private candidates = 0;

  constructor(
    private readonly context: Context,
    private readonly options: OptionsOf<typeof OPTIONS>,
  ) {
    const { perturbations } = context;
    this.learned = perturbations.map(() => 1);
    this.rewards = perturbations.map(() => 0);
    this.calls = perturbations.map(() => 0);
    this.weights = perturbations.map(({ weight }) => weight);
  }

  select(): number {
    const { weights } = this;
    let drawn = this.context.random.next() * weights.reduce((total, weight) => total + weight);
    let index = 0;
    while (index < weights.length - 1 && (drawn -= weights[index]) >= 0) index++;
    return index;
  }

  update(index: number, outcome: Outcome): boolean {
    const { segment, segmentsPerStage } = this.options;
    this.calls[index]++;
    if (outcome !== 'rejected' && outcome !== 'unchanged') {
      this.rewards[index] += this.options[outcome];
    }
    if (++this.candidates % segment === 0) this.endSegment();
    return this.candidates % (segment * segmentsPerStage) === 0;
  }

  private endSegment(): void {
    const { learned, rewards, calls, context } = this;
    const { reaction } = this.options;
    calls.forEach((count, i) => {
      if (count > 0) learned[i] += reaction * (rewards[i] / count - learned[i]);
    });
    rewards.fill(0);
    calls.fill(0);
    const least = LEAST_SHARE * Math.max(...learned) || 1;
    this.weights = context.perturbations.map(
      ({ weight }, i) => weight * Math.max(learned[i], least),
    );
    context.emit('roulette-weights', this.weights);
  }
}

/**
 * After each segment, `w ← (1 − r)·w + r·rewards / calls`.
 * Ropke and Pisinger (2006), doi:10.1287/trsc.1050.0135.
 */
export const adaptiveRoulette = definePlugin({
  kind: 'selector',
  name: 'adaptive-roulette',
  description: 'Picks perturbations at random, by weights that follow their recent success',
  options: OPTIONS,
  create: (context, options) => new AdaptiveRoulette(context, options),
});
