import { definePlugin, type Context, type Guide, type WorkingPlan } from '@mcvrp/core';
import { EdgeAssembly } from '../edges/edge-assembly.js';
import { Crossover } from './crossover.js';
import { byMerit, Population, type Member } from './population.js';
import { findSeams } from './seams.js';

/** Before this point of a cycle, plans are too rough to be worth copying. */
const WORTH_KEEPING = 0.6;

class RouteExchange implements Guide<Member[]> {
  private readonly population: Population;
  private stageBest: Member | undefined;
  private unshared: Member[] = [];

  constructor(
    private readonly context: Context,
    private readonly spacing: number,
    private readonly growth: number,
    private readonly edgeShare: number,
  ) {
    this.population = new Population(context.instance.nodeCount);
    this.population.capacity = growth * context.search.threads;
  }

  accepted(plan: WorkingPlan): void {
    const { stage, cycleProgress } = this.context.search;
    // The best plan of the first stage is the run's, which the search keeps far more cheaply.
    if (stage > 0 && cycleProgress >= WORTH_KEEPING) this.note(plan);
  }

  endStage(plan: WorkingPlan): void {
    const { search } = this.context;
    if (search.stage === 1 || search.cycleProgress === 1) plan.setRoutes(search.bestRoutes());
    this.note(plan);
    if (this.stageBest) this.admit(this.stageBest);
    if (this.stageBest && search.threads > 1) this.unshared.push(this.stageBest);
    this.stageBest = undefined;
    plan.focus = [];
    // A cycle that starts hot adds a member. One that starts cool is for mending a child.
    if (search.cycleProgress === 0) this.population.capacity += this.growth * search.threads;
    else if (search.cycleProgress < 1) this.breed(plan);
  }

  share(): Member[] {
    return this.unshared.splice(0);
  }

  receive(_: WorkingPlan, notes: readonly Member[][]): void {
    const others = notes.filter((__, thread) => thread !== this.context.search.thread);
    for (const member of others.flat()) this.admit(member);
  }

  private note(plan: WorkingPlan): void {
    const { stageBest } = this;
    const { cost, unassignedCount: unassigned } = plan;
    if (
      plan.overload > 0 ||
      (stageBest && byMerit({ cost, unassigned, routes: [] }, stageBest) >= 0)
    )
      return;
    this.stageBest = { routes: plan.toRoutes(), cost, unassigned };
  }

  private admit(member: Member): void {
    this.population.add(member, this.spacing * (1 - this.context.search.progress));
  }

  private breed(plan: WorkingPlan): void {
    const { random } = this.context;
    const { members } = this.population;
    if (members.length < 2) return;
    const first = Math.min(random.below(members.length), random.below(members.length));
    const base = members[first].routes;
    const donor = members[(first + 1 + random.below(members.length - 1)) % members.length].routes;
    const assembled =
      random.next() < this.edgeShare
        ? new EdgeAssembly(this.context, plan, base, donor).child()
        : undefined;
    plan.setRoutes(assembled ?? new Crossover(this.context, base, donor).child());
    for (const customer of random.shuffle(plan.unassigned())) plan.insertCheapest(customer);
    // The donor's legs are settled only where they come as whole routes.
    const settled = assembled ? [base] : [base, donor];
    plan.focus = findSeams(plan.toRoutes(), settled, this.context.instance.nodeCount);
  }
}

export const routeExchange = definePlugin({
  kind: 'guide',
  name: 'route-exchange',
  description: 'Keeps the best plan of each cycle, and starts each short cycle from a cross of two',
  options: {
    plansPerCycle: {
      type: 'number',
      minimum: 1,
      default: 2,
      description: 'How many plans are kept for each full cycle of the run',
    },
    edgeShare: {
      type: 'number',
      minimum: 0,
      maximum: 1,
      default: 0.6,
      description:
        'With one type of vehicle: the share of crosses that take single legs, not whole routes',
    },
    spacing: {
      type: 'number',
      minimum: 0,
      maximum: 1,
      default: 0.42,
      description:
        'The share of legs by which kept plans should differ; it falls to 0 over the run',
    },
  },
  create(context, { spacing, plansPerCycle, edgeShare }) {
    // Legs say nothing of which vehicle drives them, so a mixed fleet trades whole routes.
    const share = context.instance.vehicles.length === 1 ? edgeShare : 0;
    return new RouteExchange(context, spacing, plansPerCycle, share);
  },
});
