/** `.ci/run` tries every random case. `npm test` tries fewer, to stay quick. */
const ALL_CASES = Boolean(process.env.MCVRP_ALL_CASES);

/** How many random cases to try. */
export function caseCount({ quick, all }) {
  return ALL_CASES ? all : quick;
}

/** All the cases, or one in `stride`. Tests that take different turns cover them all together. */
export function someCases(cases, { stride, turn = 0 }) {
  return ALL_CASES ? cases : cases.filter((_, index) => index % stride === turn % stride);
}
