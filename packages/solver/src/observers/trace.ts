import { definePlugin } from '@mcvrp/core';
import type { Context, CostsEvent, Observer, ResolvedConfig, TracePoint } from '@mcvrp/core';

/** Share of the run that may go into measuring CO2, which walks the whole plan. */
const MEASURING_SHARE = 0.015;
/** On top of that share, so that a short run on a small problem has CO2 at every point. */
const FREE_SECONDS = 0.04;

interface Measured {
  readonly cost: number;
  readonly co2?: number;
}

export class TraceRecorder implements Observer {
  points: TracePoint[] = [];
  /** One event in this many becomes a point. It doubles whenever the trace is full. */
  private stride = 1;
  private offered = 0;
  private secondsMeasuring = 0;
  private measuredBest?: Measured;
  private measuredCurrent?: Measured;

  constructor(
    private readonly context: Context,
    private readonly maxPoints: number,
  ) {}

  offer({ thread, iteration, seconds, current, best }: CostsEvent): void {
    if (thread !== 0 || this.offered++ % this.stride !== 0) return;
    const point: TracePoint = { iteration, seconds, current, best };
    const affordable = this.secondsMeasuring <= FREE_SECONDS + MEASURING_SHARE * seconds;
    if (this.context.costModel.measure && affordable) this.measure(point);
    else if (this.measuredBest?.cost === best) point.bestCo2 = this.measuredBest.co2;
    this.points.push(point);
    if (this.points.length >= this.maxPoints) this.thin();
  }

  close(): void {}

  /** Keeps one point of each pair: the first, unless only the second has its CO2. */
  private thin(): void {
    this.points = this.points.flatMap((point, index, all) => {
      if (index % 2 === 1) return [];
      const next = all[index + 1];
      return point.currentCo2 === undefined && next?.currentCo2 !== undefined ? next : point;
    });
    this.stride *= 2;
  }

  private measure(point: TracePoint): void {
    const { search } = this.context;
    const began = performance.now();
    if (this.measuredBest?.cost !== point.best) {
      this.measuredBest = { cost: point.best, co2: search.snapshot('best').totals.co2 };
    }
    if (point.current === point.best) this.measuredCurrent = this.measuredBest;
    else if (this.measuredCurrent?.cost !== point.current) {
      this.measuredCurrent = { cost: point.current, co2: search.snapshot('current').totals.co2 };
    }
    point.bestCo2 = this.measuredBest.co2;
    point.currentCo2 = this.measuredCurrent.co2;
    this.secondsMeasuring += (performance.now() - began) / 1000;
  }
}

/** These observers with the trace turned off, for a search whose trace nobody reads. */
export function untraced(observers: ResolvedConfig['observers']): ResolvedConfig['observers'] {
  return observers.map((one) => (one.name === trace.name ? { ...one, points: 0 } : one));
}

export const trace = definePlugin({
  kind: 'observer',
  name: 'trace',
  description: "Records how the first thread's cost and CO2 converge, in the plan. Always on.",
  options: {
    points: {
      type: 'integer',
      minimum: 0,
      default: 250,
      description: 'The most points to keep. 0 records none.',
    },
  },
  create(context, { points }): TraceRecorder | undefined {
    if (points === 0) return undefined;
    const recorder = new TraceRecorder(context, points);
    context.events.on('construction', ({ thread, iteration, seconds, cost }) =>
      recorder.offer({ thread, iteration, seconds, current: cost, best: cost }),
    );
    context.events.on('progress', (event) => recorder.offer(event));
    return recorder;
  },
});
