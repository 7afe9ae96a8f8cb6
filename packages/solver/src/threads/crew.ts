import { Worker } from 'node:worker_threads';
import type { SearchResult, Team } from '@mcvrp/core';
import type { Audience } from '../search/audience.js';
import { combine } from '../search/results.js';
import type { Crew, TimedSetup } from '../search/run.js';
import { unpackEvent } from './event-batches.js';
import { MeetingPoint } from './meeting.js';
import { unpackError } from './messages.js';
import type { Briefing, FromWorker, ToWorker } from './messages.js';

// This path holds from `dist/threads` and from `dist/bundle` alike. A worker runs the bundle, as
// the `mcvrp` that its plugins import does.
const WORKER_FILE = new URL('../../dist/bundle/threads-worker.js', import.meta.url);
/** How long a worker has to hand in its plan once the run is over. */
const GRACE_MILLISECONDS = 500;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Worker threads that search beside the calling thread, which is thread 0. */
export class WorkerCrew implements Crew {
  readonly team: Team;
  private readonly workers: Worker[] = [];
  private readonly meetings: MeetingPoint;
  private readonly stopper = new AbortController();
  private readonly results: SearchResult[] = [];
  private readonly timers: NodeJS.Timeout[] = [];
  private readonly settled: Promise<void>;
  private settle!: () => void;
  private unfinished: number;
  private audience?: Audience;
  private failure?: { error: unknown };
  /** Why the whole team stopped, when that is not each thread's own limit. */
  private stoppedBy?: string;
  private readonly onAbort = (): void => this.stop('aborted');

  constructor(
    size: number,
    pluginFiles: readonly string[],
    private readonly callerSignal?: AbortSignal,
  ) {
    this.meetings = new MeetingPoint(size);
    this.unfinished = size - 1;
    this.settled = new Promise((settle) => (this.settle = settle));
    this.team = {
      thread: 0,
      size,
      // A copy, so that this thread's note behaves as the others' do.
      meet: (note) => new Promise((reply) => this.meetings.arrive(0, structuredClone(note), reply)),
    };
    for (let thread = 1; thread < size; thread++) this.spawn({ thread, size, pluginFiles });
    if (callerSignal?.aborted) this.onAbort();
    callerSignal?.addEventListener('abort', this.onAbort);
  }

  get signal(): AbortSignal {
    return this.stopper.signal;
  }

  start(setup: TimedSetup, audience: Audience): void {
    const { instance, config, initial, startedAt } = setup;
    this.audience = audience;
    this.broadcast({
      type: 'search',
      data: instance.compiled,
      config: { ...config, observers: [], congestion: undefined },
      initial: initial && {
        routes: initial.routes.map(({ vehicle, stops, pinned }) => ({
          vehicle,
          pinned,
          stops: stops.map(({ id, products, pinned }) => ({ id, products, pinned })),
        })),
      },
      startedAt: performance.timeOrigin + startedAt,
      wanted: audience.wanted,
    });
    if (config.timeLimit === undefined) return;
    const remaining = startedAt + config.timeLimit * 1000 - performance.now();
    if (remaining < LONGEST_TIMER)
      this.timers.push(setTimeout(() => this.windUp(), Math.max(0, remaining)));
  }

  async finish(own: SearchResult): Promise<SearchResult> {
    this.record(0, own);
    await this.settled;
    if (this.failure) throw this.failure.error;
    const result = combine(this.results.filter(Boolean));
    return { ...result, stoppedBy: this.stoppedBy ?? result.stoppedBy };
  }

  /** Ends every worker, whatever it is doing. */
  async dismiss(): Promise<void> {
    this.callerSignal?.removeEventListener('abort', this.onAbort);
    this.timers.forEach(clearTimeout);
    const workers = this.workers.splice(0);
    for (const worker of workers) worker.removeAllListeners('message').removeAllListeners('exit');
    await Promise.all(workers.map((worker) => worker.terminate()));
  }

  private spawn(briefing: Briefing): void {
    const { thread } = briefing;
    // Workers inherit Node's flags, and under `--input-type` Node refuses to start one from a file.
    const worker = new Worker(`import(${JSON.stringify(WORKER_FILE.href)})`, {
      eval: true,
      workerData: briefing,
    });
    worker.on('message', (message: FromWorker) => {
      try {
        this.receive(thread, message);
      } catch (error) {
        this.fail(error);
      }
    });
    worker.on('error', (error) => this.fail(error));
    worker.on('exit', (code) => {
      if (!this.results[thread]) this.fail(new Error(`thread ${thread} exited with code ${code}`));
    });
    this.workers.push(worker);
  }

  private receive(thread: number, message: FromWorker): void {
    switch (message.type) {
      case 'events':
        for (const event of message.events) this.audience?.tell(event[0], unpackEvent(event));
        break;
      case 'meet':
        this.meetings.arrive(thread, message.note, (notes) =>
          this.workers[thread - 1]?.postMessage({ type: 'notes', notes } satisfies ToWorker),
        );
        break;
      case 'result':
        this.record(thread, message.result);
        if (--this.unfinished === 0) this.settle();
        break;
      case 'failure':
        this.fail(unpackError(message.failure));
    }
  }

  private record(thread: number, result: SearchResult): void {
    this.results[thread] = result;
    if (result.stoppedBy === 'targetCost') this.stop(result.stoppedBy);
    this.meetings.close();
  }

  private fail(error: unknown): void {
    this.failure ??= { error };
    this.stop('aborted');
    this.settle();
  }

  private stop(reason: string): void {
    if (this.signal.aborted) return;
    this.stoppedBy = reason;
    this.stopper.abort();
    this.broadcast({ type: 'stop' });
    this.windUp();
  }

  /** The run is over: nobody meets any more, and a worker that is stuck or late is left behind. */
  private windUp(): void {
    this.meetings.close();
    // Messages that arrived while this thread was busy are read before it gives up.
    this.timers.push(setTimeout(() => setImmediate(this.settle), GRACE_MILLISECONDS));
  }

  private broadcast(message: ToWorker): void {
    for (const worker of this.workers) worker.postMessage(message);
  }
}
