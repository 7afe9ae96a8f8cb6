import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { dataFolder, valhallaPackage } from '../../../test-support/requirements.js';
import { kmBetween } from '../src/geometry.js';
import { opened, planOf, problemOf, scratchFolder, shapesOf } from './support/problems.js';

const data = dataFolder();
scratchFolder();

const VILLAGES = {
  schaan: { lat: 47.165, lon: 9.5094 },
  balzers: { lat: 47.0667, lon: 9.5025 },
  ruggell: { lat: 47.2381, lon: 9.5272 },
  malbun: { lat: 47.1025, lon: 9.6085 },
};

describe.skipIf(!data || !valhallaPackage())('a real extract', () => {
  it('gives ways that are as long as their shapes, and lie on its streets', async () => {
    const roads = await opened(problemOf(VILLAGES, join(data, 'osm/liechtenstein.osm.pbf')));
    const plan = await roads.draw(planOf(['van', ...Object.keys(VILLAGES)]));
    const shapes = shapesOf(plan.routes[0]);
    expect(shapes).toHaveLength(4);
    shapes.forEach((shape, from) => {
      const km = roads.problem.distances[from][(from + 1) % 4];
      const drawn = shape.reduce(
        (sum, point, i) => sum + kmBetween(shape[i - 1] ?? point, point),
        0,
      );
      expect(drawn / km).toBeCloseTo(1, 1);
      expect(km).toBeGreaterThan(kmBetween(shape[0], shape.at(-1)));
    });

    // The router and the reader of streets get to these points by separate ways.
    const onStreets = (await roads.streets(plan)).flatMap(({ points }) => points);
    const isOnStreet = ([lon, lat]) =>
      onStreets.some((point) => Math.abs(point[0] - lon) < 2e-5 && Math.abs(point[1] - lat) < 2e-5);
    const bends = shapes.flatMap((shape) => shape.filter((_, i) => i % 20 === 10));
    expect(bends.filter(isOnStreet).length / bends.length).toBeGreaterThan(0.95);
  });
});
