import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { valhallaPackage } from '../../../test-support/requirements.js';
import { routerConfig } from '../src/extract/config.js';
import { graphOf } from '../src/extract/graph.js';
import { findValhalla } from '../src/extract/installation.js';
import { withRouter } from '../src/extract/router-process.js';
import { serve } from './support/mock-servers.js';
import { opened, planOf, problemOf, scratchFolder, shapesOf } from './support/problems.js';
import { at, BLOCK, townExtract, withNarrowCrossings } from './support/town.js';

const folder = scratchFolder();
const ACROSS = { hub: at(6.5, 0), shop: at(10.5, 0) };
// In blocks: through the underpass, seven north and south for the bridge, and 200 more for the pass.
const [UNDER, BRIDGE, PASS] = [4, 4 + 2 * 7, 2 * (0.5 + 7 + 200)];

describe.skipIf(!valhallaPackage())('the real Valhalla behind a server', () => {
  let tiles;
  beforeAll(async () => {
    const file = join(folder, 'town.osm.pbf');
    writeFileSync(file, townExtract(withNarrowCrossings));
    tiles = await graphOf(file, 'narrow', findValhalla(), { progress() {} });
  });

  /** Serves the engine over HTTP, with a server's algorithm and a limit on its tables. */
  function withServer(metres, use) {
    const config = routerConfig(tiles, 'costmatrix');
    const limits = config.service_limits;
    limits.truck = { ...limits.truck, max_matrix_distance: metres };
    return withRouter({ entry: findValhalla().entry, config, threads: 1 }, async (call) => {
      const server = await serve(({ path, json }) =>
        path === '/status'
          ? [200, { version: '3.9', tileset_last_modified: metres }]
          : call(path.slice(1), json).then(
              (answer) => [200, answer],
              ({ code, message }) => [400, { error_code: code, error: message }],
            ),
      );
      await use(server);
    });
  }

  it('finds a way that is longer by road than its tables look, and draws it', () =>
    withServer(10_000, async (server) => {
      const places = { ...ACROSS, island: at(32.5, 0) };
      const roads = await opened(problemOf(places, server.url, [{ id: 'huge', weight: 40_000 }]));
      const { distances } = roads.problem;
      expect(roads.steps).toContain('Looking for ways round');
      expect(distances[0][1] / BLOCK / PASS).toBeCloseTo(1, 2);
      expect(distances[1][0] / BLOCK / PASS).toBeCloseTo(1, 2);
      expect(distances[0][2]).toBeNull();
      expect(roads.warnings).toEqual([expect.stringMatching(/No road leads there.*: "island"/)]);
      const [there] = shapesOf((await roads.draw(planOf(['huge', 'hub', 'shop']))).routes[0]);
      expect(Math.max(...there.map(([, lat]) => lat))).toBeCloseTo(at(0, 207).lat, 4);
    }));

  it('closes roads by the width and axles that are usual, or that are stated', () =>
    withServer(400_000, async (server) => {
      const fleet = [
        [{ weight: 7500 }, UNDER],
        [{ emissionClass: '3.5-7.5t' }, UNDER],
        [{ weight: 7500, width: 2.5 }, BRIDGE],
        [{ weight: 26_000 }, BRIDGE],
        [{ weight: 26_000, axles: 4 }, PASS],
        [{ emissionClass: '32-40t' }, PASS],
      ];
      const vehicles = fleet.map(([size], index) => ({ id: `v${index}`, ...size }));
      const { problem } = await opened(problemOf(ACROSS, server.url, vehicles));
      problem.vehicles.forEach(({ network }, index) => {
        const { distances } = problem.networks[network] ?? problem;
        expect(distances[0][1] / BLOCK / fleet[index][1]).toBeCloseTo(1, 2);
      });
    }));
});
