import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const dist = fileURLToPath(new URL('dist/', import.meta.url));

export default defineConfig({
  // Tests of the public API run on the build: it is what users get, and several times faster than loose modules.
  resolve: {
    alias: [
      { find: /^hawser$/, replacement: `${dist}index.js` },
      { find: /^hawser\/(\w+)$/, replacement: `${dist}$1.js` },
    ],
  },
  test: {
    maxWorkers: '100%',
    // Node loads the build as it is, which spares each worker a transformed copy and its source map.
    server: { deps: { external: [/[\\/]dist[\\/][\w-]+\.js$/] } },
    projects: [
      // These files share their modules, so that the engine is loaded and compiled once for each worker.
      { extends: true, test: { name: 'test', include: ['test/**/*.test.ts'], testTimeout: 60_000, isolate: false } },
      {
        extends: true,
        test: {
          name: 'verify',
          include: ['test/**/*.verify.ts', 'test/cases/**/*.test.ts'],
          testTimeout: 900_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
