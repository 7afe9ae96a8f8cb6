import type { Problem, TrafficProfile } from './problem.js';
import { toMinutes } from './time.js';

export const BPR = { alpha: 0.15, beta: 4 };

/** A typical weekday in a town: two peaks with their shoulders, and a busy day between. */
const RUSH_HOUR: TrafficProfile = {
  id: 'rush-hour',
  periods: [
    { from: '00:00', speedFactor: 1 },
    { from: '06:30', speedFactor: 0.8 },
    { from: '07:00', speedFactor: 0.6 },
    { from: '09:00', speedFactor: 0.8 },
    { from: '16:00', speedFactor: 0.6 },
    { from: '18:30', speedFactor: 0.8 },
    { from: '20:00', speedFactor: 1 },
  ],
};

/** A profile in numbers: from which minute on speeds are multiplied by which factor. */
export interface SpeedProfile {
  readonly id: string;
  readonly periods: readonly { readonly from: number; readonly factor: number }[];
}

/** The problem's speeds by time of day. Empty if they do not vary. */
export function speedPeriods({ traffic = {} }: Pick<Problem, 'traffic'>): SpeedProfile[] {
  const { alpha = BPR.alpha, beta = BPR.beta } = traffic;
  const profiles = traffic.congestion === 'rush-hour' ? [RUSH_HOUR] : (traffic.profiles ?? []);
  return profiles.map(({ id, periods }) => ({
    id,
    periods: periods.map(({ from, speedFactor, congestion = 0 }) => ({
      from: toMinutes(from),
      factor: speedFactor ?? 1 / (1 + alpha * congestion ** beta),
    })),
  }));
}

/** A profile laid out for driving: period `p` lasts until `ends[p]`. */
export class Speeds {
  readonly ends: Float64Array;
  readonly factors: Float64Array;

  constructor(periods: SpeedProfile['periods']) {
    this.ends = Float64Array.from(periods, (_, p) => periods[p + 1]?.from ?? Infinity);
    this.factors = Float64Array.from(periods, ({ factor }) => factor);
  }

  periodAt(time: number): number {
    let period = 0;
    while (this.ends[period] <= time && period < this.ends.length - 1) period++;
    return period;
  }

  /** When a drive of `minutes` at its own speed ends, if it starts at `time`. */
  arrival(time: number, minutes: number): number {
    const { ends, factors } = this;
    if (time + minutes === Infinity) return Infinity;
    for (let period = this.periodAt(time); ; period++) {
      const covered = (ends[period] - time) * factors[period];
      if (minutes <= covered) return time + minutes / factors[period];
      minutes -= covered;
      time = ends[period];
    }
  }

  /** When that drive has to start, to end at `time`. */
  departure(time: number, minutes: number): number {
    const { ends, factors } = this;
    if (!Number.isFinite(time - minutes)) return time - minutes;
    for (let period = this.periodAt(time); ; period--) {
      const covered = period > 0 ? (time - ends[period - 1]) * factors[period] : Infinity;
      if (minutes <= covered) return time - minutes / factors[period];
      minutes -= covered;
      time = ends[period - 1];
    }
  }
}

export const STEADY = new Speeds([{ from: 0, factor: 1 }]);
