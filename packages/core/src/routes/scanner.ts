import { FLOAT_ZERO } from '../float-zero.js';
import { NO_CALL } from '../plugins/calls.js';
import type { Tariff } from '../pricing/tariff.js';
import { SEARCH_TOLERANCE } from '../pricing/tolerance.js';
import type { Random } from '../random.js';
import { Detours } from './detours.js';
import { PlaceChooser } from './place-chooser.js';
import type { Route } from './route.js';
import type { RouteStore } from './route-store.js';
import type { WholePlan } from './whole-plan.js';

/** So many are counted through, which spares the branches that the processor would guess wrong. */
const FEW_VALUES = 14;

/** In rising values: the first index from `low` on whose value reaches `limit`, or else `high`. */
function firstReaching(values: Float64Array, low: number, high: number, limit: number): number {
  while (high - low > FEW_VALUES) {
    const middle = (low + high) >> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  let first = low;
  for (let k = low; k < high; k++) first += +(values[k] < limit);
  return first;
}

/**
 * The search's hot loop. It goes through a route's places for one customer: a place gets a lower
 * bound from two look-ups, and is shown to the measures only if that could beat the best so far.
 */
export class Scanner extends PlaceChooser {
  /** Of the route in hand: what its places share in wages and penalty, and the least that a place costs beyond its legs. */
  private shared = FLOAT_ZERO;
  private floor = FLOAT_ZERO;
  /** In the units of its table: the most that its day has time for, and the most that a place of interest adds. */
  private longestDetour = FLOAT_ZERO;
  private bound = FLOAT_ZERO;
  private mayCall = false;
  /** Of the customer: the earliest that it can be left, the latest that it may be reached, and its least minutes. */
  private leaves = FLOAT_ZERO;
  private closes = FLOAT_ZERO;
  private stay = FLOAT_ZERO;
  private readonly detours: Detours;
  /** A further stop never makes a route less busy than by its service time. */
  private readonly stopsTakeTime: boolean;

  constructor(store: RouteStore, whole: WholePlan, random: Random) {
    super(store, whole, random);
    this.detours = new Detours(store.pricing.nodeCount);
    const { hasShortcuts, hasSplitOrders, compiled } = store.pricing.instance;
    this.stopsTakeTime = !hasShortcuts && !hasSplitOrders && compiled.rounding === 'exact';
  }

  override begin(customer: number, blinkRate: number, below: number): void {
    super.begin(customer, blinkRate, below);
    const { hours, instance } = this.store.pricing;
    if (!hours.bind) return;
    // Beside another part of its own order, the customer takes no time.
    const service = hours.serviceTime[customer];
    const shared = SEARCH_TOLERANCE + (instance.hasSplitOrders ? service : 0);
    this.stay = service - shared;
    this.leaves = hours.opens[customer] + this.stay;
    this.closes = hours.closes[customer] + shared;
  }

  /** The change in score for the best way to put a customer at a position, or Infinity. */
  priceAt(customer: number, index: number, position: number): number {
    const { place, store } = this;
    this.begin(customer, 0, Infinity);
    const route = store.exactAt(index);
    const { tariff } = route;
    const penalty = this.penalty(index);
    if (penalty === Infinity || !this.takeUp(index, penalty)) return Infinity;
    for (let leg = route.indexOf(position - 1); leg < route.indexOf(position); leg++) {
      const ways = tariff.calls?.waysOn(route, leg, customer) ?? [];
      for (let way = -2; way < ways.length; way += 2) {
        place.set(leg, way < 0 ? NO_CALL : ways[way], way < 0 ? NO_CALL : ways[way + 1]);
        this.findDetour(route);
        if (!tariff.isExact) this.confirm(place, 'exact');
        else if (this.measure(route)) this.keep(place);
      }
    }
    return this.cost;
  }

  /** The overload penalty for joining a route, judged by its room. Infinity rules the route out. */
  penalty(index: number): number {
    const { room, pricing, overloadPrice } = this.store;
    const { demand, dimensions, unit } = pricing.space;
    let excess = 0;
    for (let d = 0; d < dimensions; d++) {
      const wanted = demand[this.customer * dimensions + d];
      const spare = room[index * dimensions + d];
      if (wanted > spare) excess += unit[d] * (spare > 0 ? wanted - spare : wanted);
    }
    if (excess === 0) return 0;
    if (excess * overloadPrice >= this.limit) return Infinity;
    const { capacity } = this.store.routes[index].tariff;
    return capacity.suits(this.customer) ? excess * overloadPrice : Infinity;
  }

  /** `penalty` is what `penalty()` gave for the route. */
  scan(index: number, penalty: number): void {
    const route = this.store.routes[index];
    const { tariff, length } = route;
    if (tariff.simplest) return this.scanSimplest(index, penalty);
    if (!tariff.hours.bind) return this.scanLegs(index, penalty, 0, length);
    let doubt = 0;
    if (!tariff.isLean) {
      if (this.blinkRate === 0) doubt = route.clock.doubt;
      if (this.spareMinutes(route) < -doubt - SEARCH_TOLERANCE) return;
    }
    // Times only grow along a route, so the legs that suit the customer's window lie side by side.
    const { departs, latest } = route.schedule;
    const first = firstReaching(latest, 1, length + 2, this.leaves - doubt) - 1;
    let end = first;
    while (end <= length && departs[end] < this.closes + doubt) end++;
    // A trip of its own need not wait for the goods of the next.
    if (tariff.duty.release && end <= length) end++;
    if (first < end) this.scanLegs(index, penalty, first, end - 1);
  }

  /** The shortest detour comes first, as its price mostly rules the others out. */
  scanLegs(index: number, penalty: number, first: number, last: number): void {
    if (!this.takeUp(index, penalty)) return;
    const { customer, place, detours } = this;
    const route = this.store.routes[index];
    const { tariff } = route;
    // Where a detour can be the cheaper way, it may also save on the load that the leg carries.
    const isLoaded = tariff.legs.loadDependent && (this.hasShortcuts || !place.isHasty);
    const present = isLoaded ? route.haul.legs : route.legs;
    const count = detours.list(route, present, customer, first, last, this.bound);
    for (let i = 0; i < count; i++) {
      if (detours.values[i] >= this.bound) continue;
      place.detour = detours.values[i];
      this.consider(route, detours.legs[i], place.detour + present[detours.legs[i]]);
    }
  }

  /** With nothing but a symmetric matrix to mind, one look-up a leg gives the price itself. */
  private scanSimplest(index: number, penalty: number): void {
    const { place, customer } = this;
    const { nodes, legs, length, tariff, summaries } = this.store.routes[index];
    const { outward, size: width } = tariff.legs;
    const row = customer * width;
    const shared = penalty + tariff.wage * tariff.service[customer];
    let least = (this.limit - shared) / tariff.rate;
    let chosen = -1;
    let before = outward[row + nodes[0]];
    for (let leg = 0; leg <= length; leg++) {
      const after = outward[row + nodes[leg + 1]];
      const added = before + after - legs[leg];
      before = after;
      if (added >= least || this.blinks()) continue;
      least = added;
      chosen = leg;
    }
    if (chosen < 0 || tariff.admitted?.[customer] === 0) return;
    place.route = index;
    place.set(chosen, NO_CALL, NO_CALL);
    place.cost = shared + least * tariff.rate;
    place.below = Infinity;
    // Rules are asked about the cheapest place alone, unless they refuse it.
    if (tariff.summaries.length === 0 || summaries.price(place)) this.keep(place);
    else this.scanLegs(index, penalty, 0, length);
  }

  /** Makes a route the one in hand. Returns false if it cannot take the customer anywhere. */
  private takeUp(index: number, penalty: number): boolean {
    const { place } = this;
    const { tariff } = this.store.routes[index];
    if (tariff.admitted?.[this.customer] === 0) return false;
    place.route = index;
    place.isHasty = this.blinkRate > 0;
    this.shared = this.floor = penalty;
    this.longestDetour = Infinity;
    this.mayCall = false;
    if (!tariff.isLean && !this.weighUp(index)) return false;
    this.tighten(tariff);
    return true;
  }

  /** The rest of that, for a route that has more to it than legs, a sum of loads and windows. */
  private weighUp(index: number): boolean {
    const { store, place, customer } = this;
    let route = store.routes[index];
    const { tariff } = route;
    const { capacity, isEven, minutesPerValue } = tariff;
    const isHasty = (place.isHasty = this.isHastyOn(route));
    if (tariff.isReviewed && !isHasty) route = store.exactAt(index);
    const spare = this.spareMinutes(route) + SEARCH_TOLERANCE + (isHasty ? 0 : route.clock.doubt);
    if (spare < 0 || (isEven && capacity.flexible && !capacity.takes(route.load, customer)))
      return false;
    if (minutesPerValue > 0) this.longestDetour = spare / minutesPerValue;
    this.mayCall = route.length - route.size < tariff.mostCalls && spare >= tariff.duty.callMinutes;
    const service = tariff.wage * tariff.service[customer];
    // A call can relieve a trip that is overloaded, and the measures price that.
    this.shared = service + (isEven ? this.shared : 0);
    this.floor += service - route.waitingCost - (isEven ? 0 : store.penalty(route.overload));
    // In haste, a further stop is taken to save nothing of what plugins charge for the route.
    if (!isHasty) this.floor -= this.unmeasured(route) + Math.abs(route.summaries.cost);
    return true;
  }

  private tighten({ rate }: Tariff): void {
    const affordable = rate > 0 ? (this.limit - this.floor) / rate : Infinity;
    this.bound = affordable < this.longestDetour ? affordable : this.longestDetour;
  }

  /** What the route's longest duration leaves for driving, once the customer is served. */
  private spareMinutes({ tariff: { duty, service }, clock }: Route): number {
    if (!this.stopsTakeTime || this.store.overloadPrice < Infinity) return Infinity;
    return duty.longest - clock.work - service[this.customer];
  }

  /** The most minutes that a leg has for driving and calls, once the customer is served. */
  private slackOn(route: Route, leg: number): number {
    const { hours, duty } = route.tariff;
    // A call may be a shortcut, and a trip of its own need not wait for the goods of the next.
    if (!hours.bind || this.hasShortcuts || duty.release) return Infinity;
    const { latest, departs } = route.schedule;
    return (
      latest[leg + 1] - departs[leg] - this.stay + (this.place.isHasty ? 0 : route.clock.doubt)
    );
  }

  /** `way` is the value of the legs to the customer and on. No call makes that less, shortcuts aside. */
  private consider(route: Route, leg: number, way: number): void {
    const { place } = this;
    const { tariff } = route;
    const slack = this.slackOn(route, leg) - way * tariff.minutesPerValue;
    if (slack < 0) return;
    place.set(leg, NO_CALL, NO_CALL);
    const isDirect = this.measure(route);
    if (isDirect) this.offer(route, place);
    const isEnough = isDirect && place.isHasty && place.overloadPrice === Infinity;
    if (this.mayCall && !isEnough) this.considerCalls(route, leg, slack);
    this.tighten(tariff);
  }

  private considerCalls(route: Route, leg: number, slack: number): void {
    const { place } = this;
    const { wage, rate, duty, minutesPerValue, calls } = route.tariff;
    if (!calls || slack < duty.callMinutes) return;
    let bound = rate > 0 ? (this.limit - this.floor - wage * duty.callMinutes) / rate : Infinity;
    if (minutesPerValue > 0) {
      const longest = Math.min(this.longestDetour, place.detour + slack / minutesPerValue);
      bound = Math.min(bound, longest - duty.callMinutes / minutesPerValue);
    }
    if (place.detour >= bound) return;
    const ways = calls.waysOn(route, leg, this.customer);
    for (let way = 0; way < ways.length; way += 2) {
      place.set(leg, ways[way], ways[way + 1]);
      this.findDetour(route);
      if (place.detour < bound && this.measure(route)) this.offer(route, place);
    }
  }

  private findDetour({ nodes, legs, tariff }: Route): void {
    const { leg, stops, first, last } = this.place;
    let total = tariff.legs.emptyInto(nodes[leg], stops[first]) - legs[leg];
    for (let i = first; i < last; i++) total += tariff.legs.empty(stops[i], stops[i + 1]);
    this.place.detour = total + tariff.legs.empty(stops[last], nodes[leg + 1]);
  }

  /** Prices the place in hand. Returns whether it is allowed, and could be the best. */
  private measure(route: Route): boolean {
    const { place } = this;
    const { tariff, measures } = route;
    if (!(place.detour < Infinity)) return false;
    place.cost = this.shared + tariff.rate * place.detour;
    if (place.last > place.first)
      place.cost += tariff.wage * tariff.duty.callMinutes * (place.last - place.first);
    place.below = this.limit;
    if (tariff.isReviewed && !place.isHasty) place.below += this.unmeasured(route);
    for (let i = 0; i < measures.length; i++) if (!measures[i].price(place)) return false;
    if (this.whole.combined.exist) place.cost += this.whole.combinedChange([place]);
    return place.cost < place.below;
  }
}
