import type { Plan, ResolvedConfig } from '@mcvrp/core';

/** A variant at one point of the grid. */
export interface ArmLabels {
  readonly variant: string;
  /** By the option's path, its value or that value's label. */
  readonly grid: Readonly<Record<string, string | number>>;
}

/** study-manifest.json: which stored runs make up the study, and what they are called. */
export interface Manifest {
  readonly version: 1;
  /** Tells this folder's jobs from others in a queue. */
  readonly id: string;
  readonly name: string;
  readonly mcvrp: string;
  readonly build?: string;
  readonly seeds: readonly number[];
  readonly baseline?: string;
  readonly arms: readonly ArmLabels[];
  readonly problems: readonly {
    readonly name: string;
    readonly reference?: number;
    /** By arm: the digest of all that decides a run but its seed. */
    readonly digests: readonly string[];
  }[];
}

export interface RunFacts {
  readonly version: 1;
  /** The version of mcvrp that made the run. */
  readonly mcvrp: string;
  /** The digest of that version's search. */
  readonly build?: string;
  readonly seconds: number;
  /** Digests of modules that were loaded in mid-run, by their paths from the first plugin. */
  readonly modules?: Readonly<Record<string, string | undefined>>;
}

/** A plan file like any other, so `check`, `report` and `--initial` read it. */
export interface FinishedRun extends Plan {
  readonly run: RunFacts;
}

export interface FailedRun {
  readonly run: RunFacts;
  readonly error: string;
  /** The cause lay outside the run, so the next start tries it again unasked. */
  readonly transient?: true;
  readonly seed: number;
  readonly config: ResolvedConfig;
}

export type StoredRun = FinishedRun | FailedRun;

export function hasFailed(run: StoredRun): run is FailedRun {
  return 'error' in run;
}

/** Names a run's file. */
export function runKey(digest: string, seed: number): string {
  return `${digest}-${seed}`;
}

/** Such as "paper (congestion=heavy)". */
export function armLabel({ variant, grid }: ArmLabels): string {
  const settings = Object.entries(grid).map(([path, label]) => `${path}=${label}`);
  return settings.length > 0 ? `${variant} (${settings.join(', ')})` : variant;
}
