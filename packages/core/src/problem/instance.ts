import type { InstanceData } from './compile.js';
import type { VehicleType } from './fleet.js';
import type { InstanceView } from './instance-view.js';
import type { Customer, Place } from './problem.js';
import { Roads } from './roads.js';

function narrowWindowShare({ opens, closes, depotCount }: InstanceData): number {
  const dayStarts = opens.reduce((earliest, time) => Math.min(earliest, time));
  const dayEnds = closes.reduce((last, time) => (time < Infinity ? Math.max(last, time) : last), 0);
  const narrow = closes.filter(
    (end, node) => node >= depotCount && end - opens[node] < (dayEnds - dayStarts) / 2,
  );
  return narrow.length / Math.max(1, closes.length - depotCount);
}

/** The view without its methods. */
type Facts = {
  [
    Key in keyof InstanceView as InstanceView[Key] extends (...args: never) => unknown
      ? unknown extends InstanceView[Key]
        ? Key
        : never
      : Key
  ]: InstanceView[Key];
};

function factsOf(compiled: InstanceData): Facts {
  const { ids, products, vehicles, depotCount, settings } = compiled;
  const { x, y, weight, serviceTime, opens, closes } = compiled;
  const customerCount = ids.length - depotCount;
  const hasMatrix = compiled.networks.some(({ distances, durations }) => distances ?? durations);
  return {
    ...{ ids, products, vehicles, depotCount, customerCount, settings },
    ...{ x, y, weight, serviceTime, opens, closes },
    nodeCount: ids.length,
    customers: Array.from({ length: customerCount }, (_, i) => depotCount + i),
    data: settings.data,
    collection: settings.mode === 'collection',
    hasCoordinates: compiled.geometry !== 'none',
    hasTimeWindows: opens.some((t) => t !== 0) || closes.some((t) => t < Infinity),
    narrowWindowShare: narrowWindowShare(compiled),
    hasShortcuts: hasMatrix || typeof compiled.congestion !== 'number' || !!compiled.roadProfiles,
    hasPickups: compiled.pickup.length > 0,
    hasSplitOrders: compiled.siteCount < ids.length,
  };
}

/** Gives a class the facts as its own fields, so that the view alone declares them. */
const WithFacts = class {
  constructor(facts: Facts) {
    Object.assign(this, facts);
  }
} as new (facts: Facts) => Facts;

/** A compiled problem. */
export class Instance extends WithFacts implements InstanceView {
  readonly networks: readonly Roads[];
  private nodesById: Map<string, number> | undefined = undefined;

  constructor(readonly compiled: InstanceData) {
    super(factsOf(compiled));
    this.networks = compiled.networks.map((matrices) => new Roads(compiled, matrices));
  }

  nodeOf(id: string): number | undefined {
    if (!this.nodesById) {
      this.nodesById = new Map();
      for (let node = this.nodeCount - 1; node >= 0; node--)
        this.nodesById.set(this.ids[node], node);
    }
    return this.nodesById.get(id);
  }

  place(node: number): Place & Partial<Customer> {
    return this.compiled.places[node];
  }

  partsOf(node: number): number[] {
    while (this.isSameVisit(node - 1, node)) node--;
    const parts = [node];
    for (; this.isSameVisit(node, node + 1); node++) parts.push(node + 1);
    return parts;
  }

  demand(node: number, product: number): number {
    return this.compiled.demand[node * this.products.length + product];
  }

  pickup(node: number, product: number): number {
    return this.hasPickups ? this.compiled.pickup[node * this.products.length + product] : 0;
  }

  distance(from: number, to: number, vehicle = 0): number {
    return this.roadsOf(this.vehicles[vehicle]).distance(from, to);
  }

  minutes(from: number, to: number, vehicle = 0): number {
    return this.roadsOf(this.vehicles[vehicle]).minutes(from, to);
  }

  congestion(from: number, to: number): number {
    return this.networks[0].congestion(from, to);
  }

  roadsOf({ network }: VehicleType): Roads {
    return this.networks[network];
  }

  /** Two parts of one order, which make one visit when they follow each other. */
  isSameVisit(first: number, second: number): boolean {
    const { sites } = this.compiled;
    return first >= this.depotCount && first !== second && sites[first] === sites[second];
  }
}
