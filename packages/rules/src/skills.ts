import { LIMITS, type Vehicle } from '@mcvrp/core';
import { field, refuse, show, suggestion, type BuiltInRule } from './validation/index.js';

function lacking(
  { skills = [] }: Pick<Vehicle, 'skills'>,
  requires: readonly string[] = [],
): string[] {
  return requires.filter((skill) => !skills.includes(skill));
}

/** A vehicle serves a customer only if it has all the skills that the customer requires. */
export const skills: BuiltInRule = {
  name: 'skills',
  fields: {
    customer: {
      requires: field.list(field.word(''), [0, LIMITS.words], 'The skills that its vehicle needs'),
    },
    vehicle: { skills: field.list(field.word(''), [0, LIMITS.words], 'What it can do, in words') },
  },
  checkProblem({ customers, vehicles }) {
    const known = [...new Set(vehicles.flatMap(({ skills = [] }) => skills))];
    customers.forEach(({ requires }, index) => {
      if (!requires || vehicles.some((vehicle) => lacking(vehicle, requires).length === 0)) return;
      const at = `customers[${index}].requires`;
      const [unknown] = lacking({ skills: known }, requires);
      if (unknown === undefined)
        refuse(
          at,
          `no one vehicle has all of ${requires.map(show).join(', ')}; add them to a vehicle's skills`,
        );
      refuse(
        at,
        `no vehicle has the skill ${show(unknown)}; ${known.length > 0 ? suggestion(unknown, known) : "add it to a vehicle's skills"}`,
      );
    });
  },
  create({ instance }) {
    if (!instance.customers.some((node) => instance.place(node).requires?.length)) return undefined;
    return {
      checkRoute: ({ vehicle, stops }) =>
        stops.flatMap(({ id, node }) => {
          const missing = lacking(vehicle, instance.place(node).requires);
          if (missing.length === 0) return [];
          return {
            kind: 'skills',
            stop: id,
            amount: missing.length,
            message: `the vehicle lacks the skill ${missing.map(show).join(', ')}`,
          };
        }),
      fast: (vehicle) => ({
        admits: (node) => lacking(vehicle, instance.place(node).requires).length === 0,
      }),
    };
  },
};
