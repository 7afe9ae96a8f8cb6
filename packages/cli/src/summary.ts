import type { Compartment, Loading, Plan, Problem, Route, Stop, Usage } from '@mcvrp/core';
import { columns, counted, formatNumber } from './terminal.js';
import { describeProblem } from './understood.js';

const MOST_ROUTES = 30;
const MOST_UNSERVED = 30;
const MOST_SKIPPED = 12;
const STOPS_WIDTH = 40;

/** Another plan for the same problem, priced in the same way. */
export interface Comparison {
  readonly name: string;
  readonly plan: Plan;
}

function heading({ routes, costModel, rounding }: Plan): string {
  const trips = routes.reduce((sum, route) => sum + (route.trips?.length ?? 1), 0);
  const size =
    counted(routes.length, 'route') + (trips > routes.length ? `, ${counted(trips, 'trip')}` : '');
  return `${size} (cost model ${costModel}, rounding ${rounding})`;
}

function fullness({ product, load, capacity }: Compartment): string {
  if (product === null) return 'empty';
  return capacity > 0
    ? `${product} ${formatNumber((100 * load) / capacity)}%`
    : `${product} has no room`;
}

function stopsOf(stops: readonly Stop[]): string {
  const ids = stops.map(({ id, products }) => (products ? `${id}[${products.join()}]` : id));
  const whole = ids.join(' > ');
  if (whole.length <= STOPS_WIDTH || ids.length <= 2) return whole;
  const last = ids.pop();
  let shown = `${ids.shift()}`;
  while (`${shown} > ${ids[0]} > … > ${last}`.length <= STOPS_WIDTH) shown += ` > ${ids.shift()}`;
  return `${shown} > … > ${last}`;
}

function tripCells({ compartments }: Loading, stops: readonly Stop[]): string[] {
  const inUse = compartments.filter((one) => one.capacity > 0 || one.load > 0);
  return [inUse.map(fullness).join(', '), stopsOf(stops)];
}

/** A row for the route with its first trip, and one for each further trip. */
function routeRows(route: Route, index: number): string[][] {
  const { stops, trips } = route;
  const [first, ...later] = trips?.map((trip) =>
    tripCells(trip, stops.slice(trip.from, trip.to)),
  ) ?? [tripCells(route, stops)];
  const figures = [
    String(index + 1),
    route.vehicle,
    String(stops.filter(({ reload }) => !reload).length),
    formatNumber(route.distance, 1),
    formatNumber(route.hours, 2),
    formatNumber(route.cost, 2),
  ];
  return [
    [...figures, ...first],
    ...later.map((cells, trip) => ['', `  trip ${trip + 2}`, '', '', '', '', ...cells]),
  ];
}

function routeTable({ routes }: Plan): string[] {
  if (routes.length === 0) return [];
  const shown = routes.slice(0, MOST_ROUTES);
  const rows = shown.flatMap(routeRows);
  const header = ['Route', 'Vehicle', 'Stops', 'km', 'Hours', 'Cost', 'Full', 'Order'];
  const lines = columns([header, ...rows], [0, 2, 3, 4, 5]);
  const hidden = routes.length - shown.length;
  return hidden > 0
    ? [...lines, `… and ${counted(hidden, 'more route')}; --out writes them all`]
    : lines;
}

function usage({ distance, hours, fuel, kWh, co2, co2e }: Usage): string[] {
  return [
    `${formatNumber(distance, 1)} km`,
    `${formatNumber(hours, 2)} hours`,
    ...(fuel === undefined ? [] : [`${formatNumber(fuel, 1)} litres of fuel`]),
    ...(kWh === undefined ? [] : [`${formatNumber(kWh, 1)} kWh`]),
    ...(co2 === undefined ? [] : [`${formatNumber(co2, 1)} kg CO2`]),
    ...(co2e === undefined ? [] : [`${formatNumber(co2e, 1)} kg CO2e from well to wheel`]),
  ];
}

function costLine({ cost, breakdown, currency }: Plan): string {
  const parts = Object.entries(breakdown).filter(([, amount]) => amount !== 0);
  const sum = parts.map(([name, amount]) => `${name} ${formatNumber(amount, 2)}`).join(' + ');
  return (
    formatNumber(cost, 2) + (currency ? ` ${currency}` : '') + (parts.length > 1 ? ` = ${sum}` : '')
  );
}

