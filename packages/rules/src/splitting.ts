import { field, type BuiltInRule } from './validation/index.js';

/** Each product of an order is a visit of its own, which any trip may make. */
export const splitting: BuiltInRule = {
  name: 'splitting',
  fields: {
    problem: {
      splitting: field.choice(
        ['by-product'],
        "A customer's products may come on different trips, each whole",
      ),
    },
  },
  orderSplitter: (problem) =>
    problem.splitting && ((products) => products.map((product) => [product])),
};
