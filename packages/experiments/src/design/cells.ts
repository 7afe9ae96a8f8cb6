import { PluginError, type Config, type ResolvedConfig } from '@mcvrp/core';
import { readCongestion } from '@mcvrp/formats';
import { checkJob, loadPlugins, prepareJob, type Job } from '@mcvrp/solver';
import { BUILD } from '../code/build.js';
import type { PluginFile } from '../code/plugin-files.js';
import { digest } from '../digest.js';
import { assertNoLog, type Task } from '../running/task.js';
import { runKey } from '../store/formats.js';
import { isCongestionFile, type Layer } from './arms.js';
import type { StudyProblem } from './problems.js';

/** One config on one problem: what the seeds repeat. */
export interface Cell {
  readonly label: string;
  readonly problem: StudyProblem;
  readonly config: ResolvedConfig;
  readonly plugins: readonly PluginFile[];
  readonly timeout?: number;
  /** Of the problem, the config, the plugins' code and the build of mcvrp. */
  readonly digest: string;
}

export interface Run {
  readonly cell: Cell;
  readonly seed: number;
}

export function keyOf({ cell, seed }: Run): string {
  return runKey(cell.digest, seed);
}

export function taskOf({ cell, seed }: Run): Task {
  const { problem, config, plugins, timeout } = cell;
  return { problem: problem.problem, config: { ...config, seed }, plugins, timeout };
}

/** Equal for configs under which a plan costs the same. */
export function costsDigest(config: ResolvedConfig): string {
  const { costModel, costTerms, rules, rounding, congestion } = config;
  return digest({ costModel, costTerms, rules, rounding, congestion });
}

/** Some faults show only once the cost model meets the problem. */
function tryCostModel(job: Job): void {
  try {
    checkJob(job, { routes: [] });
  } catch (error) {
    // A plugin that throws fails its own runs, and the others go on.
    if (!(error instanceof PluginError)) throw error;
  }
}

/** Validates and resolves configs for one problem. */
export class CellMaker {
  private readonly congestionFiles = new Map<string, unknown>();
  private readonly triedCosts = new Set<string>();

  constructor(
    readonly problem: StudyProblem,
    private readonly timeout?: number,
    private readonly onWarning?: (message: string) => void,
  ) {}

  async make({ config: given, plugins }: Layer, name: string): Promise<Cell> {
    const { problem, timeout } = this;
    const job = await prepareJob(problem.problem, {
      config: { ...given, congestion: await this.read(given.congestion), threads: 1 } as Config,
      plugins: await loadPlugins(plugins.map(({ path }) => path)),
    });
    const { config } = job;
    assertNoLog(config);
    const costs = costsDigest(config);
    if (!this.triedCosts.has(costs)) tryCostModel(job);
    this.triedCosts.add(costs);
    const code = plugins.map((file) => file.digest).sort();
    const identity = digest([BUILD, problem.digest, config, code]);
    const label = `${name} on ${problem.name}`;
    return { label, problem, config, plugins, timeout, digest: identity };
  }

  private async read(congestion: unknown): Promise<unknown> {
    if (!isCongestionFile(congestion)) return congestion;
    const { problem, onWarning, congestionFiles } = this;
    const matrix =
      congestionFiles.get(congestion) ??
      (await readCongestion(congestion, problem.problem, { onWarning }));
    congestionFiles.set(congestion, matrix);
    return matrix;
  }
}
