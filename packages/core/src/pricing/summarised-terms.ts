import type { CostTerm } from '../model/cost-terms.js';
import type { Model } from '../model/model.js';
import type { CostModel, CostSummary } from '../plugins/cost-model.js';

/** A cost term as the search prices it: by summaries where they serve, and else by whole trips. */
export interface SearchTerm extends Pick<CostModel, 'perRoute' | 'perPlan' | 'combineRoutes'> {
  readonly name: string;
  /** By type of vehicle. */
  readonly summaries?: readonly CostSummary[];
}

export function searchTerm({ duties }: Model, hoursBind: boolean, term: CostTerm): SearchTerm {
  const { name } = term;
  const { perRoute, perPlan, routeSummary, combineRoutes } = term.model;
  const summaries = routeSummary && duties.map(({ vehicle }) => routeSummary(vehicle));
  const serves = ({ spansTrips, neverWaits }: CostSummary, type: number): boolean =>
    (spansTrips || duties[type].mostCalls === 0) && !(neverWaits && hoursBind);
  if (!summaries?.every(serves)) return { name, perRoute, perPlan };
  return combineRoutes
    ? { name, summaries, combineRoutes, perRoute }
    : { name, summaries, perPlan };
}
