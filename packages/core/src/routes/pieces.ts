import { FLOAT_ZERO } from '../float-zero.js';
import type { Tariff } from '../pricing/tariff.js';
import type { Route } from './route.js';

/** A run of a present route's nodes, or a single customer. */
export class Piece {
  /** Undefined for a single customer, which is then both `first` and `last`. */
  source: Route | undefined = undefined;
  /** Where it begins and ends among the source's nodes, as it is driven. */
  first = 0;
  last = 0;
  /** The same two in the source's order, the first less one: its running sums differ by the piece there. */
  low = 0;
  high = 0;
  /** -1 if it is driven backwards. */
  step = 1;

  nodeAt(index: number): number {
    return this.source ? this.source.nodes[index] : index;
  }
}

/** The new version of one route in a draft. */
export class Target {
  /** The first `count` are in use. */
  readonly pieces: Piece[] = [];
  count = 0;
  /** Lower bounds on its overload and its score. */
  overload = FLOAT_ZERO;
  least = FLOAT_ZERO;
  private runs = 0;
  private isForeign = false;

  constructor(
    public slot: number,
    public tariff: Tariff,
    /** The route that it becomes, once that has been built. */
    public trial: Route,
  ) {}

  /** Some of its runs had another type of vehicle, or it has none, so its calls are best chosen anew. */
  get isRecut(): boolean {
    return this.isForeign || this.runs === 0;
  }

  reset(slot: number, tariff: Tariff): void {
    this.slot = slot;
    this.tariff = tariff;
    this.count = this.runs = 0;
    this.isForeign = false;
  }

  add(source: Route | undefined, first: number, last: number, step: number): void {
    const piece = (this.pieces[this.count++] ??= new Piece());
    piece.source = source;
    piece.first = first;
    piece.last = last;
    piece.step = step;
    piece.low = (step > 0 ? first : last) - 1;
    piece.high = step > 0 ? last : first;
    if (source) this.runs++;
    if (source && source.tariff !== this.tariff) this.isForeign = true;
  }
}
