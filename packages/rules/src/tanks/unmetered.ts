import { Random } from '@mcvrp/core';
import type { InstanceView, Measure, MeasuredPlace, MeasuredRoute } from '@mcvrp/core';
import { TankPacker } from './tank-packer.js';

const MEMO_SIZE = 1 << 16;
/** Keys have twice this range, which keeps the sum of hundreds exact. */
const KEY_RANGE = 2 ** 22;
const NO_CUSTOMER = -1;

/** Tells which sets of customers fit some unmetered tanks, and remembers it by the sum of their random keys. */
export class Stowage {
  /** By node. */
  readonly keys: Float64Array;
  /** A set's key plus one, negated if the set does not fit. */
  private readonly answers = new Float64Array(MEMO_SIZE);
  private readonly packer: TankPacker;

  constructor(
    private readonly instance: InstanceView,
    tanks: readonly number[],
  ) {
    const random = new Random(1);
    const draw = (): number => random.below(KEY_RANGE) * KEY_RANGE + random.below(KEY_RANGE);
    this.keys = Float64Array.from(instance.ids, draw);
    this.packer = new TankPacker(tanks);
  }

  recall(key: number): boolean | undefined {
    const answer = this.answers[key % MEMO_SIZE];
    return Math.abs(answer) === key + 1 ? answer > 0 : undefined;
  }

  /** Each delivery is a lot, and pickups pool by product. */
  pack(key: number, customers: readonly number[]): boolean {
    const { instance } = this;
    const lots = instance.products.map(() => 0);
    for (const node of customers) {
      for (let p = 0; p < instance.products.length; p++) {
        lots[p] += instance.pickup(node, p);
        if (instance.demand(node, p) > 0) lots.push(instance.demand(node, p));
      }
    }
    const fits = this.packer.fits(lots);
    this.answers[key % MEMO_SIZE] = fits ? key + 1 : -key - 1;
    return fits;
  }
}

/** Whether each trip's orders can be stowed, which depends on the orders and not on their sum. */
export class UnmeteredTrips implements Measure {
  /** By node: the sum of the keys of the trip's customers so far. */
  private readonly keys: number[] = [0.5];

  constructor(
    private readonly route: MeasuredRoute,
    private readonly stowage: Stowage,
  ) {}

  update(): boolean {
    const { route, keys, stowage } = this;
    for (let trip = 0; trip < route.tripCount; trip++) {
      const start = route.tripStart(trip);
      const end = route.tripEnd(trip);
      keys[start] = 0;
      for (let k = start + 1; k < end; k++) keys[k] = keys[k - 1] + stowage.keys[route.nodes[k]];
      if (!this.fits(start, end - 1, NO_CUSTOMER)) return false;
    }
    return true;
  }

  price({ leg, first, last, customer, cost, below }: MeasuredPlace): boolean {
    const { route } = this;
    const trip = route.tripAt(leg);
    const start = first === 1 ? route.tripStart(trip) : leg;
    return cost < below && this.fits(start, last === 1 ? route.tripEnd(trip) - 1 : leg, customer);
  }

  /** Whether the customers after node `start`, up to node `last`, fit with one more. */
  private fits(start: number, last: number, customer: number): boolean {
    const { stowage, keys } = this;
    const key = keys[last] - keys[start] + (customer === NO_CUSTOMER ? 0 : stowage.keys[customer]);
    const known = stowage.recall(key);
    if (known !== undefined) return known;
    const customers = customer === NO_CUSTOMER ? [] : [customer];
    for (let k = start + 1; k <= last; k++) customers.push(this.route.nodes[k]);
    return stowage.pack(key, customers);
  }
}
