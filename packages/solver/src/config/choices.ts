import type { AnyPlugin, NamedOptions, OptionSchema, OptionSchemas, PluginKind } from '@mcvrp/core';
import { ConfigError, show, unknownName } from './errors.js';
import type { Registry } from './registry.js';
import { entriesAt } from './set-option.js';
import { definedFields, fieldsOf, isFields, type Fields } from './values.js';

const WEIGHT: OptionSchema = {
  type: 'number',
  exclusiveMinimum: 0,
  default: 1,
  description: 'How often the selector picks this perturbation, relative to the others.',
};

const MAX_DEPTH = 20;

/** What a config may say beside a plugin's name. */
export function optionsOf(plugin: AnyPlugin): OptionSchemas {
  const own = plugin.options ?? {};
  return plugin.kind === 'perturbation' ? { ...own, weight: WEIGHT } : own;
}

/** A value written by mcvrp itself, whose names mean built-in plugins whatever a user's are called. */
export function namingBuiltIns(schema: OptionSchema, value: unknown, registry: Registry): unknown {
  const { items, pluginKind } = schema;
  if (items && Array.isArray(value))
    return value.map((one) => namingBuiltIns(items, one, registry));
  const { name: plainName, ...options } = fieldsOf(value);
  if (!pluginKind || typeof plainName !== 'string') return value;
  const name = registry.builtInName(pluginKind, plainName);
  if (typeof value === 'string') return name;
  const schemas = registry.find(pluginKind, name).options ?? {};
  const entries = Object.entries(options).map(([key, option]) => [
    key,
    namingBuiltIns(schemas[key] ?? {}, option, registry),
  ]);
  return { name, ...Object.fromEntries(entries) };
}

/** One use of a plugin in a config. */
export interface Use {
  readonly place: string;
  readonly plugin: AnyPlugin;
  readonly options: NamedOptions;
  /** False when every option comes from a preset or a default. */
  readonly customised: boolean;
}

/** Lays a user's choices over a preset's, fills in defaults and notes each plugin that is used. */
export class ChoiceResolver {
  readonly uses: Use[] = [];
  private depth = 0;

  constructor(
    private readonly registry: Registry,
    private readonly problem: Fields = {},
  ) {}

  /** The value of one field or option: `given` laid over `base`. */
  value(schema: OptionSchema, place: string, base: unknown, given: unknown): unknown {
    if (base === undefined && given === undefined) return undefined;
    if (schema.pluginKind) return this.choice(schema.pluginKind, place, base, given);
    if (schema.items?.pluginKind) return this.choices(schema.items, place, base, given);
    if (given === undefined) return structuredClone(base);
    if (isFields(given) && isFields(base)) {
      return { ...structuredClone(base), ...definedFields(given) };
    }
    if (isFields(given) && Array.isArray(base) && schema.type === 'array') {
      const edits = editsByIndex(place, base, given);
      return base.map((entry, index) => edits.get(index) ?? entry);
    }
    return given;
  }

  /** A list replaces the preset's. An object edits the preset's entries by name or by index. */
  private choices(item: OptionSchema, place: string, base: unknown, given: unknown): unknown[] {
    if (Array.isArray(given)) {
      return given.map((one, index) =>
        this.value(item, `${place}[${index}]`, undefined, one ?? null),
      );
    }
    if (given !== undefined && !isFields(given)) {
      const example = typeof given === 'string' ? `, such as [${given}]` : '';
      throw new ConfigError(place, `expected a list${example}, got ${show(given)}`);
    }
    const entries = Array.isArray(base) ? base : [];
    const edits = editsByIndex(place, entries, given ?? {});
    return entries.map((one, index) =>
      this.value(item, `${place}[${index}]`, one, edits.get(index)),
    );
  }

  private choice(kind: PluginKind, place: string, base: unknown, given: unknown): NamedOptions {
    if (given !== undefined && typeof given !== 'string' && !isFields(given)) {
      throw new ConfigError(place, `expected a plugin's name or its options, got ${show(given)}`);
    }
    if (++this.depth > MAX_DEPTH) throw new ConfigError(place, 'plugins are nested too deeply');
    const { name: baseName, ...baseOptions } = fieldsOf(base);
    const { name = baseName, ...givenOptions } = fieldsOf(given);
    const plugin = this.find(kind, place, name);
    const schemas = optionsOf(plugin);
    const inherited = name === baseName ? baseOptions : {};
    for (const key of Object.keys({ ...inherited, ...givenOptions })) {
      if (!Object.hasOwn(schemas, key)) throw this.unknownOption(plugin, place, key);
    }

    const options: NamedOptions = { name: plugin.name };
    for (const [key, schema] of Object.entries(schemas)) {
      const usual = this.registry.isBuiltIn(plugin)
        ? namingBuiltIns(schema, schema.default, this.registry)
        : schema.default;
      const stated = schema.defaultFrom && this.problem[schema.defaultFrom];
      const fallback = layer(schema, stated ?? usual, inherited[key]);
      const value = this.value(schema, `${place}.${key}`, fallback, givenOptions[key]);
      if (value !== undefined) options[key] = value;
    }
    this.uses.push({ place, plugin, options, customised: Object.keys(givenOptions).length > 0 });
    this.depth--;
    return options;
  }

  private find(kind: PluginKind, place: string, name: unknown): AnyPlugin {
    if (typeof name !== 'string') {
      throw new ConfigError(`${place}.name`, `expected a plugin's name, got ${show(name)}`);
    }
    try {
      return this.registry.find(kind, name);
    } catch (error) {
      throw new ConfigError(place, (error as Error).message);
    }
  }

  private unknownOption(plugin: AnyPlugin, place: string, key: string): ConfigError {
    const fault = unknownName(`"${plugin.name}" option`, key, Object.keys(optionsOf(plugin)));
    const owner = this.registry
      .ofKind(plugin.kind)
      .find((other) => Object.hasOwn(optionsOf(other), key));
    const aside = owner ? ` The ${owner.kind} "${owner.name}" has this option.` : '';
    return new ConfigError(`${place}.${key}`, fault + aside);
  }
}

/** A preset's value for an option. If it gives a plugin's options only, the default names it. */
function layer(schema: OptionSchema, fallback: unknown, preset: unknown): unknown {
  if (preset === undefined) return fallback;
  const nameless = schema.pluginKind && isFields(preset) && preset.name === undefined;
  return nameless ? { ...fieldsOf(fallback), ...preset } : preset;
}

function editsByIndex(place: string, list: unknown[], edits: object): Map<number, unknown> {
  const byIndex = new Map<number, unknown>();
  for (const [key, edit] of Object.entries(edits)) {
    for (const index of entriesAt(list, key, place)) {
      const earlier = byIndex.get(index);
      byIndex.set(index, isFields(earlier) && isFields(edit) ? { ...earlier, ...edit } : edit);
    }
  }
  return byIndex;
}
