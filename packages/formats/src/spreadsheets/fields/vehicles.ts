import { quote, refuse } from '../../messages.js';
import { isDash } from '../../tables/sheet.js';
import {
  amount,
  count,
  list,
  measure,
  money,
  number,
  oneOf,
  perKm,
  readAmount,
  text,
  time,
  words,
  yesOrNo,
} from './cells.js';
import { type CellKind, type Field, field, marker, readerAt, repeatsOf } from './field.js';
import { hoursReader } from './hours.js';

/** One cell such as "6000 + 4000". */
const tankList: CellKind<number[]> = (table, column) => (row) => {
  const [cell, place] = [table.cell(row, column), table.place(row, column)];
  if (cell === undefined || isDash(cell)) return undefined;
  if (typeof cell !== 'string') return [readAmount(table, column, cell, place)];
  const whole = cell.replace(/^\[(.*)\]$/, '$1');
  const parts = whole
    .split(/[+;|/]|, /.test(whole) ? /[+;|/]|, / : / (?=\d)|,(?=\d{4})/)
    .map((part) => part.trim())
    .filter(Boolean);
  if (parts.some((part) => /^0\d|,/.test(part) && !/^[\d.]+,\d\d?$/.test(part))) {
    refuse(place, `${quote(cell)} is ambiguous; list the tanks like 6000 + 4000`);
  }
  return parts.map((part) => readAmount(table, column, part, place));
};

const tanks: Field = {
  headings: { tanks: 'tanks, tank sizes, tank capacities', tank: 'tank' },
  repeats: true,
  isText: true,
  reader(table) {
    const readers = [
      readerAt(table, 'tanks', tankList),
      ...repeatsOf(table, ['tank']).map((each) => readerAt(table, `tank${each}`, amount)),
    ];
    return (row) => {
      const sizes = readers.flatMap((read) => read(row) || []);
      return sizes.length > 0 ? { tanks: sizes } : undefined;
    };
  },
};

const shift: Field = {
  headings: {
    shift: 'shift, working hours, shift times, time window, availability',
    shiftStart: `shift start, shift from, start time, earliest start, available from, work start,
      time window start, tw start, start, from`,
    shiftEnd: `shift end, shift to, end time, latest end, available until, available to, work end,
      time window end, tw end, end, to, until`,
  },
  reader(table) {
    const read = hoursReader(table, ['shiftStart', 'shiftEnd', 'shift']);
    return (row) => {
      const [hours, second] = read(row);
      if (second) refuse(`row ${row.number}`, 'has two shifts; give each its own row');
      return { shift: hours };
    };
  },
};

const breaks: Field = {
  headings: {
    breakWindow: 'break window, break between, lunch window',
    breakFrom: 'break from, break start, break earliest, lunch from, lunch start',
    breakTo: 'break to, break until, break end, break latest, lunch to, lunch end',
    breakDuration: 'break duration, break length, break time, lunch duration, break, lunch',
  },
  repeats: true,
  reader(table) {
    const readers = repeatsOf(table, Object.keys(this.headings)).map((each) => ({
      hours: hoursReader(table, [`breakFrom${each}`, `breakTo${each}`, `breakWindow${each}`]),
      minutes: readerAt(table, `breakDuration${each}`, time('stop')),
    }));
    return (row) => {
      const all = readers.flatMap(({ hours, minutes }) => {
        const [windows, duration] = [hours(row), minutes(row)];
        if (duration === 0 || (windows.length === 0 && duration === undefined)) return [];
        if (!duration || windows.length === 0 || windows.some(([, to]) => to === null)) {
          refuse(
            `row ${row.number}`,
            'a break needs a "break window" in which it starts, such as 11:30-13:30, and a "break duration"',
          );
        }
        return windows.map((window) => ({ window, duration }));
      });
      return all.length > 0 ? { breaks: all } : undefined;
    };
  },
};

