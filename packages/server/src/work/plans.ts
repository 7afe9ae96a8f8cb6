import type { Plan, SearchRecord } from '@mcvrp/core';
import { formatPlan } from '@mcvrp/formats';
import { checkJob, type Job } from '@mcvrp/solver';
import type { DownloadName } from '../api.js';
import type { RawRequest } from '../sandbox/messages.js';
import type { TaskContext } from './context.js';
import { isFields } from './json.js';
import { openRequest, outlineIn } from './request.js';
import { onRoads } from './roads.js';

/** A plan's figures are always worked out here, whatever the request says they are. */
async function priced(
  request: RawRequest,
  context: TaskContext,
): Promise<{ job: Job; plan: Plan; stated: Partial<Plan> }> {
  const { job: requested, extra } = await openRequest(request, 'plan', context);
  const outline = outlineIn(extra, 'plan');
  const job = await onRoads(requested, context);
  const stated = extra as Partial<Plan>;
  const plan = await job.roads.draw(checkJob(job, { ...stated, ...outline }));
  return { job, plan: { ...plan, config: job.config }, stated };
}

export async function check(request: RawRequest, context: TaskContext): Promise<string> {
  return JSON.stringify((await priced(request, context)).plan);
}

function isSearchRecord(search: unknown): search is SearchRecord {
  const isList = (list: unknown): boolean => Array.isArray(list) && list.every(isFields);
  return (
    isFields(search) &&
    typeof search.stoppedBy === 'string' &&
    [search.iterations, search.stages, search.seconds].every(Number.isFinite) &&
    [search.operators, search.trace].every(isList)
  );
}

export async function download(
  request: RawRequest & { name: DownloadName },
  context: TaskContext,
): Promise<string | Uint8Array> {
  const { job, plan, stated } = await priced(request, context);
  const { problem } = job;
  // The record of a search belongs only to the plan that it found.
  if (stated.cost === plan.cost && isSearchRecord(stated.search)) {
    Object.assign(plan, { seed: job.config.seed, search: stated.search });
  }
  if (request.name === 'problem.json') {
    return `${JSON.stringify({ version: 1, ...problem, roads: undefined })}\n`;
  }
  if (request.name !== 'report.html') return formatPlan(request.name, plan, problem);
  const { renderPlanReport } = await import('@mcvrp/report');
  return renderPlanReport({ problem, plan, streets: await job.roads.streets(plan) });
}
