// Valhalla's requests and answers, which are the same in process and over HTTP.
import type { Position, RoadTable, RoadTask, VehicleSize } from '@mcvrp/core';
import { type Block, type BlockAnswer, chunks, emptyTable, mapAtOnce } from '../blocks.js';
import { inOurUnits, scaled } from '../blocks.js';
import type { Drive } from '../gaps.js';
import { decodePolyline6 } from '../geometry.js';
import { HEAVIEST_VAN } from '../vehicle-size.js';
import { type Anchor, findAnchors } from './anchors.js';

export type Action = 'locate' | 'sources_to_targets' | 'route';

/** Gives the answer, or throws a `Refusal`. */
export type Call = (action: Action, request: object) => Promise<unknown>;

export class Refusal extends Error {
  constructor(
    readonly code: number | undefined,
    message: string,
  ) {
    super(message);
  }
}

export const TOO_MANY_PLACES = 150;
export const TOO_FAR_APART = 154;
/** Unconnected regions, no road near a place, an unreachable place, and no path. */
const NO_WAY = [170, 171, 441, 442];

/** Valhalla's own car. Its own lorry is 4.11 m high, and would stay out of many tunnels. */
const UNSTATED = { height: 1.9, length: 2.7, weight: 800 };
/** A lorry of no known class. Valhalla's own has five axles. */
const UNCLASSED = { width: 2.55, axles: 2 };
/** The heaviest axle carries this many times an even share, up to Valhalla's default in tonnes. */
const AXLE = { share: 4 / 3, most: 9.07 };
const PLACES_PER_LOOKUP = 100;

function isNoWay(error: unknown): boolean {
  return error instanceof Refusal && NO_WAY.includes(error.code ?? 0);
}

function costingOf(vehicle: VehicleSize): object {
  const costing = vehicle.weight !== undefined && vehicle.weight <= HEAVIEST_VAN ? 'auto' : 'truck';
  const { height, width, length, weight, axles } = { ...UNSTATED, ...UNCLASSED, ...vehicle };
  const tonnes = weight / 1000;
  const axle_load = Math.min((AXLE.share * tonnes) / axles, AXLE.most);
  const size = { height, width, length, weight: tonnes, axle_count: axles, axle_load };
  return { costing, costing_options: { [costing]: size } };
}

interface RouteLeg {
  shape: string;
  /** Km and seconds. */
  summary: { length: number; time: number };
}

/** Valhalla, for one size of vehicle. */
export class Valhalla {
  private readonly costing: object;

  constructor(
    private readonly call: Call,
    private readonly vehicle: VehicleSize,
    private readonly atOnce: number,
  ) {
    this.costing = costingOf(vehicle);
  }

  /**
   * An empty table with its offsets, and the places that are worth asking about. A table would
   * move a distant place to a road without a word, and fail whole for one that has no road.
   */
  async startTable(
    places: Position[],
    maxOffset: number,
    task: RoadTask,
  ): Promise<{ table: RoadTable; onRoads: Block; anchors: Anchor[] }> {
    const { height, length, weight } = this.vehicle;
    if ((height ?? length ?? weight) === undefined) {
      task.warn(
        'No height, weight or length is given, so routes are those of a lorry that fits under every bridge and is light enough for every road.',
      );
    }
    const anchors = await this.anchors(places);
    const offsets = anchors.map(({ offset }) => offset);
    const near = offsets.flatMap((km, index) => (km !== null && km <= maxOffset ? index : []));
    return {
      table: { ...emptyTable(places.length), offsets },
      onRoads: { rows: near, columns: near },
      anchors,
    };
  }

  private async anchors(places: Position[]): Promise<Anchor[]> {
    const locate = (locations: object[]): Promise<unknown> =>
      this.call('locate', { locations, verbose: true, ...this.costing });
    const lookups = chunks(places, PLACES_PER_LOOKUP);
    return (await mapAtOnce(lookups, this.atOnce, (some) => findAnchors(some, locate))).flat();
  }

  async block(anchors: Anchor[], block: Block, more: object = {}): Promise<BlockAnswer> {
    const at = (index: number): object => anchors[index].location;
    try {
      const answer = await this.call('sources_to_targets', {
        sources: block.rows.map(at),
        targets: block.columns.map(at),
        units: 'kilometers',
        verbose: false,
        ...this.costing,
        ...more,
      });
      return readMatrix(answer, block);
    } catch (error) {
      if (error instanceof Refusal && error.code === TOO_MANY_PLACES) return 'too-large';
      if (isNoWay(error)) return 'unconnected';
      throw error;
    }
  }

  async drive(from: Anchor, to: Anchor): Promise<Drive | undefined> {
    const leg = await this.route(from, to);
    return (
      leg && {
        distance: inOurUnits(leg.summary.length, 1),
        duration: inOurUnits(leg.summary.time, 60),
      }
    );
  }

  async shapes(legs: [Position, Position][], task: RoadTask): Promise<(Position[] | undefined)[]> {
    const places = [...new Map(legs.flat().map((place) => [place.join(), place])).values()];
    const anchors = await this.anchors(places);
    const anchorAt = new Map(places.map((place, index) => [place.join(), anchors[index]]));
    let done = 0;
    return mapAtOnce(legs, this.atOnce, async ([from, to]) => {
      task.progress('Drawing the routes', done++ / legs.length);
      const leg = await this.route(anchorAt.get(from.join())!, anchorAt.get(to.join())!);
      return leg && decodePolyline6(leg.shape);
    });
  }

  private async route(from: Anchor, to: Anchor): Promise<RouteLeg | undefined> {
    try {
      const answer = await this.call('route', {
        locations: [from.location, to.location],
        directions_type: 'none',
        units: 'kilometers',
        ...this.costing,
      });
      return (answer as { trip: { legs: RouteLeg[] } }).trip.legs[0];
    } catch (error) {
      if (isNoWay(error)) return undefined;
      throw error;
    }
  }
}

function readMatrix(answer: unknown, block: Block): RoadTable {
  type Cells = { time: unknown; distance: unknown }[][];
  const given = (answer as { sources_to_targets?: Cells | Record<string, unknown> } | null)
    ?.sources_to_targets;
  // A server that does not know `verbose` sends an object for each pair.
  const column = (name: string, field: 'time' | 'distance'): unknown =>
    Array.isArray(given) ? given.map((row) => row.map((cell) => cell[field])) : given?.[name];
  const durations = scaled(column('durations', 'time'), block, 60);
  const distances = scaled(column('distances', 'distance'), block, 1);
  if (!durations || !distances) throw new Error('its answer is not the table that was asked for');
  return { distances, durations };
}
