import type { Problem } from '@mcvrp/core';
import type { Case, Fault } from './fault.js';
import { isValid } from './rule-features.js';

const MAX_TRIALS = 600;
/** A smaller problem sends the search another way, which may miss the fault with one seed. */
const SEEDS_TRIED = 3;

/** Every other field is tried without. */
const NEEDED = new Set(
  'products depots customers vehicles id x y lat lon demand compartments layouts tanks'.split(' '),
);

export interface Failure extends Case {
  readonly fault: Fault;
}

function omit<Item extends object>(item: Item, key: string): Item {
  return Object.fromEntries(Object.entries(item).filter(([own]) => own !== key)) as Item;
}

function optionalFields(holders: readonly object[]): string[] {
  return [...new Set(holders.flatMap(Object.keys))].filter((key) => !NEEDED.has(key));
}

/** The problem without a run of its places, numbered as in its matrices. */
function withoutPlaces(problem: Problem, first: number, count: number): Problem {
  const kept = (_: unknown, node: number): boolean => node < first || node >= first + count;
  const cut = <Cell>(rows: Cell[][]): Cell[][] => rows.filter(kept).map((row) => row.filter(kept));
  const { depots, customers, distances, durations, traffic } = problem;
  return {
    ...problem,
    depots: depots.filter(kept),
    customers: customers.filter((customer, index) => kept(customer, depots.length + index)),
    ...(distances && { distances: cut(distances) }),
    ...(durations && { durations: cut(durations) }),
    ...(Array.isArray(traffic?.congestion) && {
      traffic: { ...traffic, congestion: cut(traffic.congestion) },
    }),
  };
}

/** Problems one step simpler, the boldest steps first. Some are not valid, or are no change. */
function* simplerProblems(problem: Problem): Generator<Problem> {
  const { depots, customers, vehicles } = problem;
  for (let count = customers.length >> 1; count > 0; count >>= 1) {
    for (let first = 0; first < customers.length; first += count) {
      yield withoutPlaces(problem, depots.length + first, count);
    }
  }
  for (const key of optionalFields([problem])) yield omit(problem, key);
  for (const index of vehicles.keys()) yield { ...problem, vehicles: vehicles.toSpliced(index, 1) };
  for (const index of depots.keys()) yield withoutPlaces(problem, index, 1);
  for (const key of optionalFields(vehicles)) {
    yield { ...problem, vehicles: vehicles.map((vehicle) => omit(vehicle, key)) };
  }
  for (const key of optionalFields([...depots, ...customers])) {
    yield { ...problem, depots: depots.map((depot) => omit(depot, key)) };
    yield { ...problem, customers: customers.map((customer) => omit(customer, key)) };
  }
}

function* simplerCases({ problem, config }: Case): Generator<Case> {
  const { seed = 1, iterations = 0 } = config;
  for (const simpler of simplerProblems(problem)) {
    if (JSON.stringify(simpler) === JSON.stringify(problem) || !isValid(simpler)) continue;
    for (let step = 0; step < SEEDS_TRIED; step++) {
      yield { problem: simpler, config: { ...config, seed: seed + step } };
    }
  }
  if (iterations > 1) yield { problem, config: { ...config, iterations: iterations >> 1 } };
}

/** Simplifies a failing case for as long as it shows the same kind of fault. */
export async function shrink(
  failure: Failure,
  findFault: (trial: Case) => Promise<Fault | undefined>,
): Promise<Failure> {
  let smallest = failure;
  let trials = 0;
  for (let former: Failure | undefined; former !== smallest;) {
    former = smallest;
    // The steps that have just failed are likely to fail again, so they wait for the next pass.
    for (let cases = [...simplerCases(smallest)], at = 0; at < cases.length; at++) {
      if (++trials > MAX_TRIALS) return smallest;
      const fault = await findFault(cases[at]);
      if (fault?.kind !== failure.fault.kind) continue;
      smallest = { ...cases[at], fault };
      cases = [...simplerCases(smallest)];
      at -= 1 + (at % SEEDS_TRIED);
    }
  }
  return smallest;
}
