import type { Choice } from '@mcvrp/core';
import { assertWritable } from '@mcvrp/formats';
import { afterRoads, type Job, runJob } from '@mcvrp/solver';
import { EXIT } from '../exit-codes.js';
import type { OutputFlags } from '../flags.js';
import { loadJob, loadPlan } from '../inputs.js';
import type { InputFlags } from '../inputs.js';
import { catchInterruption } from '../interruption.js';
import { invocation } from '../invocation.js';
import { guardOutputs } from '../output-paths.js';
import { Outputs } from '../outputs.js';
import { loadProblem } from '../problem-input.js';
import { assertPrinted, counted, note, warn } from '../terminal.js';

export type SolveFlags = InputFlags & OutputFlags & { log?: string; quiet?: boolean };

function observersFor({ log, quiet }: SolveFlags): Choice[] {
  return [
    ...(quiet ? [] : ['progress']),
    ...(log === undefined ? [] : [{ name: 'log', file: log }]),
  ];
}

/** At once and even under --quiet, as whoever waits for a log would want to know. */
function warnOfObserver(name: string, error: unknown): void {
  const cause = error instanceof Error ? error.message : String(error);
  warn(`the search goes on without the observer "${name}": ${cause}`);
}

/** The file of `--log`, and those of the logs in the config. */
function logsOf({ config }: Job, { log }: SolveFlags): string[] {
  const configured = config.observers.filter(({ name }) => name === 'log');
  return [...configured.map(({ file }) => String(file)), ...(log === undefined ? [] : [log])];
}

export async function solveFile(path: string, flags: SolveFlags): Promise<void> {
  const problem = await loadProblem(path, flags);
  const job = await loadJob(problem, flags);
  const logs = logsOf(job, flags);
  const outputs = await Outputs.open(job, flags, logs);
  // A warm start is read last, because --out may replace it with a better plan.
  const initial =
    flags.initial === undefined
      ? undefined
      : await loadPlan(flags.initial, job.problem, job.registry.plugins);
  guardOutputs([flags.report, ...logs]);
  for (const log of logs) await assertWritable(log);

  if (job.pickedTime && !flags.quiet) {
    const size = counted(problem.customers.length, 'customer');
    note(
      `No limit given: searching for ${job.config.timeLimit} s, to suit ${size}. --time-limit changes that.`,
    );
  }
  const interruption = catchInterruption();
  const found = await runJob(job, {
    initial,
    signal: interruption.signal,
    // A time that the user did not ask for is all spent on the search.
    startedAt: job.pickedTime ? performance.now() : afterRoads(job, invocation.startedAt),
    reserveSeconds: outputs.seconds,
    observers: observersFor(flags),
    onObserverFailure: warnOfObserver,
    onWarning: warn,
  });

  if (interruption.signal.aborted) note('Interrupted: this is the best plan so far.');
  const plan = await job.roads.draw(found);
  outputs.show(plan);
  try {
    await outputs.write(plan);
    await assertPrinted();
  } catch (error) {
    await outputs.rescue(plan).catch(() => {});
    throw error;
  }
  process.exitCode = interruption.exitCode ?? (plan.feasible ? EXIT.done : EXIT.infeasible);
}
