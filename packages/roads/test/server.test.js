import { beforeEach, describe, expect, it, vi } from 'vitest';
import { temporaryFolder } from '../../../test-support/temporary-folder.js';
import { kmOf, osrm, serve, valhalla } from './support/mock-servers.js';
import { opened, planOf, problemOf, shapesOf } from './support/problems.js';

// A later server may get an earlier one's port.
beforeEach(() => void vi.stubEnv('MCVRP_CACHE', temporaryFolder()));

const THREE = { hub: { lon: 9, lat: 47 }, a: { lon: 9.1, lat: 47 }, b: { lon: 9.1, lat: 47.2 } };

/** Places in no order of their coordinates. */
const scattered = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, i) => [
      `p${i}`,
      { lon: 9 + ((i * 37) % 127) / 100, lat: 47 + (i % 11) / 100 },
    ]),
  );

function expectWholeTable(problem, places) {
  const positions = Object.values(places).map(({ lon, lat }) => [lon, lat]);
  const expected = positions.map((a) => positions.map((b) => Math.round(kmOf(a, b) * 1000) / 1000));
  expect(problem.distances).toEqual(expected);
}

const on = (server, options, places = THREE, vehicles) =>
  opened(problemOf(places, { name: 'server', url: server.url, ...options }, vehicles));

