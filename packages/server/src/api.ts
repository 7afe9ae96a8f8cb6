// What the server and its page say to each other. `http/openapi.ts` describes the same to others.
import type { Config, OptionSchemas, Place, PluginKind, Problem, Vehicle } from '@mcvrp/core';

export interface Limits {
  readonly bodyMegabytes: number;
  readonly searchSeconds: number;
  /** Running at once. */
  readonly jobs: number;
  /** For each job, and for each read, check or download. */
  readonly memoryMegabytes: number;
  /** For each job. */
  readonly threads: number;
  /** For a read, a check or a download. */
  readonly taskSeconds: number;
  /** Requests with a body, and event streams, that are open at once. */
  readonly requests: number;
}

export interface PluginEntry {
  readonly kind: PluginKind;
  readonly name: string;
  readonly description: string;
  readonly options: OptionSchemas;
  /** It came from `--plugin`. */
  readonly added: boolean;
}

export interface Catalogue {
  readonly version: string;
  readonly limits: Limits;
  /** The default comes first. `config` has its plugins with every option. */
  readonly algorithms: readonly { name: string; description: string; config: Config }[];
  readonly plugins: readonly PluginEntry[];
  /** The fields of a config that choose plugins. */
  readonly slots: OptionSchemas;
  /** What a column can mean, by kind of table. */
  readonly fields: Readonly<Record<string, readonly string[]>>;
  readonly examples: readonly { name: string; title: string; description: string }[];
  /** The server was started with `--roads`. */
  readonly roads: boolean;
}

/** The tables that may come as files of their own, beside the one named `file`. */
export const SIDE_TABLES = ['vehicles', 'depots', 'orders', 'distances', 'traffic'] as const;
export type SideTable = (typeof SIDE_TABLES)[number];

export const PRICE_FIELDS = ['currency', 'fuelPrice', 'electricityPrice', 'carbonPrice'] as const;
export type Prices = Pick<Problem, (typeof PRICE_FIELDS)[number]>;

/** A planner's corrections to what the files say. */
export interface Choices {
  /** Instead of files. */
  readonly example?: string;
  /** From "table:heading" to a field. */
  readonly columns?: Readonly<Record<string, string>>;
  readonly vehicles?: readonly Vehicle[];
  readonly depots?: readonly Place[];
  readonly prices?: Prices;
}

export interface Column {
  readonly table: string;
  readonly heading: string;
  readonly field: string;
  readonly unit?: string;
  readonly sample: readonly string[];
}

interface SpeedProfile {
  readonly id: string;
  readonly periods: readonly { from: number; factor: number }[];
}

/** How files were understood. It has either an `error` or the rest. */
export interface Reading {
  readonly columns: readonly Column[];
  readonly warnings: readonly string[];
  readonly error?: string;
  readonly problemId?: string;
  /** Without its matrices, which stay on the server. */
  readonly problem?: Problem;
  readonly distances?: 'roads' | 'matrix' | 'straight';
  /** The one that applies when a config names none. */
  readonly costModel?: string;
  /** The slow hours for the timeline: the problem's `own`, and those under each scenario. */
  readonly speeds?: Readonly<Record<string, readonly SpeedProfile[]>>;
}

export type JobState = 'running' | 'done' | 'cancelled' | 'failed';

export interface Progress {
  /** Share of the budget spent, from 0 to 1. */
  readonly progress: number;
  readonly seconds: number;
  /** The best cost over time. */
  readonly curve: readonly (readonly [seconds: number, cost: number])[];
}

export interface JobStatus extends Progress {
  readonly id: string;
  readonly state: JobState;
  /** Why it failed. */
  readonly error?: string;
}

/** What `POST /api/downloads/<name>` makes, with each one's media type. */
export const DOWNLOADS = {
  'plan.xlsx': 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  'report.html': 'text/html; charset=utf-8',
  'plan.json': 'application/json',
  'plan.csv': 'text/csv; charset=utf-8',
  'plan.sol': 'text/plain; charset=utf-8',
  'plan.gpx': 'application/gpx+xml',
  'plan.geojson': 'application/geo+json',
  'problem.json': 'application/json',
} as const;
export type DownloadName = keyof typeof DOWNLOADS;

/** The fields of a config that a request may set. None of them can name a file or a module. */
export const CONFIG_FIELDS: readonly string[] = [
  ...['$schema', 'version', 'algorithm', 'seed', 'threads', 'rounding', 'congestion', 'verify'],
  ...['timeLimit', 'iterations', 'stages', 'noImprovement', 'targetCost'],
  ...['costModel', 'costTerms', 'rules', 'services', 'construction', 'perturbations'],
  ...['improvers', 'guides', 'selector', 'schedule', 'acceptance', 'stopRules', 'observers'],
];
