import type { RoadTask, VehicleSize } from '@mcvrp/core';
import { fillTable, tile } from '../blocks.js';
import { fillGaps } from '../gaps.js';
import type { Router } from '../sources.js';
import {
  type Call,
  Refusal,
  TOO_FAR_APART,
  TOO_MANY_PLACES,
  Valhalla,
} from '../valhalla/valhalla.js';
import { type Answer, type Endpoint, TOO_LONG } from './http.js';
import type { ServerOptions } from './server.js';

/** The default `max_matrix_location_pairs` is its square. */
const TABLE_SIZE = 50;

interface Body {
  version?: string;
  tileset_last_modified?: number;
  error_code?: number;
  error?: string;
}

/** By its answer to /status, which a server may have turned off. */
export function isValhalla({ body }: Answer): boolean {
  const { version, error_code } = (body ?? {}) as Body;
  return typeof version === 'string' || typeof error_code === 'number';
}

export function valhallaRouter(endpoint: Endpoint, options: ServerOptions): Router {
  const { concurrency, maxOffset, tableSize = TABLE_SIZE } = options;

  function connect(vehicle: VehicleSize, task: RoadTask): Valhalla {
    const call: Call = async (action, request) => {
      const { status, body } = await endpoint.ask(action, task.signal, request);
      if (status === 200) return body;
      const { error_code: code, error = `HTTP ${status}` } = (body ?? {}) as Body;
      const limit = action === 'route' ? 'max_distance' : 'max_matrix_distance';
      const advice = code === TOO_FAR_APART ? `. Raise the server's ${limit}.` : '';
      const message = `Valhalla answers /${action} with: ${error}${advice}`;
      throw new Refusal(TOO_LONG.includes(status) ? TOO_MANY_PLACES : code, message);
    };
    return new Valhalla(call, vehicle, concurrency);
  }

  return {
    /** Where the server does not tell the age of its tiles, a table is trusted for the day. */
    async version(task) {
      const { body } = await endpoint.ask('status', task.signal);
      const { version, tileset_last_modified } = (body ?? {}) as Body;
      return `${version} ${tileset_last_modified || new Date().toISOString().slice(0, 10)}`;
    },

    async table(places, vehicle, task) {
      const valhalla = connect(vehicle, task);
      const { table, onRoads, anchors } = await valhalla.startTable(places, maxOffset, task);
      await fillTable(
        table,
        tile(onRoads, tableSize, tableSize),
        concurrency,
        (block) => valhalla.block(anchors, block),
        (share) => task.progress('Measuring the roads', share),
      );
      // A table's search stops, on each side, at half of the server's max_matrix_distance by road,
      // and then answers as if there were no way. That of a route goes on.
      await fillGaps(
        table,
        onRoads.rows,
        concurrency,
        (from, to) => valhalla.drive(anchors[from], anchors[to]),
        (share) => task.progress('Looking for ways round', share),
      );
      return table;
    },

    shapes: (legs, vehicle, task) => connect(vehicle, task).shapes(legs, task),
  };
}
