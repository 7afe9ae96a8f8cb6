import type { InputFile, Problem } from '@mcvrp/core';
import { inputFile } from './files/input-file.js';
import { readBytes } from './files/read-file.js';
import { inFile, refuse } from './messages.js';
import { type PlanFile, toRoutes } from './plans/json-plan.js';
import { inSpellingOf } from './plans/spellings.js';
import { type FormatOptions, readerFor } from './plugins/choose.js';

export interface ReadPlanOptions extends FormatOptions {
  /** Hears what was ignored or assumed. */
  onWarning?: (message: string) => void;
}

async function planIn(
  file: InputFile,
  problem: Problem,
  options: FormatOptions,
): Promise<PlanFile> {
  const reader = await readerFor('readPlan', file, options);
  // Asking for the text says what is wrong with a file that has none.
  if (!reader) refuse('', `cannot read a plan from ${file.text ? 'this text' : 'this archive'}`);
  const plan = await reader.use((format) => format.readPlan(file, problem));
  return { ...plan, routes: inSpellingOf(problem, toRoutes(plan?.routes)) };
}

/**
 * Reads the routes of a plan from JSON, YAML, a .sol file, a stop list or a workbook. Unknown and
 * repeated customers are kept, for `check` to list.
 */
export function readPlan(
  path: string,
  problem: Problem,
  options: ReadPlanOptions = {},
): Promise<PlanFile> {
  return inFile(path, options.onWarning, async (warn) =>
    planIn(inputFile(path, await readBytes(path), warn), problem, options),
  );
}

/** As `readPlan`, for the bytes of a file with this name. */
export function parsePlan(
  name: string,
  bytes: Uint8Array,
  problem: Problem,
  options: ReadPlanOptions = {},
): Promise<PlanFile> {
  return inFile(name, options.onWarning, (warn) =>
    planIn(inputFile(name, bytes, warn), problem, options),
  );
}