function skippedLine({ skipped = [] }: Plan): string | undefined {
  if (skipped.length === 0) return undefined;
  const ids = skipped.slice(0, MOST_SKIPPED).map(({ id }) => id);
  const rest =
    skipped.length > ids.length ? ` and ${formatNumber(skipped.length - ids.length)} more` : '';
  return `${counted(skipped.length, 'optional customer')}: ${ids.join(', ')}${rest}`;
}

function lateLine({ routes }: Plan): string | undefined {
  const late = routes.flatMap(({ stops }) => stops.flatMap((stop) => stop.late || []));
  if (late.length === 0) return undefined;
  const minutes = late.reduce((sum, each) => sum + each);
  return `${counted(late.length, 'stop')}, by ${formatNumber(minutes, 1)} minutes in all`;
}

function verdict({ feasible, skipped }: Plan): string {
  const who = skipped?.length ? 'every required customer' : 'every customer';
  return feasible ? `feasible: ${who} is served and no rule is broken` : 'NOT FEASIBLE';
}

function searchLine({ search, config }: Plan): string | undefined {
  if (!search || !config) return undefined;
  const effort = `${counted(search.iterations, 'iteration')} in ${formatNumber(search.seconds, 1)} s`;
  const setting = `${config.algorithm}, seed ${config.seed}, ${counted(config.threads, 'thread')}`;
  return `${setting}: ${effort} (stopped by: ${search.stoppedBy})`;
}

function savingLine(plan: Plan, { name, plan: other }: Comparison): string {
  const change = (ours: number, theirs: number, decimals: number, unit: string): string => {
    const amount = Math.abs(ours - theirs);
    const share = theirs > 0 ? ` (${formatNumber((100 * amount) / theirs, 1)}%)` : '';
    return `${formatNumber(amount, decimals)}${unit}${share} ${ours <= theirs ? 'less' : 'more'}`;
  };
  const [ourCo2, theirCo2] = [plan.totals.co2, other.totals.co2];
  const emits =
    ourCo2 === undefined || theirCo2 === undefined
      ? ''
      : ` and emits ${change(ourCo2, theirCo2, 1, ' kg CO2')}`;
  return `costs ${change(plan.cost, other.cost, 2, '')}${emits} than ${name}`;
}

export function describeWarnings({ warnings = [] }: Plan): string[] {
  return warnings.map((text) => `Warning: ${text}`);
}

/** Every rule that the plan breaks, and the customers it leaves out. */
export function describeFaults({ violations, unassigned }: Plan): string[] {
  const lines: string[] = [];
  const broken = violations.filter((violation) => violation.kind !== 'unserved');
  if (broken.length > 0) {
    lines.push(`${counted(broken.length, 'violation')}:`);
    for (const { message } of broken) lines.push(`  ${message}`);
  }
  if (unassigned.length > 0) {
    lines.push(`${counted(unassigned.length, 'customer')} unserved:`);
    lines.push(
      ...unassigned
        .slice(0, MOST_UNSERVED)
        .map(
          ({ id, products, reason }) =>
            `  ${id}${products ? ` (${products.join(', ')})` : ''}: ${reason}`,
        ),
    );
    const hidden = unassigned.length - MOST_UNSERVED;
    if (hidden > 0) lines.push(`  … and ${formatNumber(hidden)} more; --json lists them all`);
  }
  return lines;
}

export function summarise(plan: Plan, problem: Problem, compare?: Comparison): string {
  const facts = Object.entries({
    Cost: costLine(plan),
    Totals: [counted(plan.totals.vehicles, 'vehicle'), ...usage(plan.totals)].join(', '),
    Skipped: skippedLine(plan),
    Late: lateLine(plan),
    Compared: compare && savingLine(plan, compare),
    Search: searchLine(plan),
    Checked: verdict(plan),
  }).filter((fact): fact is [string, string] => fact[1] !== undefined);
  const notes = (plan.notes ?? []).map((text) => `Note: ${text}`);
  return [
    describeWarnings(plan),
    describeProblem(problem),
    [heading(plan), ...routeTable(plan)],
    columns(facts),
    describeFaults(plan),
    notes,
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
