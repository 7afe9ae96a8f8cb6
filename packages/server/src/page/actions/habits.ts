// What a planner corrected today is applied to tomorrow's file, if that has the same headings.
import type { Choices, Column, Reading } from '../../api.js';
import type { Day, Habits } from '../state.js';

export function keyOf({ table, heading }: Column): string {
  return `${table}:${heading}`;
}

/** A problem that is no table goes by its products. */
function kindOf({ columns, problem }: Reading): string {
  const headings = columns.filter(({ table }) => table === 'customers').map(keyOf);
  return JSON.stringify(headings.length > 0 ? headings.sort() : (problem?.products ?? []));
}

/** The table without which the files cannot be read, if that is what is wrong with them. */
export function missingTable(reading?: Reading): 'vehicles' | 'depots' | undefined {
  if (reading?.error?.includes('needs a fleet')) return 'vehicles';
  return reading?.error?.includes('has no depot') ? 'depots' : undefined;
}

/** A depot and prices only fill a gap. A fleet also replaces the file's, unless that has changed since. */
export function recall(habits: Habits, reading: Reading): Choices {
  const known = reading.columns.map(keyOf).filter((key) => Object.hasOwn(habits.columns, key));
  const columns = Object.fromEntries(known.map((key) => [key, habits.columns[key]]));
  const { vehicles, replaced, depots, prices } = habits.tables[kindOf(reading)] ?? {};
  const missing = missingTable(reading);
  const isSameFleet = reading.problem && JSON.stringify(reading.problem.vehicles) === replaced;
  const lacksPrices = Object.keys(prices ?? {}).every(
    (name) => reading.problem && !(name in reading.problem),
  );
  return {
    columns: known.length > 0 ? columns : undefined,
    depots: missing === 'depots' ? depots : undefined,
    vehicles: missing === 'vehicles' || isSameFleet ? vehicles : undefined,
    prices: lacksPrices ? prices : undefined,
  };
}

export function remembering(habits: Habits, { choices, reading, files, ownFleet }: Day): Habits {
  if (!reading?.problem || choices.example) return habits;
  const shown = new Set(reading.columns.map(keyOf));
  const others = Object.entries(habits.columns).filter(([key]) => !shown.has(key));
  // A table of vehicles seldom changes, so tomorrow the customers alone will do.
  const hasFleetFile = files.some(({ role }) => role === 'vehicles');
  const table = {
    vehicles: choices.vehicles ?? (hasFleetFile ? reading.problem.vehicles : undefined),
    replaced: choices.vehicles && JSON.stringify(ownFleet),
    depots: choices.depots,
    prices: choices.prices,
  };
  return {
    columns: { ...Object.fromEntries(others), ...choices.columns },
    tables: { ...habits.tables, [kindOf(reading)]: table },
  };
}
