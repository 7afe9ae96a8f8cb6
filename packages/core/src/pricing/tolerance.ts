/** Forgives binary noise in times. The evaluator forgives more. */
export const SEARCH_TOLERANCE = 1e-7;
