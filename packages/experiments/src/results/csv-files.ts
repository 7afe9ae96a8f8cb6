import { mean, percentAbove } from '../statistics/describe.js';
import type { ArmLabels } from '../store/formats.js';
import type { RunRow } from './collect.js';
import type { Results } from './results.js';
import type { CellSummary } from './summarise.js';
import { toCsv, type Column, type Value } from './table.js';

type Readers<Row> = Record<string, (row: Row) => Value>;

function columns<Row>(readers: Readers<Row>): Column<Row>[] {
  return Object.entries(readers).map(([title, value]) => ({ title, value }));
}

/** The prefix keeps an option such as `iterations` apart from the result of that name. */
function armColumns<Row>({ manifest }: Results, armOf: (row: Row) => ArmLabels): Readers<Row> {
  const readers: Readers<Row> = { variant: (row) => armOf(row).variant };
  for (const path of Object.keys(manifest.arms[0].grid)) {
    readers[`grid.${path}`] = (row) => armOf(row).grid[path];
  }
  return readers;
}

/** The parts of the cost, as the study's cost models name them, and the plan's totals. */
function measures({ cells }: Results): [string, (run: RunRow) => number | undefined][] {
  const parts = new Set<string>();
  for (const { breakdown = {} } of cells.flatMap(({ runs }) => runs)) {
    for (const part of Object.keys(breakdown)) parts.add(part);
  }
  const readers: Record<string, (run: RunRow) => number | undefined> = {};
  for (const part of parts) readers[`cost_${part}`] = (run) => run.breakdown?.[part];
  readers.vehicles = (run) => run.totals?.vehicles;
  readers.km = (run) => run.totals?.distance;
  readers.hours = (run) => run.totals?.hours;
  readers.litres = (run) => run.totals?.fuel;
  readers.co2_kg = (run) => run.totals?.co2;
  readers.co2e_kg = (run) => run.totals?.co2e;
  return Object.entries(readers);
}

export function runsCsv(results: Results): string {
  type Row = { cell: CellSummary; run: RunRow };
  const figures: Readers<Row> = {};
  for (const [title, read] of measures(results)) figures[title] = ({ run }) => read(run);
  return toCsv(
    columns<Row>({
      problem: ({ cell }) => cell.problem,
      ...armColumns<Row>(results, ({ cell }) => cell.arm),
      seed: ({ run }) => run.seed,
      status: ({ run }) => run.status,
      cost: ({ run }) => run.cost,
      gap_percent: ({ cell, run }) =>
        run.status === 'done' ? percentAbove(run.cost, cell.reference) : undefined,
      ...figures,
      unserved: ({ run }) => run.unserved,
      seconds: ({ run }) => run.seconds,
      iterations: ({ run }) => run.iterations,
      stopped_by: ({ run }) => run.stoppedBy,
      routes: ({ run }) => run.routes,
      routes_undirected: ({ run }) => run.undirectedRoutes,
      file: ({ run }) => `runs/${run.key}.json`,
      error: ({ run }) => run.error?.replace(/\s*\n\s*/g, ' '),
    }),
    results.cells.flatMap((cell) => cell.runs.map((run) => ({ cell, run }))),
  );
}

/** The range as a share of the best cost. */
export function rangePercent({ cost }: CellSummary): number | undefined {
  return percentAbove(cost?.worst, cost?.best);
}

export function summaryCsv(results: Results): string {
  const means: Readers<CellSummary> = {};
  for (const [title, read] of measures(results)) {
    means[`mean_${title}`] = ({ done }) => mean(done.map(read));
  }
  return toCsv(
    columns<CellSummary>({
      problem: ({ problem }) => problem,
      ...armColumns<CellSummary>(results, ({ arm }) => arm),
      runs: ({ done }) => done.length,
      failed: ({ failed }) => failed,
      infeasible: ({ infeasible }) => infeasible,
      best: ({ cost }) => cost?.best,
      mean: ({ cost }) => cost?.mean,
      worst: ({ cost }) => cost?.worst,
      sd: ({ cost }) => cost?.deviation,
      range: ({ cost }) => cost?.range,
      range_percent: rangePercent,
      best_seconds: ({ seconds }) => seconds?.best,
      mean_seconds: ({ seconds }) => seconds?.mean,
      worst_seconds: ({ seconds }) => seconds?.worst,
      reference: ({ reference }) => reference,
      best_gap_percent: ({ bestGap }) => bestGap,
      mean_gap_percent: ({ meanGap }) => meanGap,
      ...means,
    }),
    results.cells,
  );
}

export function comparisonsCsv({ comparisons }: Results): string {
  return toCsv(
    columns<Results['comparisons'][number]>({
      first: ({ first }) => first,
      second: ({ second }) => second,
      pairs: ({ pairs }) => pairs,
      first_cheaper: ({ firstWins }) => firstWins,
      second_cheaper: ({ secondWins }) => secondWins,
      difference_percent: ({ difference }) => difference,
      statistic: ({ statistic }) => statistic,
      p: ({ pValue }) => pValue,
      p_holm: ({ adjustedPValue }) => adjustedPValue,
      verdict: ({ verdict }) => verdict,
    }),
    comparisons,
  );
}

export function operatorsCsv(results: Results): string {
  type Row = Results['operators'][number];
  return toCsv(
    columns<Row>({
      ...armColumns<Row>(results, ({ arm }) => arm),
      operator: ({ name }) => name,
      calls: ({ calls }) => calls,
      accepted: ({ accepted }) => accepted,
      new_bests: ({ newBests }) => newBests,
      seconds: ({ seconds }) => seconds,
    }),
    results.operators,
  );
}
