import { InputError } from '@mcvrp/core';
import type { AnyPlugin, OptionSchema } from '@mcvrp/core';
import type { Ajv, ErrorObject, ValidateFunction } from 'ajv';
import { optionsOf } from './choices.js';
import type { Use } from './choices.js';
import { ConfigError, show, unknownName } from './errors.js';

let loading: Promise<Ajv> | undefined;
const validators = new WeakMap<AnyPlugin, ValidateFunction>();

async function loadAjv(): Promise<Ajv> {
  return (await import('./create-ajv.js')).createAjv();
}

/** A nested plugin's options are validated against that plugin's own schemas. */
function withoutPlugins(schema: OptionSchema): object {
  if (schema.pluginKind) return {};
  return schema.items?.pluginKind ? { ...schema, items: {} } : schema;
}

function compile(ajv: Ajv, plugin: AnyPlugin): ValidateFunction {
  const options = Object.entries(optionsOf(plugin));
  const schema = {
    type: 'object',
    properties: Object.fromEntries(options.map(([key, one]) => [key, withoutPlugins(one)])),
  };
  try {
    return ajv.compile(schema);
  } catch (error) {
    const fault = (error as Error).message;
    throw new InputError(`plugin "${plugin.name}": its options are not JSON Schemas: ${fault}`);
  } finally {
    ajv.removeSchema(schema);
  }
}

function describe({ keyword, params, message, data, parentSchema }: ErrorObject): string {
  if (keyword === 'additionalProperties') {
    const known = Object.keys(parentSchema?.properties ?? {});
    return unknownName('field', params.additionalProperty, known);
  }
  if (keyword === 'enum')
    return unknownName('value', String(data), params.allowedValues.map(String));
  return keyword === 'required' ? `${message}` : `${message}, got ${show(data)}`;
}

function explain(place: string, errors: ErrorObject[]): ConfigError {
  const deepest = errors.reduce((a, b) => (b.instancePath.length > a.instancePath.length ? b : a));
  const path = place + deepest.instancePath.replace(/\/(\d+)/g, '[$1]').replaceAll('/', '.');
  const here = errors.filter(({ instancePath }) => instancePath === deepest.instancePath);
  // Of several alternatives, the one that has the value's type says the most.
  const specific = here.find(
    ({ keyword }) => !['type', 'const', 'anyOf', 'oneOf'].includes(keyword),
  );
  if (specific) return new ConfigError(path, describe(specific));
  const allowed = here.flatMap(({ keyword, params }) =>
    keyword === 'const' ? show(params.allowedValue) : (params.type ?? []),
  );
  const fault = allowed.length > 0 ? `must be ${allowed.join(' or ')}` : deepest.message;
  return new ConfigError(path, `${fault}, got ${show(deepest.data)}`);
}

/** Validates options against their plugins' schemas. Ajv is loaded only if there are any. */
export async function validateOptions(uses: readonly Use[]): Promise<void> {
  for (const { place, plugin, options } of uses) {
    if (Object.keys(optionsOf(plugin)).length === 0) continue;
    const validate = validators.get(plugin) ?? compile(await (loading ??= loadAjv()), plugin);
    validators.set(plugin, validate);
    if (!validate(options)) throw explain(place, validate.errors ?? []);
  }
}
