import { FLOAT_ZERO } from '../float-zero.js';
import type { Duty } from '../model/duty.js';
import type { Model } from '../model/model.js';
import type { Speeds } from '../problem/profiles.js';

/** Where the length and the time of a road come from. */
export interface LegSource {
  distance(from: number, to: number): number;
  /** `km` is what `distance` gave. */
  minutesOver(from: number, to: number, km: number): number;
}

/**
 * One route laid out for the clock, and filled again for the next. Its places are the depot, the
 * visits and reloads, and the end. Leg k runs from place k to place k + 1.
 */
export class Itinerary {
  duty: Duty;
  legCount = 0;
  distance = FLOAT_ZERO;
  /** At each road's own speed. */
  driving = FLOAT_ZERO;
  earliestStart = FLOAT_ZERO;
  /** It has no breaks, and each place has one hard window. */
  isUnbroken = true;
  /** Its speeds do not vary either. */
  isSimple = true;
  /** The stops as given. Place k stands for those from `firstStop[k]` to before `firstStop[k + 1]`. */
  stops: ArrayLike<number> = [];
  readonly firstStop: number[] = [0];
  /** By place. */
  readonly nodes: number[] = [];
  readonly opens: number[] = [FLOAT_ZERO];
  readonly closes: number[] = [FLOAT_ZERO];
  readonly service: number[] = [FLOAT_ZERO];
  /** By leg. */
  readonly km: number[] = [FLOAT_ZERO];
  readonly minutes: number[] = [FLOAT_ZERO];
  readonly load: number[] = [FLOAT_ZERO];
  readonly speeds: Speeds[] = [];

  constructor(private readonly model: Model) {
    this.duty = model.duties[0];
  }

  /** `stops` are customers, and depots to reload at. They have to stay as they are until the next fill. */
  fill(duty: Duty, stops: ArrayLike<number>, count: number, roads: LegSource): void {
    const { instance, lateCosts, hasRushHours } = this.model;
    const { nodes, firstStop, opens, closes, service } = this;
    const { windows } = instance.compiled;
    let isUnbroken = !duty.breaks;
    let place = 0;
    nodes[0] = duty.vehicle.depot;
    for (let index = 0; index < count; index++) {
      const node = stops[index];
      if (instance.hasSplitOrders && instance.isSameVisit(nodes[place], node)) continue;
      nodes[++place] = node;
      firstStop[place] = index;
      opens[place] = instance.opens[node];
      closes[place] = instance.closes[node];
      service[place] = node < instance.depotCount ? duty.callMinutes : instance.serviceTime[node];
      if ((lateCosts && lateCosts[node] < Infinity) || (windows.size > 0 && windows.has(node)))
        isUnbroken = false;
    }
    nodes[++place] = duty.end;
    firstStop[place] = count;
    opens[place] = service[place] = 0;
    closes[place] = duty.latestEnd;
    this.duty = duty;
    this.stops = stops;
    this.legCount = place;
    this.isUnbroken = isUnbroken;
    this.isSimple = isUnbroken && !hasRushHours;
    this.measureLegs(roads);
    this.loadTrips();
  }

  /** False for the last leg of a route that ends at its last stop. */
  isRoad(leg: number): boolean {
    return this.nodes[leg + 1] < this.model.instance.nodeCount;
  }

  private measureLegs(roads: LegSource): void {
    const { nodes, km, minutes, legCount } = this;
    const { instance, hasRushHours } = this.model;
    const { nodeCount } = instance;
    let distance = 0;
    let driving = 0;
    for (let leg = 0; leg < legCount; leg++) {
      const from = nodes[leg];
      const to = nodes[leg + 1] < nodeCount ? nodes[leg + 1] : from;
      const length = from === to ? 0 : roads.distance(from, to);
      const time = from === to ? 0 : roads.minutesOver(from, to, length);
      km[leg] = length;
      minutes[leg] = time;
      distance += length;
      driving += time;
      if (hasRushHours) this.speeds[leg] = instance.networks[0].speeds(from, to);
    }
    this.distance = distance;
    this.driving = driving;
  }

  /** Each leg's load, and when each trip's goods are ready. An empty vehicle carries exactly nothing. */
  private loadTrips(): void {
    const { nodes, stops, firstStop, load, legCount, duty } = this;
    const { dropped, taken } = this.model;
    const { depotCount } = this.model.instance;
    let picked = (load[0] = 0);
    for (let place = 1; place < legCount; place++) {
      if (nodes[place] < depotCount) picked = 0;
      for (let at = firstStop[place]; at < firstStop[place + 1]; at++) picked += taken[stops[at]];
      load[place] = picked;
    }
    let goods = 0;
    let ready = 0;
    for (let place = legCount - 1; place > 0; place--) {
      if (nodes[place] < depotCount) {
        this.opens[place] = Math.max(this.opens[place], ready - this.service[place]);
        goods = ready = 0;
        continue;
      }
      for (let at = firstStop[place]; at < firstStop[place + 1]; at++) {
        goods += dropped[stops[at]];
        if (duty.release) ready = Math.max(ready, duty.release[stops[at]]);
      }
      load[place - 1] += goods;
    }
    this.earliestStart = Math.max(duty.earliestStart, ready);
  }
}