const electric: Field = {
  headings: {
    kWhPerKm: 'kwh per km, kwh km, kwh per km empty, kwh km empty, kwh per 100 km, kwh 100 km',
    kWhPerKmFull: 'kwh per km full, kwh km full, kwh per 100 km full',
    battery: 'battery, battery kwh, battery capacity, battery capacity kwh',
  },
  reader(table) {
    const readers = [
      readerAt(table, 'kWhPerKm', perKm(number)),
      readerAt(table, 'kWhPerKmFull', perKm(number)),
      readerAt(table, 'battery', number),
    ];
    return (row) => {
      const [empty, full = empty, battery] = readers.map((read) => read(row));
      if (empty !== undefined) return { electric: { kWhPerKm: [empty, full], battery } };
      if (!full && !battery) return undefined;
      refuse(`row ${row.number}`, 'an electric vehicle needs its "kWh per km"');
    };
  },
};

/** Compartments have a column for each product instead, which the guesses find. */
export const VEHICLE_FIELDS: Field[] = [
  marker(
    'id',
    `id, vehicle id, vehicle, truck id, truck, vehicle type, name, vehicle name, type, fleet number,
    fleet no, vehicle number, vehicle no, truck number, truck no, registration, reg, plate,
    number plate, licence plate, license plate`,
  ),
  field(
    'count',
    count,
    'count, number of vehicles, vehicles, available, quantity, qty, num vehicles, vehicle count, fleet size, number',
  ),
  field(
    'depot',
    text,
    'depot, depot id, home depot, start depot, start depot id, base, warehouse, warehouse id',
  ),
  field(
    'payload',
    amount,
    'payload, max payload, max load, max weight, total capacity, capacity, weight capacity, capacity weight, vehicle capacity, max capacity, load capacity',
  ),
  tanks,
  marker('layout', 'layout'),
  field(
    'fixedCost',
    money,
    'fixed cost, fixed costs, fixed, cost per day, cost per route, dispatch cost, startup cost, daily cost',
  ),
  field(
    'costPerKm',
    perKm(money),
    'cost per km, cost km, km cost, per km, variable cost, distance cost, cost per mile',
  ),
  field(
    'costPerHour',
    money,
    'cost per hour, cost per h, cost hour, hourly cost, hourly rate, per hour',
  ),
  field(
    'maxDuration',
    time('route'),
    `max duration, maximum duration, max time, max route time, shift length, max hours, max shift,
    shift duration, max route duration, max working time, max working hours, max route,
    max shift time, max shift duration`,
  ),
  field(
    'maxDistance',
    measure('km'),
    'max distance, maximum distance, max km, range, max range, max route distance',
  ),
  field('maxStops', number, 'max stops, maximum stops, max customers, max visits'),
  field('maxTrips', number, 'max trips, maximum trips, trips, trips per day'),
  field('reloadTime', time('stop'), 'reload time, reload, reloading time, turnaround time'),
  field('reloadDepots', list, 'reload depots, reload depot, reload at'),
  field('endDepot', text, 'end depot, end depot id, ends at, finish depot'),
  field('returns', yesOrNo, 'returns to depot, return to depot, returns, round trip'),
  shift,
  breaks,
  field('skills', words, 'skills, skill, equipment'),
  field('compartmentStep', amount, 'compartment step, wall step'),
  field('maxCompartments', number, 'max compartments, maximum compartments'),
  field('metered', yesOrNo, 'metered, has meter, meter'),
  field(
    'emissionClass',
    oneOf(['van', '3.5-7.5t', '7.5-16t', '16-32t', '32-40t']),
    'emission class, emissions class',
  ),
  electric,
  field('height', measure('m'), 'height, vehicle height'),
  field('width', measure('m'), 'width, vehicle width'),
  field('axles', number, 'axles, axle count, number of axles'),
  field('length', measure('m'), 'length, vehicle length'),
  field(
    'weight',
    measure('kg'),
    'gross weight, vehicle weight, gross vehicle weight, gvw, laden weight',
  ),
];
