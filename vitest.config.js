import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

// Nx sets FORCE_COLOR. With both set, Node adds a warning to the output of every tested process.
delete process.env.NO_COLOR;

const SOURCE = /packages\/([\w-]+)\/src\/(.+)\.[jt]s$/;

/**
 * Tests name sources, and get their build, which Node loads by itself. Through Vite a search is
 * several times slower, and worker threads run the build in any case.
 */
const builtModules = {
  name: 'built-modules',
  enforce: 'pre',
  async resolveId(specifier, importer) {
    const found = await this.resolve(specifier, importer);
    const [, name, path] = SOURCE.exec(found?.id ?? '') ?? [];
    if (!name) return found;
    if (path === 'index') return this.resolve(`@mcvrp/${name}`, importer);
    return `${root}packages/${name}/dist/${path}.js`;
  },
};

/** These need Redis, Chromium, Valhalla or the benchmark data, or run whole studies in processes of their own. */
const EXTERNAL = 'packages/*/test/**/*.external.test.js';

const suite = (name, settings) => ({ extends: true, test: { name, ...settings } });

export default defineConfig({
  plugins: [builtModules],
  test: {
    projects: [
      suite('quick', {
        include: ['packages/*/test/**/*.test.js'],
        exclude: [EXTERNAL],
        // These tests need no certificates, and reading them adds 0.1 s to each process they start.
        env: { NODE_EXTRA_CA_CERTS: '' },
      }),
      suite('external', { include: [EXTERNAL] }),
      suite('packed', { include: ['test/packed/*.test.js'] }),
    ],
    server: { deps: { external: [/\/packages\/[\w-]+\/dist\//, /\/entry\/\w+\.js$/] } },
    // Files share a process, so that the solver is loaded and compiled once in each.
    isolate: false,
    restoreMocks: true,
    maxWorkers: 2,
    // Each test takes the search down new paths, so V8 compiles it again and again. Without
    // inlining that takes half the time, which outweighs the slower code.
    execArgv: ['--max-semi-space-size=64', '--no-turbo-inlining'],
    globalSetup: ['test-support/scratch.js'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
