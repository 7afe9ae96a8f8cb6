import type { Problem } from '@mcvrp/core';
import { builtInRules } from '../built-in-rules.js';
import { checkProducts } from './amounts.js';
import { checkOptional, field, type FieldSet, type Holder } from './field.js';
import { checkFields, checkText, expected, isGiven, isObject, refuse } from './fields.js';
import { checkPlaces } from './places.js';
import { checkNetworks, checkRoadMatrix, checkRoadsChoice, checkTraffic } from './roads.js';
import { checkVehicles } from './vehicles.js';

const LISTS = ['$schema', 'version', 'name', 'products', 'depots', 'customers', 'vehicles'];
const ROADS = ['traffic', 'distances', 'durations', 'networks', 'roads'];
const SETTINGS: FieldSet = {
  speed: field.positive('km/h on free roads'),
  mode: field.choice(['delivery', 'collection'], 'In collection, vehicles leave empty and fill up'),
  rounding: field.choice(['exact', 'nearest', 'dimacs'], "How each leg's distance is rounded"),
  detour: field.between(1, 10, 'Straight lines are taken this many times as long'),
  currency: field.word('A label for costs'),
  attribution: field.word('Credit for the data behind the matrices'),
  data: field.data(),
};

export function fieldsOf(holder: Holder): FieldSet {
  return Object.assign({}, ...builtInRules.map(({ fields }) => fields?.[holder]));
}

function checkVersion(version: unknown): void {
  if (!isGiven(version) || version === 1) return;
  if (typeof version !== 'number' || version < 1) expected('version', 'the number 1', version);
  refuse('version', `${version} is newer than this release reads (1); upgrade mcvrp`);
}

/**
 * Gives a checked copy of a problem, with every id as a string, or throws an InputError that names
 * the first fault's place and cause. The copy shares the rows of the input's matrices.
 */
export function validateProblem(input: unknown): Problem {
  if (!isObject(input)) {
    expected('problem', 'an object with products, depots, customers and vehicles', input);
  }
  // First, because a newer version may well have fields that this one does not know.
  checkVersion(input.version);
  const settings = { ...SETTINGS, ...fieldsOf('problem') };
  checkFields(input, '', [...LISTS, ...ROADS, ...Object.keys(settings)]);
  const products = checkProducts(input.products);
  const { depots, customers } = checkPlaces(input, products, fieldsOf('customer'));
  const known = { products, depots: depots.map(({ id }) => id) };
  const networks = isObject(input.networks) ? Object.keys(input.networks) : [];
  const vehicles = checkVehicles(input.vehicles, known, networks, fieldsOf('vehicle'));

  const problem: Problem = {
    ...(isGiven(input.version) && { version: 1 }),
    ...(isGiven(input.name) && { name: checkText(input.name, 'name') }),
    products,
    depots,
    customers,
    vehicles,
  };
  const places = depots.length + customers.length;
  if (isGiven(input.traffic)) problem.traffic = checkTraffic(input.traffic, places);
  for (const key of ['distances', 'durations'] as const) {
    if (isGiven(input[key])) problem[key] = checkRoadMatrix(input[key], key, places);
  }
  if (isGiven(input.networks)) problem.networks = checkNetworks(input.networks, places);
  if (isGiven(input.roads)) problem.roads = checkRoadsChoice(input.roads);
  checkOptional(input, '', settings, known, problem);
  for (const rule of builtInRules) rule.checkProblem?.(problem);
  return problem;
}
