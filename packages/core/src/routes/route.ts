import { FLOAT_ZERO } from '../float-zero.js';
import type { RouteNodes } from '../plan/working-plan.js';
import type { Measure, MeasuredRoute } from '../plugins/measure.js';
import { NO_VALUES, TERMS } from '../pricing/leg-table.js';
import type { Pricing } from '../pricing/pricing.js';
import type { Tariff } from '../pricing/tariff.js';
import { Clock } from './measures/clock.js';
import { Haul } from './measures/haul.js';
import { Rush } from './measures/rush.js';
import { Schedule } from './measures/schedule.js';
import { Summaries } from './measures/summaries.js';
import type { Place } from './place.js';
import { Quote } from './quote.js';
import type { Care, Reviewer } from './reviewer.js';
import { SegmentSums } from './segment-sums.js';

const FIRST_LENGTH = 16;
/** From this many items on, a block copy is quicker than a loop. */
const LONG = 40;
const TRACE = 1e-3;

/**
 * One route under search: its activities, which are visits to customers and calls at depots, and the
 * measures that price them. After any edits, `derive` has to run before a figure is read.
 */
export class Route implements MeasuredRoute {
  tariff: Tariff;
  /** How many activities it has, and how many of them are visits. */
  length = 0;
  size = 0;
  /** The depot, the activities, and the end. Leg k runs from node k to node k + 1. */
  nodes = new Int32Array(FIRST_LENGTH);
  /** Where the calls stand among the nodes. There are `length - size`. */
  readonly calls: number[] = [];
  /** Each leg's value in the tariff's table when empty. Its driving time and its cubic are kept only where needed. */
  legs = new Float64Array(FIRST_LENGTH);
  minutes = new Float64Array(FIRST_LENGTH);
  terms = NO_VALUES;
  legTotal = FLOAT_ZERO;
  /** The minutes of its visits and calls, kept only where they are paid for. */
  private serviceTotal = FLOAT_ZERO;
  /** The demand of all its customers. */
  readonly load: Float64Array;
  /** Infinity when a window, a rule or a missing road forbids the route. */
  cost = FLOAT_ZERO;
  /** The part of the cost that is paid for waiting, which a further stop may use. */
  waitingCost = FLOAT_ZERO;
  /** How far it is over its capacity and its longest duration, in average customers. */
  overload = FLOAT_ZERO;
  /** The duration's part of that. */
  overtime = FLOAT_ZERO;
  /** Differs from that of any other content that a route of this plan has had. */
  version = 0;
  readonly quote: Quote;
  readonly schedule = new Schedule(this);
  readonly haul = new Haul(this);
  readonly clock: Clock;
  readonly summaries = new Summaries(this);
  /** Those that its tariff needs, in the order in which they are asked. */
  measures: readonly Measure<Place>[];
  private readonly measuresByType: (readonly Measure<Place>[] | undefined)[] = [];
  private readonly segmentSums: SegmentSums;
  private sumsAreStale = true;

  constructor(
    readonly pricing: Pricing,
    private readonly reviewer: Reviewer,
  ) {
    this.tariff = pricing.tariffs[0];
    this.nodes.fill(this.tariff.vehicle.depot);
    if (pricing.loadDependent) this.terms = new Float64Array(FIRST_LENGTH * TERMS);
    this.load = new Float64Array(pricing.space.dimensions);
    this.quote = new Quote(reviewer.limits.length);
    this.segmentSums = new SegmentSums(pricing);
    this.clock = pricing.model.hasRushHours ? new Rush(this) : new Clock(this);
    this.measures = this.measuresOf(this.tariff);
  }

  get tripCount(): number {
    return this.length - this.size + 1;
  }

  /** Where the customer at a position stands among the nodes. One past either end gives that end. */
  indexOf(position: number): number {
    let index = position + 1;
    for (let i = 0; i < this.length - this.size && this.calls[i] <= index; i++) index++;
    return index;
  }

