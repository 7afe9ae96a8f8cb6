import { blame } from '../errors.js';
import type { CostModel, CostSummary, LegCost } from '../plugins/cost-model.js';
import { assertFinite, assertKnownParts, guarded, knownFields } from '../plugins/parts.js';
import type { Trip } from '../plugins/trip.js';
import { TERMS } from '../pricing/leg-table.js';

const COST_PARTS = [
  'perVehicle',
  'perKm',
  'perHour',
  'perLeg',
  'perRoute',
  'perPlan',
  'perLateMinute',
  'perSkipped',
] as const;
const OTHER_PARTS = [
  'keyTimes',
  'routeSummary',
  'combineRoutes',
  'constant',
  'measure',
  'explain',
  'notes',
  'warnings',
];

/** One of the cost models that add up to a plan's cost. */
export interface CostTerm {
  readonly name: string;
  readonly model: CostModel;
}

function assertLegCost(part: string, cost: number | ArrayLike<number>): void {
  if (typeof cost !== 'object') return assertFinite(part, cost);
  if (cost.length > TERMS) {
    throw new RangeError(
      `${part}() gave ${cost.length} coefficients; use perRoute() beyond ${TERMS}`,
    );
  }
  for (let term = 0; term < cost.length; term++) assertFinite(part, cost[term]);
}

function assertOptionalCost(part: string, cost: number | undefined): void {
  if (cost === undefined || (cost >= 0 && cost < Infinity)) return;
  throw new RangeError(`${part} gave ${cost}, not a cost of 0 or more, or undefined`);
}

function assertStandsIn({ routeSummary, combineRoutes, perRoute, perPlan }: CostModel): void {
  if (combineRoutes && !(routeSummary && perPlan))
    throw new TypeError('combineRoutes() needs routeSummary(), and perPlan(), which `check` calls');
  if (routeSummary && !combineRoutes && !perRoute)
    throw new TypeError('routeSummary() needs perRoute() too, which `check` calls');
}

function assertSummary(part: string, summary?: Partial<CostSummary>): void {
  if (Number.isInteger(summary?.size) && summary?.of && summary.join && summary.cost) return;
  throw new TypeError(`${part}() must give size, of(), join() and cost(), for every vehicle`);
}

/** A cost model, guarded so that a throw or a NaN names it. */
export function checkTerm(name: string, model: CostModel): CostTerm {
  try {
    assertKnownParts(model, [...COST_PARTS, ...OTHER_PARTS]);
    assertFinite('constant', model.constant ?? 0);
    if (!COST_PARTS.some((part) => model[part])) {
      throw new TypeError(`a cost model needs at least one of ${COST_PARTS.join(', ')}`);
    }
    assertStandsIn(model);
  } catch (error) {
    throw blame(name, error);
  }
  const perLeg = guarded(name, model, 'perLeg', assertLegCost);
  return {
    name,
    model: {
      constant: model.constant ?? 0,
      perVehicle: guarded(name, model, 'perVehicle', assertFinite),
      perKm: guarded(name, model, 'perKm', assertFinite),
      perHour: guarded(name, model, 'perHour', assertFinite),
      perLeg: perLeg && Object.assign(perLeg, { scales: model.perLeg?.scales }),
      perRoute: guarded(name, model, 'perRoute', assertFinite),
      perPlan: guarded(name, model, 'perPlan', assertFinite),
      keyTimes: guarded(name, model, 'keyTimes'),
      routeSummary: guarded(name, model, 'routeSummary', assertSummary),
      combineRoutes: guarded(name, model, 'combineRoutes', assertFinite),
      perLateMinute: guarded(name, model, 'perLateMinute', assertOptionalCost),
      perSkipped: guarded(name, model, 'perSkipped', assertOptionalCost),
      measure: guarded(name, model, 'measure', knownFields(['fuel', 'co2', 'co2e', 'kWh'])),
      explain: guarded(name, model, 'explain', knownFields(['breakdown', 'carbon'])),
      notes: Array.isArray(model.notes) ? model.notes : [],
      warnings: Array.isArray(model.warnings) ? model.warnings : [],
    },
  };
}

type Part<Argument, Cost> = ((argument: Argument) => Cost) | undefined;

/** The sum of those parts that are given, and that give a cost. */
export function added<Argument, Cost extends number | undefined>(
  all: readonly Part<Argument, Cost>[],
): Part<Argument, Cost> {
  const parts = all.filter((part) => part !== undefined);
  if (parts.length < 2) return parts[0];
  return (argument) => {
    let total: number | undefined;
    for (const part of parts) {
      const cost = part(argument);
      if (cost !== undefined) total = (total ?? 0) + cost;
    }
    return total as Cost;
  };
}

function addedLegs(all: readonly CostModel['perLeg'][]): CostModel['perLeg'] {
  const parts = all.filter((part) => part !== undefined);
  if (parts.length < 2) return parts[0];
  const total = new Float64Array(TERMS);
  const perLeg: LegCost = (road, vehicle) => {
    total.fill(0);
    for (const part of parts) {
      const cost = part(road, vehicle);
      if (typeof cost === 'number') total[0] += cost;
      else for (let term = 0; term < cost.length; term++) total[term] += cost[term];
    }
    return total;
  };
  return Object.assign(perLeg, { scales: parts.every(({ scales }) => scales) });
}

export function addTerms(terms: readonly CostTerm[]): CostModel {
  const models = terms.map(({ model }) => model);
  if (models.length === 1) return models[0];
  const each = <Key extends keyof CostModel>(key: Key): CostModel[Key][] =>
    models.map((model) => model[key]);
  return {
    constant: models.reduce((total, { constant = 0 }) => total + constant, 0),
    perVehicle: added(each('perVehicle')),
    perKm: added(each('perKm')),
    perHour: added(each('perHour')),
    perLeg: addedLegs(each('perLeg')),
    perRoute: added(each('perRoute')),
    keyTimes: each('keyTimes').some(Boolean)
      ? (node) => models.flatMap(({ keyTimes }) => keyTimes?.(node) ?? [])
      : undefined,
    perPlan: added(each('perPlan')),
    perLateMinute: added(each('perLateMinute')),
    perSkipped: added(each('perSkipped')),
    measure: each('measure').find(Boolean),
    notes: models.flatMap(({ notes = [] }) => notes),
    warnings: models.flatMap(({ warnings = [] }) => warnings),
  };
}

/** What `perLeg` gave, at a load. */
export function atLoad(terms: number | ArrayLike<number>, load: number): number {
  if (typeof terms === 'number') return terms;
  let cost = 0;
  for (let term = terms.length - 1; term >= 0; term--) cost = cost * load + terms[term];
  return cost;
}

/** Adds up every part of a cost model for one route. */
export function priceTrip(model: CostModel, trip: Trip): number {
  const { vehicle } = trip;
  const { perLeg, perLateMinute } = model;
  let cost = model.perVehicle?.(vehicle) ?? 0;
  cost += (model.perKm?.(vehicle) ?? 0) * trip.distance;
  cost += (model.perHour?.(vehicle) ?? 0) * trip.hours;
  for (const leg of perLeg ? trip.legs : []) {
    for (const part of leg.parts ?? [leg]) {
      cost += ('share' in part ? part.share : 1) * atLoad(perLeg?.(part, vehicle) ?? 0, leg.load);
    }
  }
  for (const { node, late, mayBeLate } of perLateMinute ? trip.stops : []) {
    if (mayBeLate) cost += late * (perLateMinute?.(node) ?? 0);
  }
  return cost + (model.perRoute?.(trip) ?? 0);
}
