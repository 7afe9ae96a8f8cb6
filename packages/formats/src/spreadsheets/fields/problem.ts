import { refuse } from '../../messages.js';
import { wordsOf } from '../../tables/headings.js';
import { looksNumeric } from '../../tables/numbers.js';
import { measure, money, number, oneOf, ratio, text, time, yesOrNo } from './cells.js';
import { type CellKind, type Field, field } from './field.js';

/** "food + bleach; fish + flowers". */
const groups: CellKind<string[][]> = (table, column) => (row) =>
  text(
    table,
    column,
  )(row)
    ?.split(';')
    .filter((group) => group.trim())
    .map((group) => group.split(/[+,]/).map((product) => product.trim()));

const scenario = oneOf(['none', 'normal', 'heavy', 'rush-hour']);
const congestion: CellKind = (table, column) => (row) =>
  (looksNumeric(row.cells[column.index]) ? number : scenario)(table, column)(row);

const splitting: CellKind<string> = (table, column) => (row) =>
  /^by.?product$/i.test(table.text(row, column) ?? '') || yesOrNo(table, column)(row)
    ? 'by-product'
    : undefined;

const speed: CellKind<number> = (table, column) => (row) => {
  const value = number(table, column)(row);
  return value && value * (column.key.endsWith('mph') ? 1.609344 : 1);
};

/** A price for one of our units, from a heading that may name another. */
function pricePer(others: readonly (readonly [RegExp, number])[]): CellKind<number> {
  return (table, column) => (row) => {
    const price = money(table, column)(row);
    return price && price / (others.find(([unit]) => unit.test(column.key))?.[1] ?? 1);
  };
}

const fuelPrice: CellKind<number> = (table, column) => (row) =>
  /gal/.test(column.key)
    ? refuse(table.place(row, column), 'gallons differ by country; give the price of a litre')
    : pricePer([
        [/100l/, 100],
        [/1000l|m3$/, 1000],
      ])(
        table,
        column,
      )(row);

/** Carbon is quoted by the tonne. A kg has never cost this much, and a tonne seldom less. */
const LEAST_PER_TONNE = 2;

const carbonPrice: CellKind<number> = (table, column) => (row) => {
  const price = money(table, column)(row);
  if (!price || /kg/.test(column.key)) return price;
  if (wordsOf(column.title).some((word) => /^t(on(ne)?)?(co2e?)?$/.test(word))) return price / 1000;
  const unit = price < LEAST_PER_TONNE ? 'kg' : 'tonne';
  table.warn(
    `took the carbon price of ${price} for that of a ${unit}; add "per kg" or "per tonne" to its name`,
  );
  return unit === 'kg' ? price : price / 1000;
};

/** A name that starts with "traffic." is a field of the problem's `traffic`. */
export const SETTING_FIELDS: Field[] = [
  field('name', text, 'name'),
  field('currency', text, 'currency'),
  field(
    'fuelPrice',
    fuelPrice,
    'fuel price, diesel price, fuel price per litre, fuel price per liter, diesel price per litre',
  ),
  field(
    'electricityPrice',
    pricePer([[/mwh/, 1000]]),
    'electricity price, power price, electricity price per kwh, electricity price per mwh, power price per kwh',
  ),
  field(
    'carbonPrice',
    carbonPrice,
    'carbon price, co2 price, carbon tax, carbon price per kg, carbon price per tonne, carbon price per t, co2 price per kg, co2 price per tonne',
  ),
  field('co2ePerLitre', number, 'co2e per litre, co2e per liter'),
  field('co2ePerKWh', number, 'co2e per kwh'),
  field('mode', oneOf(['delivery', 'collection']), 'mode'),
  field('speed', speed, 'speed, average speed'),
  field('detour', ratio, 'detour, detour factor'),
  field('rounding', oneOf(['exact', 'nearest', 'dimacs']), 'rounding'),
  field('splitting', splitting, 'splitting, split orders, split by product'),
  field('pickupsLast', yesOrNo, 'pickups last'),
  field('incompatible', groups, 'incompatible, incompatible products'),
  field('co2Cap', measure('kg'), 'co2 cap, max co2'),
  field('traffic.congestion', congestion, 'congestion'),
  field('traffic.freeFlowSpeed', speed, 'free flow speed'),
];

/** A row is a period of the day. */
export const TRAFFIC_FIELDS: Field[] = [
  field('profile', text, 'profile, profile id, id'),
  field('from', time('moment'), 'from, start, start time, time, time of day, hour'),
  field('to', time('moment'), 'to, until, end, end time'),
  field('speedFactor', ratio, 'speed factor, factor, relative speed'),
  field('congestion', ratio, 'congestion'),
];