describe.each([
  { name: 'OSRM', api: osrm, table: '/table', small: { maxTableSize: 7 }, blocks: 2 * 2 },
  { name: 'Valhalla', api: valhalla, table: '/sources_to', small: { maxPairs: 49 }, blocks: 3 * 3 },
])('$name', ({ api, table, small, blocks }) => {
  it('is known by its URL alone, and gives km and minutes', async () => {
    const { problem } = await opened(problemOf(THREE, (await serve(api())).url));
    expect(problem.distances).toEqual([
      [0, 10, 30],
      [15, 0, 20],
      [45, 20, 0],
    ]);
    // 30 km/h.
    expect(problem.durations).toEqual([
      [0, 20, 60],
      [30, 0, 40],
      [90, 40, 0],
    ]);
    expect(problem.attribution).toContain('© OpenStreetMap contributors');
  });

  it('gets 120 places in blocks that its default limits allow', async () => {
    const server = await serve(api());
    expectWholeTable((await on(server, {}, scattered(120))).problem, scattered(120));
    expect(server.to(table)).toHaveLength(blocks);
  });

  it('has its lower limit found, and not tried again', async () => {
    const server = await serve(api(small));
    expectWholeTable((await on(server, { concurrency: 1 }, scattered(24))).problem, scattered(24));
    // 24 × 24, 12 × 24, 12 × 12 and 6 × 12 are refused, and then 16 blocks of 6 × 6 fit.
    expect(server.to(table)).toHaveLength(4 + 16);
  });

  it('is not asked again for the same places in another order', async () => {
    const server = await serve(api());
    await on(server);
    const { problem } = await on(server, {}, { hub: THREE.hub, b: THREE.b, a: THREE.a });
    expect(server.to(table)).toHaveLength(1);
    expect(problem.distances[0]).toEqual([0, 30, 10]);
  });

  it('names places that are off the road, off the map or over the sea', async () => {
    const places = {
      hub: { lon: 19.9, lat: 49.9 },
      hut: { lon: 19.9, lat: 50.003 },
      peak: { lon: 19.9, lat: 50.1 },
      overseas: { lon: 20.1, lat: 49.9 },
    };
    const { problem, warnings } = await on(await serve(api()), {}, places, [{ id: 'van' }]);
    expect(problem.distances[0]).toEqual([0, 10, null, null]);
    // A degree of latitude is 111.2 km, and one of longitude is cos 49.9° = 0.644 of that.
    expect(warnings.slice(-3)).toEqual([
      expect.stringMatching(/^More than 1.0 km from any road.*"peak" \(11.1 km\)/),
      expect.stringMatching(/^No road leads.*"overseas" \(14.3 km from a depot/),
      expect.stringMatching(/^Served from the nearest road.*"hut" \(334 m\)/),
    ]);
  });

  it('names a depot that is cut off from every customer', async () => {
    const problem = problemOf(
      { hub: { lon: 19.9, lat: 0 }, shop: { lon: 19.8, lat: 0 } },
      (await serve(api())).url,
    );
    problem.depots.push({ id: 'port', lon: 20.1, lat: 0 });
    expect((await opened(problem)).warnings.at(-1)).toBe(
      'No road joins this depot to a customer: "port" (33.4 km from the nearest in a straight line).',
    );
  });

  it('draws each leg', async () => {
    const roads = await on(await serve(api()));
    const { routes } = await roads.draw(planOf(['van', 'hub', 'b']));
    expect(shapesOf(routes[0])).toEqual([
      [
        [9, 47],
        [9.1, 47],
        [9.1, 47.2],
      ],
      [
        [9.1, 47.2],
        [9, 47.2],
        [9, 47],
      ],
    ]);
  });

  it('loses no plan by failing to draw it', async () => {
    const server = await serve((request) =>
      request.path.startsWith('/route') ? [503, ''] : api()(request),
    );
    const plan = planOf(['van', 'hub', 'b']);
    const drawn = await (await on(server, { retries: 0 })).draw(plan);
    expect(drawn.routes).toEqual(plan.routes);
    expect(drawn.notes.at(-1)).toMatch(/drawn as straight lines.*HTTP 503/);
  });

  it('may not answer with a table of another size', async () => {
    const wrong = { distances: [[0]], durations: [[0]] };
    const server = await serve((request) =>
      request.path.startsWith(table)
        ? [200, { code: 'Ok', ...wrong, sources_to_targets: wrong }]
        : api()(request),
    );
    await expect(on(server)).rejects.toThrow(`${server.url}: its answer is not the table`);
  });
});

describe('OSRM', () => {
  it('says that it ignores sizes, and is asked once for all of them', async () => {
    const server = await serve(osrm());
    const { problem, warnings } = await on(server, {}, THREE, [
      { id: 'low', height: 2 },
      { id: 'tall', height: 4 },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^OSRM takes no height/)]);
    expect(server.to('/table')).toHaveLength(1);
    expect(problem.networks).toBeUndefined();
  });

  it('is asked again once its data is newer', async () => {
    let date = '2017-11-17T21:43:02Z';
    const server = await serve(osrm({ dataVersion: () => date }));
    await on(server);
    date = '2018-01-01T00:00:00Z';
    await on(server);
    expect(server.to('/table')).toHaveLength(2);
  });

  it('gets shorter URLs when a proxy refuses long ones', async () => {
    const server = await serve((request) =>
      request.path.length > 500 ? [414, '<h1>Too long</h1>'] : osrm()(request),
    );
    expectWholeTable((await on(server, {}, scattered(30))).problem, scattered(30));
  });

  it('has its own error passed on', async () => {
    const server = await serve(() => [
      400,
      { code: 'InvalidOptions', message: 'Coordinates are invalid' },
    ]);
    await expect(on(server)).rejects.toThrow(
      'OSRM answers InvalidOptions: Coordinates are invalid',
    );
  });
});

describe('Valhalla', () => {
  it('gets metres and tonnes, and a van as a car', async () => {
    const server = await serve(valhalla());
    await on(server, {}, THREE, [
      { id: 'van', weight: 3500 },
      { id: 'lorry', height: 4, length: 12, weight: 18_000 },
    ]);
    expect(server.to('/sources_to').map(({ json }) => json)).toMatchObject([
      { costing: 'auto', costing_options: { auto: { weight: 3.5 } } },
      { costing: 'truck', costing_options: { truck: { height: 4, length: 12, weight: 18 } } },
    ]);
  });

  it('may answer in the verbose form', async () => {
    expectWholeTable((await on(await serve(valhalla({ alwaysVerbose: true })))).problem, THREE);
  });

  it('is not asked for a table with a place that it cannot find', async () => {
    const { warnings } = await on(
      await serve(valhalla()),
      {},
      { ...THREE, lost: { lon: 9, lat: 57 } },
    );
    expect(warnings[0]).toContain(
      '"lost" (no road found, 1112 km from a depot in a straight line)',
    );
  });

  it('has its limit on distance named', async () => {
    await expect(on(await serve(valhalla({ maxKm: 40 })))).rejects.toThrow('max_matrix_distance');
  });
});

