import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { valhallaPackage } from '../../../test-support/requirements.js';
import { findValhalla } from '../src/extract/installation.js';
import { kmBetween } from '../src/geometry.js';
import { readStreets } from '../src/osm/streets.js';
import { opened, planOf, problemOf, scratchFolder, shapesOf } from './support/problems.js';
import { at, BLOCK, overThePass, townExtract, withTrackAndTunnel } from './support/town.js';

const folder = scratchFolder();
const cache = join(folder, 'cache', 'roads');

function extract(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

const town = extract('town.osm.pbf', townExtract());
const ACROSS = { hub: at(6.5, 0), shop: at(10.5, 0) };
const inBlocks = (matrix) => matrix.map((row) => row.map((km) => km && Math.round(km / BLOCK)));
const isBuilding = (step) => step.startsWith('Building');

describe.skipIf(!valhallaPackage())('the real router, in a made-up town', () => {
  it('builds the graph once, even for two runs at a time, and then caches the table', async () => {
    const runs = await Promise.all([
      opened(problemOf(ACROSS, town)),
      opened(problemOf(ACROSS, town)),
    ]);
    for (const { problem, steps } of runs) {
      expect([...steps]).toEqual([
        'Building the road graph of town.osm.pbf, once',
        'Measuring the roads',
      ]);
      expect(problem.distances[0][1]).toBeCloseTo(4 * BLOCK, 2);
    }
    expect(readdirSync(cache)).toHaveLength(2);
    expect((await opened(problemOf(ACROSS, town))).steps.size).toBe(0);
  });

  it('keeps to a one-way street', async () => {
    const { problem } = await opened(problemOf({ hub: at(2.25, 3), shop: at(2.75, 3) }, town));
    // Back is on round the block, less the half that lies between them.
    expect(problem.distances[0][1]).toBeCloseTo(0.5 * BLOCK, 2);
    expect(problem.distances[1][0]).toBeCloseTo(3.5 * BLOCK, 2);
  });

  it('chooses roads by height and weight, and draws each vehicle on its own', async () => {
    const roads = await opened(
      problemOf(ACROSS, town, [
        { id: 'tall', height: 3.8, weight: 18_000 },
        { id: 'huge', height: 3.8, weight: 26_000 },
        { id: 'low', height: 3.2, weight: 26_000 },
        { id: 'light', height: 3, weight: 7500 },
      ]),
    );
    const { distances, networks, vehicles } = roads.problem;
    const blocksFor = ({ network }) => inBlocks(networks[network]?.distances ?? distances)[0][1];
    // Over the bridge it is seven blocks north and seven south as well.
    expect(vehicles.map(blocksFor)).toEqual([4 + 14, null, 4, 4]);
    expect(Object.keys(networks)).toHaveLength(2);
    expect(roads.warnings).toEqual([
      'For "huge": No road leads there from a depot and back: "shop" (889 m from a depot in a straight line).',
    ]);

    const { routes } = await roads.draw(
      planOf(...['tall', 'huge', 'low'].map((id) => [id, 'hub', 'shop'])),
    );
    const lengthOf = (shape) =>
      shape?.reduce((km, point, i) => km + kmBetween(shape[i - 1] ?? point, point), 0);
    expect(inBlocks(routes.map((route) => shapesOf(route).map(lengthOf)))).toEqual([
      [18, 18],
      [undefined, undefined],
      [4, 4],
    ]);
  });

  it('names each place that it does not serve at the door, on a cached run too', async () => {
    const places = {
      hub: at(0.5, 0),
      island: at(32.5, 0),
      farm: { ...at(0.5, -2), name: 'Moor Farm' },
      boat: at(0.5, -75),
      swapped: { lon: 1, lat: 10 },
    };
    for (let run = 0; run < 2; run++) {
      const { problem, warnings } = await opened(problemOf(places, town));
      expect(problem.distances[0].map((km) => km !== null)).toEqual([
        true,
        false,
        true,
        false,
        false,
      ]);
      // 75, 32 and 2 blocks of 222.4 m.
      expect(warnings).toEqual([
        expect.stringMatching(
          /not served.*"boat" \(16.7 km\), "swapped" \(no road found, 14\d\d km/,
        ),
        expect.stringContaining('"island" (7.1 km from a depot'),
        expect.stringContaining('"farm" Moor Farm (445 m)'),
      ]);
    }
  });

  it('refuses a depot that is off the map', async () => {
    await expect(
      opened(problemOf({ hub: { lon: 1, lat: 10 }, shop: at(1, 1) }, town)),
    ).rejects.toThrow(
      'the depot "hub", at lat 10 and lon 1, has no road near it. Check that the two are not swapped',
    );
  });

  it('builds a graph again that has lost a tile', async () => {
    rmSync(
      join(
        cache,
        readdirSync(cache, { recursive: true }).find((name) => name.endsWith('.gph')),
      ),
    );
    const { problem, steps } = await opened(problemOf({ ...ACROSS, more: at(3.5, 0) }, town));
    expect([...steps].some(isBuilding)).toBe(true);
    expect(inBlocks(problem.distances)[0]).toEqual([0, 4, 3]);
  });

  it('notices that the extract has changed, and finds a way round however long', async () => {
    extract('town.osm.pbf', townExtract(overThePass));
    const { problem, steps } = await opened(problemOf(ACROSS, town));
    expect(steps).toContain('Looking for ways round');
    expect(problem.distances[0][1] / BLOCK / (2 * (0.5 + 7 + 200))).toBeCloseTo(1, 2);
  });

  it('serves no place from a tunnel, nor from a track while a street is near', async () => {
    extract('town.osm.pbf', townExtract(withTrackAndTunnel));
    const onTrack = (blocks) => at(17 - (8.5 * blocks) / 200, 7 + blocks);
    const places = { hub: at(16, 7), house: onTrack(0.25), hut: onTrack(20), above: at(4.4, 4.4) };
    const roads = await opened(problemOf(places, town));
    // The house is served from the corner, a block from the hub and a quarter from its door.
    expect(roads.problem.distances[0][1]).toBeCloseTo(BLOCK, 2);
    const [toHouse, , toAbove] = shapesOf(
      (await roads.draw(planOf(['van', 'hub', 'house', 'hut', 'above']))).routes[0],
    );
    expect(kmBetween(toHouse.at(-1), [10.034, 1.014])).toBeLessThan(0.005);
    // The streets are 0.4 blocks from the spot above the tunnel.
    expect(kmBetween(toAbove.at(-1), [10.0088, 1.0088])).toBeCloseTo(0.4 * BLOCK, 2);
    expect(roads.warnings).toEqual([
      expect.stringMatching(/at a crawl.*: "hut" \(\d+ min for 4.7 km/),
    ]);
  });

  it('refuses a download that was cut short, and keeps nothing of it', async () => {
    const before = readdirSync(cache);
    const cut = extract('cut.osm.pbf', townExtract().subarray(0, -40));
    await expect(opened(problemOf(ACROSS, cut))).rejects.toThrow(
      /cut.osm.pbf: cannot build.*Download it again/,
    );
    expect(readdirSync(cache)).toEqual(before);
  });
});

it.each([
  [join(folder, 'none.osm.pbf'), 'cannot read the extract: there is no such file'],
  [folder, 'cannot read the extract: it is a folder'],
  [
    extract('map.osm', '<?xml version="1.0"?><osm/>'),
    'this is not an OpenStreetMap extract in PBF',
  ],
  [extract('empty.pbf', ''), 'this is not an OpenStreetMap extract in PBF'],
])('refuses what is no extract (%#)', async (path, fault) => {
  await expect(opened(problemOf(ACROSS, path))).rejects.toThrow(`${path}: ${fault}`);
});

it('says in one line what to do on a platform that the router lacks', () => {
  expect(() => findValhalla('win32/x64')).toThrow(
    /^.*no build for win32\/x64.*OSRM or Valhalla server$/,
  );
});

it('reads the streets inside a box by rank, without footpaths', async () => {
  const file = extract('streets.osm.pbf', townExtract());
  const task = { progress() {}, warn() {} };
  const ranksIn = async (east) => {
    const streets = await readStreets(file, [9.99, 0.99], [east, 1.03], task);
    return [0, 1, 2].map((rank) => streets.filter((street) => street.rank === rank).length);
  };
  // A village has 16 streets. The Island starts at lon 10.06.
  expect(await ranksIn(10.1)).toEqual([1, 1, 48]);
  expect(await ranksIn(10.039)).toEqual([1, 1, 32]);
  const streets = await readStreets(file, [9.99, 0.99], [10.1, 1.03], task);
  expect(streets.find(({ rank }) => rank === 0).points).toEqual([
    [10.014, 1],
    [10.02, 1],
  ]);
});
