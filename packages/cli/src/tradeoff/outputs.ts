import { existsSync, mkdirSync, mkdtempSync, readdirSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { InputError } from '@mcvrp/core';
import { assertWritable, writeFileAtomic, writePlan } from '@mcvrp/formats';
import type { Job, Tradeoff } from '@mcvrp/solver';
import { guardOutputs } from '../output-paths.js';
import { assertPrinted, note, warn } from '../terminal.js';
import { tradeoffCsv } from './table.js';

export interface TradeoffOutputFlags {
  out?: string[];
  plans?: string;
  report?: string;
  json?: boolean;
  quiet?: boolean;
}

const WRITERS: Record<string, (result: Tradeoff) => string> = {
  '.json': (result) => `${JSON.stringify(result, null, 2)}\n`,
  '.csv': tradeoffCsv,
};

const writerFor = (path: string): (typeof WRITERS)[string] | undefined =>
  WRITERS[extname(path).toLowerCase()];

const PLAN_FILE = /^plan-\d+\.json$/;

/** Plans of an earlier trade-off would be lost, or be taken for part of this one. */
async function openFolder(folder: string): Promise<void> {
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new InputError(`${folder}: --plans takes a folder, and this is a file`);
  }
  const earlier = existsSync(folder) && readdirSync(folder).find((name) => PLAN_FILE.test(name));
  if (earlier) {
    throw new InputError(`${folder}: it holds ${earlier} already. Empty it, or name a new folder.`);
  }
  await assertWritable(existsSync(folder) ? join(folder, 'plan-1.json') : folder);
}

/** Finds whatever would keep the result from being written, before there is one to lose. */
export async function openOutputs({ out = [], plans, report }: TradeoffOutputFlags): Promise<void> {
  guardOutputs([...out, report, plans]);
  for (const path of out.filter((one) => !writerFor(one))) {
    throw new InputError(
      `${path}: a trade-off is written as .json or .csv. --plans writes its plans, for \`mcvrp check --out\` to convert.`,
    );
  }
  if (report !== undefined && !/\.html?$/i.test(report)) {
    throw new InputError(`${report}: a report is a web page, so end its name in .html`);
  }
  for (const path of [...out, report]) if (path !== undefined) await assertWritable(path);
  if (plans !== undefined) await openFolder(plans);
}

async function writeAll(result: Tradeoff, job: Job, flags: TradeoffOutputFlags): Promise<void> {
  const { out = [], plans: folder, report, quiet } = flags;
  const { problem } = job;
  const plans = result.points.map(({ plan }) => plan);
  for (const path of out) await writeFileAtomic(path, writerFor(path)!(result));
  if (folder !== undefined) {
    mkdirSync(folder, { recursive: true });
    for (const [index, plan] of plans.entries()) {
      await writePlan(join(folder, `plan-${index + 1}.json`), plan, problem);
    }
  }
  if (report !== undefined) {
    const { renderTradeoffReport } = await import('@mcvrp/report');
    const streets = await job.roads.streets(plans);
    await writeFileAtomic(
      report,
      await renderTradeoffReport({ problem, plans, streets, congestion: job.config.congestion }),
    );
  }
  const written = [...out, folder, report].filter((path) => path !== undefined);
  if (written.length > 0 && !quiet) note(`Wrote ${written.join(', ')}`);
}

/** Writes the files. If one fails, the result that took time to find is kept elsewhere. */
export async function writeOutputs(
  result: Tradeoff,
  job: Job,
  flags: TradeoffOutputFlags,
): Promise<void> {
  try {
    await writeAll(result, job, flags);
    await assertPrinted();
  } catch (error) {
    const path = join(mkdtempSync(join(tmpdir(), 'mcvrp-')), 'tradeoff.json');
    await writeFileAtomic(path, WRITERS['.json'](result));
    warn(`not every output could be written. The result is saved as ${path}`);
    throw error;
  }
}
