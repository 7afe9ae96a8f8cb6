import { expect, it } from 'vitest';
import { read, refusal } from './files.js';
import { workbook } from './workbook.js';

const Customers = [
  ['id', 'x', 'y', 'milk'],
  ['depot', 0, 0, null],
  ['A', 3, 4, 1],
];
const withSettings = (...Settings) =>
  read('prices.xlsx', workbook({ Customers, Settings }), { compartments: { milk: 5 } });

it('reads the prices and the factors on the sheet of settings', async () => {
  const problem = await withSettings(
    ['Fuel price (€/l)', 1.65],
    ['Electricity price (EUR/MWh)', 220],
    ['Carbon price (€/t)', 80],
    ['CO2e per litre', 3.1],
    ['CO2e per kWh', 0.4],
  );
  expect(problem).toMatchObject({
    currency: 'EUR',
    fuelPrice: 1.65,
    electricityPrice: 0.22,
    carbonPrice: 0.08,
    co2ePerLitre: 3.1,
    co2ePerKWh: 0.4,
  });
  expect(problem.warnings).not.toContain('carbon');
});

it.each([
  ['Carbon price per kg', 0.08, undefined],
  ['carbon_price_per_tonne', 80, undefined],
  ['Carbon price', 80, 'tonne'],
  ['carbonPrice', 0.08, 'kg'],
])('reads a %s of %f as 0.08 a kg', async (name, value, assumed) => {
  const { carbonPrice, warnings } = await withSettings([name, value]);
  expect([carbonPrice, /for that of a (\w+)/.exec(warnings)?.[1]]).toEqual([0.08, assumed]);
});

it('takes no price of a gallon for that of a litre', async () => {
  expect(await refusal(withSettings(['Fuel price (per gallon)', 4]))).toContain('of a litre');
});
