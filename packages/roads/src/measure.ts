import { InputError } from '@mcvrp/core';
import type { NamedOptions, Network, Position, Problem, RoadMatrix } from '@mcvrp/core';
import type { RoadSource, RoadTable, RoadTask, VehicleSize } from '@mcvrp/core';
import { cached } from './cache.js';
import { findingsOf, isOffRoad } from './findings.js';
import { distinctPositions, type Site } from './places.js';
import { groupBySize } from './vehicle-size.js';

const MAX_OFFSET = 1;

interface Measured {
  table: RoadTable;
  /** Kept with the table, so that a cached run says them too. */
  warnings: string[];
}

function assertTable(table: RoadTable | undefined, size: number): asserts table is RoadTable {
  const isRow = (row: unknown): boolean =>
    Array.isArray(row) &&
    row.length === size &&
    Array.from(row).every((cell) => cell === null || (Number.isFinite(cell) && cell >= 0));
  for (const field of ['distances', 'durations'] as const) {
    const matrix = table?.[field];
    if (Array.isArray(matrix) && matrix.length === size && matrix.every(isRow)) continue;
    throw new Error(
      `table() has to give "${field}": ${size} rows of ${size} numbers from 0, or null`,
    );
  }
  if (table?.offsets !== undefined && !isRow(table.offsets)) {
    throw new Error(`the "offsets" of table() have to be ${size} numbers from 0, or null`);
  }
}

async function askSource(
  source: RoadSource,
  positions: Position[],
  size: VehicleSize,
  task: RoadTask,
): Promise<Measured> {
  const warnings: string[] = [];
  const table = await source.table(positions, size, {
    ...task,
    warn: (text) => warnings.push(text),
  });
  assertTable(table, positions.length);
  return { table, warnings };
}

/** The table in the problem's order. A pair lacks both figures or neither. */
function spread(table: RoadTable, indexes: number[], maxOffset: number): RoadTable {
  const isOff = indexes.map((index) => isOffRoad(table.offsets?.[index], maxOffset));
  const matrix = (values: RoadMatrix, other: RoadMatrix): RoadMatrix =>
    indexes.map((from, row) =>
      indexes.map((to, column) => {
        if (from === to) return 0;
        return isOff[row] || isOff[column] || other[from][to] === null ? null : values[from][to];
      }),
    );
  return {
    distances: matrix(table.distances, table.durations),
    durations: matrix(table.durations, table.distances),
    offsets: table.offsets && indexes.map((index) => table.offsets![index]),
  };
}

function isSame(a: RoadMatrix, b: RoadMatrix): boolean {
  return a.every((row, from) => row.every((cell, to) => cell === b[from][to]));
}

interface Fleet extends Required<Network> {
  vehicles: string[];
}

function gapsIn({ distances }: Fleet): number {
  return distances.reduce((sum, row) => sum + row.filter((cell) => cell === null).length, 0);
}

/** The roads with the fewest gaps become the problem's own. Others are named for a vehicle on them. */
function withFleets(problem: Problem, fleets: Fleet[]): Problem {
  const [own, ...others] =
    fleets.length > 1 ? fleets.toSorted((a, b) => gapsIn(a) - gapsIn(b)) : fleets;
  const measured = { ...problem, distances: own.distances, durations: own.durations };
  if (others.length === 0) return measured;
  return {
    ...measured,
    networks: Object.fromEntries(others.map(({ vehicles, ...network }) => [vehicles[0], network])),
    vehicles: problem.vehicles.map((vehicle) => {
      const network = others.find((fleet) => fleet.vehicles.includes(vehicle.id))?.vehicles[0];
      return network === undefined ? vehicle : { ...vehicle, network };
    }),
  };
}

/** Gives the problem its matrices, and warns of the places that they do not serve well. */
export async function measure(
  problem: Problem,
  sites: readonly Site[],
  choice: NamedOptions,
  source: RoadSource,
  task: RoadTask,
): Promise<Problem> {
  const clash = (['durations', 'networks'] as const).find((field) => problem[field]);
  if (clash) {
    throw new InputError(
      `roads: they would replace the problem's "${clash}". Remove one of the two, or give "distances" too.`,
    );
  }
  const { maxOffset = MAX_OFFSET } = source;
  const { positions, indexes } = distinctPositions(sites);
  const groups = groupBySize(problem.vehicles);
  const version = await source.version?.(task);
  const fleets: Fleet[] = [];
  const concerned = new Map<string, string[]>();

  for (const { size, vehicles } of groups) {
    const ask = (): Promise<Measured> => askSource(source, positions, size, task);
    const key = ['table', choice, version, size, positions];
    const measured = await (version === undefined ? ask() : cached(key, task, ask));
    const table = spread(measured.table, indexes, maxOffset);
    for (const message of [...measured.warnings, ...findingsOf(sites, table, maxOffset)]) {
      concerned.set(message, [...(concerned.get(message) ?? []), ...vehicles]);
    }
    const { distances, durations } = table;
    const twin = fleets.find(
      (one) => isSame(one.distances, distances) && isSame(one.durations, durations),
    );
    if (twin) twin.vehicles.push(...vehicles);
    else fleets.push({ distances, durations, vehicles: [...vehicles] });
  }

  for (const [message, vehicles] of concerned) {
    const isForAll = vehicles.length === problem.vehicles.length;
    task.warn(isForAll ? message : `For ${vehicles.map((id) => `"${id}"`).join(', ')}: ${message}`);
  }
  return withFleets(problem, fleets);
}
