import { Piscina } from 'piscina';
import type { StoredRun } from '../store/formats.js';
import { failedRun, type Task } from './task.js';
import { watch } from './watchdog.js';

/** Threads that do runs. Give it no more runs at once than it has threads. */
export class RunPool {
  private readonly threads: Piscina;

  constructor(size: number) {
    this.threads = new Piscina({
      filename: new URL('../../dist/bundle/running-thread.js', import.meta.url).href,
      minThreads: size,
      maxThreads: size,
      recordTiming: false,
      // A thread that blocks between runs would hold back what its plugins print.
      atomics: 'disabled',
    });
    // A thread that dies between runs is replaced, and no run is lost with it.
    this.threads.on('error', () => undefined);
  }

  /** A run that throws, hangs or ends its thread comes back failed. Undefined when aborted. */
  async run(task: Task, signal?: AbortSignal): Promise<StoredRun | undefined> {
    if (signal?.aborted) return undefined;
    const pulse = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const ending = new AbortController();
    const end = (reason?: unknown): void => ending.abort(reason);
    const stopWatching = watch(pulse, { ...task, timeLimit: task.config.timeLimit }, end);
    signal?.addEventListener('abort', end);
    const startedAt = performance.now();
    try {
      return await this.threads.run({ ...task, pulse }, { signal: ending.signal });
    } catch (error) {
      if (signal?.aborted) return undefined;
      const seconds = (performance.now() - startedAt) / 1000;
      return failedRun(task.config, ending.signal.reason ?? error, seconds);
    } finally {
      stopWatching();
      signal?.removeEventListener('abort', end);
    }
  }

  async close(): Promise<void> {
    await this.threads.destroy();
  }
}
