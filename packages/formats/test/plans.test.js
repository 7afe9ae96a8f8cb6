import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '@mcvrp/solver';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { assertPlanWritable, readPlan, writePlan } from '../src/index.ts';
import { file, folder, refusal, SMALL } from './files.js';

const route = (ids, vehicle) => ({ vehicle, stops: ids.map((id) => ({ id })) });
const sol = (text, problem = SMALL) => readPlan(file('a.sol', text), problem);
const outline = ({ routes }) =>
  routes
    .filter(({ stops }) => stops.length > 0)
    .map(({ vehicle, stops }) =>
      route(
        stops.map(({ id }) => id),
        vehicle,
      ),
    );
const fleet = (...counts) => ({
  ...SMALL,
  vehicles: counts.map((count, index) => ({ id: `type ${index}`, payload: 500, count })),
});

async function written(name, problem, routes) {
  const path = join(folder, name);
  await writePlan(path, await check(problem, { routes }), problem);
  return { text: readFileSync(path, 'utf8'), path };
}

describe('.sol files', () => {
  it('takes tabs, empty routes and remarks', async () => {
    expect(
      await sol('Routes: 3\nRoute\t#1:\tA\tB \nRoute #2:\nroute 3 : Z A\nTime 1.5\nCost: 12.5\n'),
    ).toEqual({
      routes: [route(['A', 'B']), route([]), route(['Z', 'A'])],
      statedCost: 12.5,
    });
  });

  it('drops the depot at the ends of a route', async () => {
    expect((await sol('Route #1: hub A B hub')).routes).toEqual([route(['A', 'B'], 'truck')]);
  });

  it.each([
    ['Route #1:\nRoute #2: A\nRoute #3: B', ['type 0', 'type 1']],
    ['Route #1: A\nRoute #3: B', ['type 0', 'type 1']],
    ['Route #1: A\nRoute #2: B', [undefined, undefined]],
  ])('gives route k to vehicle k only where %j numbers vehicles', async (text, vehicles) => {
    expect(outline(await sol(text, fleet(2, 1))).map(({ vehicle }) => vehicle)).toEqual(vehicles);
  });

  it.each([
    ['Route #1: A\nRoute #1: B', 'line 2: route 1 appears twice'],
    ['Route #1: A\n2 3', 'line 2: expected a line such as'],
    ['Route #1: A\nRoute #', 'line 2: expected a line such as'],
    ['hello', 'holds no route'],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(sol(text))).toContain(message);
  });

  it('writes routes and the cost', async () => {
    expect((await written('a.sol', SMALL, [route(['A', 'B'])])).text).toBe(
      'Route #1: A B\nCost 12\n',
    );
  });
});

describe.each(['a.sol', 'a.json', 'a.csv', 'a.xlsx'])('%s written and read again', (name) => {
  it.each([
    [2, 2],
    [undefined, 2],
    [2, 1],
  ])('keeps the vehicles of a fleet of %s and %s', async (...counts) => {
    const routes = [route(['A'], 'type 1'), route(['B'], 'type 1')];
    const { path } = await written(name, fleet(...counts), routes);
    expect(outline(await readPlan(path, fleet(...counts)))).toEqual(routes);
  });

  it('keeps awkward ids', async () => {
    const ids = [
      '007',
      '7',
      '=1+1',
      'a "b", c;-d',
      'Café',
      '__proto__',
      '-3',
      'a[b]!',
      '_x0041_',
      '1/2',
    ];
    const problem = { ...SMALL, customers: ids.map((id) => ({ id, x: 1, y: 1, demand: {} })) };
    const { path } = await written(name, problem, [route(ids)]);
    expect((await readPlan(path, problem)).routes[0].stops.map(({ id }) => id)).toEqual(ids);
  });
});

