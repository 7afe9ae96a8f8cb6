import type { WorkerOptions } from './queue/worker.js';
import type { Estimate } from './running/estimate.js';
import type { Run } from './design/cells.js';

export type { Run };
export { keyOf } from './design/cells.js';
export { loadStudy, type Study } from './design/study.js';
export { overviewTable } from './results/printed-tables.js';
export { readResults, type Results } from './results/results.js';
export { oneLine, toText } from './results/table.js';
export { resultPaths, writeResults } from './results/write-results.js';
export { holm } from './statistics/holm.js';
export { wilcoxon } from './statistics/wilcoxon.js';
export { Store } from './store/store.js';
export { findBacklog, StudyRunner, type Backlog } from './study-runner.js';
export type { Round } from './tuning/rounds.js';
export { tune, type Tuned } from './tuning/tune.js';
export { loadTuning, type Tuning } from './tuning/tuning.js';
export { describeOutcome, settingsOf, tunedPaths, writeTuned } from './tuning/write-tuned.js';

// The thread pool and the queue are slow to load, so they are imported when first used.

export async function estimate(runs: readonly Run[], jobs: number): Promise<Estimate | undefined> {
  return (await import('./running/estimate.js')).estimate(runs, jobs);
}

export async function serveQueue(options: WorkerOptions): Promise<void> {
  return (await import('./queue/worker.js')).serveQueue(options);
}
