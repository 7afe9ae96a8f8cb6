import type { LoadedConfig } from '@mcvrp/solver';

/** What one run of a command remembers. */
interface Invocation {
  /** On the clock of `performance.now()`. A time limit counts from here. */
  readonly startedAt: number;
  /** No output may replace these. */
  readonly filesRead: Set<string>;
  /** A config is read once, although a command needs it for its formats and then for its job. */
  readonly configs: Map<string, Promise<LoadedConfig>>;
  /** For each write to standard output, the error that it ended in. */
  readonly writes: Promise<Error | null | undefined>[];
}

export let invocation: Invocation;

export function beginInvocation(startedAt: number): void {
  invocation = { startedAt, filesRead: new Set(), configs: new Map(), writes: [] };
}

beginInvocation(0);
