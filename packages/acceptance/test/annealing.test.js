import { describe, expect, it } from 'vitest';
import { annealing } from '../src/annealing.js';

/** Routes whose legs between customers cost `leg` each, and whose customers weigh nothing. */
function setUp(
  leg,
  { routes = 1, customerCount = 3, perHour = 0, isBarred, trips = 1, fixed = 0 } = {},
) {
  const stops = Array.from({ length: customerCount / routes }, (_, k) => 1 + (k % 3));
  const bestRoutes = () => Array(routes).fill({ vehicle: 0, stops });
  const search = { cycleProgress: 0, bestRoutes };
  const context = {
    search,
    instance: {
      vehicles: [{ depot: 0 }],
      weight: [0, 0, 0, 0],
      serviceTime: [0, 30, 30, 30],
      narrowWindowShare: 0,
      customerCount,
      customers: [1, 2],
    },
    limits: [{ weight: 10, trips, admits: (node) => !(isBarred && node === 1) }],
    costModel: { perHour: () => perHour },
    costs: { between: () => leg, fixed: () => fixed },
    random: { next: () => 0.5 },
  };
  return { search, acceptance: annealing.create(context, { start: 2, end: 0.02 }) };
}

describe('annealing', () => {
  it('cools geometrically from start to end, in units of a leg', () => {
    const { search, acceptance } = setUp(5);
    // 5 × 2, then 5 × sqrt(2 × 0.02), then 5 × 0.02.
    for (const [progress, temperature] of [
      [0, 10],
      [0.5, 1],
      [1, 0.1],
      [0, 10],
    ]) {
      search.cycleProgress = progress;
      acceptance.cutoff({ current: 100, best: 100 });
      expect(acceptance.threshold).toBeCloseTo(temperature, 9);
    }
  });

  it('starts hotter where skills keep customers off vehicles, and ends as cool', () => {
    // One of the two pairs is ruled out.
    const { search, acceptance } = setUp(5, { isBarred: true });
    acceptance.cutoff({ current: 100, best: 100 });
    expect(acceptance.threshold).toBeCloseTo(10 * (1 + 2.3 / 2) ** 2, 9);
    search.cycleProgress = 1;
    acceptance.cutoff({ current: 100, best: 100 });
    expect(acceptance.threshold).toBeCloseTo(5 * 0.02, 9);
  });

  it.each([
    // A scale of 0.15 × 100 = 15, times 2 and the full boost of 2.2 at the start, and 0.02 at the end.
    [3, 100, 66, 0.3],
    // The scale is at most four legs.
    [3, 1e6, 88, 0.4],
    [3, 10, 10, 0.1],
    [1, 100, 10, 0.1],
  ])('with %d trips at a fixed cost of %d, cools from %d to %d', (trips, fixed, first, last) => {
    const { search, acceptance } = setUp(5, { trips, fixed });
    acceptance.cutoff({ current: 100, best: 100 });
    expect(acceptance.threshold).toBeCloseTo(first, 9);
    search.cycleProgress = 1;
    acceptance.cutoff({ current: 100, best: 100 });
    expect(acceptance.threshold).toBeCloseTo(last, 9);
  });

  it('leaves paid service time out of a leg', () => {
    // Half an hour at 8 is 4 of the leg's 5, and the first temperature is twice the rest.
    const { acceptance } = setUp(5, { perHour: 8 });
    acceptance.cutoff({ current: 100, best: 100 });
    expect(acceptance.threshold).toBeCloseTo(2, 9);
  });

  it.each([100, 0, -100])(
    'accepts up to T ln 2 above a score of %d when it draws a half',
    (current) => {
      const { acceptance } = setUp(5);
      const scores = { current, best: current };
      // 10 ln 2 = 6.9315
      expect(acceptance.cutoff(scores)).toBeCloseTo(current + 6.9315, 4);
      expect(acceptance.accept(current + 6.93, scores)).toBe(true);
      expect(acceptance.accept(current + 6.94, scores)).toBe(false);
      expect(acceptance.accept(Infinity, scores)).toBe(false);
    },
  );

  it.each([
    // 5 × 2 × (50 / 25) ^ 1.3
    [40, 2000, 24.623],
    // Six times at the most.
    [200, 80_000, 60],
    // Short routes, and too few long ones.
    [100, 2000, 10],
    [2, 2000, 10],
  ])('starts %d routes for %d customers at %d, and ends alike', (routes, customerCount, start) => {
    const { search, acceptance } = setUp(5, { routes, customerCount });
    acceptance.cutoff({ current: 100, best: 100 });
    expect(acceptance.threshold).toBeCloseTo(start, 3);
    search.cycleProgress = 1;
    acceptance.cutoff({ current: 100, best: 100 });
    expect(acceptance.threshold).toBeCloseTo(0.1, 9);
  });

  it('still has a temperature when every leg is free', () => {
    const { acceptance } = setUp(0);
    acceptance.cutoff({ current: 0, best: 0 });
    expect(acceptance.threshold).toBe(2);
  });
});
