import { derive } from '../problem/tables.js';
import type { Instance } from '../problem/instance.js';

/** Coefficients of a cubic in the load. */
export const TERMS = 4;
/** A cache has 2 to this power of legs, or fewer where many types of vehicle need one each. */
const CACHE_BITS = { most: 14, least: 8, inAll: 19 };
export const NO_VALUES: Float64Array = new Float64Array(0);

export type LegValue = (from: number, to: number) => number;
export type LegTerms = (from: number, to: number, terms: Float64Array, at: number) => void;

export function cubic(terms: Float64Array, at: number, load: number): number {
  return terms[at] + load * (terms[at + 1] + load * (terms[at + 2] + load * terms[at + 3]));
}

/**
 * A value for every leg, or a cubic in the load. A dense table holds them all. Otherwise values
 * are worked out when asked for, and cubics are kept in a small cache. Where every km costs the same
 * cubic, that and the table of km are all it needs.
 */
export class LegTable {
  readonly size: number;
  /** Dense only: the values when empty, at `from * size + to` and at `to * size + from`. */
  readonly outward: Float64Array = NO_VALUES;
  readonly inward: Float64Array = NO_VALUES;
  /** Read it at the offset that `locate` gives, before the next call to `locate`. */
  readonly terms: Float64Array = NO_VALUES;
  readonly loadDependent: boolean = false;
  /** Known to have the same values both ways when empty. */
  readonly symmetric: boolean;
  /** What `empty` gives without a matrix. Called directly, it is small enough to be inlined. */
  readonly workOut: LegValue;
  /** The cubic for a km, if the values when empty are the km themselves. */
  readonly perKm: Float64Array | undefined = undefined;
  private readonly cachedLegs: Float64Array = NO_VALUES;
  private readonly cacheShift: number = 0;
  private readonly fillTerms: LegTerms | undefined;

  constructor(
    instance: Instance,
    key: string,
    readonly dense: boolean,
    source:
      | { value: LegValue; symmetric: boolean }
      | { terms: LegTerms }
      | { km: LegTable; perKm: Float64Array },
  ) {
    const size = (this.size = instance.nodeCount + (hasOpenRoutes(instance) ? 1 : 0));
    if ('km' in source) {
      const { km, perKm } = source;
      ({
        outward: this.outward,
        inward: this.inward,
        symmetric: this.symmetric,
        workOut: this.workOut,
      } = km);
      this.perKm = perKm;
      this.terms = new Float64Array(TERMS);
      this.loadDependent = hasLoadTerms(perKm);
      return;
    }
    const value = 'value' in source ? source.value : undefined;
    this.workOut = value ?? ((from, to) => this.terms[this.locate(from, to)]);
    const fillTerms = (this.fillTerms = 'terms' in source ? source.terms : undefined);
    if (!dense) {
      this.symmetric = 'value' in source && source.symmetric;
      if (!fillTerms) return;
      const share = CACHE_BITS.inAll - Math.ceil(Math.log2(instance.vehicles.length));
      const bits = Math.min(CACHE_BITS.most, Math.max(CACHE_BITS.least, share));
      this.cacheShift = 32 - bits;
      this.terms = new Float64Array(TERMS << bits);
      this.cachedLegs = new Float64Array(1 << bits).fill(-1);
      this.loadDependent = true;
      return;
    }
    const table = (name: string, width: number, fill: LegTerms): Float64Array =>
      derive(instance.compiled, `${key} ${name}`, Float64Array, size * size * width, (cells) => {
        for (let from = 0, at = 0; from < size; from++) {
          for (let to = 0; to < size; to++, at += width) if (from !== to) fill(from, to, cells, at);
        }
      });
    const terms = (this.terms = fillTerms ? table('terms', TERMS, fillTerms) : NO_VALUES);
    const outward = table('outward', 1, (from, to, cells, at) => {
      cells[at] = value ? value(from, to) : terms[at * TERMS];
    });
    this.outward = outward;
    this.symmetric = isSymmetric(outward, size);
    this.inward = this.symmetric
      ? outward
      : table('inward', 1, (from, to, cells, at) => void (cells[at] = outward[to * size + from]));
    this.loadDependent = hasLoadTerms(terms);
  }

  /** The leg's value with nothing on board. */
  empty(from: number, to: number): number {
    return this.dense ? this.outward[from * this.size + to] : this.workOut(from, to);
  }

  /** The same, read from the row of `to`, which stays in the cache while `from` varies. */
  emptyInto(from: number, to: number): number {
    return this.dense ? this.inward[to * this.size + from] : this.workOut(from, to);
  }

  loaded(from: number, to: number, load: number): number {
    if (!this.loadDependent) return this.empty(from, to);
    if (this.perKm) return this.empty(from, to) * cubic(this.perKm, 0, load);
    return cubic(this.terms, this.locate(from, to), load);
  }

  copyTerms(from: number, to: number, target: Float64Array, offset: number): void {
    const at = this.locate(from, to);
    const { terms } = this;
    target[offset] = terms[at];
    target[offset + 1] = terms[at + 1];
    target[offset + 2] = terms[at + 2];
    target[offset + 3] = terms[at + 3];
  }

  locate(from: number, to: number): number {
    const { perKm } = this;
    if (perKm) {
      const km = this.empty(from, to);
      for (let term = 0; term < TERMS; term++) this.terms[term] = km * perKm[term];
      return 0;
    }
    const leg = from * this.size + to;
    if (this.dense) return leg * TERMS;
    const slot = (Math.imul(from, 0x9e3779b1) + Math.imul(to, 0x85ebca77)) >>> this.cacheShift;
    if (this.cachedLegs[slot] !== leg) {
      this.fillTerms?.(from, to, this.terms, slot * TERMS);
      this.cachedLegs[slot] = leg;
    }
    return slot * TERMS;
  }
}

/** Such a route ends at the number after the last node, which every table reaches for nothing. */
export function hasOpenRoutes({ vehicles }: Instance): boolean {
  return vehicles.some(({ endDepot }) => endDepot === undefined);
}

function isSymmetric(cells: Float64Array, size: number): boolean {
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < from; to++) {
      if (cells[from * size + to] !== cells[to * size + from]) return false;
    }
  }
  return true;
}

function hasLoadTerms(terms: Float64Array): boolean {
  for (let at = 0; at < terms.length; at++) if (at % TERMS > 0 && terms[at] !== 0) return true;
  return false;
}
