import { scramble } from '../random.js';
import { EARTH_RADIUS_KM, type InstanceData, type Matrices } from './compile.js';
import { Speeds, STEADY } from './profiles.js';
import { ROUNDERS } from './rounding.js';

const MAX_RANDOM_CONGESTION = 3;

/** The roads of one network between nodes, worked out from the problem's own data. */
export class Roads {
  /** Distances are straight lines on a plane, times the detour. */
  readonly isPlanar: boolean;
  readonly hasMatrix: boolean;
  /** Known to be the same both ways. */
  readonly isSymmetric: boolean;
  private readonly round: (km: number) => number;
  private readonly profiles: Speeds[];

  constructor(
    private readonly data: InstanceData,
    readonly matrices: Matrices,
  ) {
    this.hasMatrix = Boolean(matrices.distances ?? matrices.durations);
    this.isPlanar = data.geometry === 'plane' && !this.hasMatrix;
    this.isSymmetric = !this.hasMatrix && typeof data.congestion !== 'object';
    this.round = ROUNDERS[data.rounding];
    this.profiles = data.profiles.map(({ periods }) => new Speeds(periods));
  }

  distance(from: number, to: number): number {
    return this.round(this.exactDistance(from, to));
  }

  minutes(from: number, to: number): number {
    return this.minutesOver(from, to, this.distance(from, to), this.congestion(from, to));
  }

  /** Driving time for a caller that has the road's distance and congestion already. */
  minutesOver(from: number, to: number, distance: number, congestion: number): number {
    const { durations } = this.matrices;
    if (distance === Infinity) return Infinity;
    const freeFlow = durations ? durations[this.cell(from, to)] : distance * (60 / this.data.speed);
    return freeFlow * this.slowdown(congestion);
  }

  congestion(from: number, to: number): number {
    const { congestion, congestionSeed, sites } = this.data;
    if (typeof congestion === 'number') return congestion;
    if (congestion !== 'random') return congestion[this.cell(from, to)];
    // A hash of the road, so that random congestion needs no matrix.
    const first = Math.min(sites[from], sites[to]);
    const second = Math.max(sites[from], sites[to]);
    const low = scramble(first + Math.imul(congestionSeed + 1, 0x9e3779b9));
    const bits = scramble(low + Math.imul(second, 0x7feb352d));
    return ((bits >>> 0) / 2 ** 32) * MAX_RANDOM_CONGESTION;
  }

  /** How the road's speed varies over the day. */
  speeds(from: number, to: number): Speeds {
    const { roadProfiles } = this.data;
    return this.profiles[roadProfiles ? roadProfiles[this.cell(from, to)] : 0] ?? STEADY;
  }

  /** The BPR function: how many times longer a drive takes than on a free road. */
  slowdown(congestion: number): number {
    const { alpha, beta } = this.data;
    const squared = congestion * congestion;
    // The usual exponent is spelled out, as a general power is several times slower.
    return 1 + alpha * (beta === 4 ? squared * squared : congestion ** beta);
  }

  private cell(from: number, to: number): number {
    const { sites, siteCount } = this.data;
    return sites[from] * siteCount + sites[to];
  }

  private exactDistance(from: number, to: number): number {
    const { distances, durations } = this.matrices;
    const { geometry, directions, speed, detour, x, y } = this.data;
    if (durations && durations[this.cell(from, to)] === Infinity) return Infinity;
    if (distances) return distances[this.cell(from, to)];
    if (geometry === 'plane') {
      const dx = x[from] - x[to];
      const dy = y[from] - y[to];
      return detour * Math.sqrt(dx * dx + dy * dy);
    }
    if (geometry === 'none') return ((durations?.[this.cell(from, to)] ?? 0) * speed) / 60;
    let chord = 0;
    for (let axis = 0; axis < 3; axis++) {
      const step = directions[3 * from + axis] - directions[3 * to + axis];
      chord += step * step;
    }
    return detour * 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(chord) / 2));
  }
}
