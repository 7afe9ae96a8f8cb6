import { InputError, nearestName, type Amounts } from '@mcvrp/core';
import { readData } from '@mcvrp/formats';
import { Ajv, type ErrorObject } from 'ajv';
import { experimentSchema } from './schema.js';

export type Fields = Record<string, unknown>;

export interface ProblemEntry {
  path: string;
  name?: string;
  compartments?: Amounts;
  vehicles?: string;
  depots?: string;
  orders?: string;
  distances?: string;
  traffic?: string;
  columns?: Record<string, string>;
}

export interface ReferenceEntry {
  values?: Record<string, number>;
  file?: string;
  name?: string;
  value?: string;
}

export interface ExperimentFile {
  name?: string;
  problems: (string | ProblemEntry)[];
  seeds?: number | number[];
  config?: Fields | string;
  variants?: Record<string, Fields | string | null>;
  grid?: Record<string, unknown[] | Fields>;
  reference?: ReferenceEntry;
  baseline?: string;
  timeout?: number;
  tune?: { budget?: number; holdOut?: number | string[]; seed?: number };
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** What to add to a message about a `name` that is not among the `known`. */
export function suggest(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  return nearest === undefined ? `Known: ${known.join(', ')}.` : `Did you mean "${nearest}"?`;
}

/** Runs `action`, and puts `place` in front of its complaint about the input. */
export async function at<Result>(
  place: string,
  action: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${place}: ${error.message}`);
    throw error;
  }
}

function explain({ instancePath, keyword, params, message, parentSchema }: ErrorObject): string {
  const place = instancePath.replace(/\/(\d+)(?=\/|$)/g, '[$1]').replaceAll('/', '.');
  const prefix = place ? `${place.slice(1)}: ` : '';
  switch (keyword) {
    case 'additionalProperties': {
      const name = params.additionalProperty as string;
      const known = Object.keys(parentSchema?.properties as Fields);
      return `${prefix}unknown field "${name}". ${suggest(name, known)}`;
    }
    case 'required':
      return `${prefix}"${params.missingProperty}" is missing.`;
    case 'type':
      return `${prefix}must be of type ${[params.type].flat().join(' or ')}.`;
    case 'minItems':
    case 'minLength':
    case 'minProperties':
      return `${prefix}must not be empty.`;
    case 'const':
      return `${prefix}must be ${params.allowedValue}.`;
    default:
      return `${prefix}${message}.`;
  }
}

export async function readExperimentFile(
  path: string,
  onWarning: (message: string) => void,
): Promise<ExperimentFile> {
  const data = await readData(path, { onWarning });
  if (isFields(data) && typeof data.version === 'number' && data.version > 1) {
    throw new InputError(`${path}: version ${data.version} needs a newer mcvrp.`);
  }
  // A test validates the schema itself, which would cost every start 100 ms.
  const ajv = new Ajv({
    allErrors: true,
    allowUnionTypes: true,
    verbose: true,
    validateSchema: false,
    meta: false,
    code: { optimize: false },
  });
  const validate = ajv.compile<ExperimentFile>(experimentSchema);
  if (validate(data)) return data;
  const errors = validate.errors ?? [];
  // A mistyped field also leaves a required one missing, and the slip is the cause.
  const cause = errors.find(({ keyword }) => keyword === 'additionalProperties') ?? errors[0];
  throw new InputError(`${path}: ${explain(cause)}`);
}
