import { expect, it } from 'vitest';
import { temporaryFolder } from '../../../test-support/temporary-folder.js';
import { digestOfModules } from '../src/code/build.js';

const buildOf = (files) => digestOfModules([temporaryFolder(files)]);
const FILES = { 'index.js': 'one', 'search/loop.js': 'two' };

it('is the same for the same modules in another place', () => {
  expect(buildOf({ ...FILES, 'index.d.ts': 'types' })).toBe(buildOf(FILES));
});

it('changes with an edit to any module', () => {
  expect(buildOf({ ...FILES, 'search/loop.js': 'three' })).not.toBe(buildOf(FILES));
});
