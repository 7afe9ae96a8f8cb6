import { type AnyPlugin, definePlugin, type NamedOptions } from '@mcvrp/core';
import type { RoadsChoice, RoadSource } from '@mcvrp/core';

const OPENSTREETMAP =
  'Roads © OpenStreetMap contributors, ODbL (https://www.openstreetmap.org/copyright).';

const common = {
  maxOffset: {
    type: 'number',
    exclusiveMinimum: 0,
    default: 1,
    description: 'A place more km than this from a road is left unserved',
  },
  attribution: {
    type: 'string',
    default: OPENSTREETMAP,
    description: "The credit that the data's licence asks for",
  },
} as const;

export type Router = Required<Pick<RoadSource, 'table' | 'shapes' | 'version'>>;

/** A router whose code is loaded by the first call. */
function late(load: () => Promise<Router>): Router {
  let loading: Promise<Router> | undefined;
  const router = (): Promise<Router> => (loading ??= load());
  return {
    table: async (...given) => (await router()).table(...given),
    shapes: async (...given) => (await router()).shapes(...given),
    version: async (...given) => (await router()).version(...given),
  };
}

const extract = definePlugin({
  kind: 'roads',
  name: 'extract',
  description: 'Routes on an OpenStreetMap extract, through @valhallajs/valhallajs',
  options: { file: { type: 'string', description: 'An .osm.pbf file' }, ...common },
  create: (_, { file = '', maxOffset, attribution }) => ({
    ...late(async () => (await import('./extract/extract.js')).extractRouter(file, maxOffset)),
    streets: async (...given) => (await import('./osm/streets.js')).readStreets(file, ...given),
    maxOffset,
    attribution,
  }),
});

const server = definePlugin({
  kind: 'roads',
  name: 'server',
  description: 'Asks your own OSRM or Valhalla server',
  options: {
    url: { type: 'string', description: "The server's address. There is no default" },
    api: {
      enum: ['auto', 'osrm', 'valhalla'],
      default: 'auto',
      description: '`auto` asks the server which it is',
    },
    profile: { type: 'string', default: 'driving', description: "OSRM's profile" },
    tableSize: {
      type: 'integer',
      minimum: 1,
      description: 'Most rows and columns in a request. Default 100 for OSRM and 50 for Valhalla',
    },
    timeout: {
      type: 'number',
      exclusiveMinimum: 0,
      maximum: 86_400,
      default: 60,
      description: 'Seconds to wait for each answer',
    },
    retries: {
      type: 'integer',
      minimum: 0,
      maximum: 10,
      default: 3,
      description: 'Further tries of a request that fails in passing',
    },
    concurrency: {
      type: 'integer',
      minimum: 1,
      maximum: 64,
      default: 2,
      description: 'Requests under way at once',
    },
    requestsPerSecond: {
      type: 'number',
      minimum: 0.01,
      description: "Default: 1 for OSRM's and Valhalla's public servers, and no limit for others",
    },
    ...common,
  },
  create: (_, options) => ({
    ...late(async () => (await import('./server/server.js')).serverRouter(options)),
    maxOffset: options.maxOffset,
    attribution: options.attribution,
  }),
});

export const roadSources: readonly AnyPlugin[] = [extract, server];

/** Text that could not be a plugin's name is an address or a path. */
export function chosenSource(choice: RoadsChoice): NamedOptions {
  if (typeof choice !== 'string') return choice;
  if (/^[a-z][a-z+]*:\/\/|^[\w.-]+:\d+(\/|$)/i.test(choice)) return { name: 'server', url: choice };
  return /[./\\]/.test(choice) ? { name: 'extract', file: choice } : { name: choice };
}
