// OSRM's HTTP API, version 1. Requests are GETs, as only recent servers take a POST.
import type { Position, RoadTable, RoadTask } from '@mcvrp/core';
import { type Block, type BlockAnswer, emptyTable, fillTable } from '../blocks.js';
import { mapAtOnce, scaled, tile } from '../blocks.js';
import { decodePolyline6, kmBetween } from '../geometry.js';
import type { Router } from '../sources.js';
import { type Endpoint, TOO_LONG } from './http.js';
import type { ServerOptions } from './server.js';

/** The default of `osrm-routed --max-table-size`. */
const TABLE_SIZE = 100;
const NO_WAY = ['NoSegment', 'NoTable', 'NoRoute'];

interface Body {
  code?: string;
  message?: string;
  data_version?: string;
  distances?: unknown;
  durations?: unknown;
  sources?: { location: Position }[];
  routes?: { geometry: string }[];
}

function isOsrm(body: unknown): boolean {
  return typeof (body as Body | undefined)?.code === 'string';
}

export function osrmRouter(endpoint: Endpoint, options: ServerOptions): Router {
  const { profile, concurrency, tableSize = TABLE_SIZE } = options;

  /** The body of an answer that is `Ok`, or has one of the codes that the caller expects. */
  async function ask(
    service: string,
    places: Position[],
    query: string,
    expected: string[],
    task: RoadTask,
  ): Promise<Body> {
    const coordinates = places.map((place) => place.map((degrees) => degrees.toFixed(6))).join(';');
    const path = `${service}/v1/${encodeURIComponent(profile)}/${coordinates}?${query}`;
    const answer = await endpoint.ask(path, task.signal);
    const body = TOO_LONG.includes(answer.status) ? { code: 'TooBig' } : (answer.body as Body);
    if (!isOsrm(body)) {
      throw new Error(
        `it does not answer as OSRM or Valhalla does (HTTP ${answer.status}). Give the server's root, without /table or /route, or set its "api".`,
      );
    }
    if (body.code === 'Ok' || expected.includes(body.code!)) return body;
    throw new Error(`OSRM answers ${body.code}${body.message ? `: ${body.message}` : ''}`);
  }

  async function measure(places: Position[], task: RoadTask): Promise<RoadTable> {
    const offsets = places.map((): number | null => null);
    const askBlock = async (block: Block): Promise<BlockAnswer> => {
      const { rows, columns } = block;
      const sources = rows.map((_, index) => index).join(';');
      const destinations = columns.map((_, index) => rows.length + index).join(';');
      const body = await ask(
        'table',
        [...rows, ...columns].map((index) => places[index]),
        `sources=${sources}&destinations=${destinations}&annotations=duration,distance&generate_hints=false`,
        ['TooBig', ...NO_WAY],
        task,
      );
      if (body.code !== 'Ok') return body.code === 'TooBig' ? 'too-large' : 'unconnected';
      const distances = scaled(body.distances, block, 1000);
      const durations = scaled(body.durations, block, 60);
      if (!distances || !durations || body.sources?.length !== rows.length) {
        throw new Error(
          'its answer is not the table of distances and durations that was asked for',
        );
      }
      body.sources.forEach(({ location }, index) => {
        const place = rows[index];
        offsets[place] = Math.max(offsets[place] ?? 0, kmBetween(places[place], location));
      });
      return { distances, durations };
    };
    const table = emptyTable(places.length);
    const all = places.map((_, index) => index);
    const blocks = tile({ rows: all, columns: all }, tableSize, tableSize);
    await fillTable(table, blocks, concurrency, askBlock, (share) =>
      task.progress('Measuring the roads', share),
    );
    return { ...table, offsets };
  }

  const tables = new WeakMap<Position[], Promise<RoadTable>>();
  return {
    /** `data_version` is optional. Without it, a table is trusted for the day. */
    async version(task) {
      const body = await ask('nearest', [[0, 0]], 'number=1', NO_WAY, task);
      return JSON.stringify(body) + (body.data_version ?? new Date().toISOString().slice(0, 10));
    },

    table(places, vehicle, task) {
      if (Object.keys(vehicle).length > 0) {
        task.warn(
          "OSRM takes no height or other size of a vehicle: the server's own profile chooses the roads.",
        );
      }
      if (!tables.has(places)) tables.set(places, measure(places, task));
      return tables.get(places)!;
    },

    shapes(legs, _, task) {
      let done = 0;
      return mapAtOnce(legs, concurrency, async (leg) => {
        task.progress('Drawing the routes', done++ / legs.length);
        const query = 'overview=full&geometries=polyline6&generate_hints=false';
        const { routes } = await ask('route', leg, query, NO_WAY, task);
        return routes?.[0] && decodePolyline6(routes[0].geometry);
      });
    },
  };
}
