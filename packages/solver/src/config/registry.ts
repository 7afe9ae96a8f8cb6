import { InputError, PLUGIN_KINDS } from '@mcvrp/core';
import type { AnyPlugin, PluginKind, PluginLookup } from '@mcvrp/core';
import { show, unknownName } from './errors.js';
import { hasReservedName } from './reserved-names.js';
import { isFields } from './values.js';

/** The plugins that one run may use. */
export interface Registry {
  readonly plugins: readonly AnyPlugin[];
  readonly find: PluginLookup;
  ofKind(kind: PluginKind): AnyPlugin[];
  isBuiltIn(plugin: AnyPlugin): boolean;
  /** The name that finds the built-in plugin of this name. */
  builtInName(kind: PluginKind, name: string): string;
}

function faultOf(plugin: unknown): string | undefined {
  if (!isFields(plugin)) return `expected an object made by definePlugin, got ${show(plugin)}`;
  const { kind, name, description, create, options = {} } = plugin;
  if (typeof name !== 'string' || !/^\S+$/.test(name)) return '"name" must be text without spaces';
  if (!PLUGIN_KINDS.includes(kind as PluginKind)) {
    return unknownName('kind', String(kind), PLUGIN_KINDS);
  }
  if (typeof description !== 'string') return '"description" must be a line of text';
  if (typeof create !== 'function') return '"create" must be a function';
  if (!isFields(options) || !Object.values(options).every(isFields)) {
    return '"options" must give a JSON Schema for each option, such as { size: { type: "integer", default: 5 } }';
  }
  if ((kind === 'algorithm' || kind === 'format') && Object.keys(options).length > 0) {
    return `a plugin of the kind ${kind} takes no options, as a config has no place for them`;
  }
  if (plugin.adaptProblem !== undefined && kind !== 'cost-model') {
    return `"adaptProblem" is called only for a cost model, and this is of the kind ${kind}`;
  }
  if (plugin.orderSplitter !== undefined && kind !== 'rule') {
    return `"orderSplitter" is called only for a rule, and this is of the kind ${kind}`;
  }
  const reserved = kind === 'perturbation' ? ['name', 'weight'] : ['name'];
  const clash = reserved.find((option) => option in options);
  return clash && `an option may not be called "${clash}", which the config uses itself`;
}

export function assertPlugin(plugin: unknown): asserts plugin is AnyPlugin {
  const fault = faultOf(plugin);
  if (!fault) return;
  const name = isFields(plugin) && typeof plugin.name === 'string' ? ` "${plugin.name}"` : '';
  throw new InputError(`plugin${name}: ${fault}`);
}

/** Before a built-in plugin's name, this means that plugin even if a user's has taken the name. */
const BUILT_IN_PREFIX = 'mcvrp:';

export function createRegistry(
  builtIn: readonly AnyPlugin[],
  added: readonly AnyPlugin[] = [],
): Registry {
  added.forEach(assertPlugin);
  const own = [...new Set(added)].filter((plugin) => !builtIn.includes(plugin));
  const keyOf = (kind: PluginKind, name: string): string => `${kind} ${name}`;
  const byKey = new Map(builtIn.map((plugin) => [keyOf(plugin.kind, plugin.name), plugin]));
  const isOwn = (plugin?: AnyPlugin): boolean => plugin !== undefined && own.includes(plugin);
  for (const plugin of own) {
    const key = keyOf(plugin.kind, plugin.name);
    const rival = byKey.get(key);
    if (isOwn(rival) || (rival && hasReservedName(plugin))) {
      throw new InputError(
        `two ${plugin.kind} plugins are called "${plugin.name}". Give yours another name.`,
      );
    }
    byKey.set(key, plugin);
  }
  const listed = builtIn.map((plugin) => {
    const prefixed = { ...plugin, name: BUILT_IN_PREFIX + plugin.name };
    byKey.set(keyOf(plugin.kind, prefixed.name), prefixed);
    return isOwn(byKey.get(keyOf(plugin.kind, plugin.name))) ? prefixed : plugin;
  });

  const plugins = [...listed, ...own];
  const ofKind = (kind: PluginKind): AnyPlugin[] => plugins.filter((one) => one.kind === kind);
  const find: PluginLookup = (kind, name) => {
    const plugin = byKey.get(keyOf(kind, name));
    if (plugin) return plugin;
    const known = ofKind(kind).map((one) => one.name);
    const other = plugins.find((one) => one.name === name);
    const aside = other ? ` "${name}" is of the kind ${other.kind}.` : '';
    throw new InputError(unknownName(kind, name, known) + aside);
  };
  const builtInName = (kind: PluginKind, name: string): string => {
    const isTaken = isOwn(byKey.get(keyOf(kind, name)));
    return isTaken && byKey.has(keyOf(kind, BUILT_IN_PREFIX + name))
      ? BUILT_IN_PREFIX + name
      : name;
  };
  return { plugins, find, ofKind, builtInName, isBuiltIn: (plugin) => !isOwn(plugin) };
}