  /** How many calls it has made on leaving node `index`, which is the number of the trip from there. */
  tripAt(index: number): number {
    let trip = 0;
    while (trip < this.length - this.size && this.calls[trip] <= index) trip++;
    return trip;
  }

  /** The nodes at which a trip leaves a depot, and comes to one. */
  tripStart(trip: number): number {
    return trip > 0 ? this.calls[trip - 1] : 0;
  }

  tripEnd(trip: number): number {
    return trip < this.length - this.size ? this.calls[trip] : this.length + 1;
  }

  /** Whether node `index` is a depot, or the end. */
  endsTrip(index: number): boolean {
    return index > this.length || this.nodes[index] < this.pricing.depotCount;
  }

  stops(): number[] {
    const stops = new Array<number>(this.size);
    for (let k = 1, count = 0; count < this.size; k++)
      if (this.nodes[k] >= this.pricing.depotCount) stops[count++] = this.nodes[k];
    return stops;
  }

  toNodes(): RouteNodes {
    const { nodes, calls, tariff } = this;
    const route = { vehicle: tariff.vehicle.index, stops: this.stops() };
    if (tariff.mostCalls === 0) return route;
    const reloads: Record<number, number> = {};
    for (let i = 0; i < this.length - this.size; i++)
      reloads[nodes[calls[i] + 1]] = nodes[calls[i]];
    return { ...route, reloads };
  }

  /** Whether it is this route. Where that names no reloads, any will do. */
  matches({ vehicle, stops, reloads }: RouteNodes): boolean {
    if (this.size !== stops.length || this.tariff.vehicle.index !== vehicle) return false;
    const own = this.toNodes();
    return stops.every(
      (stop, k) =>
        own.stops[k] === stop && (k === 0 || !reloads || own.reloads?.[stop] === reloads[stop]),
    );
  }

  sums(): SegmentSums {
    if (this.sumsAreStale) this.segmentSums.update(this);
    this.sumsAreStale = false;
    return this.segmentSums;
  }

  copy(source: Route): void {
    const { length, nodes, legs, minutes, load, tariff } = source;
    if (length > LONG) {
      this.reserve(nodes.length - 2);
      this.nodes.set(nodes);
      this.legs.set(legs);
      if (tariff.timed) this.minutes.set(minutes);
    } else {
      this.reserve(length + 1);
      const { nodes: ownNodes, legs: ownLegs, minutes: ownMinutes } = this;
      for (let k = 0; k <= length + 1; k++) {
        ownNodes[k] = nodes[k];
        ownLegs[k] = legs[k];
        if (tariff.timed) ownMinutes[k] = minutes[k];
      }
    }
    for (let d = 0; d < load.length; d++) this.load[d] = load[d];
    for (let i = 0; i < length - source.size; i++) this.calls[i] = source.calls[i];
    this.length = length;
    this.size = source.size;
    this.legTotal = source.legTotal;
    this.serviceTotal = source.serviceTotal;
    this.succeed(source, tariff);
    if (!tariff.legs.loadDependent) return;
    const { terms } = this;
    if (length * TERMS > LONG && source.terms.length <= terms.length) terms.set(source.terms);
    else for (let at = 0; at < (length + 1) * TERMS; at++) terms[at] = source.terms[at];
  }

  /** Starts afresh with these activities, as the new version of `former`. */
  assign(tariff: Tariff, activities: ArrayLike<number>, count: number, former: Route = this): void {
    this.succeed(former, tariff);
    this.nodes[0] = tariff.vehicle.depot;
    this.nodes[1] = tariff.duty.end;
    this.length = this.size = this.legTotal = this.serviceTotal = this.legs[0] = 0;
    for (let d = 0; d < this.load.length; d++) this.load[d] = 0;
    this.splice(1, 1, activities, 0, count);
  }

  insert({ leg, stops, first, last }: Place): void {
    this.splice(leg + 1, leg + 1, stops, first, last + 1);
  }

