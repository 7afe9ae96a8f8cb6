import type { Plan, Problem, Route } from '@mcvrp/core';
import type { Row, Worksheet } from '../xlsx-writer/worksheet.js';
import { writeXlsx } from '../xlsx-writer/write-xlsx.js';
import { loadingsOf, placesById } from './describe.js';
import { type Entry, Itinerary } from './itinerary.js';
import { type Column, number, table, text, time, title, usedColumns } from './workbook-cells.js';
import { LABELS } from './workbook-labels.js';
import { routePages } from './workbook-route.js';

const [MONEY, TENTHS] = ['#,##0.00', '#,##0.0'];
const SUMMARY_WIDTHS = [24, 22, 8, 8, 9, 9, 10, 9, 11, 11, 12, 11];

const ROUTE_COLUMNS: Column<Route>[] = [
  { heading: 'Sheet', cell: (_, index) => text(`Route ${index + 1}`, { indent: 0 }) },
  { heading: 'Vehicle', cell: ({ vehicle }) => text(vehicle) },
  { heading: 'Stops', cell: ({ stops }) => number(stops.filter(({ reload }) => !reload).length) },
  { heading: 'Trips', cell: (route) => number(loadingsOf(route).length) },
  { heading: 'Start', cell: ({ start }) => time(start) },
  { heading: 'End', cell: ({ end }) => time(end) },
  { heading: 'km', cell: ({ distance }) => number(distance, TENTHS) },
  { heading: 'Hours', cell: ({ hours }) => number(hours, '0.00') },
  { heading: 'CO2 (kg)', optional: true, cell: ({ co2 }) => number(co2, TENTHS) },
  { heading: 'kWh', optional: true, cell: ({ kWh }) => number(kWh, TENTHS) },
  { heading: 'Cost', cell: ({ cost }) => number(cost, MONEY) },
  { heading: 'CO2e (kg)', optional: true, cell: ({ co2e }) => number(co2e, TENTHS) },
];

function facts({ feasible, cost, breakdown, totals, currency }: Plan): Row[] {
  const parts = Object.entries(breakdown).filter(([, amount]) => amount !== 0);
  const figures: [string, number | undefined, string][] = [
    ['Vehicles', totals.vehicles, '0'],
    ['Distance (km)', totals.distance, TENTHS],
    ['Hours', totals.hours, '0.00'],
    ['Fuel (litres)', totals.fuel, TENTHS],
    ['Electricity (kWh)', totals.kWh, TENTHS],
    ['CO2 (kg)', totals.co2, TENTHS],
    ['CO2e, well to wheel (kg)', totals.co2e, TENTHS],
  ];
  const right = { align: 'right' } as const;
  return [
    [
      text('Checked'),
      text(feasible ? 'feasible' : 'NOT FEASIBLE', { ...right, fontWeight: 'bold' }),
    ],
    [text(LABELS.cost), number(cost, MONEY, { fontWeight: 'bold' })],
    ...(parts.length > 1 ? parts : []).map(([name, amount]) => [
      text(`of which ${name}`, { align: 'left', indent: 1 }),
      number(amount, MONEY),
    ]),
    ...(currency ? [[text('Currency'), text(currency, right)]] : []),
    ...figures
      .filter(([, value]) => value !== undefined)
      .map(([label, value, format]) => [text(label), number(value, format)]),
  ];
}

/** Under a heading, each across the whole page. */
function paragraphs(heading: string, lines: readonly string[]): Row[] {
  if (lines.length === 0) return [];
  const columnSpan = SUMMARY_WIDTHS.length;
  const rows = lines.map((line) => [text(line, { columnSpan, wrap: true, alignVertical: 'top' })]);
  return [[], title(heading), ...rows];
}

function summaryPage(plan: Plan, problem: Problem): Worksheet {
  const places = placesById(problem);
  const describe = ({ id, note }: Entry): string => {
    const name = places.get(id!)?.name;
    return `${id}${name ? ` (${name})` : ''}: ${note}`;
  };
  const broken = plan.violations.filter(({ kind }) => kind !== 'unserved');
  const rows = [
    title(problem.name ?? 'Plan', 14),
    ...paragraphs('Warnings', plan.warnings ?? []),
    [],
    ...facts(plan),
    [],
    ...table(usedColumns(ROUTE_COLUMNS, plan.routes), plan.routes),
    ...paragraphs(
      'Broken rules',
      broken.map(({ message }) => message),
    ),
    ...paragraphs('Not served', new Itinerary(problem).leftOut(plan).map(describe)),
    ...paragraphs('Notes', [
      ...(plan.notes ?? []),
      'To change the plan, move rows within or between the sheets of the routes, save, and run "mcvrp check". Times and amounts in this workbook do not update themselves.',
    ]),
    [],
    [text(LABELS.version), number(plan.version)],
  ];
  return { name: 'Summary', rows, widths: SUMMARY_WIDTHS };
}

function* pagesOf(plan: Plan, problem: Problem): Generator<Worksheet> {
  const faults = plan.routes.map((): string[] => []);
  for (const { route, message } of plan.violations)
    if (route !== undefined) faults[route]?.push(message);
  yield summaryPage(plan, problem);
  yield* routePages(plan.routes, problem, (route) => faults[route]);
}

/** A summary, and a sheet for each route that prints on the width of one page. */
export function formatWorkbook(plan: Plan, problem: Problem): Uint8Array {
  return writeXlsx(pagesOf(plan, problem));
}
