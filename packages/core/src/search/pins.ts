import { outlineRoute } from '../evaluation/outline.js';
import type { ResolvedRoute } from '../evaluation/resolve-routes.js';
import type { RouteOutline } from '../plan/plan.js';
import type { RouteNodes } from '../plan/working-plan.js';
import type { Instance } from '../problem/instance.js';

/** Carries the pins of the plan to start from over to the plans that a run gives. */
export class Pins {
  /** The initial routes that hold any. */
  readonly routes: readonly ResolvedRoute[];
  private readonly homes = new Map<number, ResolvedRoute>();

  constructor(
    private readonly instance: Instance,
    initial: readonly ResolvedRoute[],
  ) {
    this.routes = initial.filter(({ isPinned, pins }) => isPinned || pins.size > 0);
    for (const route of this.routes)
      for (const customer of this.pinnedOn(route)) this.homes.set(customer, route);
  }

  pinnedOn({ stops, isPinned, pins }: ResolvedRoute): number[] {
    return stops.filter((stop) => stop >= this.instance.depotCount && (isPinned || pins.has(stop)));
  }

  /** The routes by name, with their pins. One that has any keeps its number where it can. */
  outline(routes: readonly RouteNodes[]): RouteOutline[] {
    const { instance, homes } = this;
    if (homes.size === 0) return routes.map((route) => outlineRoute(instance, route));
    const homeOf = ({ stops }: RouteNodes): ResolvedRoute | undefined =>
      homes.get(stops.find((stop) => homes.has(stop)) ?? -1);
    const outlines = routes
      .filter((route) => !homeOf(route))
      .map((route) => outlineRoute(instance, route));
    for (const home of this.routes) {
      for (const route of routes.filter((one) => homeOf(one) === home)) {
        const outline = outlineRoute(instance, route, (node) => home.pins.has(node));
        outlines.splice(home.index, 0, home.isPinned ? { ...outline, pinned: true } : outline);
      }
    }
    return outlines;
  }
}
