/** What holds only of the build, as Node loads it. */

import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { gzipSync } from 'node:zlib';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROOT = new URL('../../', import.meta.url);
const read = (path: string) => readFileSync(new URL(path, ROOT), 'utf8');
const manifest = JSON.parse(read('package.json'));

/** The text of a file of the build and of all that it loads, and the packages that those import. */
function closure(entry: string) {
  const [files, packages] = [new Set([entry]), new Set<string>()];
  const texts = [];
  for (const file of files) {
    texts.push(read(`dist/${file}`));
    for (const { fileName } of ts.preProcessFile(texts.at(-1)).importedFiles) {
      if (!fileName.startsWith('./')) packages.add(fileName);
      else files.add(fileName.slice(2).replace(/\.js$/, entry.endsWith('.d.ts') ? '.d.ts' : '.js'));
    }
  }
  return { texts, packages: [...packages] };
}

const core = closure('index.js');

test('the core needs one module of RxJS and nothing of Node, and its types need nothing else', () => {
  expect(core.packages).toEqual(['rxjs/internal/Subject']);
  expect(closure('index.d.ts').packages).toEqual(['rxjs']);
});

// The goal is 150 kB, which docs/package.md says is not met. This keeps the core from growing unnoticed.
test('the core stays within its present size', () => {
  expect(core.texts.reduce((sum, text) => sum + gzipSync(text).length, 0)).toBeLessThan(192_000);
});

test('only the command line and hawser/node import from Node, and every other import is declared', () => {
  const declared = Object.keys({
    ...manifest.dependencies,
    ...manifest.peerDependencies,
    ...manifest.optionalDependencies,
  });
  for (const file of readdirSync(new URL('dist', ROOT)).filter((name) => /^[a-z]+\.(js|d\.ts)$/.test(name))) {
    const allowed = (name: string) =>
      isBuiltin(name) ? ['cli.js', 'node.js'].includes(file) : declared.includes(name.split('/')[0]);
    expect(
      closure(file).packages.filter((name) => !allowed(name)),
      file,
    ).toEqual([]);
  }
});

test.for(['zod/LICENSE', 'gl-matrix/LICENSE.md'])('the core carries %s', (file) => {
  expect(core.texts.join().includes(read(`node_modules/${file}`).trim())).toBe(true);
});

test("the streams belong to the user's RxJS", () => {
  const input = `
    import { World } from 'hawser';
    import { config, isObservable, Observable } from 'rxjs';
    const world = new World();
    console.log(isObservable(world.contacts$), world.steps$ instanceof Observable);
    config.onUnhandledError = (error) => console.log(error.message);
    world.steps$.subscribe(() => { throw new Error('reported'); });
    world.step(1);`;
  const output = execFileSync(process.execPath, ['--input-type=module'], { cwd: ROOT, input, encoding: 'utf8' });
  expect(output).toBe('true true\nreported\n');
});

test('an uncaught error is printed with a short line of code, and the maps lead to its source', () => {
  const input = `import { World } from 'hawser'; new World().step(-1);`;
  const printed = (...flags: string[]) =>
    spawnSync(process.execPath, ['--input-type=module', ...flags], { cwd: ROOT, input, encoding: 'utf8' }).stderr;
  expect(printed()).toMatch(/^HawserError: .*dt is -1/m);
  expect(printed().length).toBeLessThan(4000);
  expect(printed('--enable-source-maps')).toMatch(/const error = new HawserError\(code/);
});
