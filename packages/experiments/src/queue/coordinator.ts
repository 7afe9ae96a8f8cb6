import { setTimeout as sleep } from 'node:timers/promises';
import { VERSION } from '@mcvrp/solver';
import { Queue, type Job } from 'bullmq';
import { BUILD } from '../code/build.js';
import { keyOf, taskOf, type Run } from '../design/cells.js';
import type { Dispatch } from '../running/dispatch.js';
import { postponedRun } from '../running/task.js';
import type { StoredRun } from '../store/formats.js';
import type { Connection } from './connection.js';
import * as protocol from './protocol.js';

/** Runs in the queue at once: enough for hundreds of workers, and little memory for Redis. */
const WINDOW = 1000;
const FETCHED_AT_ONCE = 50;
const POLL_MS = 100;
const REVIEW_MS = 2000;
/** How long every worker must have refused a run before it counts as failed. */
const REFUSAL_PATIENCE_MS = 5000;
/** BullMQ logs each result as an event too, and would keep 10,000 events that nobody reads. */
const KEPT_EVENTS = 10;

/** Feeds one study's runs to the queue and collects their results. */
export class Coordinator {
  private readonly queue: Queue<protocol.RunJob, StoredRun>;
  /** By job id. A result counts only while its run is here, so it counts once. */
  private unfinished = new Map<string, Run>();
  private readonly sent = new Set<string>();
  private readonly refusedSince = new Map<string, number>();
  private readonly said = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly studyId: string,
    private readonly dispatch: Dispatch,
  ) {
    this.queue = new Queue(protocol.QUEUE_NAME, {
      connection: connection.redis,
      prefix: connection.prefix,
      streams: { events: { maxLen: KEPT_EVENTS } },
    });
    // An outage is reported once it has lasted.
    this.queue.on('error', () => undefined);
  }

  async run(runs: readonly Run[], signal: AbortSignal): Promise<void> {
    this.unfinished = new Map(runs.map((run) => [`${this.studyId}-${keyOf(run)}`, run]));
    // An earlier start may have left jobs that are stored by now, unwanted, or worth another try.
    const left = await this.jobIds(['waiting', 'delayed', 'completed']);
    await this.remove(left.filter((id) => !this.unfinished.has(id)));
    await this.remove(await this.jobIds(['failed']));
    let reviewedAt = performance.now();
    while (this.unfinished.size > 0 && !signal.aborted) {
      await this.send();
      await sleep(POLL_MS);
      await this.collect(signal);
      if (performance.now() - reviewedAt < REVIEW_MS) continue;
      await this.review();
      reviewedAt = performance.now();
    }
  }

  /** Takes back the runs that no worker has begun. The others are collected at the next start. */
  async withdraw(): Promise<void> {
    await this.remove(await this.jobIds(['waiting', 'delayed']));
  }

  /** BullMQ leaves a job alone while a worker holds it. */
  private async remove(ids: readonly string[]): Promise<void> {
    await Promise.all(ids.map((id) => this.queue.remove(id)));
  }

  private async jobIds(states: Parameters<Queue['getRanges']>[0]): Promise<string[]> {
    // All of them: without a range BullMQ gives two a state, which may be another study's.
    const ids = await this.queue.getRanges(states, 0, -1);
    return ids.filter((id) => id.startsWith(`${this.studyId}-`));
  }

  /** A copy of this study's folder has its id, and may have jobs of its own in the queue. */
  private async *awaitedJobs(
    states: Parameters<Queue['getRanges']>[0],
  ): AsyncGenerator<[string, Job<protocol.RunJob, StoredRun>]> {
    const ids = (await this.jobIds(states)).filter((id) => this.unfinished.has(id));
    while (ids.length > 0) {
      const batch = ids.splice(0, FETCHED_AT_ONCE);
      const jobs = await Promise.all(batch.map((id) => this.queue.getJob(id)));
      for (const [index, job] of jobs.entries()) if (job) yield [batch[index], job];
    }
  }

  /** BullMQ ignores a job whose id it holds, so a restart adopts what is there. */
  private async send(): Promise<void> {
    const batch: [string, Run][] = [];
    for (const [id, run] of this.unfinished) {
      if (this.sent.size + batch.length >= WINDOW) break;
      if (!this.sent.has(id)) batch.push([id, run]);
    }
    if (batch.length === 0) return;
    const inputs = new Map<string, unknown>();
    for (const [, { cell }] of batch) {
      inputs.set(cell.problem.digest, cell.problem.problem).set(cell.digest, cell.config);
    }
    await Promise.all([...inputs].map(([digest, input]) => this.upload(digest, input)));
    const keep = { age: protocol.KEEP_SECONDS };
    await this.queue.addBulk(
      batch.map(([jobId, run]) => ({
        name: 'run',
        data: jobOf(run),
        opts: { jobId, removeOnComplete: keep, removeOnFail: keep },
      })),
    );
    for (const [id] of batch) this.sent.add(id);
  }

  private async upload(digest: string, input: unknown): Promise<void> {
    const { redis } = this.connection;
    const key = protocol.inputKey(this.connection, digest);
    if (await redis.expire(key, protocol.KEEP_SECONDS)) return;
    await redis.set(key, JSON.stringify(input), 'EX', protocol.KEEP_SECONDS);
  }

  private async collect(signal: AbortSignal): Promise<void> {
    for await (const [id, job] of this.awaitedJobs(['completed', 'failed'])) {
      if (signal.aborted) return;
      await this.finish(id, job.returnvalue ?? `no worker finished: ${job.failedReason}`);
    }
  }

  /** Stores first and removes second, so that a kill in between loses nothing. */
  private async finish(id: string, outcome: StoredRun | string): Promise<void> {
    const run = this.unfinished.get(id);
    if (run) {
      const result =
        typeof outcome === 'string' ? postponedRun(taskOf(run).config, outcome) : outcome;
      await this.dispatch.keep(run, result);
    }
    for (const ids of [this.unfinished, this.sent, this.refusedSince]) ids.delete(id);
    await this.queue.remove(id);
  }

  /** Looks for the reasons why a study may stand still. */
  private async review(): Promise<void> {
    const held = new Set(
      await this.jobIds(['waiting', 'active', 'delayed', 'completed', 'failed']),
    );
    // A Redis that restarted without its data gets the runs again.
    for (const id of this.sent) if (!held.has(id)) this.sent.delete(id);

    const workers = await this.workerNames();
    if (workers?.length === 0) {
      this.sayOnce(`no worker yet. Start one: mcvrp worker --queue ${this.connection.address}`);
    }
    for await (const [id, job] of this.awaitedJobs(['delayed'])) {
      await this.weighRefusals(id, protocol.refusalsOf(job), workers ?? []);
    }
  }

  private async weighRefusals(
    id: string,
    refusals: protocol.Refusals,
    workers: readonly string[],
  ): Promise<void> {
    for (const reason of Object.values(refusals)) this.sayOnce(`a worker refused: ${reason}.`);
    if (workers.length === 0 || !workers.every((name) => name in refusals)) {
      this.refusedSince.delete(id);
      return;
    }
    const since = this.refusedSince.get(id) ?? performance.now();
    this.refusedSince.set(id, since);
    if (performance.now() - since < REFUSAL_PATIENCE_MS) return;
    await this.finish(id, `every worker refused: ${refusals[workers[0]]}`);
  }

  /** Undefined on a server that does not let clients list each other. */
  private async workerNames(): Promise<string[] | undefined> {
    const clients = await this.queue.getWorkers().catch(() => undefined);
    if (!clients?.every(({ rawname }) => rawname)) return undefined;
    // The server lists the clients of all its databases.
    const here = clients.filter(({ db }) => Number(db ?? 0) === this.connection.db);
    return here.map(({ rawname }) => rawname.slice(rawname.lastIndexOf(':') + 1));
  }

  private sayOnce(message: string): void {
    if (!this.said.has(message)) this.dispatch.onWarning(message);
    this.said.add(message);
  }
}

function jobOf({ cell, seed }: Run): protocol.RunJob {
  return {
    version: 1,
    mcvrp: VERSION,
    build: BUILD,
    problem: cell.problem.digest,
    config: cell.digest,
    seed,
    plugins: cell.plugins.map(({ name, digest }) => ({ name, digest })),
    timeout: cell.timeout,
    label: `${cell.label}, seed ${seed}`,
  };
}
