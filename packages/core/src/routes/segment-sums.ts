import { cubic, NO_VALUES, TERMS } from '../pricing/leg-table.js';
import type { Pricing } from '../pricing/pricing.js';
import type { Tariff } from '../pricing/tariff.js';

/** A run of so few stops is priced leg by leg, rather than sum a whole route for its sake. */
const SHORT_RUN = 8;

interface RouteLegs {
  readonly tariff: Tariff;
  readonly nodes: Int32Array;
  readonly legs: Float64Array;
  readonly terms: Float64Array;
  readonly length: number;
}

/** Running sums along a route, from which any run of its stops is priced in constant time. */
export class SegmentSums {
  /** Over the first k stops: the load by dimension, and its total. */
  load = NO_VALUES;
  weight = NO_VALUES;
  /** Likewise, the minutes of service. */
  service = NO_VALUES;
  /** Over the legs before stop k, each way: their cost as a cubic in the load at a fixed point. */
  private forward = NO_VALUES;
  private backward = NO_VALUES;
  private hasForward = false;
  private hasBackward = false;

  constructor(private readonly pricing: Pricing) {}

  update(route: RouteLegs): void {
    const { nodes, length: size } = route;
    const { space, loadDependent, paysWages } = this.pricing;
    const weights = this.weightsFor(route.tariff);
    const { dimensions, demand } = space;
    if (this.weight.length < size + 1) {
      this.load = new Float64Array(nodes.length * dimensions);
      this.weight = new Float64Array(nodes.length);
      this.service = new Float64Array(nodes.length);
      this.forward = new Float64Array(nodes.length * TERMS);
      this.backward = new Float64Array(nodes.length * TERMS);
    }
    const { load, weight, service } = this;
    for (let k = 1; k <= size; k++) {
      if (loadDependent) weight[k] = weight[k - 1] + weights[nodes[k]];
      if (paysWages) service[k] = service[k - 1] + route.tariff.service[nodes[k]];
      for (let d = 0, at = k * dimensions; d < dimensions; d++, at++) {
        load[at] = load[at - dimensions] + demand[nodes[k] * dimensions + d];
      }
    }
    // Most moves fail on their load, so the costs are summed only when asked for.
    this.hasForward = this.hasBackward = false;
  }

  /** The cost of the legs among stops `from` to `to - 1`, entered with `load` on board. */
  cost(route: RouteLegs, from: number, to: number, reversed: boolean, load: number): number {
    const sign = this.pricing.instance.collection ? 1 : -1;
    if (!(reversed ? this.hasBackward : this.hasForward)) {
      if (to - from <= SHORT_RUN) return this.walk(route, from, to, reversed, load);
      this.sumCosts(route, reversed, sign);
    }
    const sums = reversed ? this.backward : this.forward;
    if (!route.tariff.legs.loadDependent) return sums[(to - 1) * TERMS] - sums[from * TERMS];
    const shift = reversed ? load + sign * this.weight[to] : load - sign * this.weight[from];
    return cubic(sums, (to - 1) * TERMS, shift) - cubic(sums, from * TERMS, shift);
  }

  /** A load that rises and falls is left out, which makes the costs lower bounds. */
  private weightsFor({ isEven }: Tariff): Float64Array {
    return isEven ? this.pricing.instance.weight : this.pricing.noWeights;
  }

  private walk(
    route: RouteLegs,
    from: number,
    to: number,
    reversed: boolean,
    load: number,
  ): number {
    const { collection } = this.pricing.instance;
    const { nodes, tariff } = route;
    const weight = this.weightsFor(tariff);
    const step = reversed ? -1 : 1;
    let total = 0;
    for (let left = to - from - 1, k = reversed ? to : from + 1; left > 0; left--, k += step) {
      load += collection ? weight[nodes[k]] : -weight[nodes[k]];
      total += tariff.legs.loaded(nodes[k], nodes[k + step], load);
    }
    return total;
  }

  private sumCosts(route: RouteLegs, reversed: boolean, sign: number): void {
    const { nodes, legs, terms, length: size } = route;
    const { weight } = this;
    const table = route.tariff.legs;
    const sums = reversed ? this.backward : this.forward;
    if (reversed) this.hasBackward = true;
    else this.hasForward = true;
    for (let k = 1; k < size; k++) {
      if (!table.loadDependent) {
        const leg = reversed && !table.symmetric ? table.empty(nodes[k + 1], nodes[k]) : legs[k];
        sums[k * TERMS] = sums[(k - 1) * TERMS] + leg;
      } else if (reversed) {
        addLeg(sums, k, table.terms, table.locate(nodes[k + 1], nodes[k]), -sign * weight[k]);
      } else addLeg(sums, k, terms, k * TERMS, sign * weight[k]);
    }
  }
}

/** Adds a leg's cubic, expanded about the load `about`, to the sums so far. */
function addLeg(
  sums: Float64Array,
  index: number,
  terms: Float64Array,
  at: number,
  about: number,
): void {
  const cell = index * TERMS;
  for (let term = 0; term < TERMS; term++) sums[cell + term] = sums[cell + term - TERMS];
  sums[cell] += cubic(terms, at, about);
  sums[cell + 1] += terms[at + 1] + about * (2 * terms[at + 2] + 3 * about * terms[at + 3]);
  sums[cell + 2] += terms[at + 2] + 3 * about * terms[at + 3];
  sums[cell + 3] += terms[at + 3];
}
