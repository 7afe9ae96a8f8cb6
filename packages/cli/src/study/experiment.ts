import { InputError } from '@mcvrp/core';
import { findBacklog, loadStudy, Store } from '@mcvrp/experiments';
import type { Backlog, Study } from '@mcvrp/experiments';
import { guardOutputs } from '../output-paths.js';
import { counted, formatNumber, note, print } from '../terminal.js';
import { publish, publishedPaths } from './publish.js';
import { holding, printEstimate, storeAt, warningOnce, withRunner } from './running.js';
import type { RunFlags } from './running.js';

export interface ExperimentFlags extends RunFlags {
  rebuild?: boolean;
}

function describe({ manifest }: Study, { total, repeated, stored, missing }: Backlog): string {
  const variants = new Set(manifest.arms.map(({ variant }) => variant)).size;
  const points = manifest.arms.length / variants;
  const factors = [
    counted(manifest.problems.length, 'problem'),
    counted(variants, 'variant'),
    ...(points > 1 ? [counted(points, 'grid point')] : []),
    counted(manifest.seeds.length, 'seed'),
  ];
  const state = [
    `${formatNumber(stored)} stored`,
    ...(repeated > 0 ? [`${formatNumber(repeated)} the same as others`] : []),
    `${formatNumber(missing.length)} to do`,
  ];
  return `${counted(total, 'run')} (${factors.join(' × ')}): ${state.join(', ')}.`;
}

async function dryRun(study: Study, flags: ExperimentFlags, store?: Store): Promise<void> {
  const backlog = findBacklog(study, store, flags.retryFailed);
  print(describe(study, backlog));
  await printEstimate(backlog.missing, flags);
}

/** Gives the exit code. */
async function run(study: Study, flags: ExperimentFlags, store: Store): Promise<number> {
  const backlog = findBacklog(study, store, flags.retryFailed);
  note(describe(study, backlog));
  const interrupted = await withRunner(store, flags, backlog.missing.length, async ({ runner }) => {
    await runner.announce(study);
    await runner.run(backlog.missing);
  });
  const exitCode = await publish(store);
  return interrupted ?? exitCode;
}

export async function experiment(file: string | undefined, flags: ExperimentFlags): Promise<void> {
  if (flags.rebuild) {
    const store = storeAt(flags);
    store.requireManifest();
    return holding(store, () => publish(store));
  }
  if (file === undefined) throw new InputError('name the experiment file.');
  const store = flags.dryRun && flags.out === undefined ? undefined : storeAt(flags);
  const study = await loadStudy(file, warningOnce());
  if (store) guardOutputs(publishedPaths(store));
  if (flags.dryRun || !store) return dryRun(study, flags, store);
  return holding(store, () => run(study, flags, store));
}
