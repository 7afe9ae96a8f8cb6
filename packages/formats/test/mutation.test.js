import { InputError, Random } from '@mcvrp/core';
import { validateProblem } from '@mcvrp/rules';
import { stringify } from 'yaml';
import { describe, expect, it } from 'vitest';
import { caseCount } from '../../../test-support/cases.js';
import { readPlan, readProblem } from '../src/index.ts';
import { file, SMALL, SOLOMON, TWO_COMPARTMENT, VRPLIB } from './files.js';
import { STYLE, workbookParts, zip } from './workbook.js';

const ROUNDS = Number(process.env.MCVRP_MUTATIONS ?? caseCount({ quick: 30, all: 150 }));
const INSERTS = [
  ...[
    '-1',
    '0',
    '1e999',
    '99999999999',
    'NaN',
    'null',
    'true',
    '1,5',
    '1.234',
    '8:30',
    '__proto__',
    'constructor',
  ],
  ...['EOF', 'depot', '[]', '{}', '*a', '&a ', '""', ...'\n\n\t ",;:#[]{}<>-.\\\0é'],
];

function mutate(text, random) {
  const pick = (length) => random.below(length);
  const insert = INSERTS[pick(INSERTS.length)];
  const at = pick(text.length);
  const edit = (pattern, change) => {
    const parts = text.split(pattern);
    const index = pick(parts.length);
    return parts.with(index, change(parts[index], parts)).join('');
  };
  return [
    () => text.slice(0, at),
    () => text.slice(0, at) + text.slice(at + 1 + pick(8)),
    () => text.slice(0, at) + insert + text.slice(at),
    () => edit(/("[^"]*"|[\w.]+)/, () => insert),
    () => edit(/([\d.]+)/, () => insert),
    () => edit(/(?<=\n)/, () => ''),
    () => edit(/(?<=\n)/, (line, lines) => line + lines[pick(lines.length)]),
  ][pick(7)]();
}

const RICH = {
  ...SMALL,
  depots: [{ id: 'hub', x: 0, y: 0, timeWindow: ['6:00', 900] }],
  vehicles: [
    { id: 'a', tanks: [90, 90], count: 2, depot: 'hub' },
    { id: 'b', layouts: [{ dry: 5 }] },
  ],
  traffic: { congestion: 'normal' },
  distances: [
    [0, 1, 2],
    [3, 0, null],
    [5, 6, 0],
  ],
};
const FLEET =
  'VEHICLES 2\nCAPACITY_SECTION\n1 6\n2 9\nVEHICLES_DEPOT_SECTION\n1 1\n2 1\nTIME_WINDOW_SECTION\n1 0 99\n2 5 20\n3 0 50';
const EXPLICIT = 'EXPLICIT\nEDGE_WEIGHT_FORMAT LOWER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3';
const PLACES =
  'id;lat;lon;dry;service;opening hours\ndepot;52,1;5;;;6:00-18:00\n"A";52,2;5,1;1.200,5;10;8:30-12:00\nB;52;5;3;0:10;\n';
const VEHICLES =
  'id,layout,count,dry,tanks,max duration\nvan,a,2,1500,,8:00\nvan,b,,900,,\nt,,1,,600+400,300\n';
const LINES =
  'customer,x,y,product,quantity,unit,hours,note\ndepot,0,0,,,,21:00-6:00,\nA,3,4,dry,1.2,t,1-3 AM,a\n,,,dry,5,kg,,b\nTotal,,,,6.2,,,\n';
const DAY =
  'number,payload (t),trips,shift,break window,break,fixed cost,kWh per km\n101,2,3,6:00-18:00,11:30-13:30,30,€60,0.3\n';
const OSRM = {
  code: 'Ok',
  sources: [{ location: [5, 52], distance: 3 }],
  distances: RICH.distances,
};
const PARTS = workbookParts(
  {
    Places: [
      ['id', 'x', 'y', 'dry', 'opens'],
      ['depot', 0, 0],
      ['A', 1.5, 2, { value: 3, formula: '1+2' }, { value: 0.5, style: STYLE.time }],
    ],
  },
  '<mergeCells><mergeCell ref="F1:G2"/></mergeCells>',
);

const problem = (options) => async (path) => validateProblem(await readProblem(path, options));
const plan = async (path) => {
  const { routes } = await readPlan(path, RICH);
  for (const { stops } of routes) for (const { id } of stops) expect(id).toBeTypeOf('string');
};
const table = problem({ compartments: { dry: 5000 } });
const matrix = (path) =>
  problem()(file('linked.json', JSON.stringify({ ...SMALL, distances: path })));
const fleet = (vehicles) => problem({ vehicles })(file('places.csv', PLACES));

const traffic = (path) => problem({ traffic: path })(file('small.json', JSON.stringify(SMALL)));

const READERS = [
  ['problem.json', JSON.stringify(RICH, null, 1), problem()],
  ['problem.yaml', stringify(RICH), problem()],
  ['plain.vrp', VRPLIB, problem()],
  ['rich.vrp', VRPLIB.replace('CAPACITY : 10', FLEET).replace('EUC_2D', EXPLICIT), problem()],
  ['solomon.txt', SOLOMON, problem()],
  ['two.txt', TWO_COMPARTMENT, problem()],
  ['table.csv', PLACES, table],
  ['vehicles.csv', VEHICLES, fleet],
  ['matrix.csv', ',hub,A,B\nhub,0,1.5,2\nA,3,0,null\nB,5,6,0\n', matrix],
  ['legs.csv', 'from,to,distance (m)\nhub,A,1500\nA,B,null\nB,hub,2000\nA,hub,9\n', matrix],
  ['lines.csv', LINES, table],
  ['day.csv', DAY, fleet],
  ['traffic.csv', 'from,to,speed factor,congestion\n7:00,9:00,80%,\n16:00,,,2\n', traffic],
  ['osrm.json', JSON.stringify(OSRM, null, 1), matrix],
  ['plan.sol', 'Route #1: A "B"\nRoute #2:\nVehicle #1: a\nCost 12\n', plan],
  [
    'plan.json',
    JSON.stringify({ version: 1, routes: [{ vehicle: 'a', stops: [{ id: 'A' }] }] }, null, 1),
    plan,
  ],
  ['plan.csv', 'route,vehicle,stop,id\n1,a,0,hub\n1,a,1,A\n2,b,1,B\n', plan],
  ['bytes.xlsx', zip(PARTS).toString('latin1'), table, (text) => Buffer.from(text, 'latin1')],
  ...Object.keys(PARTS).map((part, index) => [
    `part${index}.xlsx`,
    PARTS[part],
    table,
    (text) => zip({ ...PARTS, [part]: text }),
  ]),
];

describe.each(
  READERS.map(([name, text, reader, pack = (same) => same]) => ({ name, text, reader, pack })),
)('$name', ({ name, text, reader, pack }) => {
  it('gives a result or a clear error after any mutation', async () => {
    await reader(file(name, pack(text)));
    const random = new Random(1);
    for (let round = 0; round < ROUNDS; round++) {
      let mutant = text;
      for (let step = 0; step <= round % 3; step++) mutant = mutate(mutant, random);
      await reader(file(name, pack(mutant))).catch((error) => {
        // Reading a stack is slow, so that is left to a failure.
        if (!(error instanceof InputError))
          expect.fail(`${error.stack}\nfor ${JSON.stringify(mutant)}`);
        expect(error.message, mutant).toMatch(/^.+\.\w+: .{10,600}$/);
        expect(error.message, mutant).not.toMatch(/undefined|\[object/);
      });
    }
  });
});