describe('JSON plans', () => {
  const plan = (value) => readPlan(file('a.json', JSON.stringify(value)), SMALL);

  it('needs only the routes', async () => {
    expect(await plan({ routes: [{ stops: [{ id: 1 }, 'B'] }, ['A']] })).toEqual({
      routes: [route(['1', 'B']), route(['A'])],
    });
  });

  it('hands back a whole plan with its cost', async () => {
    const { path } = await written('a.json', SMALL, [route(['A', 'B'])]);
    expect(await readPlan(path, SMALL)).toMatchObject({
      statedCost: 12,
      stored: { totals: { distance: 12 } },
    });
  });

  it.each([
    [{ version: 2, routes: [] }, 'version: 2 is newer'],
    [{ routes: [{ stops: [{}] }] }, 'routes[0].stops[0].id: missing'],
    [{ routes: [{ vehical: 'van', stops: [] }] }, 'did you mean "vehicle"?'],
    [SMALL, 'this is a problem, not a plan'],
  ])('refuses case %#', async (value, message) => {
    expect(await refusal(plan(value))).toContain(message);
  });
});

describe('stop lists', () => {
  it('lists each stop with its times and amounts, and the unserved last', async () => {
    const problem = {
      ...SMALL,
      speed: 60,
      depots: [{ id: 'hub', x: 0, y: 0, timeWindow: ['8:00', '17:00'] }],
    };
    const lines = (await written('a.csv', problem, [route(['A'])])).text.split('\n');
    expect(lines.slice(0, 4)).toEqual([
      'route,vehicle,stop,type,id,x,y,arrival,waiting (min),departure,leg (km),frozen amount,dry amount,note,co2 (kg),co2e (kg)',
      '1,truck,0,start,hub,0,0,,,08:00,,60,20,1: frozen 60 of 120 | 2: dry 20 of 40,,',
      expect.stringMatching(/^1,truck,1,customer,A,3,4,08:05,0,08:05,5,60,20,,[\d.]+,[\d.]+$/),
      '1,truck,2,end,hub,0,0,08:10,,,5,,,,,',
    ]);
    expect(lines[4]).toMatch(/^,,,unserved,B,3,0,,,,,30,10,./);
  });

  it("lets no user's text become a formula, and leaves negative numbers alone", async () => {
    const problem = {
      products: ['=p'],
      depots: [{ id: '@hub', x: -1, y: 0 }],
      customers: [{ id: '+1', name: ' =A1;=A2\t-A3', x: -3, y: 0, demand: {} }],
      vehicles: [{ id: '-van', payload: 1 }],
    };
    const { text } = await written('a.csv', problem, [route(['+1'])]);
    const pieces = parse(text)
      .flat()
      .flatMap((cell) => cell.split(/[;\t]/));
    expect(pieces.filter((piece) => /^\s*[=+\-@]/.test(piece))).toEqual(['-1', '-3', '-1']);
  });

  const edited = (text, problem = SMALL) => readPlan(file('a.csv', text), problem);

  it('reads a list that a spreadsheet saved again', async () => {
    const problem = { ...SMALL, customers: [{ id: '007', x: 1, y: 1, demand: {} }] };
    expect((await edited('Route;Vehicle;Stop;ID\n1;TRUCK;;hub\n1;;;7\n', problem)).routes).toEqual([
      route(['007'], 'truck'),
    ]);
  });

  it('refuses to choose between the order of the rows and their numbers', async () => {
    expect(await refusal(edited('route,stop,id\n1,2,B\n1,1,A\n'))).toContain(
      'stop 1 stands below stop 2',
    );
  });
});

describe('GeoJSON', () => {
  it('writes longitude first, a closed line per route and a point per place', async () => {
    const onEarth = ({ x, y, ...place }) => ({ ...place, lon: x, lat: 50 + y });
    const problem = {
      ...SMALL,
      depots: SMALL.depots.map(onEarth),
      customers: SMALL.customers.map(onEarth),
    };
    const { type, features } = JSON.parse(
      (await written('a.geojson', problem, [route(['A'])])).text,
    );
    expect(type).toBe('FeatureCollection');
    expect(features[0].geometry).toEqual({
      type: 'LineString',
      coordinates: [
        [0, 50],
        [3, 54],
        [0, 50],
      ],
    });
    expect(features.map(({ properties }) => properties.kind)).toEqual([
      'route',
      'depot',
      'customer',
      'unserved',
    ]);
  });

  it('is refused beforehand for points on a plane, as is an unknown extension', async () => {
    expect(await refusal(assertPlanWritable(join(folder, 'a.geojson'), SMALL))).toContain(
      'needs places with lat and lon',
    );
    expect(await refusal(assertPlanWritable(join(folder, 'a.xls'), SMALL))).toContain(
      'use .json, .xlsx, .csv, .sol, .geojson, .gpx',
    );
  });
});
