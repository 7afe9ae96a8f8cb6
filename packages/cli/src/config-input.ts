import type { AnyPlugin } from '@mcvrp/core';
import { loadPlugins, readConfig, watchPluginImports } from '@mcvrp/solver';
import type { LoadedConfig } from '@mcvrp/solver';
import type { CostFlags } from './flags.js';
import { invocation } from './invocation.js';
import { warn } from './terminal.js';

// So that no output can replace a module that a plugin imports.
watchPluginImports();

export function configFile(path: string): Promise<LoadedConfig> {
  const { configs } = invocation;
  if (!configs.has(path)) configs.set(path, readConfig(path, warn));
  return configs.get(path)!;
}

/** Every plugin of `--plugin` and of the config. Load them before the files that they may read. */
export async function loadFormats(
  flags: Pick<CostFlags, 'plugin' | 'config'>,
): Promise<AnyPlugin[]> {
  const file = flags.config === undefined ? undefined : await configFile(flags.config);
  return loadPlugins([...(file?.config.plugins ?? []), ...(flags.plugin ?? [])]);
}
