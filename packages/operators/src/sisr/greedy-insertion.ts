import { definePlugin, type Context, type Improver, type WorkingPlan } from '@mcvrp/core';

/** With more unassigned than this, only the latest and a few of the rest get a try. */
const MAX_PER_CANDIDATE = 60;
const OLD_ONES_TRIED = 10;
/** Of the candidates on roads with shortcuts, this share is built to the end whatever it costs. */
const PATIENT_SHARE = 0.15;

const RESERVE = 0.8;

class GreedyInsertion implements Improver {
  private readonly queue: Int32Array;
  /** By customer: the wage for its service, which hardly any place can avoid. */
  private readonly wages: Float64Array;
  /** Orders to insert in, each as a key per customer, lowest first. Undefined is at random. */
  private readonly orders: (Float64Array | undefined)[];

  constructor(
    private readonly context: Context,
    private readonly blinkRate: number,
    private readonly giveUp: boolean,
  ) {
    const { instance, costs } = context;
    const { weight, opens, closes, vehicles, nodeCount } = instance;
    this.queue = new Int32Array(nodeCount);
    const perHour = Math.min(
      ...vehicles.map((vehicle) => context.costModel.perHour?.(vehicle) ?? 0),
    );
    this.wages = instance.serviceTime.map((minutes) =>
      instance.hasSplitOrders ? 0 : (RESERVE * (minutes * perHour)) / 60,
    );
    const depots = [...new Set(vehicles.map(({ depot }) => depot))];
    const near = weight.map((_, node) => Math.min(...depots.map((d) => costs.between(d, node))));
    const far = near.map((cost) => -cost);
    const heavy = weight.map((kg) => -kg);
    const atRandom = undefined;
    this.orders = [
      atRandom,
      atRandom,
      atRandom,
      atRandom,
      heavy,
      heavy,
      heavy,
      heavy,
      far,
      far,
      near,
    ];
    if (instance.hasTimeWindows) {
      const narrow = closes.map((end, node) => end - opens[node]);
      this.orders.push(
        narrow,
        narrow,
        opens,
        opens,
        closes.map((end) => -end),
      );
    }
  }

  improve(plan: WorkingPlan): void {
    const count = this.fillQueue(plan);
    if (count === 0) return;
    const { queue, blinkRate } = this;
    this.sortQueue(count);
    const mayGiveUp = this.giveUp && plan.cutoff < Infinity && !this.isPatient();
    let reserved = 0;
    for (let i = 0; i < count; i++) reserved += this.wages[queue[i]];
    for (let i = 0; i < count; i++) {
      reserved -= this.wages[queue[i]];
      const below = mayGiveUp ? plan.cutoff - plan.score - reserved : Infinity;
      if (plan.insertCheapest(queue[i], blinkRate, below)) continue;
      if (mayGiveUp) return plan.abandon();
    }
  }

  /** Where a detour can beat the direct road, a later insertion may yet save a dear candidate. */
  private isPatient(): boolean {
    return this.context.instance.hasShortcuts && this.context.random.next() < PATIENT_SHARE;
  }

  private fillQueue(plan: WorkingPlan): number {
    const { random, search } = this.context;
    const total = plan.unassignedCount;
    const old = total > MAX_PER_CANDIDATE ? Math.min(total, search.bestUnassigned) : 0;
    const skipped = old < total && old > OLD_ONES_TRIED ? old - OLD_ONES_TRIED : 0;
    const offset = skipped > 0 ? random.below(old) : 0;
    let count = 0;
    for (let i = skipped; i < total; i++) {
      this.queue[count++] = plan.unassignedAt(i < old ? (i + offset) % old : i);
    }
    return count;
  }

  private sortQueue(count: number): void {
    const { queue } = this;
    const { random } = this.context;
    random.shuffle(queue, count);
    const key = random.pick(this.orders);
    if (!key) return;
    for (let i = 1; i < count; i++) {
      const customer = queue[i];
      let slot = i;
      for (; slot > 0 && key[queue[slot - 1]] > key[customer]; slot--)
        queue[slot] = queue[slot - 1];
      queue[slot] = customer;
    }
  }
}

/** The recreate step of SISR: Christiaens and Vanden Berghe (2020), doi:10.1287/trsc.2019.0914. */
export const greedyInsertion = definePlugin({
  kind: 'improver',
  name: 'greedy-insertion',
  description:
    'Puts each unassigned customer in its cheapest place, now and then blinking past one',
  options: {
    blinkRate: {
      type: 'number',
      minimum: 0,
      maximum: 1,
      default: 0.01,
      description: 'The chance that a place is overlooked',
    },
    giveUp: {
      type: 'boolean',
      default: true,
      description:
        'Drop a candidate once it is too dear to accept. Turn off if a local search follows',
    },
  },
  create: (context, { blinkRate, giveUp }) => new GreedyInsertion(context, blinkRate, giveUp),
});
