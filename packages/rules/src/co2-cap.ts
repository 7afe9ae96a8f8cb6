import { exceeds } from './common.js';
import { field, refuse, type BuiltInRule } from './validation/index.js';

/** The whole plan emits no more than the cap. */
export const co2Cap: BuiltInRule = {
  name: 'co2-cap',
  fields: {
    problem: { co2Cap: field.nonNegative('The most kg of CO2 that the whole plan may emit') },
  },
  create({ instance, costModel: { measure } }) {
    const most = instance.settings.co2Cap;
    if (most === undefined) return undefined;
    if (!measure)
      refuse('co2Cap', 'the cost model measures no CO2; add one that does, such as distance');
    return {
      planLimit: {
        most,
        use: (trip) => measure(trip).co2,
        describe: (total) => ({
          kind: 'co2-cap',
          message: `the plan's ${exceeds(total, 'kg of CO2', 'the cap', most)}`,
        }),
      },
    };
  },
};