  /** Replaces the nodes `first` to `end - 1` with the activities `from` to `to - 1`. */
  splice(first: number, end: number, added: ArrayLike<number>, from: number, to: number): void {
    const { load, tariff } = this;
    const { demand } = this.pricing.space;
    const count = to - from;
    if (first < end) this.unload(first, end);
    this.legTotal -= this.legs[first - 1];
    if (tariff.summaries.length > 0) this.summaries.keep(first - 1, this.length + 1 - end);
    this.shift(end, count - (end - first));
    const { nodes } = this;
    for (let i = 0; i < count; i++) {
      const node = (nodes[first + i] = added[from + i]);
      for (let d = 0; d < load.length; d++) load[d] += demand[node * load.length + d];
      if (tariff.wage !== 0) this.serviceTotal += tariff.service[node];
    }
    this.lookUp(first - 1, first + count);
    this.size = tariff.mostCalls > 0 ? this.length - this.findCalls() : this.length;
  }

  /** What its vehicle, its empty legs and its stops cost. */
  get bareCost(): number {
    const { tariff, legTotal } = this;
    if (!(legTotal < Infinity)) return Infinity;
    return tariff.fixed + tariff.rate * legTotal + tariff.wage * this.serviceTotal;
  }

  /** A removal may leave it overloaded at any price, but not too long. */
  isLawful(overloadPrice: number): boolean {
    return this.cost < Infinity && (this.overtime === 0 || overloadPrice < Infinity);
  }

  /** Works out its cost and overload. With `mayOverload` false, an overloaded route costs Infinity. */
  derive(care: Care, mayOverload = true): void {
    const { tariff, measures } = this;
    this.sumsAreStale = true;
    this.overload = this.overtime = this.waitingCost = 0;
    if (tariff.isReviewed) this.quote.reset();
    if (this.length === 0) {
      this.cost = this.legTotal = this.legs[0] = 0;
      return;
    }
    if (tariff.resums) this.sumLegs();
    if (tariff.isEven) this.overload = tariff.capacity.overload(this.load);
    this.cost = this.bareCost;
    if (tariff.plain) return;
    let isLawful = this.cost < Infinity && this.isAdmitted();
    for (let i = 0; i < measures.length && isLawful; i++)
      isLawful = (mayOverload || this.overload === this.overtime) && measures[i].update();
    if (!isLawful || (!mayOverload && this.overload > this.overtime)) this.cost = Infinity;
    else if (tariff.isReviewed) this.reviewer.review(this, care);
  }

  private succeed(former: Route, tariff: Tariff): void {
    if (tariff !== this.tariff) {
      this.measures = this.measuresOf((this.tariff = tariff));
      this.quote.reset();
    }
    if (tariff.summaries.length > 0) this.summaries.keep(-1, -1);
    if (!tariff.isReviewed) return;
    this.quote.learnFrom(former.quote);
    this.clock.learnFrom?.(former.clock);
  }

  private measuresOf(tariff: Tariff): readonly Measure<Place>[] {
    return (this.measuresByType[tariff.vehicle.index] ??= [
      ...(tariff.loadMeasure ? [tariff.loadMeasure(this)] : []),
      ...(tariff.legs.loadDependent ? [this.haul] : []),
      ...(tariff.timed ? [this.clock] : []),
      ...(tariff.summaries.length > 0 ? [this.summaries] : []),
      ...tariff.measures.map((create) => create(this)),
    ]);
  }

  private isAdmitted(): boolean {
    const { admitted, mostCalls } = this.tariff;
    for (let k = admitted ? this.length : 0; k > 0; k--)
      if (admitted?.[this.nodes[k]] === 0) return false;
    return this.length - this.size <= mostCalls;
  }

  private findCalls(): number {
    const { nodes, calls, length } = this;
    const { depotCount } = this.pricing;
    let count = 0;
    for (let k = 1; k <= length; k++) if (nodes[k] < depotCount) calls[count++] = k;
    return count;
  }

