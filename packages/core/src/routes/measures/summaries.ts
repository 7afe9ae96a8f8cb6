import type { Measure } from '../../plugins/measure.js';
import { blame } from '../../errors.js';
import { FLOAT_ZERO } from '../../float-zero.js';
import type { NamedSummary } from '../../pricing/tariff.js';
import type { Place } from '../place.js';
import type { Route } from '../route.js';

function summaryOf({ summary, ofNode }: NamedSummary, node: number): Float64Array {
  let own = ofNode[node];
  if (!own) summary.of(node, (own = ofNode[node] = new Float64Array(summary.size)));
  return own;
}

/** One plugin's summaries of a route's first and last nodes, worked out as far as they are asked for. */
class Trail {
  /** Entry k covers k + 1 nodes. Tails count from the end, so that an edit shifts none of them. */
  private readonly heads: Float64Array[] = [];
  private readonly tails: Float64Array[] = [];
  knownHeads = 0;
  knownTails = 0;
  /** Each join writes to the one that it does not read. */
  private readonly joined: Float64Array;
  private readonly spare: Float64Array;

  constructor(readonly size: number) {
    this.joined = new Float64Array(size);
    this.spare = new Float64Array(size);
  }

  /** The summary of the nodes up to `leg`, then the stops `first` to `end - 1`, and the rest up to `last`. */
  whole(
    named: NamedSummary,
    nodes: Int32Array,
    last: number,
    leg: number,
    stops: Int32Array,
    first: number,
    end: number,
  ): Float64Array {
    const { summary } = named;
    let left = leg < this.knownHeads ? this.heads[leg] : this.head(named, nodes, leg);
    let into = this.joined;
    let spare = this.spare;
    let from = nodes[leg];
    for (let i = first; i < end; i++) {
      summary.join(left, summaryOf(named, stops[i]), into, from, (from = stops[i]));
      left = into;
      into = spare;
      spare = left;
    }
    if (!summary.fromDepot && leg < last) {
      summary.join(left, this.tail(named, nodes, last, last - leg - 1), into, from, nodes[leg + 1]);
      return into;
    }
    for (let k = leg + 1; k <= last; k++) {
      summary.join(left, summaryOf(named, nodes[k]), into, from, (from = nodes[k]));
      left = into;
      into = spare;
      spare = left;
    }
    return left;
  }

  private head(named: NamedSummary, nodes: Int32Array, wanted: number): Float64Array {
    const { heads } = this;
    for (let k = this.knownHeads; k <= wanted; this.knownHeads = ++k) {
      const own = summaryOf(named, nodes[k]);
      if (k === 0) heads[0] = own;
      else {
        const into = (heads[k] ??= new Float64Array(this.size));
        named.summary.join(heads[k - 1], own, into, nodes[k - 1], nodes[k]);
      }
    }
    return heads[wanted];
  }

  private tail(named: NamedSummary, nodes: Int32Array, last: number, wanted: number): Float64Array {
    const { tails } = this;
    for (let k = this.knownTails; k <= wanted; this.knownTails = ++k) {
      const own = summaryOf(named, nodes[last - k]);
      if (k === 0) tails[0] = own;
      else {
        const into = (tails[k] ??= new Float64Array(this.size));
        named.summary.join(own, tails[k - 1], into, nodes[last - k], nodes[last - k + 1]);
      }
    }
    return tails[wanted];
  }
}

/** The measures that rules and cost models bring. */
export class Summaries implements Measure<Place> {
  private readonly trails: Trail[] = [];
  /** What each makes the route cost, and the sum of those that the route itself pays. */
  readonly costs: number[] = [0.5];
  cost = FLOAT_ZERO;

  constructor(private readonly route: Route) {}

  /** To be called on an edit, with how many activities it leaves alone at each end; -1 for a new route. */
  keep(leading: number, trailing: number): void {
    const { trails } = this;
    for (let i = 0; i < trails.length; i++) {
      trails[i].knownHeads = Math.min(trails[i].knownHeads, leading + 1);
      trails[i].knownTails = Math.min(trails[i].knownTails, Math.max(0, trailing));
    }
  }

  update(): boolean {
    const { route, trails } = this;
    const { summaries } = route.tariff;
    this.cost = 0;
    for (let i = 0; i < summaries.length; i++) {
      const { size, fromDepot } = summaries[i].summary;
      if (trails[i]?.size !== size) trails[i] = new Trail(size);
      const middle = Math.min(trails[i].knownHeads || route.length >> 1, route.length);
      const cost = (this.costs[i] = this.costOf(i, fromDepot ? route.length : middle));
      if (cost === Infinity) return false;
      if (!summaries[i].combine) this.cost += cost;
    }
    route.cost += this.cost;
    return true;
  }

  price(place: Place): boolean {
    const { summaries } = this.route.tariff;
    for (let i = 0; i < summaries.length; i++) {
      // Those with a cost come first, so a rule is not asked about a place that is too dear.
      if (!summaries[i].summary.cost && place.cost >= place.below) return false;
      const cost = this.costOf(i, place.leg, place);
      if (summaries[i].combine) place.shares[i] = cost;
      else place.cost += cost - this.costs[i];
    }
    return place.cost < Infinity;
  }

  /** Infinity if a rule refuses. */
  private costOf(index: number, leg: number, place?: Place): number {
    const { tariff, nodes, length, pricing } = this.route;
    const named = tariff.summaries[index];
    const { summary } = named;
    const last = nodes[length + 1] === pricing.nodeCount ? length : length + 1;
    try {
      const whole = this.trails[index].whole(
        named,
        nodes,
        last,
        leg,
        place?.stops ?? nodes,
        place ? place.first : 0,
        place ? place.last + 1 : 0,
      );
      if (summary.allows && !summary.allows(whole)) return Infinity;
      const cost = summary.cost ? summary.cost(whole) : 0;
      if (Number.isFinite(cost)) return cost;
      throw new RangeError(`the summary's cost() gave ${cost}, not a finite number`);
    } catch (error) {
      throw blame(named.plugin, error);
    }
  }
}
