import { blame } from '../errors.js';
import type { Components, PluginKind } from './components.js';
import type { NamedOptions } from './config.js';
import { assertNoSlips } from './parts.js';
import type { Context, PluginLookup } from './plugin.js';

const REQUIRED_METHOD: Partial<Record<PluginKind, string>> = {
  constructor: 'construct',
  perturbation: 'perturb',
  improver: 'improve',
  move: 'improve',
  selector: 'select',
  acceptance: 'accept',
  'stop-rule': 'shouldStop',
} as const;

const OPTIONAL_METHODS = new Map<PluginKind, readonly string[]>([
  ['guide', ['steeringCost', 'accepted', 'steer', 'endStage', 'share', 'receive']],
  ['selector', ['update', 'cycleProgress']],
  ['acceptance', ['cutoff', 'endStage']],
  ['stop-rule', ['progress']],
  ['observer', ['close']],
  ['roads', ['shapes', 'streets', 'version']],
]);

/** Calls a plugin's factory, and names the plugin in whatever goes wrong. */
export function createComponent<Kind extends PluginKind>(
  findPlugin: PluginLookup,
  kind: Kind,
  { name, ...options }: NamedOptions,
  context: Pick<Context, 'instance'>,
): Components[Kind] {
  const plugin = findPlugin(kind, name);
  try {
    const component = plugin.create(context as never, options as never);
    const method = REQUIRED_METHOD[kind];
    const members = component as Record<string, unknown> | undefined;
    if (method && typeof members?.[method] !== 'function') {
      throw new TypeError(`create() must return an object with the method ${method}()`);
    }
    if (kind !== 'observer' && !members) throw new TypeError('create() must return an object');
    if (members) assertNoSlips(members, OPTIONAL_METHODS.get(kind) ?? []);
    return component as Components[Kind];
  } catch (error) {
    throw blame(name, error);
  }
}
