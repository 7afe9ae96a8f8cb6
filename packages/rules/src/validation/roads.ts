import { LIMITS } from '@mcvrp/core';
import type { Congestion, Network, RoadMatrix, RoadsChoice, Traffic } from '@mcvrp/core';
import {
  checkBetween,
  checkChoice,
  checkFields,
  checkId,
  checkNonNegative,
  checkPositive,
  checkWhole,
  expected,
  child,
  isGiven,
  isObject,
  refuse,
} from './fields.js';
import { checkProfiles } from './profiles.js';

const SCENARIOS = ['none', 'normal', 'heavy', 'rush-hour'] as const;

function checkMatrix(value: unknown, at: string, places: number, allowsNull: boolean): RoadMatrix {
  if (!Array.isArray(value)) expected(at, 'a matrix (a list of rows)', value);
  if (value.length > LIMITS.matrixPlaces) {
    refuse(at, `${value.length} rows are more than the limit of ${LIMITS.matrixPlaces}`);
  }
  const size = `but there are ${places} places (the depots, then the customers)`;
  if (value.length !== places) refuse(at, `has ${value.length} rows, ${size}`);
  return Array.from(value, (row: unknown, from) => {
    if (!Array.isArray(row)) expected(`${at}[${from}]`, 'a list of numbers', row);
    if (row.length !== places) refuse(`${at}[${from}]`, `has ${row.length} entries, ${size}`);
    for (let to = 0; to < places; to++) {
      const entry: unknown = row[to];
      if (typeof entry === 'number' && entry >= 0 && entry <= LIMITS.magnitude) continue;
      if (entry !== null || !(allowsNull || to === from)) {
        checkNonNegative(entry, `${at}[${from}][${to}]`);
      }
    }
    // Staying put is free, whatever placeholder the diagonal holds. Other rows are not copied.
    return row[from] === 0 ? row : row.with(from, 0);
  });
}

export function checkRoadMatrix(value: unknown, at: string, places: number): RoadMatrix {
  return checkMatrix(value, at, places, true);
}

function checkCongestion(value: unknown, at: string, places: number): Congestion {
  if (typeof value === 'string') return checkChoice(value, at, SCENARIOS);
  if (typeof value === 'number') return checkNonNegative(value, at);
  if (!Array.isArray(value)) expected(at, `${SCENARIOS.join(', ')}, a number or a matrix`, value);
  return checkMatrix(value, at, places, false) as number[][];
}

function checkRoadProfiles(value: unknown, places: number, profiles: number): number[][] {
  const at = 'traffic.roadProfiles';
  if (profiles === 0) refuse(at, 'there are no traffic.profiles to choose from');
  const matrix = checkMatrix(value, at, places, false) as number[][];
  matrix.forEach((row, from) => {
    const to = row.findIndex((index) => !Number.isInteger(index) || index >= profiles);
    if (to < 0) return;
    expected(`${at}[${from}][${to}]`, `a profile's index, from 0 to ${profiles - 1}`, row[to]);
  });
  return matrix;
}

export function checkTraffic(value: unknown, places: number): Traffic {
  const { freeFlowSpeed, congestion, seed, alpha, beta, profiles, roadProfiles } = checkFields(
    value,
    'traffic',
    ['freeFlowSpeed', 'congestion', 'seed', 'alpha', 'beta', 'profiles', 'roadProfiles'],
  );
  const traffic: Traffic = {};
  if (isGiven(freeFlowSpeed))
    traffic.freeFlowSpeed = checkPositive(freeFlowSpeed, 'traffic.freeFlowSpeed');
  if (isGiven(congestion))
    traffic.congestion = checkCongestion(congestion, 'traffic.congestion', places);
  if (isGiven(seed)) traffic.seed = checkWhole(seed, 'traffic.seed', 2 ** 32 - 1);
  if (isGiven(alpha)) traffic.alpha = checkNonNegative(alpha, 'traffic.alpha');
  if (isGiven(beta))
    traffic.beta = checkBetween(checkPositive(beta, 'traffic.beta'), 'traffic.beta', 0, 20);
  if (isGiven(profiles)) traffic.profiles = checkProfiles(profiles, 'traffic.profiles');
  if (isGiven(roadProfiles)) {
    traffic.roadProfiles = checkRoadProfiles(roadProfiles, places, traffic.profiles?.length ?? 0);
  }
  return traffic;
}

export function checkNetworks(value: unknown, places: number): Record<string, Network> {
  if (!isObject(value)) expected('networks', 'matrices by name', value);
  return Object.fromEntries(
    Object.entries(value).map(([name, entry]) => {
      const at = child('networks', name);
      const { distances, durations } = checkFields(entry, at, ['distances', 'durations']);
      const network: Network = { distances: checkRoadMatrix(distances, `${at}.distances`, places) };
      if (isGiven(durations))
        network.durations = checkRoadMatrix(durations, `${at}.durations`, places);
      return [name, network];
    }),
  );
}

/** A source's options are checked when the source is found. */
export function checkRoadsChoice(value: unknown): RoadsChoice {
  if (typeof value === 'string') return checkId(value, 'roads');
  if (!isObject(value)) expected('roads', 'a file, a URL or a plugin with its options', value);
  return { ...value, name: checkId(value.name, 'roads.name') };
}
