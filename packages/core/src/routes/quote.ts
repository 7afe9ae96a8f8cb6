import { FLOAT_ZERO } from '../float-zero.js';
import type { Trip } from '../plugins/trip.js';
import { NO_VALUES } from '../pricing/leg-table.js';
import type { Route } from './route.js';

const MEMO_BITS = 13;
/** A memo's entry starts with its key and five figures. */
const FIXED_CELLS = 6;

/** What the review of a route has found. */
export class Quote {
  cost = FLOAT_ZERO;
  /** What guides add to it. */
  penalty = FLOAT_ZERO;
  duration = FLOAT_ZERO;
  /** Of each limit on the plan. */
  readonly uses: Float64Array;
  /** How far the route's cost is above what its measures make it. */
  unmeasured = FLOAT_ZERO;
  /** The day is lawful, but the best departure was not looked for. */
  isEstimate = false;
  /** The departure, and how many the last full review tried. A new version of the route starts with these. */
  start = FLOAT_ZERO;
  tries = FLOAT_ZERO;
  /** Kept once a cost of the whole plan has asked for it. */
  trip: Trip | undefined = undefined;

  constructor(limits: number) {
    this.uses = new Float64Array(limits);
  }

  reset(): void {
    this.cost = this.penalty = this.duration = this.unmeasured = 0;
    this.isEstimate = false;
    this.trip = undefined;
    for (let i = 0; i < this.uses.length; i++) this.uses[i] = 0;
  }

  learnFrom({ start, tries }: Quote): void {
    this.start = start;
    this.tries = tries;
  }
}

/** Quotes by a hash of their route. A search meets the same routes again and again. */
export class QuoteMemo {
  private cells = NO_VALUES;
  private readonly width: number;
  private era = 0;
  /** Of the route last looked up. */
  private key = FLOAT_ZERO;
  private at = 0;

  constructor(limits: number) {
    this.width = FIXED_CELLS + limits;
  }

  forget(): void {
    this.era++;
  }

  /** Fills the route's quote in, if it is known. */
  recall({ nodes, length, tariff, quote }: Route): boolean {
    let low = Math.imul(this.era + 1, 0x9e3779b1) ^ tariff.vehicle.index;
    let high = Math.imul(tariff.vehicle.index + 1, 0x27d4eb2f) ^ this.era;
    for (let k = 1; k <= length; k++) {
      low = Math.imul(low ^ nodes[k], 0x85ebca6b) + k;
      high = Math.imul(high + k, 0xc2b2ae35) ^ nodes[k];
      low = Math.imul(low ^ (low >>> 15), 0x2c1b3c6d);
      high = Math.imul(high ^ (high >>> 13), 0x297a2d39);
    }
    if (this.cells.length === 0) this.cells = new Float64Array(this.width << MEMO_BITS).fill(NaN);
    const { cells } = this;
    const at = (this.at = (high >>> (32 - MEMO_BITS)) * this.width);
    this.key = (low >>> 0) * 2 ** 20 + (high & 0xfffff);
    if (cells[at] !== this.key) return false;
    quote.cost = cells[at + 1];
    quote.penalty = cells[at + 2];
    quote.duration = cells[at + 3];
    quote.start = cells[at + 4];
    quote.tries = cells[at + 5];
    for (let i = 0; i < quote.uses.length; i++) quote.uses[i] = cells[at + FIXED_CELLS + i];
    return true;
  }

  /** Keeps the quote of the route last looked up. */
  store(quote: Quote): void {
    const { cells, at } = this;
    cells[at] = this.key;
    cells[at + 1] = quote.cost;
    cells[at + 2] = quote.penalty;
    cells[at + 3] = quote.duration;
    cells[at + 4] = quote.start;
    cells[at + 5] = quote.tries;
    for (let i = 0; i < quote.uses.length; i++) cells[at + FIXED_CELLS + i] = quote.uses[i];
  }
}
