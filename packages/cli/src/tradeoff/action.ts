import { afterRoads, forTradeoff, runTradeoff } from '@mcvrp/solver';
import type { Tradeoff } from '@mcvrp/solver';
import { EXIT } from '../exit-codes.js';
import { loadJob, loadPlan } from '../inputs.js';
import type { InputFlags } from '../inputs.js';
import { catchInterruption } from '../interruption.js';
import { invocation } from '../invocation.js';
import { loadProblem } from '../problem-input.js';
import { describeFaults, describeWarnings } from '../summary.js';
import { counted, note, print, printJson } from '../terminal.js';
import { openOutputs, writeOutputs } from './outputs.js';
import type { TradeoffOutputFlags } from './outputs.js';
import { summariseTradeoff } from './table.js';

export type TradeoffFlags = InputFlags & TradeoffOutputFlags;

/** What each output takes to write, for the dozen or so plans that a large problem gets. */
const SECONDS_PER_CUSTOMER = 200e-6;
const REPORT_SECONDS = 0.1;
const CLEAR_LINE = '\r\x1b[K';

function secondsToWrite(
  { out = [], plans, json, report }: TradeoffFlags,
  customers: number,
): number {
  const outputs = [...out, plans, json, report].filter(Boolean).length;
  return outputs * customers * SECONDS_PER_CUSTOMER + (report ? REPORT_SECONDS : 0);
}

function show(result: Tradeoff, { json, quiet }: TradeoffFlags): void {
  const plans = result.points.map(({ plan }) => plan);
  const notes = new Set(plans.flatMap((plan) => plan.notes ?? []));
  const remarks = [
    ...(result.feasible ? [] : ['NOT FEASIBLE']),
    ...describeFaults(plans[0]),
    ...notes,
  ];
  if (json) printJson(result);
  const warnings = describeWarnings(plans[0]);
  if (json || quiet) return [...warnings, ...remarks].forEach(note);
  const parts = [warnings.join('\n'), summariseTradeoff(result), remarks.join('\n')];
  print(parts.filter(Boolean).join('\n\n'));
}

export async function tradeoffFile(path: string, flags: TradeoffFlags): Promise<void> {
  const problem = await loadProblem(path, flags);
  const job = forTradeoff(await loadJob(problem, flags));
  const initial =
    flags.initial === undefined
      ? undefined
      : await loadPlan(flags.initial, problem, job.registry.plugins);
  await openOutputs(flags);

  const customers = problem.customers.length;
  if (job.pickedTime && !flags.quiet) {
    note(
      `No limit given: searching for ${job.config.timeLimit} s, to suit ${counted(customers, 'customer')}. --time-limit changes that.`,
    );
  }
  const isLive = !flags.quiet && process.stderr.isTTY && process.env.TERM !== 'dumb';
  const showLine = (text: string): void => void (isLive && process.stderr.write(CLEAR_LINE + text));
  const interruption = catchInterruption();
  const result = await runTradeoff(job, {
    initial,
    signal: interruption.signal,
    startedAt: job.pickedTime ? performance.now() : afterRoads(job, invocation.startedAt),
    reserveSeconds: secondsToWrite(flags, customers),
    onSearch: ({ plans, progress }) =>
      showLine(`${Math.floor(100 * progress)}%  ${counted(plans, 'plan')} so far`),
  }).finally(() => showLine(''));

  if (interruption.signal.aborted) note('Interrupted: these are the plans so far.');
  show(result, flags);
  await writeOutputs(result, job, flags);
  process.exitCode = interruption.exitCode ?? (result.feasible ? EXIT.done : EXIT.infeasible);
}
