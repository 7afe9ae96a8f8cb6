import type { Measure } from '../../plugins/measure.js';
import { NO_VALUES, TERMS } from '../../pricing/leg-table.js';
import type { Place } from '../place.js';
import type { Route } from '../route.js';

/** A leg's cells: the kg to be dropped and those taken on, then three sums. */
const [AHEAD, BEHIND, LINEAR, SQUARE, CUBE, STRIDE] = [0, 1, 2, 3, 4, 5];

/** What the load adds to the cost of the legs. */
export class Haul implements Measure<Place> {
  /** The sums are the coefficients of q, q² and q³ in the cost of q more kg, over this leg and all later ones. */
  private cells = NO_VALUES;
  /** Each leg's value in the tariff's table, under its load. */
  legs = NO_VALUES;

  constructor(private readonly route: Route) {}

  /** The kg on board on a leg. */
  loadOn(leg: number): number {
    return this.cells[leg * STRIDE + AHEAD] + this.cells[leg * STRIDE + BEHIND];
  }

  update(): boolean {
    const { route } = this;
    const { nodes, terms, length, pricing } = route;
    const { takesOn, depotCount } = pricing;
    const { dropped, taken } = pricing.model;
    if (this.cells.length < (length + 2) * STRIDE) {
      this.cells = new Float64Array(nodes.length * STRIDE);
      this.legs = new Float64Array(nodes.length);
    }
    const { cells, legs } = this;
    for (let k = 1, behind = 0; takesOn && k <= length; k++)
      cells[k * STRIDE + BEHIND] = behind = nodes[k] < depotCount ? 0 : behind + taken[nodes[k]];
    let ahead = 0;
    let empty = 0;
    let total = 0;
    let linear = 0;
    let square = 0;
    let cube = 0;
    const past = (length + 1) * STRIDE;
    cells[past + LINEAR] = cells[past + SQUARE] = cells[past + CUBE] = 0;
    for (let k = length; k >= 0; k--) {
      const cell = k * STRIDE;
      const at = k * TERMS;
      const load = ahead + cells[cell + BEHIND];
      const first = terms[at + 1];
      const second = terms[at + 2];
      const third = terms[at + 3];
      const bend = second + 3 * third * load;
      const extra = load * (first + load * (second + load * third));
      empty += terms[at];
      total += extra;
      legs[k] = terms[at] + extra;
      cells[cell + AHEAD] = ahead;
      cells[cell + LINEAR] = linear += first + load * (second + bend);
      cells[cell + SQUARE] = square += bend;
      cells[cell + CUBE] = cube += third;
      ahead = nodes[k] < depotCount ? 0 : ahead + dropped[nodes[k]];
    }
    // Legs may be wildly unequal, so a running total of them would not stay exact.
    route.legTotal = empty;
    route.cost = route.bareCost + route.tariff.rate * total;
    return true;
  }

  price(place: Place): boolean {
    const { route, cells } = this;
    const { nodes, pricing, tariff } = route;
    const { leg, stops, first, last } = place;
    const table = tariff.legs;
    const customer = stops[1];
    const ahead = cells[leg * STRIDE + AHEAD];
    const behind = cells[leg * STRIDE + BEHIND];
    // A call before the customer ends the trip of the earlier stops, and one after it starts that of the later.
    const others = (first === 1 ? behind : 0) + (last === 1 ? ahead : 0);
    const arriving = others + pricing.model.dropped[customer];
    const leaving = others + pricing.model.taken[customer];
    let total = -this.legs[leg];
    let from = nodes[leg];
    if (first === 0) total += table.loaded(from, (from = stops[0]), behind);
    total += table.loaded(from, (from = customer), arriving);
    if (last === 2) total += table.loaded(from, (from = stops[2]), leaving);
    const onward = last === 2 ? ahead : leaving;
    total += table.loaded(from, nodes[leg + 1], onward);
    const trip = route.tripAt(leg);
    total +=
      this.shifted(route.tripStart(trip), leg, (first === 0 ? behind : arriving) - ahead - behind) +
      this.shifted(leg + 1, route.tripEnd(trip), onward - ahead - behind);
    place.cost += tariff.rate * (total - place.detour);
    return place.cost < Infinity;
  }

  /** The cost of `kg` more on the legs `first` to `end - 1`. */
  private shifted(first: number, end: number, kg: number): number {
    const { cells } = this;
    const from = first * STRIDE;
    const to = end * STRIDE;
    const linear = cells[from + LINEAR] - cells[to + LINEAR];
    const square = cells[from + SQUARE] - cells[to + SQUARE];
    return kg * (linear + kg * (square + kg * (cells[from + CUBE] - cells[to + CUBE])));
  }
}
