import { readFileSync } from 'node:fs';
import { type Plugin, RolldownMagicString } from 'rolldown';
import { minifySync, Visitor } from 'rolldown/utils';
import { defineConfig, type UserConfig } from 'tsdown';
import { buildViewer } from './src/scene/output/viewer/build.js';

/**
 * The libraries that are built in, with their licence files. Little of each is used, and loading them whole is slow.
 * RxJS stays outside, because users combine our observables with those of their own copy.
 */
const BUNDLED = { 'gl-matrix': 'LICENSE.md', zod: 'LICENSE' };

/** A minified line ends at the first declaration past this many characters. */
const LINE_LENGTH = 300;

const ENTRIES = {
  index: 'src/index.ts',
  three: 'src/three/index.ts',
  scene: 'src/scene/index.ts',
  node: 'src/node/index.ts',
  analysis: 'src/analysis/index.ts',
  cli: 'src/cli/main.ts',
  // What the threads of a sweep load.
  case: 'src/sweep/case.ts',
};

/** The licences of the libraries that a file of the build has parts of. */
function notices({ moduleIds }: { moduleIds: string[] }): string {
  return Object.entries(BUNDLED)
    .filter(([name]) => moduleIds.some((id) => id.replaceAll('\\', '/').includes(`/node_modules/${name}/`)))
    .map(([name, file]) => {
      const licence = readFileSync(`node_modules/${name}/${file}`, 'utf8').trim();
      return `/*! Includes parts of ${name}:\n\n${licence}\n*/`;
    })
    .join('\n');
}

const minify: Plugin = {
  name: 'minify',
  renderChunk(code, { fileName }) {
    // Node prints an error and an object under the name of its class.
    const mangle = { toplevel: true, keepNames: { class: true, function: false } };
    return fileName.endsWith('.js') ? minifySync(fileName, code, { module: true, sourcemap: true, mangle }) : null;
  },
};

/** Above an uncaught error Node prints the line that made it, which in minified code would be the whole engine. */
const wrapLines: Plugin = {
  name: 'wrap-lines',
  renderChunk(code, { fileName }) {
    if (!fileName.endsWith('.js')) return null;
    const text = new RolldownMagicString(code);
    let lineStart = 0;
    const wrap = ({ start }: { start: number }): void => {
      if (start - lineStart < LINE_LENGTH) return;
      text.appendLeft(start, '\n');
      lineStart = start;
    };
    new Visitor({ FunctionDeclaration: wrap, VariableDeclaration: wrap, MethodDefinition: wrap }).visit(
      this.parse(code),
    );
    return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }).toString() };
  },
};

// Rolldown's own minifier runs after all plugins, and would join the lines again.
const output = { minify: false, postFooter: notices };

const shared: UserConfig = {
  platform: 'neutral',
  deps: { onlyBundle: Object.keys(BUNDLED), neverBundle: [/^node:/] },
  inputOptions: { resolve: { mainFields: ['module', 'main'] } },
  outputOptions: output,
  // For names in a profile, build with --no-minify. The maps give them to `node --enable-source-maps`.
  plugins: process.argv.includes('--no-minify') ? [] : [minify, wrapLines],
  sourcemap: true,
};

// The entry points share one copy of the engine. The worker has its own, so that it is one file.
export default defineConfig([
  {
    ...shared,
    entry: ENTRIES,
    dts: true,
    hooks: { 'build:prepare': buildViewer },
    // `World` and all that it imports stay in one file, whichever parts the other entry points use.
    outputOptions: { ...output, codeSplitting: { groups: [{ name: 'engine', test: /src[\\/]world\.ts$/ }] } },
  },
  { ...shared, entry: 'src/threads/worker.ts', dts: false, deps: { onlyBundle: false } },
]);
