import { join } from 'node:path';
import { check } from '@mcvrp/solver';
import { describe, expect, it } from 'vitest';
import { readPlan, writePlan } from '../src/index.ts';
import { parseWorkbook } from '../src/tables/xlsx.ts';
import { formatWorkbook } from '../src/plans/workbook.ts';
import { file, folder, read, SMALL } from './files.js';
import { workbook } from './workbook.js';

const KINDS = ['json', 'csv', 'sol', 'xlsx'];
const stopsOf = (ids) => ids.map((id) => (typeof id === 'string' ? { id } : id));

async function writtenAndRead(kind, problem, ids) {
  const path = join(folder, `whole.${kind}`);
  const plan = await check(problem, { routes: [{ stops: stopsOf(ids) }] });
  await writePlan(path, plan, problem);
  return (await readPlan(path, problem)).routes[0].stops;
}

describe('a reload at either end of a route', () => {
  const problem = {
    mode: 'collection',
    products: ['paper'],
    depots: [
      { id: 'yard', x: 0, y: 0 },
      { id: 'tip', x: 6, y: 0 },
    ],
    customers: [{ id: 'A', x: 3, y: 4, demand: { paper: 9 } }],
    vehicles: [{ id: 'lorry', payload: 10, maxTrips: 4, reloadDepots: ['tip', 'yard'] }],
  };

  it.each([
    ['a.csv', 'route,type,id\n1,start,yard\n1,customer,A\n1,reload,tip\n1,end,yard\n'],
    ['b.csv', 'route,id\n1,yard\n1,A\n1,tip\n1,yard\n'],
    ['c.csv', 'route,id\n1,A\n1,tip\n'],
    ['d.csv', 'route,id\n1,tip\n1,A\n'],
    ['a.sol', 'Route #1: A tip\n'],
    ['b.sol', 'Route #1: tip A yard\n'],
  ])('is driven and priced from %s', async (name, text) => {
    const plan = await check(problem, await readPlan(file(name, text), problem));
    expect(plan.cost).toBe(5 + 5 + 6);
  });

  it.each(KINDS)('comes back from a .%s file', async (kind) => {
    for (const ids of [
      ['A', 'tip'],
      ['tip', 'A'],
      ['A', 'yard'],
      ['yard', 'A'],
    ]) {
      expect(await writtenAndRead(kind, problem, ids)).toEqual(stopsOf(ids));
    }
  });

  it('is not lost in silence when its row says that the route ends there', async () => {
    const warnings = [];
    const path = file('e.csv', 'route,type,id\n1,customer,A\n1,end,tip\n');
    await readPlan(path, problem, { onWarning: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringContaining('passed over the end at "tip" in row 3')]);
  });
});

describe.each(KINDS)('ids in a .%s file', (kind) => {
  it.each([
    ['A[dry]', [{ id: 'A', products: ['dry'] }, 'A[dry]', { id: 'A', products: ['frozen'] }, 'B']],
    ['A!', [{ id: 'A', pinned: true }, 'A!', 'B']],
  ])('are told apart from a depot called %s', async (id, ids) => {
    const problem = {
      ...SMALL,
      splitting: 'by-product',
      depots: [{ id, x: 0, y: 0 }],
      vehicles: [{ ...SMALL.vehicles[0], maxTrips: 2 }],
    };
    expect(await writtenAndRead(kind, problem, ids)).toEqual(stopsOf(ids));
  });

  it('keep an accent that is a character of its own', async () => {
    const [cafe, creme] = ['Cafe\u0301', 'cre\u0300me'];
    const problem = {
      products: [creme, 'dry'],
      splitting: 'by-product',
      depots: SMALL.depots,
      customers: [{ id: cafe, x: 3, y: 4, demand: { [creme]: 1, dry: 1 } }],
      vehicles: [{ id: 'van', payload: 1, maxTrips: 2 }],
    };
    const ids = [{ id: cafe, products: [creme] }, 'hub', { id: cafe, products: ['dry'] }];
    expect(await writtenAndRead(kind, problem, ids)).toEqual(stopsOf(ids));
  });
});

it('reads characters above U+FFFF, and the escapes in the text of a formula', async () => {
  const formula = { type: 'str', formula: 'A1', value: 'one_x000D_\ntwo_x005F_x000D_' };
  const Customers = [
    ['id', 'name', 'x', 'y', 'milk'],
    ['depot', '&#x20BB7;&#134071;&amp;#65;', 0, 0, null],
    ['A', formula, 1, 1, 1],
  ];
  const problem = await read('a.xlsx', workbook({ Customers }), { compartments: { milk: 5 } });
  expect(problem.depots[0].name).toBe('𠮷𠮷&#65;');
  expect(problem.customers[0].name).toMatch(/^one\s+two_x000D_$/);
});

it("shows where a lorry's walls stand, and how full it is in all", async () => {
  const problem = {
    products: ['frozen', 'chilled', 'ambient'],
    depots: SMALL.depots,
    customers: [{ id: 'A', x: 5, y: 0, demand: { frozen: 476, chilled: 2222, ambient: 2243 } }],
    vehicles: [
      { id: 'v', payload: 5400, compartments: { frozen: 2000, chilled: 4000, ambient: 5000 } },
    ],
  };
  const roomsOf = async (compartmentStep) => {
    const stepped = { ...problem, vehicles: [{ ...problem.vehicles[0], compartmentStep }] };
    const plan = await check(stepped, { routes: [{ stops: [{ id: 'A' }] }] });
    const { rows } = parseWorkbook(formatWorkbook(plan, stepped))[1];
    const loading = rows.slice(rows.findIndex(({ cells }) => cells.includes('Room')) + 1);
    return loading.map(({ cells }) => [cells[3].value, cells[4].value]);
  };
  // 2, 5 and 5 steps of 450 fill the 5,400.
  expect(await roomsOf(450)).toEqual([
    [476, 900],
    [2222, 2250],
    [2243, 2250],
  ]);
  expect((await roomsOf(undefined)).at(-1)).toEqual([476 + 2222 + 2243, 5400]);
});
