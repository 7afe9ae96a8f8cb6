// Servers on loopback that answer as OSRM's and Valhalla's API references say.
// Their world: roads run everywhere up to lat 50, and a sea at lon 20 parts two continents.
// A way is 100 km for each degree, along and then across, and half as long again westwards.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

const KM_PER_HOUR = 30;

const snap = ([lon, lat]) => [lon, Math.min(lat, 50)];

export function kmOf(from, to) {
  const [[lon1, lat1], [lon2, lat2]] = [snap(from), snap(to)];
  if (lon1 < 20 !== lon2 < 20) return null;
  return 100 * (Math.abs(lon2 - lon1) + Math.abs(lat2 - lat1)) * (lon2 < lon1 ? 1.5 : 1);
}

const secondsOf = (km) => (km === null ? null : (km / KM_PER_HOUR) * 3600);
const grid = (sources, targets, cell) => sources.map((a) => targets.map((b) => cell(kmOf(a, b))));

function polyline6(from, to) {
  const numbers = [from[1], from[0], 0, to[0] - from[0], to[1] - from[1], 0];
  const encode = (degrees) => {
    const whole = Math.round(degrees * 1e6);
    let [rest, letters] = [whole < 0 ? ~(whole << 1) : whole << 1, ''];
    for (; rest >= 32; rest >>= 5) letters += String.fromCharCode((32 | (rest & 31)) + 63);
    return letters + String.fromCharCode(rest + 63);
  };
  return numbers.map(encode).join('');
}

export function osrm({ maxTableSize = 100, dataVersion } = {}) {
  return ({ path, query }) => {
    const [, service, version, , coordinates] = path.split('/');
    if (version !== 'v1' || !coordinates) return [400, { code: 'InvalidUrl' }];
    const places = coordinates.split(';').map((pair) => pair.split(',').map(Number));
    const ok = (body) => [200, { code: 'Ok', data_version: dataVersion?.(), ...body }];
    const waypoint = (place) => ({ location: snap(place), name: '' });
    if (service === 'nearest') return ok({ waypoints: places.map(waypoint) });
    if (service === 'route') {
      if (kmOf(...places) === null) return [400, { code: 'NoRoute' }];
      const isExact = query.get('geometries') === 'polyline6' && query.get('overview') === 'full';
      return ok({ routes: [{ geometry: isExact ? polyline6(...places.map(snap)) : '' }] });
    }
    const [sources, destinations] = ['sources', 'destinations'].map(
      (name) =>
        query
          .get(name)
          ?.split(';')
          .map((index) => places[index]) ?? places,
    );
    if (sources.length * destinations.length > maxTableSize ** 2) {
      return [400, { code: 'TooBig', message: 'Too many table coordinates' }];
    }
    return ok({
      sources: sources.map(waypoint),
      destinations: destinations.map(waypoint),
      durations: grid(sources, destinations, secondsOf),
      ...(query.get('annotations')?.includes('distance') && {
        distances: grid(sources, destinations, (km) => km && km * 1000),
      }),
    });
  };
}

export function valhalla({ maxPairs = 2500, maxKm = Infinity, alwaysVerbose = false } = {}) {
  const refuse = (error_code, error) => [400, { error_code, error, status_code: 400 }];
  const position = ({ lon, lat }) => [lon, lat];
  // The default search_cutoff is 35 km.
  const isLost = ([, lat]) => lat > 50.31;
  return ({ path, json }) => {
    if (path === '/status') return [200, { version: '3.5.1', tileset_last_modified: 1634903519 }];
    if (!json?.costing) return refuse(124, 'No edge/node costing provided');
    if (path === '/locate') {
      const edges = (place) => [{ correlated_lon: place[0], correlated_lat: snap(place)[1] }];
      return [
        200,
        json.locations.map(position).map((one) => ({ edges: isLost(one) ? null : edges(one) })),
      ];
    }
    if (path === '/route') {
      const ends = json.locations.map(position).map(snap);
      if (kmOf(...ends) === null) return refuse(442, 'No path could be found for input');
      const summary = { length: kmOf(...ends), time: secondsOf(kmOf(...ends)) };
      return [200, { trip: { legs: [{ shape: polyline6(...ends), summary }] } }];
    }
    const [sources, targets] = [json.sources.map(position), json.targets.map(position)];
    if (sources.length * targets.length > maxPairs) return refuse(150, 'Exceeded max locations');
    if ([...sources, ...targets].some(isLost))
      return refuse(171, 'No suitable edges near location');
    const distances = grid(sources, targets, (km) => km);
    if (distances.flat().some((km) => km > maxKm)) {
      return refuse(154, 'Path distance exceeds the max distance limit');
    }
    if (distances.flat().includes(null)) return refuse(170, 'Locations are in unconnected regions');
    const table =
      json.verbose === false && !alwaysVerbose
        ? { distances, durations: grid(sources, targets, secondsOf) }
        : grid(sources, targets, (km) => ({ distance: km, time: secondsOf(km) }));
    return [200, { sources_to_targets: table, units: 'kilometers' }];
  };
}

/** Serves `answer(request)`, which gives [status, body, headers], 'hang' or 'drop', for one test. */
export async function serve(answer) {
  const requests = [];
  const server = createServer({ maxHeaderSize: 1 << 20 }, async (incoming, response) => {
    const [path, query] = incoming.url.split('?');
    const body = await text(incoming);
    const { headers } = incoming;
    const request = {
      path,
      length: incoming.url.length,
      query: new URLSearchParams(query),
      headers,
      json: body && JSON.parse(body),
    };
    requests.push(request);
    const given = await answer(request, requests.length);
    if (given === 'drop') incoming.socket.destroy();
    if (typeof given === 'string') return;
    const [status, content, more] = given;
    response
      .writeHead(status, more)
      .end(typeof content === 'string' ? content : JSON.stringify(content));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const to = (start) => requests.filter(({ path }) => path.startsWith(start));
  return { url: `http://127.0.0.1:${server.address().port}`, requests, to };
}
