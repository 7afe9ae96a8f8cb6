import type { PlanFile } from '@mcvrp/formats';
import { checkJob, type Job, uncheckedRules } from '@mcvrp/solver';
import { EXIT } from '../exit-codes.js';
import type { CostFlags, OutputFlags } from '../flags.js';
import { loadJob, loadPlan } from '../inputs.js';
import { Outputs } from '../outputs.js';
import type { ProblemFlags } from '../problem-flags.js';
import { loadProblem } from '../problem-input.js';
import { explainStatedCost } from '../stated-cost.js';
import { warn } from '../terminal.js';

export type CheckFlags = ProblemFlags & CostFlags & OutputFlags;

function warnOfOtherRules({ config }: Job, saved: PlanFile, path: string): void {
  const missing = uncheckedRules(saved, config);
  if (missing.length === 0) return;
  warn(
    `${path} was made under rules that are not checked here (${missing.join(', ')}). Add --config ${path} to check them.`,
  );
}

export async function checkFile(
  problemPath: string,
  planPath: string,
  flags: CheckFlags,
): Promise<void> {
  const problem = await loadProblem(problemPath, flags);
  const job = await loadJob(problem, flags);
  const saved = await loadPlan(planPath, problem, job.registry.plugins);
  warnOfOtherRules(job, saved, planPath);
  const outputs = await Outputs.open(job, flags);

  const plan = await job.roads.draw(checkJob(job, saved));
  const remark = explainStatedCost(job, saved, plan, planPath);
  outputs.show(plan, remark ? [remark] : []);
  await outputs.write(plan);
  process.exitCode = plan.feasible ? EXIT.done : EXIT.infeasible;
}
