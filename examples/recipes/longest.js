import { definePlugin } from 'mcvrp';

export default definePlugin({
  kind: 'cost-model',
  name: 'longest',
  description: 'Charges for the km of the longest route',
  options: {
    perKm: { type: 'number', minimum: 0, default: 10, description: 'For each of its km' },
  },
  create({ instance }, { perKm }) {
    const ofLongest = (lengths) => perKm * lengths.reduce((most, km) => Math.max(most, km), 0);
    return {
      perPlan: (trips) => ofLongest(trips.map((trip) => trip.distance)),
      routeSummary: ({ index }) => ({
        size: 1,
        spansTrips: true,
        of() {},
        join(left, right, into, from, to) {
          into[0] = left[0] + instance.distance(from, to, index) + right[0];
        },
        cost: (whole) => whole[0],
      }),
      combineRoutes: ofLongest,
    };
  },
});
