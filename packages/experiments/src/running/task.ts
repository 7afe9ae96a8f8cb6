import { InputError, type Problem, type ResolvedConfig } from '@mcvrp/core';
import { VERSION } from '@mcvrp/solver';
import { BUILD } from '../code/build.js';
import type { PluginFile } from '../code/plugin-files.js';
import type { FailedRun, RunFacts } from '../store/formats.js';

/** All that a thread needs for one run. */
export interface Task {
  readonly problem: Problem;
  readonly config: ResolvedConfig;
  readonly plugins: readonly PluginFile[];
  /** Seconds after which the run counts as hung. */
  readonly timeout?: number;
}

/** Every run would write over one file, and on a worker the queue would be choosing that file. */
export function assertNoLog({ observers }: ResolvedConfig): void {
  if (!observers.some(({ name }) => name === 'log')) return;
  throw new InputError('observers: "log" has one file for all runs. Use it with mcvrp solve.');
}

export function runFacts(seconds: number): RunFacts {
  return { version: 1, mcvrp: VERSION, build: BUILD, seconds };
}

export function failedRun(config: ResolvedConfig, cause: unknown, seconds: number): FailedRun {
  const error = cause instanceof Error ? cause.message : String(cause);
  return { run: runFacts(seconds), error, seed: config.seed, config };
}

/** A failure that says nothing about the run itself. */
export function postponedRun(config: ResolvedConfig, cause: unknown): FailedRun {
  return { ...failedRun(config, cause, 0), transient: true };
}
