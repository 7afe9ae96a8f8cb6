import type { PluginFile } from '../code/plugin-files.js';
import type { Connection } from './connection.js';

export const QUEUE_NAME = 'runs';

/** How long Redis keeps inputs and results that nobody comes back for. */
export const KEEP_SECONDS = 7 * 24 * 3600;

/** A run in the queue. It is data alone: plugins are named by their digests. */
export interface RunJob {
  readonly version: 1;
  /** The version and the build of mcvrp that the worker must have. */
  readonly mcvrp: string;
  readonly build?: string;
  /** Digests of the problem and of the config, which are stored once under `inputKey`. */
  readonly problem: string;
  readonly config: string;
  readonly seed: number;
  readonly plugins: readonly Pick<PluginFile, 'name' | 'digest'>[];
  readonly timeout?: number;
  /** For the worker's log. */
  readonly label: string;
}

/** A job's progress: by worker, why it will not do the run. */
export type Refusals = Record<string, string>;

export function refusalsOf({ progress }: { progress: unknown }): Refusals {
  return typeof progress === 'object' ? { ...progress } : {};
}

export function inputKey({ prefix }: Connection, digest: string): string {
  return `${prefix}:input:${digest}`;
}
