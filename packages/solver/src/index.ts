export { builtInPlugins } from './built-in-plugins.js';
export { findAlgorithm } from './config/algorithm.js';
export { optionsOf } from './config/choices.js';
export { loadConfig, locateFault, readConfig } from './config/config-files.js';
export type { LoadedConfig } from './config/config-files.js';
export { ConfigError, unknownName } from './config/errors.js';
export {
  checkFields,
  ROUNDINGS,
  SCENARIOS,
  SERVICE,
  SERVICE_TOKENS,
  SETTINGS,
  SLOTS,
} from './config/fields.js';
export { overlay } from './config/overlay.js';
export { createRegistry } from './config/registry.js';
export { expandPreset } from './config/resolve.js';
export { setOption } from './config/set-option.js';
export { loadedModules, loadPlugins, locatePlugin, watchPluginImports } from './loading/index.js';
export type { CheckOptions, SolveOptions } from './options.js';
export { presets } from './presets/index.js';
export type { Preset } from './presets/index.js';
export type { Listeners } from './search/audience.js';
export * from './roads.js';
export { afterRoads, check, checkJob, prepareJob, resolveConfig, runJob, solve } from './solve.js';
export type { Job } from './solve.js';
export { runTradeoff } from './tradeoff/explore.js';
export type { Tradeoff } from './tradeoff/result.js';
export { forTradeoff, tradeoff } from './tradeoff/tradeoff.js';
export { uncheckedRules } from './search/notes.js';
export { VERSION } from './version.js';
export { assertOutline, overridden } from './search/prepare.js';
