import { definePlugin, type Acceptance, type Context, type Scores } from '@mcvrp/core';

/** The scale is measured again when the best plan has improved by this share. */
const RESCALE_STEP = 0.02;
const HAUL_EXPONENT = 0.4;
const BOOST = { fromStops: 25, exponent: 1.3, most: 6 };
/** Times the share of pairs of customer and vehicle that the rules forbid. */
const BARRED_HEAT = 2.3;
/** The least scale as a share of a vehicle's fixed cost, the most as a multiple of the legs' scale, and the boost of the start. */
const PACKING = { share: 0.15, most: 4, boost: 2.2 };
/** The temperature is worked out again when the cycle has moved on by this share. */
const COOLING_STEP = 0.002;

function meanOfFinite(values: readonly number[]): number {
  const finite = values.filter(Number.isFinite);
  return finite.reduce((total, value) => total + Math.abs(value), 0) / (finite.length || 1);
}

/** What a small change to the best plan usually costs. Fixed costs and the quota play no part. */
function costScale({ instance, costs, costModel, search, limits }: Context): number {
  const { vehicles, weight, serviceTime } = instance;
  const legs: number[] = [];
  const hauls: number[] = [];
  for (const { vehicle, stops } of search.bestRoutes()) {
    const { depot } = vehicles[vehicle];
    // A leg's cost holds the paid time at its stop, which no change saves.
    const perMinute = (costModel.perHour?.(vehicles[vehicle]) ?? 0) / 60;
    const drive = (from: number, to: number): number =>
      costs.between(from, to, vehicle) - perMinute * serviceTime[to];
    stops.forEach((stop, k) => {
      if (k > 0) legs.push(drive(stops[k - 1], stop));
      hauls.push((2 * drive(depot, stop) * weight[stop]) / limits[vehicle].weight);
    });
  }
  // Narrow windows force detours, which raise the barriers between good plans.
  const leg = meanOfFinite(legs) * (1 + instance.narrowWindowShare);
  const haul = meanOfFinite(hauls);
  // Where much of the cost lies in getting out from the depot, plans differ by more than a leg.
  return leg > 0 ? leg * (1 + haul / leg) ** HAUL_EXPONENT : haul || 1;
}

/** The mean fixed cost of the best plan's routes, counting only vehicles that may make several trips. */
function packingCost({ search, costs, limits }: Context): number {
  return meanOfFinite(
    search
      .bestRoutes()
      .map(({ vehicle }) => (limits[vehicle].trips > 1 ? costs.fixed(vehicle) : 0)),
  );
}

/** Many long routes change shape only by moves that span many legs, so they need a hotter start. */
function startBoost({ search }: Context): number {
  const routes = search.bestRoutes();
  const served = routes.reduce((total, { stops }) => total + stops.length, 0);
  // A route with reloads is several short ones.
  const trips = routes.reduce(
    (total, { reloads = {} }) => total + 1 + Object.keys(reloads).length,
    0,
  );
  const span = Math.min(served / (trips || 1), 2 * trips);
  return Math.min(BOOST.most, Math.max(1, (span / BOOST.fromStops) ** BOOST.exponent));
}

/** Where a customer suits only some vehicles, a route changes its area by several dear steps in a row. */
function barriers({ instance, limits }: Context): number {
  const { customers, vehicles } = instance;
  let barred = 0;
  for (const { admits } of limits)
    for (const customer of customers) if (!admits(customer)) barred++;
  return (1 + (BARRED_HEAT * barred) / (customers.length * vehicles.length || 1)) ** 2;
}

/**
 * Accepts when `candidate <= current - T ln(u)`, with u uniform in (0, 1] and T falling
 * geometrically over a cycle. Kirkpatrick, Gelatt and Vecchi (1983), doi:10.1126/science.220.4598.671.
 */
class Annealing implements Acceptance {
  threshold = NaN;
  private scale = NaN;
  private boost = NaN;
  private readonly barriers = barriers(this.context);
  private scaledAt = Infinity;
  private cooled = -Infinity;
  /** Drawn before the candidate is built, so that a hopeless one can be given up early. */
  private allowance = NaN;

  constructor(
    private readonly context: Context,
    private readonly start: number,
    private readonly end: number,
  ) {}

  cutoff({ current, best }: Scores): number {
    if (Math.abs(best - this.scaledAt) > RESCALE_STEP * Math.abs(best)) {
      this.scaledAt = best;
      this.rescale();
      this.cooled = -Infinity;
    }
    const cooled = this.context.search.cycleProgress;
    if (Math.abs(cooled - this.cooled) >= COOLING_STEP) {
      this.cooled = cooled;
      const start = this.start * this.boost;
      this.threshold = this.scale * start * (this.end / start) ** cooled;
    }
    this.allowance = -this.threshold * Math.log(1 - this.context.random.next());
    return current + this.allowance;
  }

  /** Where trips are packed into paid days, good plans lie a whole trip or a vehicle apart, and not a leg. */
  private rescale(): void {
    const { context } = this;
    const ofLegs = costScale(context);
    const ofVehicles = Math.min(PACKING.share * packingCost(context), PACKING.most * ofLegs);
    this.scale = Math.max(ofLegs, ofVehicles);
    const packing = Math.min(PACKING.boost, this.scale / ofLegs);
    this.boost = Math.max(startBoost(context), packing) * this.barriers;
  }

  accept(candidate: number, { current }: Scores): boolean {
    return candidate <= current + this.allowance;
  }
}

export const annealing = definePlugin({
  kind: 'acceptance',
  name: 'annealing',
  description: 'Simulated annealing that fits itself to the cost scale and to the budget',
  options: {
    start: {
      type: 'number',
      exclusiveMinimum: 0,
      default: 0.8,
      description: 'The first temperature, as a multiple of what a small change usually costs',
    },
    end: {
      type: 'number',
      exclusiveMinimum: 0,
      default: 0.04,
      description: 'The last temperature, on the same scale',
    },
  },
  create: (context, { start, end }) => new Annealing(context, start, end),
});
