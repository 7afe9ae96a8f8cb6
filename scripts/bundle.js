// Joins the built modules of the package in the current folder into dist/bundle. Node takes longer
// to load hundreds of small modules than to solve a small problem.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
const { dependencies } = read(new URL('../package.json', import.meta.url));
const holdsInversify = read('package.json').name === '@mcvrp/core';
// Inversify alone is some 300 modules, so it goes inside, with its licence.
const licence = readFileSync(new URL('../node_modules/inversify/LICENSE', import.meta.url), 'utf8');

rmSync('dist/bundle', { recursive: true, force: true });
const { metafile } = await build({
  metafile: true,
  entryPoints: ['dist/index.js'],
  outdir: 'dist/bundle',
  bundle: true,
  splitting: true,
  format: 'esm',
  external: ['node:*', ...Object.keys(dependencies).filter((name) => name !== 'inversify')],
  banner: { js: holdsInversify ? `/*! Includes InversifyJS.\n\n${licence}*/` : '' },
});

// esbuild turns each top-level const into a var, which V8 cannot fold into the search's hot loops.
const NUMBERS = /^var ([A-Z_]+ = -?[\d.e-]+|\[[A-Z_, ]+\] = \[[\d, ]+\]);$/gm;
for (const file of Object.keys(metafile.outputs))
  writeFileSync(file, readFileSync(file, 'utf8').replace(NUMBERS, 'const $1;'));
