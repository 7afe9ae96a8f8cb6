import type { RoadTable } from '@mcvrp/core';
import { mapAtOnce } from './blocks.js';

/** In km and minutes. */
export interface Drive {
  readonly distance: number;
  readonly duration: number;
}

/**
 * Asks for each pair of these places that the table has no way for. One that has none rules out
 * others: there is then no way from any place that its start reaches to any that reaches its end.
 * So an island costs a few requests, and not one for every pair.
 */
export async function fillGaps(
  { distances, durations }: RoadTable,
  places: readonly number[],
  atOnce: number,
  ask: (from: number, to: number) => Promise<Drive | undefined>,
  onShare: (share: number) => void,
): Promise<void> {
  const size = durations.length;
  const reaches = (from: number, to: number): boolean =>
    from === to || durations[from][to] !== null;
  const ruledOut = new Uint8Array(size * size);
  const starts = places.filter((from) => places.some((to) => !reaches(from, to)));
  let done = 0;
  await mapAtOnce(starts, atOnce, async (from) => {
    onShare(done / starts.length);
    for (const to of places) {
      if (reaches(from, to) || ruledOut[from * size + to]) continue;
      const drive = await ask(from, to);
      if (drive) {
        [distances[from][to], durations[from][to]] = [drive.distance, drive.duration];
        continue;
      }
      const ends = places.filter((end) => reaches(end, to));
      for (const start of places.filter((one) => reaches(from, one))) {
        for (const end of ends) ruledOut[start * size + end] = 1;
      }
    }
    onShare(++done / starts.length);
  });
}
