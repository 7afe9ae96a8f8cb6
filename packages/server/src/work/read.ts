import { createHash } from 'node:crypto';
import { InputError, speedPeriods } from '@mcvrp/core';
import type { Problem } from '@mcvrp/core';
import { readProblem, readUpload, type Upload } from '@mcvrp/formats';
import { validateProblem } from '@mcvrp/rules';
import { overridden, SCENARIOS, unknownName } from '@mcvrp/solver';
import { type Choices, type Column, PRICE_FIELDS, type Reading, SIDE_TABLES } from '../api.js';
import type { StoredProblem } from '../sandbox/messages.js';
import type { TaskContext } from './context.js';
import { exampleFiles } from './examples.js';
import { isFields, parseFields } from './json.js';
import { storedJob } from './request.js';
import { needsRoads, onRoads, roadWarnings } from './roads.js';
import { NO_FILES } from './safe-config.js';

interface Form {
  readonly body: Uint8Array;
  readonly contentType: string;
}

const PARTS: readonly string[] = ['file', ...SIDE_TABLES, 'choices'];

/** Where the readers take a list they also take a path or a file, so nothing else may pass. */
function choicesIn(text: string): Choices {
  const choices = parseFields(text, 'choices', [
    'example',
    'columns',
    'vehicles',
    'depots',
    'prices',
  ]);
  parseFields(JSON.stringify(choices.prices ?? {}), 'choices.prices', PRICE_FIELDS);
  for (const field of ['vehicles', 'depots']) {
    const list = choices[field] ?? [];
    if (Array.isArray(list) && list.every(isFields)) continue;
    throw new InputError(`choices.${field}: expected a list of objects; ${NO_FILES}`);
  }
  const { columns = {} } = choices;
  if (!isFields(columns) || Object.values(columns).some((field) => typeof field !== 'string')) {
    throw new InputError('choices.columns: expected a field for each heading, as text');
  }
  return Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== null));
}

async function openForm({
  body,
  contentType,
}: Form): Promise<{ uploads: Record<string, Upload>; choices: Choices }> {
  const form = await new Response(body, { headers: { 'Content-Type': contentType } })
    .formData()
    .catch(() => Promise.reject(new InputError('the body is not a well-formed multipart form')));
  const uploads: Record<string, Upload> = {};
  let choices: Choices = {};
  for (const [part, value] of form) {
    if (!PARTS.includes(part)) throw new InputError(unknownName('part', part, PARTS));
    if (part === 'choices') choices = choicesIn(await new Response(value).text());
    else if (typeof value === 'string') {
      throw new InputError(`${part}: ${NO_FILES}. Send the file's content.`);
    } else uploads[part] = { name: value.name, bytes: new Uint8Array(await value.arrayBuffer()) };
  }
  return { uploads, choices };
}

function withoutMatrices(problem: Problem): Problem {
  const { traffic } = problem;
  const congestion = Array.isArray(traffic?.congestion) ? undefined : traffic?.congestion;
  return {
    ...problem,
    distances: problem.distances && [],
    durations: undefined,
    networks: undefined,
    roads: undefined,
    traffic: traffic && { ...traffic, congestion, roadProfiles: undefined },
  };
}

function speedsOf(problem: Problem): Reading['speeds'] {
  const under = SCENARIOS.map((congestion) => [
    congestion,
    speedPeriods(overridden(problem, { congestion })),
  ]);
  return { ...Object.fromEntries(under), own: speedPeriods(problem) };
}

/** Gives a `Reading` as JSON, and the problem to keep if there is one. */
export async function read(
  form: Form,
  context: TaskContext,
): Promise<{ reading: string; stored?: StoredProblem }> {
  const columns: Column[] = [];
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  try {
    const { uploads, choices } = await openForm(form);
    const { example, prices, ...corrections } = choices;
    const onColumn = (column: Column): void => void columns.push(column);
    const options = { ...corrections, plugins: context.plugins, onWarning, onColumn };
    let problem: Problem;
    if (example !== undefined) {
      const { file, ...tables } = exampleFiles(example);
      problem = { ...(await readProblem(file, { ...tables, ...options })), name: example };
    } else {
      const { file, ...tables } = uploads;
      if (!file) throw new InputError('send a "file", or choose an example');
      problem = await readUpload(file, { ...tables, ...options });
    }
    if (prices) problem = validateProblem({ ...problem, ...prices });
    // A format plugin could have put it there.
    if (problem.roads !== undefined) throw new InputError(`roads: ${NO_FILES}`);

    const json = Buffer.from(JSON.stringify(problem));
    const stored = { id: createHash('sha256').update(json).digest('hex').slice(0, 32), json };
    const plain = await storedJob(stored, {}, context);
    const job = await onRoads(plain, context);
    warnings.push(...roadWarnings(plain));
    const given = problem.distances ? 'matrix' : 'straight';
    const reading: Reading = {
      columns,
      warnings,
      problemId: stored.id,
      problem: { ...withoutMatrices(job.problem), vehicles: problem.vehicles },
      distances: needsRoads(problem, context) ? 'roads' : given,
      costModel: job.config.costModel.name,
      speeds: speedsOf(job.problem),
    };
    return { reading: JSON.stringify(reading), stored };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const reading: Reading = { error: error.message, columns, warnings };
    return { reading: JSON.stringify(reading) };
  }
}

/** The streets around a problem's places, as JSON. Only an extract has any. */
export async function streets(stored: StoredProblem, context: TaskContext): Promise<string> {
  const job = await onRoads(await storedJob(stored, {}, context), context);
  return JSON.stringify((await job.roads.streets(undefined)) ?? []);
}
