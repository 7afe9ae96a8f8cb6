import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { InputError } from '@mcvrp/core';
import type { Plan } from '@mcvrp/core';
import { assertPlanWritable, assertWritable, writeFileAtomic, writePlan } from '@mcvrp/formats';
import { checkJob } from '@mcvrp/solver';
import type { Job } from '@mcvrp/solver';
import type { OutputFlags } from './flags.js';
import { loadPlan } from './inputs.js';
import { guardOutputs } from './output-paths.js';
import { describeFaults, describeWarnings, summarise } from './summary.js';
import type { Comparison } from './summary.js';
import { note, print, printJson, warn } from './terminal.js';

/** What writing takes, with room to spare: seconds for each customer, and for a report at all. */
const SECONDS_PER_CUSTOMER = { csv: 45e-6, workbook: 300e-6, otherFile: 12e-6, report: 18e-6 };
const REPORT_SECONDS = 0.05;
const WORKBOOK_SECONDS = 0.3;

type Flags = OutputFlags & { quiet?: boolean };
type Renderer = typeof import('@mcvrp/report').renderPlanReport;

async function compared(job: Job, path: string): Promise<Comparison> {
  const plan = checkJob(job, await loadPlan(path, job.problem, job.registry.plugins));
  if (!plan.feasible) {
    warn(`${path} breaks a rule or leaves customers unserved, so it may look cheaper than it is`);
  }
  return { name: basename(path), plan: await job.roads.draw(plan) };
}

/** Where a plan goes: the terminal, files and the report. */
export class Outputs {
  private constructor(
    private readonly job: Job,
    private readonly flags: Flags,
    private readonly compare?: Comparison,
    private readonly render?: Renderer,
  ) {}

  /**
   * Finds whatever would keep the plan from being delivered, before there is one to lose. Call it
   * once the inputs are read. `others` are further files that the command will write.
   */
  static async open(job: Job, flags: Flags, others: readonly string[] = []): Promise<Outputs> {
    const { out = [], report } = flags;
    const compare = flags.compare === undefined ? undefined : await compared(job, flags.compare);
    guardOutputs([...out, report, ...others]);
    for (const path of out) await assertPlanWritable(path, job.problem, job.registry);
    if (report === undefined) return new Outputs(job, flags, compare);
    if (!/\.html?$/i.test(report)) {
      throw new InputError(`${report}: a report is a web page, so end its name in .html`);
    }
    await assertWritable(report);
    return new Outputs(job, flags, compare, (await import('@mcvrp/report')).renderPlanReport);
  }

  /** About how long `write` and `show` will take. */
  get seconds(): number {
    const { csv, workbook, otherFile, report } = SECONDS_PER_CUSTOMER;
    const { out = [], json } = this.flags;
    const size = this.job.problem.customers.length;
    const secondsFor = (path: string): number =>
      /\.xlsx$/i.test(path)
        ? WORKBOOK_SECONDS + workbook * size
        : (/\.csv$/i.test(path) ? csv : otherFile) * size;
    const files = out.reduce((sum, path) => sum + secondsFor(path), 0);
    return (
      files + (json ? otherFile * size : 0) + (this.render ? REPORT_SECONDS + report * size : 0)
    );
  }

  /** Standard output gets the plan or its summary. `remarks` end the summary. */
  show(plan: Plan, remarks: readonly string[] = []): void {
    const { json, quiet } = this.flags;
    if (json) printJson(plan);
    if (json || quiet)
      [...describeWarnings(plan), ...describeFaults(plan), ...remarks].forEach(note);
    else print([summarise(plan, this.job.problem, this.compare), ...remarks].join('\n\n'));
  }

  async write(plan: Plan): Promise<void> {
    const { problem, config, registry, roads } = this.job;
    const { out = [], report, quiet } = this.flags;
    for (const path of out) await writePlan(path, plan, problem, registry);
    if (this.render && report !== undefined) {
      const { compare } = this;
      const streets = await roads.streets(compare ? [plan, compare.plan] : plan);
      const page = await this.render({
        problem,
        plan,
        compare,
        streets,
        congestion: config.congestion,
      });
      await writeFileAtomic(report, page);
    }
    const written = [...out, ...(report === undefined ? [] : [report])];
    if (written.length > 0 && !quiet) note(`Wrote ${written.join(', ')}`);
  }

  /** Keeps a plan that took time to find, after `write` has failed. */
  async rescue(plan: Plan): Promise<void> {
    const path = join(mkdtempSync(join(tmpdir(), 'mcvrp-')), 'plan.json');
    await writePlan(path, plan, this.job.problem);
    warn(`not every output could be written. The plan is saved as ${path}`);
  }
}
