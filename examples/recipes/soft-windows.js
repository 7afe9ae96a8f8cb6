import { definePlugin } from 'mcvrp';

const [TIME, COST, DUE, SERVICE] = [0, 1, 2, 3];

export default definePlugin({
  kind: 'cost-model',
  name: 'soft-windows',
  description:
    'Charges for the square of the minutes by which a stop is reached after its data.due',
  options: {
    price: { type: 'number', minimum: 0, default: 0.01, description: 'For one late minute' },
  },
  create({ instance }, { price }) {
    const charge = (time, due) => (time > due ? price * (time - due) ** 2 : 0);
    const dueAt = (node) => instance.place(node).data?.due ?? Infinity;
    const perRoute = ({ stops }) =>
      stops.reduce((cost, { arrival, node }) => cost + charge(arrival, dueAt(node)), 0);
    // The parts of a split order make one stop, which a summary of nodes cannot see.
    if (instance.hasSplitOrders) return { perRoute };
    const routeSummary = ({ index }) => ({
      size: 4,
      fromDepot: true,
      neverWaits: true,
      of(node, into) {
        into[DUE] = dueAt(node);
        into[SERVICE] = instance.serviceTime[node];
      },
      join(route, stop, into, from, to) {
        const arrival = route[TIME] + instance.minutes(from, to, index);
        into[COST] = route[COST] + charge(arrival, stop[DUE]);
        into[TIME] = arrival + stop[SERVICE];
      },
      cost: (whole) => whole[COST],
    });
    return { perRoute, routeSummary };
  },
});
