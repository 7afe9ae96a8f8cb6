import { definePlugin } from 'mcvrp';
import decay from './decay.js';

// Of a run of stops: its goods' value, what is left of that on delivery, and the share of any value that outlasts the run.
const [VALUE, LEFT, SHARE] = [0, 1, 2];

export default definePlugin({
  ...decay,
  name: 'decay-fast',
  create(context, options) {
    const { instance } = context;
    const plain = decay.create(context, options);
    if (instance.hasSplitOrders) return plain;
    const shareAfter = (minutes) => Math.exp((-Math.LN2 * minutes) / options.halfLife);
    const { nodeCount } = instance;
    function routeSummary({ index }) {
      const ofRoads = new Float64Array(nodeCount ** 2);
      return {
        size: 3,
        neverWaits: true,
        of(node, into) {
          into[VALUE] = into[LEFT] = instance.place(node).data?.value ?? 0;
          into[SHARE] = shareAfter(instance.serviceTime[node]);
        },
        join(left, right, into, from, to) {
          const road = from * nodeCount + to;
          ofRoads[road] ||= shareAfter(instance.minutes(from, to, index));
          const share = left[SHARE] * ofRoads[road];
          into[VALUE] = left[VALUE] + right[VALUE];
          into[LEFT] = left[LEFT] + share * right[LEFT];
          into[SHARE] = share * right[SHARE];
        },
        cost: (whole) => whole[VALUE] - whole[LEFT],
      };
    }
    return { ...plain, routeSummary };
  },
});
