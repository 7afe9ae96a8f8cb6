// Joins the built modules of the package in the current folder into dist/bundle. Node takes longer
// to load hundreds of small modules than to solve a small problem, and every thread loads them anew.
// The arguments name entry points besides the index: `threads/worker` gives `threads-worker.js`.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { licenceNotices } from '../packages/report/licence-notices.js';

/** Nearly every thread needs these, and each is many modules or is CommonJS, which is read twice. */
const INSIDE = ['ajv', 'eventemitter3', 'flatbush', 'inversify', 'reflect-metadata'];
// esbuild turns each top-level const into a var, which V8 cannot fold into the search's hot loops.
const NUMBERS = /^var ([A-Z_]+ = -?[\d.e-]+|\[[A-Z_, ]+\] = \[[\d, ]+\]);$/gm;

const { dependencies } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url)));

// All in one folder, so that a relative URL holds in whichever file its module ends up.
const entries = ['index', ...process.argv.slice(2)].map((name) => ({
  name,
  out: name.replaceAll('/', '-'),
}));

const { metafile, outputFiles } = await build({
  metafile: true,
  write: false,
  entryPoints: entries.map(({ name, out }) => ({ in: `dist/${name}.js`, out })),
  outdir: 'dist/bundle',
  bundle: true,
  splitting: true,
  format: 'esm',
  external: ['node:*', ...Object.keys(dependencies).filter((name) => !INSIDE.includes(name))],
});

rmSync('dist/bundle', { recursive: true, force: true });
mkdirSync('dist/bundle');
for (const [file, { inputs }] of Object.entries(metafile.outputs)) {
  const { text } = outputFiles.find(({ path }) => path === resolve(file));
  writeFileSync(file, licenceNotices('.', inputs) + text.replace(NUMBERS, 'const $1;'));
}
// Some tools look for a module's types beside it, and not under its package's `types` condition.
for (const { name, out } of entries) {
  writeFileSync(`dist/bundle/${out}.d.ts`, `export * from '../${name}.js';\n`);
}