describe('any server', () => {
  it.each([[[503, '']], [[429, '']], ['drop'], ['hang']])(
    'is tried again after %j',
    async (fault) => {
      const server = await serve((request, count) => (count === 1 ? fault : osrm()(request)));
      expectWholeTable((await on(server, { timeout: fault === 'hang' ? 0.5 : 60 })).problem, THREE);
    },
  );

  it('is given up after its retries', async () => {
    const server = await serve(() => [502, '']);
    await expect(on(server, { retries: 2 })).rejects.toThrow(
      `${server.url}: it answers HTTP 502 (tried 3 times)`,
    );
    expect(server.requests).toHaveLength(3);
  });

  it('is given up when it stays silent', async () => {
    await expect(on(await serve(() => 'hang'), { retries: 0, timeout: 0.05 })).rejects.toThrow(
      'no answer within 0.05 s',
    );
  });

  it('is left at once on an abort', async () => {
    const stop = new AbortController();
    const server = await serve(() => (stop.abort(new Error('enough')), 'hang'));
    await expect(opened(problemOf(THREE, server.url), { signal: stop.signal })).rejects.toThrow(
      /^enough$/,
    );
  });

  it('cannot send the places on to another', async () => {
    const other = await serve(osrm());
    const server = await serve(() => [307, '', { location: other.url }]);
    await expect(on(server)).rejects.toThrow(`it redirects to ${other.url}`);
    expect(other.requests).toEqual([]);
  });

  it('gets the path, login and key of its URL, which no message repeats', async () => {
    const server = await serve(() => [403, '']);
    const url = `${server.url.replace('//', '//me:p%40ss@')}/routing/?api_key=k3y`;
    const error = await on({ url }).catch((caught) => caught);
    expect(error.message).toContain(`${server.url}/routing: it refuses access`);
    expect(error.message).not.toMatch(/p%40ss|k3y/);
    const [{ path, query, headers }] = server.requests;
    expect([path, query.get('api_key'), headers.authorization]).toEqual([
      '/routing/status',
      'k3y',
      `Basic ${btoa('me:p@ss')}`,
    ]);
  });

  it('has to be a router', async () => {
    await expect(on(await serve(() => [200, '<html>Welcome</html>']))).rejects.toThrow(
      'does not answer as OSRM or Valhalla',
    );
  });

  it('needs a whole URL, and has no default', async () => {
    const server = await serve(osrm());
    const partial = [server.url.replace('http://', ''), server.url.replace('http', 'ftp')];
    for (const roads of [{ name: 'server' }, ...partial]) {
      await expect(opened(problemOf(THREE, roads))).rejects.toThrow(
        'needs a URL that starts with http://',
      );
    }
    expect(server.requests).toEqual([]);
  });
});

it('halves a table whose request OSRM finds too long, which it shows by hanging up', async () => {
  const answer = osrm({ maxTableSize: 1000 });
  const server = await serve((request) => (request.length > 8192 ? 'drop' : answer(request)));
  const places = scattered(127);
  Object.assign(
    places,
    Object.fromEntries(
      Array.from({ length: 400 }, (_, i) => [`q${i}`, { lon: 10.00001 + i / 1e3, lat: 48.00001 }]),
    ),
  );
  const { problem } = await on(server, { tableSize: 1000, retries: 0 }, places);
  expect(server.requests.some(({ length }) => length > 8192)).toBe(true);
  expect(problem.distances.flat()).not.toContain(null);
  expect(problem.distances[127][526]).toBeCloseTo(39.9, 3);
});
