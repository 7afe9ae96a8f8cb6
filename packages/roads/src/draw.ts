import type { Leg, Plan, Position, Problem, RoadSource, RoadTask, Route } from '@mcvrp/core';
import type { Site } from './places.js';
import { groupBySize, type SizeGroup } from './vehicle-size.js';

/** About a metre. */
const STEPS_PER_DEGREE = 1e5;

function tidy(shape: Position[] | undefined): Position[] | undefined {
  const points = shape
    ?.map(
      (point) =>
        point.map(
          (degrees) => Math.round(degrees * STEPS_PER_DEGREE) / STEPS_PER_DEGREE,
        ) as Position,
    )
    .filter(([lon, lat], index, all) => lon !== all[index - 1]?.[0] || lat !== all[index - 1][1]);
  return points && points.length > 1 ? points : undefined;
}

/** The ids of the places that a route passes, from its start to its end. */
function itinerary({ depot, stops, endDepot = depot, returns }: Route): string[] {
  return [depot, ...stops.map((stop) => stop.id), ...(returns === false ? [] : [endDepot])];
}

/** Draws plans' legs along the roads. It remembers each, as later plans share most of them. */
export class Draughtsman {
  private readonly groups: SizeGroup[];
  private readonly nodes: Map<string, number>;
  private readonly shapes = new Map<string, Position[] | undefined>();

  constructor(
    private readonly problem: Problem,
    private readonly sites: readonly Site[],
    private readonly source: RoadSource,
  ) {
    this.groups = groupBySize(problem.vehicles);
    this.nodes = new Map(sites.map(({ place }, node) => [place.id, node]));
  }

  async draw(plan: Plan, task: RoadTask): Promise<Plan> {
    if (!this.source.shapes) return plan;
    for (const group of this.groups) await this.learn(plan, group, task);
    return { ...plan, routes: plan.routes.map((route) => this.drawn(route)) };
  }

  /** A key and the two ends for each leg. One with no road has no ends: a router would move them. */
  private legsOf(route: Route): { key: string; ends?: [Position, Position] }[] {
    const { vehicles, networks, distances } = this.problem;
    const group = this.groups.findIndex((one) => one.vehicles.includes(route.vehicle));
    const network = vehicles.find(({ id }) => id === route.vehicle)?.network;
    const matrix = network === undefined ? distances : networks?.[network].distances;
    const nodes = itinerary(route).map((id) => this.nodes.get(id) ?? -1);
    return nodes.slice(1).map((to, index) => {
      const from = nodes[index];
      const key = `${group} ${from} ${to}`;
      if (!matrix?.[from]?.[to]) return { key };
      return { key, ends: [this.sites[from].position, this.sites[to].position] };
    });
  }

  private async learn(plan: Plan, { size, vehicles }: SizeGroup, task: RoadTask): Promise<void> {
    const routes = plan.routes.filter((route) => vehicles.includes(route.vehicle));
    const wanted = new Map<string, [Position, Position]>();
    for (const { key, ends } of routes.flatMap((route) => this.legsOf(route))) {
      if (ends && !this.shapes.has(key)) wanted.set(key, ends);
    }
    if (wanted.size === 0) return;
    const shapes = await this.source.shapes!([...wanted.values()], size, task);
    [...wanted.keys()].forEach((key, index) => this.shapes.set(key, tidy(shapes[index])));
  }

  private drawn(route: Route): Route {
    const shapes = this.legsOf(route).map(({ key }) => this.shapes.get(key));
    const along = (leg: Leg, shape?: Position[]): Leg => (shape ? { ...leg, shape } : leg);
    return {
      ...route,
      stops: route.stops.map((stop, index) => ({ ...stop, leg: along(stop.leg, shapes[index]) })),
      returnLeg: along(route.returnLeg, shapes[route.stops.length]),
    };
  }
}