  /** Moves the nodes from `first` on, with the legs that leave them. */
  private shift(first: number, by: number): void {
    if (this.length + by + 2 > this.nodes.length) this.reserve(this.length + by);
    const { nodes, legs, minutes, terms } = this;
    const { timed, legs: table } = this.tariff;
    const end = this.length + 2;
    this.length += by;
    if (end - first > LONG) {
      if (table.loadDependent) terms.copyWithin((first + by) * TERMS, first * TERMS, end * TERMS);
      nodes.copyWithin(first + by, first, end);
      legs.copyWithin(first + by, first, end);
      if (timed) minutes.copyWithin(first + by, first, end);
      return;
    }
    const step = by > 0 ? -1 : 1;
    for (let left = end - first, k = by > 0 ? end - 1 : first; left > 0; left--, k += step) {
      nodes[k + by] = nodes[k];
      legs[k + by] = legs[k];
      if (timed) minutes[k + by] = minutes[k];
      if (!table.loadDependent) continue;
      for (let term = 0; term < TERMS; term++)
        terms[(k + by) * TERMS + term] = terms[k * TERMS + term];
    }
  }

  /** Fills in the new legs `first` to `end - 1`, as they cost when empty. */
  private lookUp(first: number, end: number): void {
    const { nodes, legs, terms, minutes } = this;
    const { legs: table, timed, roads } = this.tariff;
    let total = this.legTotal;
    for (let leg = first; leg < end; leg++) {
      const from = nodes[leg];
      const to = nodes[leg + 1];
      if (table.loadDependent) table.copyTerms(from, to, terms, leg * TERMS);
      // A scan has just read the rows of the stop that is put in.
      const isFirst = leg === first;
      total += legs[leg] = table.loadDependent
        ? terms[leg * TERMS]
        : isFirst
          ? table.emptyInto(from, to)
          : table.empty(from, to);
      if (timed) minutes[leg] = isFirst ? roads.minutesInto(from, to) : roads.minutes(from, to);
    }
    this.legTotal = total;
  }

  private sumLegs(): void {
    const { legs, length } = this;
    let total = 0;
    for (let k = 0; k <= length; k++) total += legs[k];
    this.legTotal = total;
  }

  /** Takes the nodes `first` to `end - 1`, and the legs that leave them, off the totals. */
  private unload(first: number, end: number): void {
    const { load, tariff } = this;
    for (let d = 0; d < load.length; d++) {
      const left = load[d] - this.sumLoad(d, first, end);
      // Subtraction could leave a trace of a product that is gone, and a trace takes up a tank.
      const mayBeTrace = left < TRACE * load[d];
      load[d] = mayBeTrace
        ? this.sumLoad(d, 1, first) + this.sumLoad(d, end, this.length + 1)
        : left;
    }
    for (let k = first; k < end; k++) {
      this.legTotal -= this.legs[k];
      if (tariff.wage !== 0) this.serviceTotal -= tariff.service[this.nodes[k]];
    }
  }

  private sumLoad(dimension: number, first: number, end: number): number {
    const { nodes } = this;
    const { demand, dimensions } = this.pricing.space;
    let total = 0;
    for (let k = first; k < end; k++) total += demand[nodes[k] * dimensions + dimension];
    return total;
  }

  private reserve(activities: number): void {
    if (activities + 2 <= this.nodes.length) return;
    const { nodes, legs, minutes, terms } = this;
    // Lengths are powers of two, so that copies of copies do not keep growing.
    const length = 2 ** Math.ceil(Math.log2(activities + 2));
    (this.nodes = new Int32Array(length)).set(nodes);
    (this.legs = new Float64Array(length)).set(legs);
    (this.minutes = new Float64Array(length)).set(minutes);
    if (this.pricing.loadDependent) (this.terms = new Float64Array(length * TERMS)).set(terms);
  }
}
