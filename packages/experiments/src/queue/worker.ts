import { randomUUID } from 'node:crypto';
import { once, setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Problem, ResolvedConfig } from '@mcvrp/core';
import { VERSION } from '@mcvrp/solver';
import { DelayedError, WaitingError, Worker, type Job } from 'bullmq';
import { BUILD, describeBuild } from '../code/build.js';
import { PluginFinder, type PluginFile } from '../code/plugin-files.js';
import { oneLine } from '../results/table.js';
import { RunPool } from '../running/run-pool.js';
import type { Task } from '../running/task.js';
import { hasFailed, type StoredRun } from '../store/formats.js';
import { connect, type Connection } from './connection.js';
import { inputKey, QUEUE_NAME, refusalsOf, type RunJob } from './protocol.js';

/** A refused run stays away this long, so that the worker does not spin on it. */
const REFUSAL_DELAY_MS = 1000;
/** A run that has killed this many workers would kill them all. */
const MAX_LOST_WORKERS = 3;
/** After a lost connection. BullMQ would wait 15 s. */
const RETRY_MS = 1000;
const GOODBYE_MS = 3000;
const CACHED_INPUTS = 32;

export interface WorkerOptions {
  readonly queue: string;
  /** Files or packages, from the working directory. The worker runs no other code. */
  readonly plugins: readonly string[];
  readonly jobs: number;
  /** How long this worker may be silent before its runs go to another. */
  readonly lockSeconds: number;
  readonly log: (message: string) => void;
  readonly signal: AbortSignal;
}

/** Turns jobs into results. The searches are on other threads, so this one can renew the locks. */
class JobRunner {
  readonly name = randomUUID();
  private readonly inputs = new Map<string, unknown>();
  private readonly said = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly pool: RunPool,
    private readonly plugins: readonly PluginFile[],
    private readonly options: WorkerOptions,
  ) {}

  async process(job: Job<RunJob>, token?: string): Promise<StoredRun> {
    const objection = this.objection(job.data);
    if (objection) return this.refuse(job, objection, token);
    const result = await this.pool.run(await this.taskOf(job.data), this.options.signal);
    if (!result) {
      await job.moveToWait(token);
      throw new WaitingError();
    }
    if (hasFailed(result) && result.transient) return this.refuse(job, result.error, token);
    const outcome = hasFailed(result) ? `failed: ${result.error}` : result.cost.toFixed(2);
    this.options.log(oneLine(`${job.data.label}: ${outcome}`));
    return result;
  }

  sayOnce(message: string): void {
    if (!this.said.has(message)) this.options.log(oneLine(message));
    this.said.add(message);
  }

  private objection({ version, mcvrp, build, plugins }: RunJob): string | undefined {
    if (version !== 1 || build !== BUILD) {
      const own = describeBuild({ mcvrp: VERSION, build: BUILD });
      return `the run needs mcvrp version ${describeBuild({ mcvrp, build })}, and the worker has ${own}`;
    }
    const lacking = plugins.find(({ digest }) => !this.plugins.some((p) => p.digest === digest));
    if (!lacking) return undefined;
    return this.plugins.some(({ name }) => name === lacking.name)
      ? `the worker's copy of the plugin ${lacking.name} differs from the study's`
      : `the run needs the plugin ${lacking.name}, and the worker has no --plugin for it`;
  }

  /** Leaves the run for another worker, with a note that the coordinator reads. */
  private async refuse(job: Job<RunJob>, reason: string, token?: string): Promise<never> {
    this.sayOnce(`Refused: ${reason}.`);
    await job.updateProgress({ ...refusalsOf(job), [this.name]: reason });
    await job.moveToDelayed(Date.now() + REFUSAL_DELAY_MS, token);
    throw new DelayedError();
  }

  private async taskOf(job: RunJob): Promise<Task> {
    const problem = (await this.input(job.problem)) as Problem;
    const config = { ...((await this.input(job.config)) as ResolvedConfig) };
    // Whatever the queue says, code comes from this worker's command line alone.
    delete config.plugins;
    return {
      problem,
      config: { ...config, seed: job.seed, threads: 1 },
      plugins: job.plugins.flatMap(
        ({ digest }) => this.plugins.find((own) => own.digest === digest) ?? [],
      ),
      timeout: job.timeout,
    };
  }

  private async input(digest: string): Promise<unknown> {
    if (this.inputs.has(digest)) return this.inputs.get(digest);
    const text = await this.connection.redis.get(inputKey(this.connection, digest));
    if (text === null) throw new Error("Redis no longer holds the run's problem or config");
    if (this.inputs.size >= CACHED_INPUTS) this.inputs.clear();
    return this.inputs.set(digest, JSON.parse(text)).get(digest);
  }
}

/** Takes runs from the queue until `signal` fires, then hands back those in hand. */
export async function serveQueue(options: WorkerOptions): Promise<void> {
  const { jobs, lockSeconds, log, signal } = options;
  const plugins = await new PluginFinder().describe(options.plugins, process.cwd());
  const connection = await connect(options.queue);
  const pool = new RunPool(jobs);
  setMaxListeners(0, signal);
  const runner = new JobRunner(connection, pool, plugins, options);
  const worker = new Worker<RunJob, StoredRun>(
    QUEUE_NAME,
    (job, token) => runner.process(job, token),
    {
      connection: connection.redis,
      prefix: connection.prefix,
      name: runner.name,
      concurrency: jobs,
      lockDuration: Math.ceil(lockSeconds * 1000),
      stalledInterval: Math.ceil(lockSeconds * 500),
      maxStalledCount: MAX_LOST_WORKERS - 1,
      runRetryDelay: RETRY_MS,
    },
  );
  worker.on('error', (error) => runner.sayOnce(`Redis: ${connection.describe(error)}`));
  log(`Taking runs from ${connection.address}, ${jobs} at a time. Ctrl-C stops.`);

  if (!signal.aborted) await once(signal, 'abort');
  // Closing waits for Redis, which may be gone.
  await Promise.race([worker.close(), sleep(GOODBYE_MS, undefined, { ref: false })]);
  await pool.close();
  connection.redis.disconnect();
}
