import { randomUUID } from 'node:crypto';
import { dirname } from 'node:path';
import { BUILD, describeBuild } from './code/build.js';
import { areOnDisk } from './code/thread-code.js';
import { keyOf, taskOf, type Run } from './design/cells.js';
import type { Study } from './design/study.js';
import type { Dispatch, Executor } from './running/dispatch.js';
import { postponedRun } from './running/task.js';
import { hasFailed, type StoredRun } from './store/formats.js';
import type { Store } from './store/store.js';

export interface Backlog {
  readonly total: number;
  /** Runs that equal another run of the study in all but name, and share its result. */
  readonly repeated: number;
  readonly stored: number;
  /** Seed by seed, so that a study stopped early has covered everything evenly. */
  readonly missing: readonly Run[];
}

/** A cell's digest cannot cover the modules that its plugins choose in mid-run. */
function usedThisCode({ cell }: Run, { run }: StoredRun): boolean {
  return !run.modules || areOnDisk(run.modules, dirname(cell.plugins[0]?.path ?? ''));
}

export function isMissing(run: Run, store?: Store, retryFailed = false): boolean {
  const stored = store?.read(keyOf(run));
  if (!stored || !usedThisCode(run, stored)) return true;
  return hasFailed(stored) && (retryFailed || stored.transient === true);
}

export function findBacklog(study: Study, store?: Store, retryFailed = false): Backlog {
  const { seeds } = study.manifest;
  const distinct = [...new Map(study.cells.map((cell) => [cell.digest, cell])).values()];
  const missing = seeds.flatMap((seed) =>
    distinct.map((cell) => ({ cell, seed })).filter((run) => isMissing(run, store, retryFailed)),
  );
  const total = study.cells.length * seeds.length;
  const repeated = total - distinct.length * seeds.length;
  return { total, repeated, stored: total - repeated - missing.length, missing };
}

export interface RunOptions extends Pick<Dispatch, 'onWarning' | 'signal'> {
  /** Local runs at once. */
  readonly jobs: number;
  /** A Redis address. With it, workers do the runs. */
  readonly queue?: string;
  /** Called once a run is stored. */
  readonly onRun: (run: Run, error?: string) => void;
}

/** A result may come from a worker with other files, or with this problem under another name. */
function vetted(run: Run, result: StoredRun): StoredRun {
  if (result.run.build !== BUILD) {
    return postponedRun(
      taskOf(run).config,
      `the run was made by mcvrp ${describeBuild(result.run)}`,
    );
  }
  if (!usedThisCode(run, result)) {
    const paths = Object.keys(result.run.modules ?? {}).join(', ');
    return postponedRun(taskOf(run).config, `the run loaded another version of ${paths}`);
  }
  return hasFailed(result) ? result : { ...result, problem: run.cell.problem.problem.name };
}

/** Does runs, here or through a queue, and stores each as it ends. The caller has claimed the store. */
export class StudyRunner {
  private readonly id: string;
  private executor?: Executor;

  constructor(
    readonly store: Store,
    private readonly options: RunOptions,
  ) {
    this.id = store.readManifest()?.id ?? randomUUID();
  }

  /** Makes this study the one that the folder's tables describe. */
  async announce({ manifest }: Study): Promise<void> {
    const earlier = this.store.readManifest();
    if (earlier && earlier.build !== manifest.build) {
      const archive = await this.store.archiveManifest(earlier);
      this.options.onWarning(
        `the stored runs were made by mcvrp ${describeBuild(earlier)}, and this is ${describeBuild(manifest)}, so all are done again. They stay on disk, and ${archive} lists them.`,
      );
    }
    await this.store.writeManifest({ ...manifest, id: this.id });
  }

  async run(runs: readonly Run[]): Promise<void> {
    if (runs.length === 0) return;
    this.executor ??= await this.open();
    await this.executor.run(runs);
  }

  async close(): Promise<void> {
    await this.executor?.close();
  }

  private async open(): Promise<Executor> {
    const { jobs, queue, onRun, onWarning, signal } = this.options;
    const keep = async (run: Run, given: StoredRun): Promise<void> => {
      const result = vetted(run, given);
      await this.store.write(keyOf(run), result);
      onRun(run, hasFailed(result) ? result.error : undefined);
    };
    const dispatch = { keep, onWarning, signal };
    // The thread pool and the queue are slow to load, so they are imported when first used.
    return queue === undefined
      ? (await import('./running/local-threads.js')).localThreads(dispatch, jobs)
      : (await import('./queue/remote-workers.js')).remoteWorkers(dispatch, queue, this.id);
  }
}
