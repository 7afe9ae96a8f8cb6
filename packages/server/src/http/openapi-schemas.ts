import type { Catalogue, PluginEntry } from '../api.js';
import { CONFIG_FIELDS } from '../api.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any keyword of JSON Schema
export type Schema = Record<string, any>;

export function ref(name: string): Schema {
  return { $ref: `#/components/schemas/${name}` };
}

/** Applies `change` to every object inside a schema, innermost first. */
function rewritten(schema: Schema, change: (part: Schema) => Schema): Schema {
  return JSON.parse(JSON.stringify(schema), (_, value) =>
    typeof value === 'object' && value !== null && !Array.isArray(value) ? change(value) : value,
  );
}

/** OpenAPI 3.1 has the JSON Schema of 2020, and the shipped schemas are draft 7. */
function modern(part: Schema): Schema {
  const { items, additionalItems, dependencies, ...rest } = part;
  if (Array.isArray(items)) return { ...rest, prefixItems: items, items: additionalItems };
  if (dependencies === undefined) return part;
  const entries = Object.entries(dependencies);
  return {
    ...rest,
    items,
    dependentRequired: Object.fromEntries(entries.filter(([, one]) => Array.isArray(one))),
    dependentSchemas: Object.fromEntries(entries.filter(([, one]) => !Array.isArray(one))),
  };
}

/** A schema and its definitions as components, named `Problem`, `Problem.vehicle` and so on. */
function components(name: string, schema: Schema): Record<string, Schema> {
  const { definitions = {}, ...root } = rewritten(schema, (part) =>
    typeof part.$ref === 'string'
      ? { ...part, ...ref(part.$ref.replace('#/definitions/', `${name}.`)) }
      : modern(part),
  );
  const parts = Object.entries<Schema>(definitions).map(([key, one]) => [`${name}.${key}`, one]);
  return { [name]: { ...root, $schema: undefined }, ...Object.fromEntries(parts) };
}

/** A problem's file may name other files, by a pattern for their extension. A request may not. */
function inlineProblem(problem: Schema): Schema {
  const namesFile = ({ type, pattern = '' }: Schema): boolean =>
    type === 'string' && pattern.startsWith('\\.');
  const inline = rewritten(problem, (part) =>
    Array.isArray(part.anyOf)
      ? { ...part, anyOf: part.anyOf.filter((one) => !namesFile(one)) }
      : part,
  );
  const fields = Object.entries<Schema>(inline.properties);
  const open = fields.filter(([field, one]) => field !== 'roads' && !namesFile(one));
  return { ...inline, properties: Object.fromEntries(open) };
}

function choiceOf(plugins: readonly PluginEntry[]): Schema {
  const withOptions = plugins.map(({ name, description, options }) => ({
    title: name,
    description,
    type: 'object',
    properties: { name: { const: name }, ...options },
    additionalProperties: false,
  }));
  if (plugins.length === 0) return { not: {} };
  return { anyOf: [{ enum: plugins.map(({ name }) => name) }, ...withOptions] };
}

/** The shipped schema, with this server's plugins and limits in place of the built-in ones. */
function servedConfig(config: Schema, { algorithms, plugins, limits }: Catalogue): Schema {
  const own: Schema = {
    algorithm: { type: 'string', enum: [...algorithms.map(({ name }) => name), 'default'] },
    timeLimit: { ...config.properties.timeLimit, maximum: limits.searchSeconds },
    threads: { ...config.properties.threads, maximum: limits.threads },
  };
  const kinds = new Set([...Object.keys(config.definitions), ...plugins.map(({ kind }) => kind)]);
  const definitions = [...kinds].map((kind) => [
    kind,
    rewritten(choiceOf(plugins.filter((plugin) => plugin.kind === kind)), (part) => {
      const { pluginKind, ...rest } = part;
      return typeof pluginKind === 'string'
        ? { ...rest, $ref: `#/definitions/${pluginKind}` }
        : part;
    }),
  ]);
  const properties = CONFIG_FIELDS.map((field) => [field, own[field] ?? config.properties[field]]);
  return {
    ...config,
    properties: Object.fromEntries(properties),
    definitions: Object.fromEntries(definitions),
  };
}

const TEXT = { type: 'string' };
const listOf = (items: Schema): Schema => ({ type: 'array', items });
const object = (properties: Schema, required: string[] = []): Schema => ({
  type: 'object',
  properties,
  required,
});

export function componentsFor(
  { problem, plan, config }: Record<'problem' | 'plan' | 'config', Schema>,
  catalogue: Catalogue,
): Record<string, Schema> {
  return {
    ...components('Problem', inlineProblem(problem)),
    ...components('Plan', plan),
    ...components('Config', servedConfig(config, catalogue)),
    Error: object({ error: TEXT }, ['error']),
    Job: object(
      {
        id: TEXT,
        state: { enum: ['running', 'done', 'cancelled', 'failed'] },
        progress: { type: 'number', description: 'Share of the budget spent, from 0 to 1.' },
        seconds: { type: 'number' },
        curve: {
          ...listOf(listOf({ type: 'number' })),
          description: '[seconds, best cost] pairs.',
        },
        plan: { ...ref('Plan'), description: 'The best so far, once there is one.' },
        error: { ...TEXT, description: 'Why it failed.' },
      },
      ['id', 'state'],
    ),
    Choices: object({
      example: { enum: catalogue.examples.map(({ name }) => name) },
      columns: {
        description: 'From "table:heading" to a field.',
        type: 'object',
        additionalProperties: TEXT,
      },
      vehicles: listOf(ref('Problem.vehicle')),
      depots: listOf(ref('Problem.depot')),
      prices: object({
        currency: TEXT,
        fuelPrice: { type: 'number' },
        electricityPrice: { type: 'number' },
        carbonPrice: { type: 'number' },
      }),
    }),
    Reading: object(
      {
        error: TEXT,
        columns: listOf(
          object({ table: TEXT, heading: TEXT, field: TEXT, unit: TEXT, sample: listOf(TEXT) }),
        ),
        warnings: listOf(TEXT),
        problemId: TEXT,
        problem: { type: 'object', description: 'The problem, without its matrices.' },
        distances: { enum: ['roads', 'matrix', 'straight'] },
        costModel: { ...TEXT, description: 'The one that applies when a config names none.' },
      },
      ['columns', 'warnings'],
    ),
  };
}
