import { PLUGIN_KINDS } from '@mcvrp/core';
import {
  builtInPlugins,
  optionsOf,
  presets,
  SERVICE,
  SERVICE_TOKENS,
  SETTINGS,
  SLOTS,
} from '@mcvrp/solver';

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}

/** Known names are offered for completion. Any other may be a user's plugin. */
function oneOfOrAny(names) {
  return { anyOf: [{ enum: names }, { type: 'string' }] };
}

/** Replaces our own keywords with standard ones. */
function standard(given) {
  const schema = { ...given, defaultFrom: undefined };
  const { description, pluginKind, items } = schema;
  if (pluginKind) return { description, allOf: [{ $ref: `#/definitions/${pluginKind}` }] };
  if (!items?.pluginKind) return schema;
  const entry = { $ref: `#/definitions/${items.pluginKind}` };
  return {
    description,
    anyOf: [
      { type: 'array', items: entry },
      { type: 'object', additionalProperties: entry },
    ],
  };
}

function choiceOf(kind) {
  const plugins = builtInPlugins.filter((plugin) => plugin.kind === kind);
  const name = plugins.length > 0 ? oneOfOrAny(plugins.map((one) => one.name)) : { type: 'string' };
  const options = plugins.map((plugin) => ({
    if: { properties: { name: { const: plugin.name } }, required: ['name'] },
    then: {
      description: plugin.description,
      properties: { name: true, ...mapValues(optionsOf(plugin), standard) },
      additionalProperties: false,
    },
  }));
  const withOptions = { type: 'object', properties: { name } };
  return { anyOf: [name, options.length > 0 ? { ...withOptions, allOf: options } : withOptions] };
}

/** The JSON Schema of a config file, for editors. */
export function configSchema() {
  const settings = mapValues(SETTINGS, (setting) => setting.schema);
  const algorithms = [...presets.map((preset) => preset.name), 'default'];
  const term = { $ref: '#/definitions/cost-model' };
  const chosen = PLUGIN_KINDS.filter((kind) => !['algorithm', 'format', 'roads'].includes(kind));
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'mcvrp config',
    type: 'object',
    properties: {
      $schema: { type: 'string' },
      ...settings,
      algorithm: { ...settings.algorithm, ...oneOfOrAny(algorithms) },
      ...mapValues(SLOTS, standard),
      costModel: {
        description: SLOTS.costModel.description,
        anyOf: [term, { type: 'array', items: term, minItems: 1 }],
      },
      services: {
        description: 'Replace services of the run.',
        type: 'object',
        properties: Object.fromEntries(SERVICE_TOKENS.map((token) => [token, standard(SERVICE)])),
        additionalProperties: false,
      },
    },
    additionalProperties: false,
    definitions: Object.fromEntries(chosen.map((kind) => [kind, choiceOf(kind)])),
  };
}
