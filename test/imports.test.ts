/** Imports go one way, as docs/architecture.md draws them. Imports of types count too. */

import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROOT = new URL('../', import.meta.url);

const NUMERICS = ['integrators', 'contact', 'beams', 'math'];
const BASICS = ['src/errors.ts', 'src/values.ts', 'src/timed.ts'];
const CORE = ['src', 'src/handles', 'src/specs', 'src/path', 'src/snapshot', 'src/engine', ...NUMERICS];

/** What each folder may import from besides itself. 'src' is the files at its top, and 'node' is Node's modules. */
const ALLOWED = {
  math: [],
  beams: ['math'],
  contact: ['beams', 'math'],
  integrators: ['math'],
  'src/engine': [...BASICS, ...NUMERICS],
  'src/path': [...BASICS, 'beams', 'math'],
  'src/specs': ['src', 'src/path', 'contact', 'beams', 'math'],
  'src/handles': CORE,
  'src/snapshot': CORE,
  'src/threads': CORE,
  src: [...CORE, 'src/threads'],
  'src/view': CORE,
  'src/three': [...CORE, 'src/view'],
  'src/analysis': [...CORE, 'src/view'],
  'src/scene': [...CORE, 'src/view', 'src/analysis'],
  'src/node': ['src', 'src/scene', 'node'],
  'src/sweep': ['src', 'src/scene', 'src/node', 'package.json', 'node'],
  'src/cli': ['src', 'src/scene', 'src/node', 'src/sweep', 'package.json', 'node'],
};

const folderOf = (file) => /^src\/[^/]+(?=\/)|^[^/]+/.exec(file)[0];

function forbiddenImports(file, text) {
  const allowed = [folderOf(file), ...(ALLOWED[folderOf(file)] ?? [])];
  return ts
    .preProcessFile(text)
    .importedFiles.map(({ fileName }) => fileName)
    .filter((name) => {
      if (!name.startsWith('.'))
        return name.split('/')[0] === 'hawser' || (isBuiltin(name) && !allowed.includes('node'));
      const target = posix.join(posix.dirname(file), name);
      return !allowed.includes(folderOf(target)) && !allowed.includes(target);
    });
}

const sources = ['src', ...NUMERICS]
  .flatMap((top) => readdirSync(new URL(top, ROOT), { recursive: true }).map((name) => `${top}/${name}`))
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'));

test('every folder has a rule', () => {
  expect(Object.keys(ALLOWED)).toEqual(expect.arrayContaining([...new Set(sources.map(folderOf))]));
});

test('every import keeps to the rule of its folder', () => {
  const forbidden = sources.flatMap((file) =>
    forbiddenImports(file, readFileSync(new URL(file, ROOT), 'utf8')).map((name) => `${file} imports ${name}`),
  );
  expect(sources).toContain('src/engine/islands/island.ts');
  expect(forbidden).toEqual([]);
});

test.for([
  ['integrators/newton.ts', "import type { BeamModel } from '../beams/model.ts';"],
  ['beams/ancf/model.ts', "export * from '../../contact/point.ts';"],
  ['src/engine/islands/island.ts', "import { World } from '../../world.ts';"],
  ['src/world.ts', "await import('./scene/load.ts');"],
  ['src/view/skin.ts', "import { World } from 'hawser';"],
  ['src/scene/load.ts', "import { readFileSync } from 'fs';"],
  ['src/threads/spawn.ts', "import 'node:worker_threads';"],
])('%s may not say: %s', ([file, text]) => {
  expect(forbiddenImports(file, text)).toHaveLength(1);
});
